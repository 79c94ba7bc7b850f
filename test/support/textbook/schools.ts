/**
 * Strict interpreters of four school machines, written from their rules and sharing no code with rmx. Each throws on a
 * line that the machine's simulators would refuse, and gives `{ status, outputs }`, or nothing at the step limit.
 */
const MOST_STEPS = 300_000;

class Failure extends Error {}

function fail(cause) {
  throw new Failure(cause);
}

function matched(pattern, line) {
  const found = pattern.exec(line);
  if (!found) throw new SyntaxError(`The machine refuses "${line}".`);
  return found;
}

const monus = (a, b) => (a > b ? a - b : 0n);
const divided = (a, b) => (b === 0n ? fail("division by 0") : a / b);
const TESTS = {
  EQ: (a) => a === 0n,
  NE: (a) => a !== 0n,
  LT: (a) => a < 0n,
  LE: (a) => a <= 0n,
  GT: (a) => a > 0n,
  GE: (a) => a >= 0n,
};

/** `step` gives the next position, or "halt". Passing the last instruction fails, since each must end with its halt. */
function execute(code, step, outputs, written = []) {
  try {
    for (let position = 0, steps = 0; steps < MOST_STEPS; steps++) {
      const next = step(code[position] ?? fail("no such instruction")) ?? position + 1;
      if (next === "halt") return { status: "halted", outputs: outputs() };
      position = next;
    }
    return undefined;
  } catch (error) {
    if (error instanceof Failure) return { status: "failed", outputs: written };
    throw error;
  }
}

/** The inputs fill the registers from 1. The result is in the accumulator, unless a comment lists registers. */
function registersOf(text, input) {
  const values = new Map(input.map((value, index) => [BigInt(index + 1), value]));
  const get = (number) => values.get(number) ?? 0n;
  const listed = /rmx: outputs (.*)/.exec(text)?.[1].split(" ") ?? ["acc"];
  return { values, get, outputs: () => listed.map((name) => get(name === "acc" ? 0n : BigInt(name.slice(1)))) };
}

function endsWith(code, halt) {
  if (!code.at(-1)[0].includes(halt)) throw new SyntaxError(`The last instruction is not ${halt}.`);
  return code;
}

/** Comment lines may stand only after the last instruction. */
const linesAbove = (text, mark) =>
  text
    .slice(0, text.indexOf(`\n${mark}`))
    .trimEnd()
    .split("\n");

function calculate(name, a, b) {
  if (name === "LOAD") return b;
  return name === "ADD" ? a + b : name === "SUB" ? monus(a, b) : name === "DIV" ? divided(a, b) : a * b;
}

export function textbook(text, input) {
  const LINE = /^(?:(C|IND|)(LOAD|ADD|SUB|MULT|DIV|STORE) (\d+)|(IF c\(0\) = 0 )?GOTO ([1-9]\d*)|END)$/;
  const code = endsWith(
    linesAbove(text, "#").map((line) => matched(LINE, line)),
    "END",
  );
  const { values, get, outputs } = registersOf(text, input);
  const step = ([, mode, name, operand, test, target]) => {
    if (target) return !test || get(0n) === 0n ? Number(target) - 1 : undefined;
    if (!name) return "halt";
    const address = mode === "IND" ? get(BigInt(operand)) : BigInt(operand);
    if (name === "STORE") values.set(address, get(0n));
    else values.set(0n, calculate(name, get(0n), mode === "C" ? address : get(address)));
  };
  return execute(code, step, outputs);
}

export function hessen(text, input) {
  const LINE =
    /^(?:(\w+):)? +(?:(LOAD|ADD|SUB|MUL|DIV|STORE) (#(?:0|[1-9]\d*)|\*?[1-9]\d?)|(GOTO|JZERO|JNZERO) (\w+)|END)$/;
  const lines = text.split("\n").map((line) => line.replace(/ *\/\/.*/, ""));
  const code = endsWith(
    lines.filter(Boolean).map((line) => matched(LINE, line)),
    "END",
  );
  const { values, get, outputs } = registersOf(text, input);
  const step = ([, , name, operand, jump, label]) => {
    if (jump) {
      const target = code.findIndex((line) => line[1] === label);
      return jump === "GOTO" || (get(0n) === 0n) === (jump === "JZERO") ? target : undefined;
    }
    if (!name) return "halt";
    const number = BigInt(operand.replace(/^[#*]/, ""));
    const address = operand.startsWith("*") ? get(number) : number;
    if (name === "STORE") values.set(address === 0n ? fail("a store through 0") : address, get(0n));
    else values.set(0n, calculate(name, get(0n), operand.startsWith("#") ? number : get(address)));
  };
  return execute(code, step, outputs);
}

export function bavaria(text, input) {
  const LINE =
    /^(?:DLOAD (-?\d+)|(LOAD|STORE|ADD|SUB|MULT|DIV) ([1-9]\d*)|J(UMP|EQ|NE|LT|LE|GT|GE) (?!1\b)([1-9]\d*)|END)(?: +--.*)?$/;
  const code = endsWith(
    linesAbove(text, "--").map((line) => matched(LINE, line)),
    "END",
  );
  const { values, get, outputs } = registersOf(text, input);
  const step = ([, number, name, register, test, target]) => {
    const held = get(0n);
    if (test) return test === "UMP" || TESTS[test](held) ? Number(target) - 1 : undefined;
    if (number) return void values.set(0n, BigInt(number));
    if (!name) return "halt";
    const operand = get(BigInt(register));
    if (name === "DIV" && operand !== 0n && (held < 0n || operand < 0n))
      throw new RangeError("Simulators disagree on this quotient.");
    if (name === "STORE") values.set(BigInt(register), held);
    else values.set(0n, name === "SUB" ? held - operand : calculate(name, held, operand));
  };
  return execute(code, step, outputs);
}

export function ldk(text, input) {
  const LINE = /^(?:LDK (\d+)|(LDA|STA|ADD|SUB|MUL|DIV|INP|OUT) ([1-9]\d*)|J(MP|EZ|NE|LZ|LE|GZ|GE) ([1-9]\d*)|HLT 99)$/;
  const lines = text.split("\n").map((line) => line.replace(/ *;.*/, ""));
  const code = endsWith(
    lines.filter(Boolean).map((line) => matched(LINE, line)),
    "HLT",
  );
  if (code.length > 256 || code.some((line) => Number(line[3]) > 255)) throw new RangeError("It does not fit.");
  const cells = new Map();
  const tape = [...input];
  const written = [];
  let held = 0n;
  const step = ([, number, name, cell, test, target]) => {
    if (test)
      return test === "MP" || TESTS[{ EZ: "EQ", LZ: "LT", GZ: "GT" }[test] ?? test](held)
        ? Number(target) - 1
        : undefined;
    if (number) return void (held = BigInt(number));
    if (!name) return "halt";
    const operand = cells.get(cell) ?? 0n;
    if (name === "STA") cells.set(cell, held);
    else if (name === "INP") cells.set(cell, tape.shift() ?? fail("no more input"));
    else if (name === "OUT") written.push(operand);
    else if (name === "DIV")
      held = divided(held, operand) - (held % operand !== 0n && held < 0n !== operand < 0n ? 1n : 0n);
    else held = name === "SUB" ? held - operand : calculate(name === "LDA" ? "LOAD" : name, held, operand);
  };
  return execute(code, step, () => written, written);
}
