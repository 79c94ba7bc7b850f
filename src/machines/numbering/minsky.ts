/** The numbering of the Cambridge course. */
import { at } from "../../model/walk.js";
import type { Span } from "../../syntax/lines.js";
import type { Numbering, Written } from "./numbering.js";
import { packList, pair, positivePair, unpackList, unpair, unpairPositive } from "./term.js";

/** Labels are renumbered by position. A missing one keeps its own number if that is beyond the program. */
function labelNumber(target: Span, { positionOf, length }: Written): bigint {
  const position = positionOf(target);
  if (position !== undefined && position >= 0n) return position;
  const own = BigInt(/^L?(\d+)$/i.exec(target.text)?.[1] ?? 0);
  return own > length ? own : BigInt(length);
}

export const MINSKY_NUMBERING: Numbering = {
  encode(instruction) {
    const { row, operands, position, refuse } = instruction;
    const [register, ...targets] = operands;
    if (!register) return 0n;
    const index = BigInt(register.text);
    if (index < 0n) {
      const hint = '"rmx translate --to minsky" writes the program without it. Number that.';
      return refuse(register, `R${index} has no code, since the registers count from 0.`, hint);
    }
    // A target that is left out is the next instruction.
    const labels = [BigInt(position + 1), ...targets.map((target) => labelNumber(target, instruction))];
    const last = at(labels, labels.length - 1);
    if (row.name === "increment") return positivePair(2n * index, last);
    return positivePair(2n * index + 1n, pair(at(labels, labels.length - 2), last));
  },

  decode(code, position) {
    if (code === 0n) return `L${position}: HALT`;
    const [kind, rest] = unpairPositive(code);
    const [sign, labels] = kind % 2n === 0n ? ["+", [rest]] : ["-", unpair(rest)];
    return `L${position}: R${kind / 2n}${sign} -> ${labels.map((label) => `L${label}`).join(", ")}`;
  },

  join: packList,
  split: unpackList,
};
