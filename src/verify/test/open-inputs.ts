/** How many inputs two programs are compared on, where a list of input registers is open. */
import { memoise } from "../../model/memoise.js";
import { doubtAboutInputs, listRegisters } from "../../passes/analysis/input-registers.js";
import { countTapeUse } from "../../passes/analysis/tape-use.js";
import { hasOpenInputs, withRoomFor } from "../../run/open-inputs.js";
import { inputCount, type Loaded } from "../../syntax/header/loaded.js";
import type { Pair } from "./verdict.js";

/**
 * An open list gets as many inputs as are `given`, or else as the other program takes. Then the first program never
 * gets fewer than its guess.
 */
export function withAgreedInputs({ a, b }: Pair<Loaded>, given?: number): Pair<Loaded> {
  if (!hasOpenInputs(a) && !hasOpenInputs(b)) return { a, b };
  if (given !== undefined) return { a: withCount(a, given), b: withCount(b, given) };
  const first = inputsTaken(a);
  const second = inputsTaken(b);
  const count = hasOpenInputs(a) ? Math.max(first ?? 0, second ?? 0) : first;
  return count === undefined ? { a, b } : { a: withCount(a, count), b: withCount(b, count) };
}

/** The most values that a program can take, if there is a bound. */
const inputsTaken = memoise((loaded: Loaded): number | undefined => {
  const { program, header } = loaded;
  if (program.interface.kind === "registers" || header.input.length > 0) return inputCount(loaded);
  const most = countTapeUse(program, "read").reduce((most, counts) => Math.max(most, counts.at(-1)?.most ?? 0), 0);
  return Number.isFinite(most) ? most : undefined;
});

const withCount = (loaded: Loaded, count: number): Loaded => withRoomFor(loaded, new Array<bigint>(count).fill(0n));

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
