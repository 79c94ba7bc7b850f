import { describe, expect, test } from "vitest";
import { parse, run } from "../../src/index.js";
import { format } from "../../src/verify/check/format.js";

/** The dialect, the outputs, and the codes of all that is said. Lines are separated by " | ". */
function outcome(text, input, options = {}) {
  const { program, diagnostics } = parse(text.replaceAll(" | ", "\n"), { file: "a.txt", ...options });
  const codes = diagnostics.map(({ code }) => code);
  const outputs = program && run(program, { maxSteps: 10_000, ...(input && { input }) }).outputs.join();
  return [program?.dialect, outputs, ...codes].filter((part) => part !== undefined).join(" ");
}

const SPELLINGS = [
  ["J(2,3,5) | S(1) | S(3) | J(1,1,1)", [3, 4], "urm 7"],
  ["j 2,3,5; | s 1; | s 3; | j 1,1,1; % again", [3, 4], "urm 7"],
  ["PROG add: | I1 J(2, 3, 5) | I2 SUCC(1) | I3 INC 3 | I4 JUMP 1 | ;;", [3, 4], "urm 7"],
  ["0 : J(2,3,4) | 1 : I 1 | 2 : S(3) | 3 : J(1,1,0) | 4. HALT", [3, 4], "urm 7"],
  ["J(2,3,4) | S(1) | S(3) | J(1,1,0)", [3, 4], "urm 7 assumed-counting"],
  ["1: S(2) | 5: C(2,1)", [9, 4], "urm 5 bad-numbering"],
  ["ZERO 1 | MOVE 2 3 | asn 1 3", [9, 4], "urm 4"],
  ["4 0 9 | M 2 0", undefined, "urm 9 assumed-registers"],
  ["1:4 3:9 | T(3,1)", undefined, "urm 9"],
  ["# rmx: copy to-from | COPY 1 2 | S(1)", [9, 4], "urm 5"],
  ["# rmx: copy from-to | COPY 1 2 | S(1)", [9, 4], "urm 10"],
  ["COPY 1 2 | S(1)", [], "missing-setting"],
  ["J(R2,R3,5) | S(R1) | S(R3) | J(R1,R1,1)", [3, 4], "urm 7"],
  ["S(1); S(1)", [3], "urm 4 commented-instruction"],

  ["L0: R1- -> L1, L2 | L1: R0+ -> L0 | L2: HALT", [3], "minsky 3"],
  ["R1- -> L1, L2 | R0+ -> L0 | HALT", [3], "minsky 3"],
  ["0: 1 -> 5, 7 | 7: halt | 5: 0 -> 0", [3], "minsky 3"],
  ["R1- 1 2 | 0+ 0 | ARRÊT", [3], "minsky 3"],
  ["top: R1- done | R0+ | R0+ top | done: H", [3], "minsky 6"],
  ["DEC 1 1 2 take one | INC 0 0 | HALT", [3], "minsky 3"],
  ["dec 1 2 3 | inc 2 1 | halt", [3, 4], "minsky 0,7 assumed-registers assumed-counting"],
  ["(2, 0, 4) | -1: halt | 2: dec(r1), 3, -1 | 3: inc(r0), 2", undefined, "minsky 4"],
  ["(33) | 0: sub r1, 1, 2 | 1: add r0, 0 | 2: halt", undefined, "minsky 33"],
  ["1 deb 1 2 3 | 2 iNc 2 1 | 3 end", [3, 4], "minsky 0,7 assumed-registers"],
  ["registers 4 9 | a: decjz r1 HALT | inc r0 | decjz r-1 a", undefined, "minsky 13"],
  ["L₀: R₁⁻ → L₁, L₂ | L₁: R₀⁺ → L₀ | L₂: HALT", [3], "minsky 3"],
  ["0: R1- -> L1, L2 | 1: R0+ -> L0 | 2: HALT", [3], "minsky 3"],
  ["h: halt | 0: dec(r1), 1, h | 1: inc(r0), 0", [3], "minsky 0 assumed-counting"],
  ["L0: R1- -> L1, L2 | L1: R2+ -> L0 | L2: HALT", [3, 4], "minsky 0 assumed-registers"],
  ["L0: R0+ -> L7", [], "minsky 1 missing-target"],
  ["(0, 0, -1) | 0: inc(r0), 0", [], "bad-operand"],

  ["[A] X <- X - 1 | Y <- Y + 1 | IF X1 != 0 GOTO A1", [3], "s 3"],
  ["if X2≠0 goto B | GOTO E | [B]: | Y ← X2 | Y=Y−1 | [B] Y <= Y + 1", [0, 5], "s 5 duplicate-label"],
  ["IF X =/= 0 GOTO E | Y <- 0 | [E] Y <- Y + 1 | IF Z = 0 GOTO E2", [3], "s 1"],
  ["Y <- Y + 1 | Y <- Y + 1", [], "s 2"],
  ["# rmx: outputs z | [A] Z <- Z + 1", [], "s 1"],
  ["# rmx: outputs r2 | [A] Y <- Y + 1", [], "bad-header"],

  ["CLOAD 6 | STORE 1 | CLOAD 7 | MULT 1 | END", [], "textbook 42 assumed-dialect"],
  ["CLOAD 6 | ADD 1 | END", [1], "mch 12 assumed-dialect"],
  ["0: LOAD 1 | 1: JZERO 3 // done | 2: CMUL 2 | 3: END 0", [4], "textbook 8"],
  ["//larger | 0 LOAD 1 | 1 SUB 2 | 2 JZERO 4 | 3 END | 4 LOAD 2 | 5 END", [3, 8], "textbook 8"],
  ["INDLOAD 1 | IF c(0) >= 5 GOTO 4 | CLOAD 0 | END", [3, 0, 8], "textbook 8"],
  ["// sign | LOAD 1 | IF c(0) = 0 GOTO 5 | END | CLOAD 1 | END", [0], "textbook 0 assumed-counting"],
  ["// sign | LOAD 1 | IF c(0) = 0 GOTO 4 | END | CLOAD 1 | END", [0], "textbook 1"],
  ["// the sum | Load 2 | Add 1 | End", [3, 4], "hessen 7 assumed-dialect"],
  ["LOAD *1 | JNZERO größer?// yes | LOAD #1 | größer?: END", [2, 9], "hessen 9"],
  ["#define n 1 | LOAD n | 2nd: | ADD #n | END", [4], "hessen 5"],
  ["LOAD 2 | SUB 3 | END", [], "ambiguous-dialect"],
  ["1: DLOAD -7 | 2: DIV 1 --cut | 3: JLT 5 | 4: DLOAD 0 | 5: END", [2], "bavaria -3"],
  ["-- rmx: division floor | DLOAD -7 | DIV 1 | END", [2], "bavaria -4"],
  ["DLOAD 1 | JGT out | DLOAD 2 | out: | END", [], "bavaria 1"],
  ["DLOAD 1 |  | JGT 5 | DLOAD 2 | END", [], "bavaria 1 assumed-counting"],
  ["INP 00 | DIV 0 any text | OUT 00 | HLT 99", [5], "ldk 1"],
  ["01 INP 01 | 02 INP 02 | 03 LDA 01 | 04 DIV 02 | 05 OUT 00 | 06 HLT 99", [-7, 2], "ldk -4"],
  ["INP N | LDA N | ADD n | STA RES | OUT RES | HLT 99", [4], "ldk 8"],
  ["INP 1 | LDA 1 | JEZ 5 | OUT 1 | JMP 0 | HLT 99", [4, 0], "ldk 4 assumed-dialect assumed-counting"],
  ["LDK 1 | INP 1 | LDA 1 | JEZ 6 | OUT 1 | JMP 1 | HLT 99", [4, 0], "ldk 4 assumed-dialect assumed-counting"],
  ["LDK 3 | STA 0 | LDK 4 | ADD 0 | STA 1 | OUT 1 | HLT 99", [], "ldk 7 assumed-registers"],
  ["LDK 7 | OUT 00 | HLT 99", [], "ldk 7 assumed-dialect"],
  ["INP 1 | OUT 1 | HLT 99", [4], "ger 4"],

  ["x0 = x1 + 0", [3], "loop 3"],
  ["x0 = x1 | x0 = x0 + x2", [3, 4], "loop 7"],
  ["WHILE x₁ ≠ 0 DO x₀ := x₀ + 2; x₁ := x₁ ∸ 1 END", [3], "while 6"],
  ["LOOP x1 DO | IF x0 < 4 THEN x0 := x0 + 2 END IF | END LOOP | x0 := x0 + 1", [3], "loop 5"],
  ["LOOP x1 DO x0 := x0 + 2 END LOOP x1 DO x0 := x0 + 1 END", [3], "loop 9"],
  ["y := 1; while x > 1 do (y := y * x; x := x - 1)", [], "related-machine"],
  ["INP | ADD 1 | OUT | HLT", [2], "lmc 103 code-as-data"],
  ["INP | ADD 3 | OUT | HLT", [2], "lmc 2"],
  ["LDA x | OUT | HLT | x DAT #5", [], "course-addition"],
  ["LDA x | OUT | HLT | x DAT #1st value", [], "lmc 0"],

  ["task7 | 1: S(1) | 2: STOP", [3], "urm 4 skipped-text"],
  ["P(9, 4) | T(2,1)", undefined, "urm 4"],
  ["cfg := (9, 4) | S(1)", undefined, "urm 10"],
  ["I_1: S(1) | I_2: S(1)", [3], "urm 5"],
  ["(* twice *) | r1 := 2 | r2 := 9 | a: r1- -> b, HALT (* test *) | b: r0+ -> c | c: r0+ -> a", undefined, "minsky 4"],
  ["reg r0, r1, r2 := 5 | a: r2- -> b, HALT | b: r0+ -> a", undefined, "minsky 5"],
  ["-2,1,2 | +0,0 | HALT", [3, 4], "minsky 4"],
  ["L0 R1^- -> L1, L2 | L1 R0^+ -> L0 | L2 HALT", [3], "minsky 3"],
  ["L0: R0+ -> L1; L1: R0+ -> L2", [], "minsky 1 missing-target commented-instruction"],
  ["(B) X-- | Y++ | Y++ | IF X != 0 GOTO B", [3], "s 6"],
  ["Y <- Y + 1; Y <- Y + 1", [], "s 1 commented-instruction"],
  ["INP 1 | LDK -2 | MUL 1 | OUT 0 | HLT 99", [4], "ldk -8"],
  ["read 1 | load 1 | jgzero a | write =7 | a: write =8", [1], "ram 8"],
  ["LOAD 1 | IF c(0) ≤ 4 THEN GOTO 4 | CLOAD 9 | IF c(0) = 0 THEN GOTO 1 | END", [4], "textbook 4"],
  ["LOAD 1 | CSUB 2 | IF c(0) ≥ 2 GOTO 2 | IF c(0) ≠ 0 GOTO 6 | CLOAD 9 | END", [7], "textbook 1"],
  ["DLOAD 1 // one | SUB 1 ; less | END", [3], "bavaria -2"],
  ["IF x1 = 0 THEN GOTO A; x0 := 4; STOP; A: x0 := 5", [1], "goto 4"],
  ["LOOP x1 DO x0 := x0 + stop + 1 END", [2], "loop 2"],

  // The result stands elsewhere than in the usual output.
  ["LOAD 2 | CADD 1 | STORE 2 | LOAD 1 | CSUB 1 | STORE 1 | JNZERO 1 | END", [3, 4], "textbook 0 assumed-outputs"],
  ["# rmx: outputs r2 | 1 CLOAD 7 | 2 STORE 2 | 3 CSUB 1 | 4 JNZERO 3 | 5 END", [], "textbook 7"],
  ["DLOAD 5 | STORE 2 | LOAD 1 | JEQ 6 | STORE 3 | END", [1], "bavaria 1 assumed-outputs"],
  ["DLOAD 5 | ADD 1 | JEQ 5 | STORE 3 | END", [1], "bavaria 6"],
  ["a: decjz r0 HALT | inc r3 | decjz r-2 a", [4], "minsky 0 assumed-outputs"],
  ["a: decjz r0 HALT | inc r3 | inc r-2 | decjz r-2 a", [4], "minsky 3"],
  ["x0 := 2; LOOP x0 DO x2 := x2 + x1 END", [4], "loop 2 assumed-outputs"],
  ["x2 := x0; LOOP x1 DO x2 := x2 + 1 END", [4], "loop 0 assumed-outputs"],
];

