/** Turns any dialect's list of labelled instructions into blocks, in the order of the text. */
import { NO_NOTE, noted } from "../../model/build.js";
import { goesOn, type Step } from "../../model/effect.js";
import type { Block, Comment, Note, Origin, Statement, Terminator } from "../../model/program.js";
import { at, retarget } from "../../model/walk.js";
import type { Table } from "../table/table.js";
import { placeComments } from "./comments.js";
import type { Line, Span } from "../../syntax/lines.js";

/** A step whose holes are filled, and whose targets are the keys of labels. */
export type Action = Exclude<Step, { kind: "guard" | "anchor" | "routine" }>;

export interface Instruction {
  /** At least one action, and then more, with the labels that they jump to among themselves. */
  readonly actions: readonly (Action | Label)[];
  /** Without one it is code that the machine only implies, which takes no step. */
  readonly origin?: Origin;
}

/** Of two labels with one key the last counts. One without a name, such as a line number, shows only if it is used. */
export interface Label {
  readonly key: string;
  readonly name?: string;
}

/** The key of the place after the last instruction. No label can be spelt so. */
export const END = " end";

/** What one line contributes. */
export interface Entry {
  readonly line: Line;
  readonly labels?: readonly Label[];
  readonly instruction?: Instruction;
}

export interface Layout extends Pick<Table, "pastTheEnd" | "missingTarget"> {
  /** The lines whose comments are rmx's own. */
  readonly ownLines: ReadonlySet<number>;
  /** The key of the label at which the run starts, if not at the top. */
  readonly start?: string;
  /** An instruction that the machine runs before the first line. */
  readonly prologue?: Instruction;
}

export function originOf(file: string, { text, line, column }: Span, index: number): Origin {
  return { file, line, column, index, text };
}

export function assemble(entries: readonly Entry[], layout: Layout): { description: string[]; blocks: Block[] } {
  const { description, byEntry, closing } = placeComments(entries, layout.ownLines);
  const used = new Set(layout.start === undefined ? [] : [layout.start]);
  for (const { instruction } of entries) {
    for (const action of instruction?.actions ?? []) {
      if ("kind" in action && (action.kind === "jump" || action.kind === "branch")) used.add(action.target);
    }
  }
  const counting = new Map<string, Label>();
  for (const { labels = [] } of entries) {
    for (const label of labels) if (label.name !== undefined || used.has(label.key)) counting.set(label.key, label);
  }

  const builder = new BlockBuilder();
  if (layout.start !== undefined) builder.startAt(layout.start);
  if (layout.prologue) builder.add(layout.prologue, []);
  // Labels after the last instruction, and falling off it, both need a place to end in.
  const last = entries.findLast(({ instruction }) => instruction);
  const final = last?.instruction?.actions.at(-1);
  const stops = final !== undefined && "kind" in final && !goesOn(final);
  for (const entry of entries) {
    for (const label of entry.labels ?? []) if (counting.get(label.key) === label) builder.mark(label);
    if (!entry.instruction) continue;
    // Closing comments stay with code that runs, since passes drop what cannot be reached.
    const extra = entry === last && stops ? closing.map((text): Comment => ({ text, placement: "beside" })) : [];
    const own = byEntry.get(entry) ?? NO_NOTE.comments;
    builder.add(entry.instruction, extra.length > 0 ? [...own, ...extra] : own);
  }
  if (used.has(END)) builder.mark({ key: END });
  const note = { ...NO_NOTE, comments: stops ? [] : closing.map((text): Comment => ({ text, placement: "above" })) };
  return {
    description,
    blocks: builder.finish(ending(layout.pastTheEnd, note), ending(layout.missingTarget, NO_NOTE)),
  };
}

const ending = (outcome: "halts" | "fails", note: Note): Terminator =>
  outcome === "halts" ? { kind: "halt", note } : { kind: "fail", failure: "bad-jump", note };

class BlockBuilder {
  private readonly blocks: { -readonly [Key in keyof Block]: Block[Key] }[] = [];
  private readonly starts = new Map<string, number>();
  /** Until `finish`, a negative target stands for the key at its complement in this list. */
  private readonly references: string[] = [];
  private statements: Statement[] = [];
  private label: string | undefined;
  /** Whether control can arrive in the block that is being filled. */
  private open = true;

  startAt(key: string): void {
    this.close({ kind: "jump", target: this.refer(key), note: NO_NOTE });
  }

  mark({ key, name }: Label): void {
    const taken = this.statements.length > 0 || (name !== undefined && this.label !== undefined);
    if (taken) this.close({ kind: "jump", target: this.blocks.length + 1, note: NO_NOTE });
    this.starts.set(key, this.blocks.length);
    this.label ??= name;
    this.open = true;
  }

  add({ actions, origin }: Instruction, comments: readonly Comment[]): void {
    let note: Note = origin ? { origins: [origin], comments, step: true } : { ...NO_NOTE, comments };
    for (let index = 0; index < actions.length; index++) {
      const action = at(actions, index);
      if (index === 1) note = { ...NO_NOTE, origins: note.origins };
      if (!("kind" in action)) {
        this.mark(action);
        continue;
      }
      this.open = goesOn(action);
      if (action.kind === "branch") {
        // A branch and then a jump are one test with two targets.
        const next = actions[index + 1];
        const otherwise = next && "kind" in next && next.kind === "jump" ? next.target : undefined;
        const whenFalse = otherwise === undefined ? this.blocks.length + 1 : this.refer(otherwise);
        this.close({
          kind: "branch",
          condition: action.condition,
          whenTrue: this.refer(action.target),
          whenFalse,
          note,
        });
        this.open = otherwise === undefined;
        if (!this.open) index++;
      } else if (action.kind === "jump") this.close({ kind: "jump", target: this.refer(action.target), note });
      else if (action.kind === "halt" || action.kind === "fail") this.close(noted(action, note));
      else this.statements.push(noted(action, note));
    }
  }

  /** `end` is for passing the last instruction, and `lost` for a jump to a label that no instruction has. */
  finish(end: Terminator, lost: Terminator): Block[] {
    if (this.open) this.close(end);
    const nowhere = this.blocks.length;
    const starts = this.references.map((key) => this.starts.get(key) ?? nowhere);
    if (starts.includes(nowhere)) this.close(lost);
    const resolve = (target: number): number => (target < 0 ? at(starts, ~target) : target);
    for (const block of this.blocks) block.terminator = retarget(block.terminator, resolve);
    return this.blocks;
  }

  private refer(key: string): number {
    return -this.references.push(key);
  }

  private close(terminator: Terminator): void {
    // A copy has no spare room, which would be most of the memory that a program of short blocks takes.
    const { label } = this;
    const statements = this.statements.slice();
    this.blocks.push(label === undefined ? { statements, terminator } : { label, statements, terminator });
    this.statements = [];
    this.label = undefined;
  }
}
