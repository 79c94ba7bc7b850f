/** Whether a program counts its instructions from 0 or from 1, on a machine whose courses do both. */
import { isTranslation } from "../../syntax/header/header.js";
import { goesOn } from "../../model/effect.js";
import { at } from "../../model/walk.js";
import { codeFrom, type Span } from "../../syntax/lines.js";
import type { Report } from "../../syntax/report.js";
import { holesOf, type Table } from "../table/table.js";
import { infer, type SourceFile } from "./file.js";
import type { ParsedInstruction, ParsedLine } from "./machine.js";

const MOST_RECOUNTED = 200;

export const takesPlace = ({ instruction, isBroken }: ParsedLine): boolean =>
  instruction !== undefined || isBroken === true;

const isNumber = ({ text }: Span): boolean => /^\d+$/.test(text);

export const printedNumber = ({ number, labels }: ParsedLine): Span | undefined => number ?? labels.find(isNumber);

/** Where control can go from one instruction. */
interface Exits {
  readonly targets: readonly Span[];
  readonly goesOn: boolean;
  readonly halts: boolean;
  readonly isConditional: boolean;
}

function exitsOf({ row, operands }: ParsedInstruction): Exits {
  const holes = holesOf(row);
  const operand = (name: string): Span | undefined => operands[holes.findIndex((hole) => hole.name === name)];
  const targets: Span[] = [];
  let isConditional = false;
  for (const step of row.effect) {
    const target = step.kind === "jump" || step.kind === "branch" ? operand(step.target) : undefined;
    if (target) targets.push(target);
    if (step.kind !== "branch") continue;
    // A register always equals itself.
    const { left, relation, right } = step.condition;
    const isSure =
      relation === "==" &&
      left.kind === "variable" &&
      right.kind === "variable" &&
      operand(left.name)?.text === operand(right.name)?.text;
    if (isSure) return { targets, goesOn: false, halts: false, isConditional };
    isConditional = true;
  }
  return {
    targets,
    goesOn: row.effect.every(goesOn),
    halts: row.effect.some(({ kind }) => kind === "halt"),
    isConditional,
  };
}

