/** Fits a program whose list of input registers is open to the values that it is given. */
import type { Exact } from "../model/number.js";
import { openFrom, withInputCount } from "../passes/analysis/input-registers.js";
import { encodeInput } from "../syntax/header/encodings.js";
import type { Loaded } from "../syntax/header/loaded.js";

export const hasOpenInputs = ({ program }: Loaded): boolean => openFrom(program) !== undefined;

/** Every value gets a register, whatever the guess was. A program with a fixed list or a tape stays as it is. */
export function withRoomFor<Read extends Loaded>(loaded: Read, values: readonly Exact[]): Read {
  if (!hasOpenInputs(loaded)) return loaded;
  const program = withInputCount(loaded.program, [...encodeInput(loaded.header.input, values)].length);
  return program === loaded.program ? loaded : { ...loaded, program };
}