test.each(SPELLINGS)("%s", (text, input, expected) => expect(outcome(text, input)).toBe(expected));

test("formatting keeps what a spelling told about counting and registers", () => {
  for (const [text, input, expected] of SPELLINGS.filter(([, , said]) => said.includes(" "))) {
    const [dialect, outputs] = expected.split(" ");
    const formatted = format(text.replaceAll(" | ", "\n"), { file: "a.txt" }).text;
    expect(formatted && outcome(formatted, input).split(" ").slice(0, 2), `${text}\n${formatted}`).toEqual([
      dialect,
      outputs,
    ]);
  }
});

describe("a relative or a private addition is named in one message", () => {
  test.each([
    ["LOADI 5 | ADD x | STORE x | HOLD | x: WORD 2", "Minimaschine"],
    ["LOAD 1 | CMP 2 | JGE 5 | STORE 1 | END", "Minimaschine"],
    ["READ | LOAD #5 | JUMZ 4 | STOP", "French"],
    ["CLOAD 4 | IF = 4 | GO TO 1 | END", "byte registers"],
    ["ALLOWNEG | LOAD #1 | SUB #2 | END", "negative numbers"],
    ["in(a, b) | a--; | if a == 0 goto 4; | out(b)", "URM"],
    ["PROG a: | 1: S(1) | ;; | PROG b: | 1: Z(1) | ;;", "several programs"],
    ["import add | a: inc r0 | decjz r1 a", "macros"],
    ["COMMENT doubles it | ADD 1 1", "extended URM"],
    ["901 | 902 | 000", "numeric codes"],
    ["DEC 0 | GOTOZ 0 4 | INC 1 | STOP", "GOTOZ"],
    ["#MACRO clear | [A] Z <- Z - 1 | IF Z != 0 GOTO A | #ENDMACRO | Y <- Y + 1", "macros"],
  ])("%s", (text, words) => {
    const { diagnostics } = parse(text.replaceAll(" | ", "\n"));
    expect(diagnostics).toMatchObject([{ code: "related-machine", message: expect.stringContaining(words) }]);
  });
});

