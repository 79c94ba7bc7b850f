# The Collatz steps of all the numbers from 1 to r5, added up.
# rmx: inputs r5
# rmx: outputs r3
IF r5=0 GOTO 28
LOAD 5
STORE 2
CSUB 1
STORE 5
# Line 6: one step from r2.
LOAD 2
CSUB 1
IF r1=0 GOTO 1
LOAD 3
CADD 1
STORE 3
LOAD 2
CDIV 2
CMULT 2
STORE 4
LOAD 2
SUB 4
IF r1=0 GOTO 24
LOAD 2
CMULT 3
CADD 1
STORE 2
GOTO 6
# Line 24: r2 is even.
LOAD 2
CDIV 2
STORE 2
GOTO 6
END
