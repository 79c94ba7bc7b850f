/** Small machine files, for tests of what takes one. */
export const TWO_OPERANDS = `format 1
name duo
numbers integer
comment !
jumps labels
io tapes

GET R<a>       => read a
PUT R<a>       => write a
SET R<a>, <=k> => a := k
ADD R<a>, R<b> => a := a + b
NEG R<a>       => a := 0 - a
BLZ R<a>, <@l> => if a < 0 goto l
STOP           => halt
`;

export const DOUBLE = "GET R1 ! the input\nADD R1, R1\nPUT R1\nSTOP\n";

/** The instructions of the unlimited register machine under other names, and a few more. Its list of inputs is open. */
export const OPEN_INPUTS = `format 1
name open
numbers natural
jumps from 1
missing-target halts
io registers r1.. -> r1

CLR <a>          => a := 0
UP <a>           => a := a + 1
CP <a> <b>       => b := a
EQ <a> <b> <@l>  => if a == b goto l
DOWN <a> <@l>    => if a == 0 goto l; a := a - 1
GETAT <a> <b>    => b := [a]
TAKE <a>         => acc := a
PLUS <a>         => acc := acc + a
KEEP <a>         => a := acc
`;

export const ADDITION = "EQ 2 3 5\nUP 1\nUP 3\nEQ 1 1 1\n";