test.each([
  ["urm", "1: J(1,2,3) | 2: T(2,1)", ["1: j(1,2,3)", "1: C(2,1)", "1: S 1", "1: S(0)", "1: HALT"]],
  ["minsky", "L0: R1- -> L0, L1 | L1: HALT", ["R1- -> 0, 1", "L0: inc r0", "L0: halt"]],
  ["s", "[A] X <- X - 1 | IF X1 != 0 GOTO A", ["GOTO E", "Y++", "Y <- X", "Y = Y + 1"]],
  ["textbook", "INDLOAD 1 | IF c(0) = 0 GOTO 1 | END", ["JZERO 1", "IF c0 = 0 GOTO 1", "MUL 1"]],
  ["hessen", "a: Load *1 // x | END", ["a: | END", "a:END", "LOAD 0", "LOAD 100"]],
  ["ldk", "lda 01 text | HLT 0", ["LDA x", "LDK -1", "HLT", "LDA 256"]],
  ["bavaria", "DLOAD -1 --x | END", ["LOAD 0", "dload 1"]],
])("a strict reading of %s", (dialect, sound, loose) => {
  const codes = (text, strict) =>
    parse(text.replaceAll(" | ", "\n"), { dialect, strict })
      .diagnostics.filter(({ severity }) => severity === "error")
      .map(({ code }) => code);
  expect(codes(sound, true)).toEqual([]);
  for (const text of loose) expect([codes(text, false), codes(text, true)[0]], text).toEqual([[], "strict-spelling"]);
});