/** Sets `first-line`, unless it is given or the table's own counting is the one. */
export function inferCounting(lines: readonly ParsedLine[], file: SourceFile, table: Table): void {
  if (!table.isCountingOpen || file.settings.has("first-line")) return;
  const placed = lines.filter(takesPlace);
  const printed = placed[0] && printedNumber(placed[0]);
  if (table.jumps === "labels" && lines.some(printedNumber)) return;
  if (printed)
    return void (
      Number(printed.text) === 1 - table.firstLine && infer(file, "first-line", String(Number(printed.text)))
    );
  // rmx counts as the table does, even where that leaves a loop with no way out.
  if (table.jumps !== "labels" && isTranslation(file.lines)) return;
  if (placed.some(({ isBroken }) => isBroken))
    return void infer(file, "first-line", String(table.jumps === "labels" ? 0 : table.firstLine));

  const exits = placed.flatMap(({ instruction }) => (instruction ? [exitsOf(instruction)] : []));
  const start = lines.find(({ form }) => form === "preset")?.tokens?.find(({ rule }) => rule === "target");
  const numbered = [...(start ? [start] : []), ...exits.flatMap(({ targets }) => targets)].filter(isNumber);
  const [place] = numbered;
  if (!place) return;

  const named = new Map(placed.flatMap(({ labels }, index) => labels.map(({ text }) => [text, index] as const)));
  const indexOf = (target: Span, first: number): number =>
    isNumber(target) ? Number(target.text) - first : (named.get(target.text) ?? -1);
  const fits = (first: number): boolean =>
    isWellFormed(
      exits,
      start ? indexOf(start, first) : 0,
      (target) => indexOf(target, first),
      table.missingTarget === "halts",
    );
  const { report } = file;
  const take = (first: number, sign: Span, reason: string | undefined): void => {
    if (table.jumps === "labels" || first !== table.firstLine) infer(file, "first-line", String(first));
    if (reason === undefined) return;
    const hint = `Say which with --set first-line=${first} or --set first-line=${1 - first}.`;
    report.warn(sign, "assumed-counting", `rmx counts the instructions from ${first}${reason}.`, hint);
  };

  const zero = numbered.find(({ text }) => Number(text) === 0);
  if (table.jumps === "labels") {
    const fitting = zero ? [0] : [0, 1].filter(fits);
    if (fitting.length === 1)
      return take(at(fitting, 0), place, zero ? undefined : ", as only then can every one be reached");
    infer(file, "first-line", "0");
    return report.error(
      place,
      "missing-setting",
      "Nothing shows whether the instructions count from 0 or from 1.",
      "Add --set first-line=0 or --set first-line=1.",
    );
  }
  if (table.missingTarget === "halts") {
    // A jump to 0 may halt or start again, but a last instruction that leaves the program would be idle.
    const fitsOne = fits(1) && !exits.at(-1)?.targets.some(({ text }) => Number(text) === 0);
    if (fitsOne !== fits(0))
      return take(Number(fitsOne), place, fitsOne ? undefined : ", as from 1 the jumps make no sense");
    return take(1, place, ", but they may count from 0");
  }
  if (zero) return take(0, zero, ", as this jump is to 0");
  const byLine = (target: Span): number => placed.findIndex(({ line }) => line.number >= Number(target.text));
  const skips = numbered.length <= MOST_RECOUNTED && numbered.some((target) => byLine(target) !== indexOf(target, 1));
  if (skips && !fits(1) && isWellFormed(exits, 0, byLine, false)) {
    const message = "Comments and empty lines are not counted, but these jumps make sense only if they are.";
    report.warn(place, "assumed-counting", message, "Number the instructions, and check the jumps.");
  }
  const isJump = (target: Span): boolean => {
    const landing = exits[indexOf(target, 1)];
    return landing !== undefined && landing.targets.length > 0 && !landing.isConditional;
  };
  const odd = exits.flatMap(({ targets, isConditional }) => (isConditional ? targets : [])).find(isJump);
  if (!odd) return;
  if (!fits(1) && fits(0))
    take(0, odd, ", as from 1 this jump would land on another and the rest could not be reached");
  else take(1, odd, ", but this jump then lands on another, as if they counted from 0");
}

/** Whether every instruction can be reached, and can reach an end. */
function isWellFormed(
  exits: readonly Exits[],
  start: number,
  indexOf: (target: Span) => number,
  leavingHalts: boolean,
): boolean {
  const end = exits.length;
  const successors = exits.map(({ targets, goesOn: next, halts }, index) => [
    ...targets.map(indexOf).map((target) => (target >= 0 && target < end ? target : leavingHalts ? end : -1)),
    ...(next ? [index + 1] : []),
    ...(halts ? [end] : []),
  ]);
  if (successors.some((list) => list.includes(-1))) return false;
  const predecessors = Array.from({ length: end + 1 }, (): number[] => []);
  successors.forEach((list, index) => list.forEach((next) => at(predecessors, next).push(index)));
  const reachesAll = (from: number, edges: readonly (readonly number[])[]): boolean => {
    const seen = new Set([from]);
    for (const index of seen) for (const next of edges[index] ?? []) seen.add(next);
    return seen.size === end + 1;
  };
  return reachesAll(start, successors) && reachesAll(end, predecessors);
}

/** Simulators that count lines may not all count those without an instruction. */
export function warnOfUncountedLines(lines: readonly ParsedLine[], skipped: readonly number[], report: Report): void {
  const gap = lines.filter(({ line }) => !skipped.includes(line.number)).findIndex(({ line }) => line.code === "");
  if (gap < 0) return;
  const isPast = (target: Span): boolean => isNumber(target) && Number(target.text) > gap;
  const jump = lines.find(({ instruction }) => instruction && exitsOf(instruction).targets.some(isPast));
  if (!jump) return;
  const message = `Jumps count every line of the file, also line ${gap + 1}, which has no instruction.`;
  report.warn(
    codeFrom(jump.line),
    "assumed-counting",
    message,
    "Move comments and empty lines below the program, and check the jumps.",
  );
}
