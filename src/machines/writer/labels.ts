/** Says what each place that a jump leads to is for. */
import { at } from "../../model/walk.js";
import type { Meaning } from "../../passes/lower/meanings.js";
import { isName, isSuggested } from "../../passes/simplify/jumps.js";
import type { Selected } from "./selected.js";

/**
 * A name for each target and each place that the author named. Several may get the same one. `meaningFrom` gives
 * the meaning of the stretch that starts at a position.
 */
export function purposesOf(
  instructions: readonly Selected[],
  meaningFrom: (position: number) => Meaning | undefined,
  isHalt: (instruction: Selected) => boolean,
): Map<number, string> {
  const targets = new Set<number>();
  const loopHeads = new Set<number>();
  /** By the position after a jump back, the head of that loop. */
  const loopEnds = new Map<number, number>();
  instructions.forEach((instruction, position) => {
    for (const target of instruction.targets.values()) {
      targets.add(target);
      if (target < 0 || target > position) continue;
      loopHeads.add(target);
      loopEnds.set(position + 1, target);
    }
  });

  const purposes = new Map<number, string>();
  const purposeAt = (position: number): string => {
    const instruction = at(instructions, position);
    const { label, failure } = instruction;
    const meaning = meaningFrom(position);
    if (failure) return "fail";
    if (isHalt(instruction)) return "done";
    if (label !== undefined && isSuggested(label)) return label.trim();
    if (loopHeads.has(position)) return "loop";
    if (meaning) return meaning.subject === undefined ? meaning.kind : `${meaning.kind}_${meaning.subject}`;
    if (instructions[position - 1]?.failure) return "ok";
    const loop = purposes.get(loopEnds.get(position) ?? -1);
    return loop === undefined ? "skip" : `after_${loop}`;
  };
  instructions.forEach(({ label }, position) => {
    if (isName(label)) purposes.set(position, label);
    else if (targets.has(position)) purposes.set(position, purposeAt(position));
  });
  return purposes;
}
