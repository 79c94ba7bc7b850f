import { counted } from "../syntax/phrases.js";
import type { Source } from "../machines/dialect.js";
import { doubtAboutInputs, listRegisters } from "../passes/analysis/input-registers.js";

/** Code that is written from a program has a fixed number of inputs. This says so where that number was a guess. */
export function inputGuessWarnings({ program }: Source): string[] {
  const io = program.interface;
  const doubt = doubtAboutInputs(program);
  if (io.kind !== "registers" || doubt === undefined) return [];
  const { inputs } = io;
  const count = counted(inputs.length, "input");
  const guess = `rmx guessed that the program takes ${count} (${listRegisters(inputs)}), and that ${doubt}.`;
  return [`${guess} To confirm or change that, list them: --set inputs=${inputs.join(",")}`];
}
