/** Fits a program whose list of input registers is open to the values that it is given. */
import { memoise } from "../model/memoise.js";
import type { Exact } from "../model/number.js";
import { openFrom, withInputCount } from "../passes/analysis/input-registers.js";
import { encodeInput } from "../syntax/header/encodings.js";
import type { Loaded } from "../syntax/header/loaded.js";

export const hasOpenInputs = ({ program }: Loaded): boolean => openFrom(program) !== undefined;

/** Every value gets a register, whatever the guess was. A program with a fixed list or a tape stays as it is. */
export function withRoomFor<Read extends Loaded>(loaded: Read, values: readonly Exact[]): Read {
  if (!hasOpenInputs(loaded)) return loaded;
  return withRegisters(loaded, [...encodeInput(loaded.header.input, values)].length) as Read;
}

/** The same for any values of this number. */
export const withRoomForCount = memoise((loaded: Loaded, count: number): Loaded =>
  withRoomFor(loaded, new Array<bigint>(count).fill(0n)),
);

/** The runs of a program are remembered by its identity, so the same request must give the same object. */
const withRegisters = memoise((loaded: Loaded, count: number): Loaded => {
  const program = withInputCount(loaded.program, count);
  return program === loaded.program ? loaded : { ...loaded, program };
});
