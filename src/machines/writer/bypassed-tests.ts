/** A machine with no plain jump repeats the test that a jump leads to. Where all ways to a test do so, it never runs. */
import { mergeNotes, NO_NOTE } from "../../model/build.js";
import type { Capabilities } from "../../model/capabilities.js";
import { at } from "../../model/walk.js";
import { isName } from "../../passes/simplify/jumps.js";
import { remark } from "../../passes/simplify/notes.js";
import type { Selected } from "./selected.js";

/** The comments of a test that is dropped go to the instruction after it. */
export function dropBypassedTests(instructions: readonly Selected[], { patterns }: Capabilities): Selected[] {
  const kindsAt = (position: number): string[] =>
    at(patterns, at(instructions, position).pattern).effect.map(({ kind }) => kind);
  const landings = new Set(instructions.flatMap(({ targets }) => [...targets.values()]));
  const isBypassed = (position: number): boolean =>
    position > 0 &&
    !landings.has(position) &&
    kindsAt(position).join() === "branch,jump" &&
    ["jump", "halt"].includes(kindsAt(position - 1).at(-1) ?? "");

  const kept: Selected[] = [];
  const moved = new Map<number, number>();
  let waiting = NO_NOTE;
  instructions.forEach((instruction, position) => {
    const { note, label } = instruction;
    moved.set(position, kept.length);
    if (isBypassed(position)) {
      if (isName(label)) waiting = mergeNotes(waiting, remark(`${label}:`));
      waiting = mergeNotes(waiting, { ...NO_NOTE, comments: note.comments });
    } else {
      kept.push(waiting === NO_NOTE ? instruction : { ...instruction, note: mergeNotes(waiting, note) });
      waiting = NO_NOTE;
    }
  });
  if (kept.length === instructions.length) return kept;
  moved.set(instructions.length, kept.length);
  return kept.map((each) => ({
    ...each,
    targets: new Map([...each.targets].map(([hole, position]) => [hole, moved.get(position) ?? position])),
  }));
}