test("assignments to X, Y and Z alone are S, and others are not", () => {
  expect(outcome("Y = Y + 1 | Y = Y + 1", [], { file: "a.goto" })).toBe("s 2 assumed-dialect");
  expect(outcome("x1 = x1 + 1", [3], { file: "a.goto" })).toMatch(/^goto 4 /);
  expect(outcome("r1 := 3", [])).toBe("loop 3 assumed-outputs");
});

test.each([
  ["a.loop", "for i := 1 to x1 do x0 := x0 + 1 end", "FOR loops"],
  ["a.loop", "twice a begin | x0 := a + a | end", "functions"],
  ["a.loop", "var x1; | x0 := x1", "declarations"],
  ["a.lmc", "INP A | MOV B, A | MOV C, A | ADD B, C | OUT B | HLT", '"INP" cannot take'],
])("%s with %s is told its cause", (file, text, words) => {
  expect(parse(text.replaceAll(" | ", "\n"), { file }).diagnostics[0].message).toContain(words);
});

test("no hint drops the letter that says what kind an operand is", () => {
  const [{ hint }] = parse("LOAD #1\nCSUB 2\nEND\n", { dialect: "hessen" }).diagnostics;
  expect(hint).toMatch(/^The instructions are/);
});

test("a slip on the Minsky machine is shown whole instructions", () => {
  const [{ hint }] = parse("DEX 1 1 2\nINC 0 0\nHALT\n").diagnostics;
  expect(hint).toContain('"L0: R1- -> L1, L2"');
});
