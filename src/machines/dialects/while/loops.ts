/** Nests a lowered program, and decides which of its loops become LOOP. */
import { registersOf } from "../../../model/walk.js";
import { findBounds } from "../../../passes/bounds/bounds.js";
import { repeatCountdowns, repeatUpTo } from "../../../passes/bounds/repeats.js";
import type { Lowering } from "../../../passes/lower/pass.js";
import { findRemainders } from "../../../passes/simplify/remainders.js";
import { overProgramCounter, withoutJumps } from "../../../passes/structure/flags.js";
import { DEEPEST } from "../../../passes/structure/layout.js";
import { flatten, rewritePlain, type PlainBody, type While } from "../../../passes/structure/plain.js";
import { structure } from "../../../passes/structure/structure.js";
import { printable } from "../../../syntax/printable.js";
import { UsageError } from "../../../syntax/usage-error.js";

/** The search for bounds decides whether there is a LOOP program, but only shortens a WHILE program. */
const WORK_FOR_LOOP = 3_000_000;
const WORK_FOR_WHILE = 20_000;

export function nestedLoops({ program, inputs: range }: Lowering, hasWhile: boolean): PlainBody {
  const nested = structure(findRemainders(program));
  if (!nested && hasWhile) return overProgramCounter(program);
  if (!nested)
    throw new UsageError(`This program's loops are too tangled to find bounds for, or nest more than ${DEEPEST} deep.`);

  // Where there is a choice, an author's WHILE stays one.
  const mayChange = ({ note }: While): boolean => !hasWhile || !note.origins.some(({ text }) => /^while\b/i.test(text));
  const body = repeatCountdowns(withoutJumps(nested), mayChange);
  const start = { inputs: registersOf(program).inputs, range };
  const { bounds, isComplete } = findBounds(body, start, hasWhile ? WORK_FOR_WHILE : WORK_FOR_LOOP);
  return rewritePlain(body, (loop, original) => {
    if (loop.kind !== "while" || original.kind !== "while") return [loop];
    const bound = bounds.get(original);
    if (hasWhile) return [bound?.isExact && mayChange(loop) ? repeatUpTo(loop, bound) : loop];
    if (!bound) throw refusal(loop, isComplete);
    return [repeatUpTo(loop, bound)];
  });
}

const MOST_SHOWN = 12;

function refusal(loop: While, isComplete: boolean): UsageError {
  const origins = [...new Set(flatten([loop]).flatMap(({ note }) => note.origins))];
  origins.sort((first, second) => first.line - second.line || first.column - second.column);
  const width = String(origins.at(-1)?.line).length;
  const shown = origins
    .slice(0, MOST_SHOWN)
    .map(({ line, text }) => `  ${String(line).padStart(width)} | ${printable(text)}`);
  const [first] = origins;
  const subject = first ? `this loop of ${printable(first.file)}` : "a loop that this program needs";
  return new UsageError(
    [
      `rmx ${isComplete ? "finds no" : "gave up its search for a"} bound on the rounds of ${subject}, so it cannot write it as a LOOP${first ? ":" : "."}`,
      ...shown,
      ...(origins.length > MOST_SHOWN ? [`  and ${origins.length - MOST_SHOWN} more instructions`] : []),
      "A LOOP fixes its number of rounds before it starts, so every LOOP program halts. That is the point of the language, and why it cannot express every program.",
      "If the loop is endless on some input, such as a divisor of 0, test for that first. Or translate with --to while.",
    ].join("\n"),
  );
}
