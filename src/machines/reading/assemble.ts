/** Turns any dialect's list of labelled instructions into blocks, in the order of the text. */
import { NO_NOTE, ZERO } from "../../model/build.js";
import type { Block, Comment, Condition, Expression, Failure, Note, Origin } from "../../model/program.js";
import type { Place, Signal, Statement, Terminator } from "../../model/program.js";
import { at, retarget } from "../../model/walk.js";
import { placeComments } from "./comments.js";
import type { Line, Span } from "./lines.js";

/** What an instruction does. Targets are the keys of labels, and a branch with one target falls through. */
export type Action =
  | { readonly kind: "assign"; readonly target: Place; readonly value: Expression; readonly clears?: Place }
  | { readonly kind: "read"; readonly target: Place }
  | { readonly kind: "write"; readonly value: Expression }
  | { readonly kind: "skip"; readonly signal?: Signal }
  | { readonly kind: "jump"; readonly target: string }
  | { readonly kind: "branch"; readonly condition: Condition; readonly whenTrue: string; readonly whenFalse?: string }
  | { readonly kind: "halt" }
  | { readonly kind: "fail"; readonly failure: Failure }
  | { readonly kind: "routine"; readonly steps: readonly (Action | Label)[] };

export interface Instruction {
  readonly action: Action;
  readonly origin: Origin;
}

/** Of two labels with one key the last counts. One without a name, such as a line number, shows only if it is used. */
export interface Label {
  readonly key: string;
  readonly name?: string;
}

/** What one line contributes. */
export interface Entry {
  readonly line: Line;
  readonly labels?: readonly Label[];
  readonly instruction?: Instruction;
}

export interface Layout {
  /** The lines whose comments are rmx's own. */
  readonly ownLines: ReadonlySet<number>;
  /** An instruction that the machine runs before the first line. */
  readonly prologue?: Instruction;
  /** How passing the last instruction fails, where it does not halt. */
  readonly pastTheEnd?: Failure;
}

export function originOf(file: string, { text, line, column }: Span, index: number): Origin {
  return { file, line, column, index, text };
}

export function assemble(entries: readonly Entry[], layout: Layout): { description: string[]; blocks: Block[] } {
  const { description, byEntry, closing } = placeComments(entries, layout.ownLines);
  const used = new Set<string>();
  for (const { instruction } of entries)
    for (const key of instruction ? targetsOf(instruction.action) : []) used.add(key);
  const counting = new Map<string, Label>();
  for (const { labels = [] } of entries) {
    for (const label of labels) if (label.name !== undefined || used.has(label.key)) counting.set(label.key, label);
  }

  const builder = new BlockBuilder();
  if (layout.prologue) builder.add(layout.prologue, []);
  // Labels after the last instruction, and falling off it, both need a place to end in.
  const last = entries.findLast(({ instruction }) => instruction);
  const stops = last?.instruction !== undefined && !fallsThrough(last.instruction.action);
  for (const entry of entries) {
    for (const label of entry.labels ?? []) if (counting.get(label.key) === label) builder.mark(label);
    if (!entry.instruction) continue;
    // Closing comments stay with code that runs, since passes drop what cannot be reached.
    const extra = entry === last && stops ? closing.map((text): Comment => ({ text, placement: "beside" })) : [];
    const own = byEntry.get(entry) ?? NO_NOTE.comments;
    builder.add(entry.instruction, extra.length > 0 ? [...own, ...extra] : own);
  }
  const note = { ...NO_NOTE, comments: stops ? [] : closing.map((text): Comment => ({ text, placement: "above" })) };
  const failure = layout.pastTheEnd;
  return { description, blocks: builder.finish(failure ? { kind: "fail", failure, note } : { kind: "halt", note }) };
}

function targetsOf(action: Action): string[] {
  if (action.kind === "jump") return [action.target];
  if (action.kind !== "branch") return [];
  return action.whenFalse === undefined ? [action.whenTrue] : [action.whenTrue, action.whenFalse];
}

function fallsThrough(action: Action): boolean {
  if (action.kind === "branch") return action.whenFalse === undefined;
  return action.kind !== "jump" && action.kind !== "halt" && action.kind !== "fail";
}

class BlockBuilder {
  private readonly blocks: { -readonly [Key in keyof Block]: Block[Key] }[] = [];
  private readonly starts = new Map<string, number>();
  /** Until `finish`, a negative target stands for the key at its complement in this list. */
  private readonly references: string[] = [];
  private statements: Statement[] = [];
  private label: string | undefined;
  /** Whether control can arrive in the block that is being filled. */
  private open = true;

  mark({ key, name }: Label): void {
    const taken = this.statements.length > 0 || (name !== undefined && this.label !== undefined);
    if (taken) this.close({ kind: "jump", target: this.blocks.length + 1, note: NO_NOTE });
    this.starts.set(key, this.blocks.length);
    this.label ??= name;
    this.open = true;
  }

  add({ action, origin }: Instruction, comments: readonly Comment[]): void {
    this.addAction(action, { origins: [origin], comments, step: true });
  }

  private addAction(action: Action, note: Note): void {
    const rest = { ...NO_NOTE, origins: note.origins };
    switch (action.kind) {
      case "routine":
        return action.steps.forEach((step, index) =>
          "kind" in step ? this.addAction(step, index === 0 ? note : rest) : this.mark(step),
        );
      case "assign":
        this.statements.push({ kind: "assign", target: action.target, value: action.value, note });
        if (action.clears) {
          this.statements.push({ kind: "assign", target: action.clears, value: ZERO, note: rest });
        }
        break;
      case "read":
      case "write":
      case "skip":
        this.statements.push({ ...action, note });
        break;
      case "jump":
        this.close({ kind: "jump", target: this.refer(action.target), note });
        break;
      case "branch": {
        const whenFalse = action.whenFalse === undefined ? this.blocks.length + 1 : this.refer(action.whenFalse);
        this.close({
          kind: "branch",
          condition: action.condition,
          whenTrue: this.refer(action.whenTrue),
          whenFalse,
          note,
        });
        break;
      }
      case "halt":
      case "fail":
        this.close({ ...action, note });
    }
    this.open = fallsThrough(action);
  }

  finish(end: Terminator): Block[] {
    if (this.open) this.close(end);
    const nowhere = this.blocks.length;
    const starts = this.references.map((key) => this.starts.get(key) ?? nowhere);
    if (starts.includes(nowhere)) this.close({ kind: "fail", failure: "bad-jump", note: NO_NOTE });
    const resolve = (target: number): number => (target < 0 ? at(starts, ~target) : target);
    for (const block of this.blocks) block.terminator = retarget(block.terminator, resolve);
    return this.blocks;
  }

  private refer(key: string): number {
    return -this.references.push(key);
  }

  private close(terminator: Terminator): void {
    // A copy has no spare room, which would be most of the memory that a program of short blocks takes.
    const [label, statements] = [this.label, this.statements.slice()];
    this.blocks.push(label === undefined ? { statements, terminator } : { label, statements, terminator });
    this.statements = [];
    this.label = undefined;
  }
}
