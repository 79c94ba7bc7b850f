/** What the three interpreters share. They follow the textbooks to the letter, and use nothing of rmx. */

/** The lines that hold instructions. A comment runs from `#` to the end of its line. */
export const codeLines = (text) =>
  text
    .split("\n")
    .map((line) => line.replace(/#.*/, "").trim())
    .filter((line) => line !== "");

export function expectMatch(pattern, line) {
  const match = pattern.exec(line);
  if (!match) throw new Error(`The textbook has no instruction "${line}".`);
  return match.slice(1);
}

/** Registers by name, which start at 0. An instruction gives the place that it jumps to, if it jumps. */
export function execute(instructions, start, maxSteps) {
  const registers = new Map(start);
  const get = (name) => registers.get(name) ?? 0n;
  const set = (name, value) => void registers.set(name, value);
  let steps = 0;
  for (let place = 0; place in instructions; steps++) {
    if (steps === maxSteps) return undefined;
    place = instructions[place](get, set) ?? place + 1;
  }
  return { get, steps };
}
