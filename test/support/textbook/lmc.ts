/** A strict Little Man Computer that shares no code with rmx: an assembler, and a loop over 100 mailboxes. */

const WITH_ADDRESS = { ADD: 100, SUB: 200, STA: 300, LDA: 500, BRA: 600, BRZ: 700, BRP: 800 };
const ALONE = { INP: 901, OUT: 902, HLT: 0 };
const LINE = /^([A-Za-z][A-Za-z0-9]*)? +([A-Z]{3})(?: (-?\d+|[A-Za-z][A-Za-z0-9]*))?$/;

/** Throws for anything but upper-case instructions, labels in the margin, a value on every DAT and // comments. */
export function assemble(text) {
  const lines = text
    .split("\n")
    .map((line) => line.replace(/\/\/.*/, "").trimEnd())
    .filter(Boolean)
    .map((line) => LINE.exec(line) ?? refuse(line));
  if (lines.length > 100) refuse(`${lines.length} mailboxes`);
  const labels = lines.map(([, label]) => label);
  const folded = labels.filter(Boolean).map((label) => label.toUpperCase());
  if (new Set(folded).size < folded.length) refuse("labels that are alike");
  if (folded.some((label) => label in WITH_ADDRESS || label in ALONE || label === "DAT")) refuse("a reserved label");
  const addressOf = (operand) => {
    const address = /^\d\d?$/.test(operand) ? Number(operand) : labels.indexOf(operand ?? "");
    return address < 0 ? refuse(`the operand ${operand}`) : address;
  };
  const words = lines.map(([line, , name, operand]) => {
    if (name === "DAT") return /^-?\d+$/.test(operand) ? BigInt(operand) : BigInt(addressOf(operand));
    if (name in ALONE && operand === undefined) return BigInt(ALONE[name]);
    return name in WITH_ADDRESS ? BigInt(WITH_ADDRESS[name] + addressOf(operand)) : refuse(line);
  });
  return Array.from({ length: 100 }, (_, address) => words[address] ?? 0n);
}

function refuse(what) {
  throw new Error(`The Little Man Computer does not take ${what}.`);
}

/** Gives the outputs, and a status: halted, failed or limit. Numbers are signed and of any size. */
export function run(words, inputs, mostSteps = 1_000_000) {
  const memory = [...words];
  const tape = [...inputs];
  const outputs = [];
  let accumulator = 0n;
  let counter = 0;
  for (let step = 0; step < mostSteps; step++) {
    const word = Number(memory[counter++] ?? -1n);
    const kind = Math.floor(word / 100);
    const address = word % 100;
    if (kind === 0) return { status: "halted", outputs };
    else if (kind === 1) accumulator += memory[address];
    else if (kind === 2) accumulator -= memory[address];
    else if (kind === 3) memory[address] = accumulator;
    else if (kind === 5) accumulator = memory[address];
    else if (kind === 6) counter = address;
    else if (kind === 7) counter = accumulator === 0n ? address : counter;
    else if (kind === 8) counter = accumulator >= 0n ? address : counter;
    else if (word === 901 && tape.length > 0) accumulator = tape.shift();
    else if (word === 902 || word === 922) outputs.push(accumulator);
    else return { status: "failed", outputs };
  }
  return { status: "limit", outputs };
}
