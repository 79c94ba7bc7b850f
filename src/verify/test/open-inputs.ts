/** How many inputs two programs are compared on, where a list of input registers is open. */
import { memoise } from "../../model/memoise.js";
import { usesPointers } from "../../model/walk.js";
import { doubtAboutInputs, listRegisters, openFrom } from "../../passes/analysis/input-registers.js";
import { countTapeUse } from "../../passes/analysis/tape-use.js";
import { hasOpenInputs, withRoomForCount } from "../../run/open-inputs.js";
import { inputCount, type Loaded } from "../../syntax/header/loaded.js";
import type { Pair } from "./verdict.js";

/**
 * An open list gets as many inputs as are `given`, or else as the other program takes. Then the first program never
 * gets fewer than its guess.
 */
export function withAgreedInputs({ a, b }: Pair<Loaded>, given?: number): Pair<Loaded> {
  if (!hasOpenInputs(a) && !hasOpenInputs(b)) return { a, b };
  if (given !== undefined) return { a: withRoomForCount(a, given), b: withRoomForCount(b, given) };
  const first = inputsTaken(a);
  const second = inputsTaken(b);
  const count = hasOpenInputs(a) ? Math.max(first ?? 0, second ?? 0) : first;
  return count === undefined ? { a, b } : { a: withRoomForCount(a, count), b: withRoomForCount(b, count) };
}

/** The most values that a program can take, if there is a bound. */
const inputsTaken = memoise((loaded: Loaded): number | undefined => {
  const { program, header } = loaded;
  if (program.interface.kind === "registers" || header.input.length > 0) return inputCount(loaded);
  const most = countTapeUse(program, "read").reduce((most, counts) => Math.max(most, counts.at(-1)?.most ?? 0), 0);
  return Number.isFinite(most) ? most : undefined;
});

const MOST_PROVED_INPUTS = 256;

/**
 * For a proof about inputs of any length: the program with every register of its open list that it names as an input.
 * Nothing if those are too many, or if a pointer may reach further ones.
 */
export function withEveryInput(loaded: Loaded): Loaded | undefined {
  const { program } = loaded;
  const first = openFrom(program);
  if (first === undefined) return loaded;
  const numbers = [...program.variables.keys()].map((name) => Number(/^\D+(\d+)$/.exec(name)?.[1] ?? first));
  const count = numbers.reduce((most, number) => Math.max(most, number - Number(first) + 1), 1);
  return usesPointers(program) || count > MOST_PROVED_INPUTS ? undefined : withRoomForCount(loaded, count);
}

/** Says which registers were inputs, wherever that was a choice that could matter. */
export function notesOnInputs(read: Pair<Loaded>, compared: Pair<Loaded>): string[] {
  const advice = 'To choose them, give --set inputs=... or a line "rmx: inputs ...".';
  const registers = ({ program: { interface: io } }: Loaded): string =>
    (io.kind === "registers" && listRegisters(io.inputs)) || "no register";
  if (hasOpenInputs(read.a) && hasOpenInputs(read.b)) {
    const inputs = [...new Set([registers(compared.a), registers(compared.b)])].join(" and to ");
    return [`Neither program says how many inputs it takes. By the larger guess, they went to ${inputs}. ${advice}`];
  }
  return (["a", "b"] as const).flatMap((side) => {
    const isChanged = inputCount(read[side]) !== inputCount(compared[side]);
    const isDoubtful = doubtAboutInputs(compared[side].program) && (side === "a" || inputsTaken(read.a) === undefined);
    if (!isChanged && !isDoubtful) return [];
    const subject = `The ${side === "a" ? "first" : "second"} program does not say how many inputs it takes.`;
    const reason = isChanged ? "To match the other" : "By a guess";
    return [`${subject} ${reason}, they went to ${registers(compared[side])}. ${advice}`];
  });
}
