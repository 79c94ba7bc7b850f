/** Divides a translation into stretches, each of which does one statement of the source, and says what each does. */
import { at } from "../../model/walk.js";
import type { Capabilities } from "../../model/capabilities.js";
import type { Step } from "../../model/effect.js";
import type { Comment } from "../../model/program.js";
import type { Meaning, Meanings } from "../../passes/lower/meanings.js";
import type { Lowering } from "../../passes/lower/pass.js";
import { isName, suggestedLabel } from "../../passes/simplify/jumps.js";
import type { Selected } from "./selected.js";
import { purposesOf } from "./labels.js";

/** What a reader is told at one instruction. */
interface Guide {
  /** Of the stretch that starts here. */
  readonly meaning?: Meaning;
  readonly comment?: Comment;
  /** Whether an empty line above would help. */
  readonly standsApart: boolean;
}

const PLAIN: Guide = { standsApart: false };
const APART: Guide = { standsApart: true };

/** A longer stretch has its comment above it. */
const LONGEST_BESIDE = 8;

const METHODS = new Map([
  [suggestedLabel("divide"), ", by repeated subtraction"],
  [suggestedLabel("multiply"), ", by repeated addition"],
]);

export interface Explained extends Selected {
  readonly standsApart: boolean;
}

/** The instructions with a comment on each stretch, and with a label on just the targets and the author's places. */
export function explain(instructions: readonly Selected[], { meanings }: Lowering, target: Capabilities): Explained[] {
  const guides = guidesFor(instructions, meanings, target);
  const isHalt = (instruction: Selected): boolean => kindOf(instruction, target) === "halt";
  const purposes = purposesOf(instructions, (position) => at(guides, position).meaning, isHalt);
  return instructions.map(({ pattern, values, targets, note, label, failure }, position) => {
    const { comment, standsApart } = at(guides, position);
    const purpose = purposes.get(position);
    const explained = comment
      ? { origins: note.origins, comments: withComment(note.comments, comment), step: note.step }
      : note;
    const named = isName(label) ? label : purpose && suggestedLabel(purpose);
    return { pattern, values, targets, note: explained, label: named, failure, standsApart };
  });
}

/**
 * It goes above the comments on how the stretch works. An author's comment on a long stretch joins it there, since it
 * is about the whole and would be untrue of the first instruction.
 */
const withComment = (comments: readonly Comment[], added: Comment): Comment[] =>
  added.placement === "beside" && comments.every(({ placement }) => placement === "above")
    ? [...comments, added]
    : [added, ...(added.placement === "above" ? comments.map(placeAbove) : comments)];

const placeAbove = ({ text }: Comment): Comment => ({ text, placement: "above" });

const kindOf = ({ pattern }: Selected, { patterns }: Capabilities): Step["kind"] | undefined =>
  patterns[pattern]?.effect[0]?.kind;

function isOnlyControl(instruction: Selected, target: Capabilities): boolean {
  const kind = kindOf(instruction, target);
  return kind === "jump" || kind === "halt";
}

function guidesFor(instructions: readonly Selected[], meanings: Meanings | undefined, target: Capabilities): Guide[] {
  // A load or a store alone does not show what it computes.
  const isTerse = target.form === "accumulator";
  const targets = new Set<number>();
  instructions.forEach((instruction, position) => {
    for (const landing of instruction.targets.values()) if (landing !== position + 1) targets.add(landing);
  });
  const meaningAt = (position: number): Meaning | undefined => {
    // Earlier origins are those of the instructions that were folded into this one or dropped before it.
    const instruction = at(instructions, position);
    const { origins } = instruction.note;
    const own =
      kindOf(instruction, target) === "assign" ? origins.findLast((origin) => meanings?.has(origin)) : origins.at(-1);
    return own && meanings?.get(own);
  };
  const guides = instructions.map(({ note }) =>
    note.comments.some(({ placement }) => placement === "above") ? APART : PLAIN,
  );
  // A pass or the author may have said it already.
  const said = new Set(instructions.flatMap(({ note }) => note.comments.map(({ text }) => text.replace(/<-|:=/, "="))));
  const present = new Set(instructions.map((_, position) => meaningAt(position)));
  /** Whether a statement that this one builds on was folded into it, so that the text would tell only the last part. */
  const doesMore = (stretch: readonly Selected[], text: string): boolean =>
    target.form === "counting" &&
    stretch
      .flatMap(({ note }) => note.origins.flatMap((origin) => meanings?.get(origin) ?? []))
      .some((each) => each.kind === "set" && !present.has(each) && text.split(/\W+/).includes(each.subject ?? " "));
  const told = new Set<Meaning>();
  let followsLong = false;
  for (let start = 0, end = 1; start < instructions.length; start = end++) {
    const meaning = meaningAt(start);
    while (end < instructions.length && meaningAt(end) === meaning) end++;
    const stretch = instructions.slice(start, end);
    const last = meaning?.kind === "test" ? end - 1 : end;
    const lands = (position: number): boolean => position >= start && position <= last;
    const isLong = meaning !== undefined && stretch.some((each) => [...each.targets.values()].some(lands));
    if (!meaning) for (let inner = start; inner < end; inner++) if (targets.has(inner)) guides[inner] = APART;

    const standsApart = at(guides, start).standsApart || targets.has(start) || isLong || followsLong;
    // A jump onwards is no part of the work, and may be all that is left of a statement.
    const work = stretch.filter((each) => !isOnlyControl(each, target));
    const [only, more] = work;
    // On a counting machine, a step or two would often be said to go the other way: the URM counts up to count down.
    const isStep = target.form === "counting" && meaning?.kind === "set" && !isLong;
    const isObvious = !only || isStep || (!more && (!isTerse || kindOf(only, target) === meaning?.kind));
    const isNew =
      meaning?.text !== undefined &&
      !told.has(meaning) &&
      !isObvious &&
      !said.has(meaning.text) &&
      !doesMore(stretch, meaning.text);
    const method = stretch.map(({ label }) => METHODS.get(label ?? "")).find((found) => found !== undefined) ?? "";
    const comment: Comment | undefined = isNew
      ? {
          text: meaning.text + (meaning.kind === "test" ? "" : method),
          placement: isTerse && !isLong && stretch.length <= LONGEST_BESIDE ? "beside" : "above",
        }
      : undefined;
    if (isNew) told.add(meaning);
    guides[start] = { meaning, comment, standsApart };
    followsLong = isLong;
  }
  return guides;
}
