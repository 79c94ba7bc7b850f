/** The builder through which passes write code, so that a routine reads like its algorithm. */
import { isAtom } from "../analysis/effects.js";
import { binary, compare, constant, NEGATED, NO_NOTE, noted, ONE, variable, ZERO } from "../../model/build.js";
import type { Block, Condition, Expression, Failure, Note, Place, Program } from "../../model/program.js";
import type { Statement, Terminator, Variable, VariableUse } from "../../model/program.js";
import { freshName } from "../../model/rename.js";
import { at, type Node } from "../../model/walk.js";
import { reorder, suggestedLabel } from "../simplify/jumps.js";
import { remark, skip } from "../simplify/notes.js";

/** Code that may be needed in many places. It takes and gives values in `named` variables, and uses no others. */
export interface Routine {
  readonly name: string;
  /** The comment above it. */
  readonly purpose: string;
  /** With more calls than this, they share one copy. */
  readonly copies: number;
  body(code: Code): void;
}

interface Draft {
  label?: string;
  readonly statements: Statement[];
  terminator?: Terminator;
}

type Unnoted<Kind> = Kind extends Node ? Omit<Kind, "note"> : never;

const LONGEST_CHAIN = 16;
/** Beyond this many of one name, variables are used again, so that a long program does not get thousands. */
const MOST_LOCALS = 12;

export class Code {
  /** For each shared routine, its first block and the blocks that its calls return to. */
  readonly calls = new Map<Routine, { readonly entry: number; readonly returns: number[] }>();

  private readonly drafts: Draft[];
  private readonly order: number[] = [];
  private readonly variables: Map<string, Variable>;
  private readonly names = new Map<string, VariableUse>();
  private readonly temporariesInUse = new Map<string, number>();
  private readonly locals = new Map<string, number>();
  private loopName: string | undefined;
  private current = 0;
  private note: Note = { ...NO_NOTE, step: true };

  /** The blocks of `program` keep their numbers, so terminators can be emitted as they are. */
  constructor(
    private readonly program: Program,
    private readonly copied: ReadonlySet<Routine>,
  ) {
    this.drafts = program.blocks.map(({ label }) => ({ label, statements: [] }));
    this.variables = new Map(program.variables);
    this.enter(this.newBlock());
  }

  /** A variable of this pass. The same name always gives the same one. */
  named(name: string, role: Variable["role"] = "temporary", spelling = name): VariableUse {
    const known = this.names.get(name);
    if (known) return known;
    const fresh = variable(freshName(spelling, this.variables));
    this.variables.set(fresh.name, { role });
    this.names.set(name, fresh);
    return fresh;
  }

  /** A variable that is free until the next node of the original. */
  temporary(hint = "temp"): VariableUse {
    const count = (this.temporariesInUse.get(hint) ?? 0) + 1;
    this.temporariesInUse.set(hint, count);
    return this.named(count === 1 ? hint : `${hint}${count}`);
  }

  /** A temporary that other nodes leave alone where they can, so that it may merge with what it is copied to or from. */
  local(hint: string): VariableUse {
    const count = (this.locals.get(hint) ?? 0) + 1;
    this.locals.set(hint, count);
    return count > MOST_LOCALS ? this.temporary(`${hint}Shared`) : this.named(`${hint} ${count}`, "temporary", hint);
  }

  /** Computes a value now, into a temporary that may be changed. */
  copy(value: Expression, hint?: string): VariableUse {
    const holder = this.temporary(hint);
    this.assign(holder, value);
    return holder;
  }

  /** Something cheap that stands for the value, for code that needs it more than once. */
  atom(value: Expression, hint?: string): Expression {
    return isAtom(value) ? value : this.copy(value, hint);
  }

  assign(target: Place, value: Expression): void {
    this.emit({ kind: "assign", target, value });
  }

  /** Reads the next input into a temporary. */
  read(hint?: string): VariableUse {
    const target = this.temporary(hint);
    this.emit({ kind: "read", target });
    return target;
  }

  write(value: Expression): void {
    this.emit({ kind: "write", value });
  }

  increase(target: VariableUse, amount: Expression = ONE): void {
    this.assign(target, binary("add", target, amount));
  }

  /** Among naturals, the amount must not exceed the target. */
  decrease(target: VariableUse, amount: Expression = ONE): void {
    this.assign(target, binary("subtract", target, amount));
  }

  swap(first: VariableUse, second: VariableUse): void {
    const saved = this.named("swapped");
    this.assign(saved, first);
    this.assign(first, second);
    this.assign(second, saved);
  }

  fail(failure: Failure): void {
    this.emit({ kind: "fail", failure });
  }

  comment(text: string): void {
    this.draft.statements.push(skip(remark(text)));
  }

  if(condition: Condition, then: () => void, otherwise?: () => void): void {
    const whenTrue = this.newBlock();
    const whenFalse = this.newBlock();
    const end = this.newBlock();
    this.emit({ kind: "branch", condition, whenTrue, whenFalse });
    this.fill(whenTrue, then, end);
    this.fill(whenFalse, otherwise, end);
    this.enter(end);
  }

  /** Says what the next loop is for, in case the target has to give it a label. */
  nameLoop(purpose: string): void {
    this.loopName = suggestedLabel(purpose);
  }

  /** Says what holds or happens here, just after an `if`, in case the target has to give the place a label. */
  nameHere(purpose: string): void {
    this.draft.label ??= suggestedLabel(purpose);
  }

  while(condition: Condition, body: () => void): void {
    this.loop((leaveIf) => {
      leaveIf({ ...condition, relation: NEGATED[condition.relation] });
      body();
    });
  }

  /** Repeats `body`, which may leave anywhere, and do something on its way out. */
  loop(body: (leaveIf: (condition: Condition, last?: () => void) => void) => void): void {
    const head = this.newBlock();
    const end = this.newBlock();
    at(this.drafts, head).label = this.loopName;
    this.loopName = undefined;
    const exits: (readonly [number, (() => void) | undefined])[] = [];
    const leaveIf = (condition: Condition, last?: () => void): void => {
      const whenTrue = this.newBlock();
      const whenFalse = this.newBlock();
      this.emit({ kind: "branch", condition, whenTrue, whenFalse });
      exits.push([whenTrue, last]);
      this.enter(whenFalse);
    };
    this.emit({ kind: "jump", target: head });
    this.fill(head, () => body(leaveIf), head);
    for (const [block, last] of exits) this.fill(block, last, end);
    this.enter(end);
  }

  /** Runs `body` for the choice that `selector` equals. Without `otherwise`, it must equal one of them. */
  select<Choice>(
    selector: Expression,
    choices: readonly (readonly [Expression, Choice])[],
    body: (choice: Choice) => void,
    otherwise?: () => void,
  ): void {
    const end = this.newBlock();
    choices.forEach(([key, choice], index) => {
      if (!otherwise && index === choices.length - 1) return body(choice);
      const whenTrue = this.newBlock();
      const whenFalse = this.newBlock();
      this.emit({ kind: "branch", condition: compare(selector, "==", key), whenTrue, whenFalse });
      this.fill(whenTrue, () => body(choice), end);
      this.enter(whenFalse);
    });
    otherwise?.();
    this.emit({ kind: "jump", target: end });
    this.enter(end);
  }

  /** No machine has subroutines, so a caller leaves its number in a register, and the routine ends by testing it. */
  call(routine: Routine): void {
    if (this.copied.has(routine)) {
      this.comment(routine.purpose);
      return routine.body(this);
    }
    const shared = this.calls.get(routine) ?? { entry: this.newBlock(), returns: [] };
    this.calls.set(routine, shared);
    const back = this.newBlock();
    this.comment(`Call ${routine.name}.`);
    this.assign(this.caller(routine), constant(BigInt(shared.returns.push(back) - 1)));
    this.emit({ kind: "jump", target: shared.entry });
    this.enter(back);
    this.nameHere("back");
  }

  /** Whatever follows a terminator, until the next block, cannot be reached and is left out. */
  emit(unnoted: Unnoted<Node>): void {
    const node = noted(unnoted, this.note);
    const { draft } = this;
    if (draft.terminator) return;
    if (node.kind === "assign" || node.kind === "read" || node.kind === "write" || node.kind === "skip")
      draft.statements.push(node);
    else draft.terminator = node;
  }

  /** Runs `emit` for one node of the original, whose origins and comments go to what it emits. */
  replace({ note }: Node, emit: () => void): void {
    const { draft } = this;
    const start = draft.statements.length;
    this.temporariesInUse.clear();
    this.note = { origins: note.origins, comments: [], step: true };
    if (note.comments.length === 0) return emit();

    draft.statements.push(skip({ ...NO_NOTE, comments: note.comments }));
    emit();
    // A comment beside the node tells of its result, so it stays beside the last of a few plain statements.
    const last = draft.statements.length - 1;
    if (draft.terminator || last === start) return;
    const [above, beside] = ["above", "beside"].map((where) =>
      note.comments.filter(({ placement }) => placement === where),
    );
    draft.statements[start] = skip({ ...NO_NOTE, comments: above ?? [] });
    draft.statements[last] = { ...at(draft.statements, last), note: { ...this.note, comments: beside ?? [] } };
  }

  enter(block: number): void {
    this.current = block;
    this.order.push(block);
  }

  finish(): Program {
    this.note = { ...NO_NOTE, step: true };
    for (const [routine, { entry, returns }] of this.calls) {
      const caller = this.caller(routine);
      this.enter(entry);
      this.draft.label = suggestedLabel(routine.name);
      this.comment(`Routine ${routine.name}:`);
      this.comment(routine.purpose);
      routine.body(this);
      this.comment(`Return to the call whose number is in ${caller.name}.`);
      this.jumpByNumber(caller, returns);
    }
    const blocks = this.drafts.map((draft): Block => ({
      label: draft.label,
      statements: draft.statements.slice(),
      terminator: draft.terminator ?? { kind: "halt", note: NO_NOTE },
    }));
    return { ...this.program, variables: this.variables, blocks: reorder(blocks, this.order) };
  }

  /** Counts `number` down to find its target, after halving a long list of them. */
  private jumpByNumber(number: VariableUse, targets: readonly number[]): void {
    if (targets.length > LONGEST_CHAIN) {
      const half = targets.length >> 1;
      const middle = constant(BigInt(half));
      this.if(compare(number, "<", middle), () => this.jumpByNumber(number, targets.slice(0, half)));
      this.decrease(number, middle);
      return this.jumpByNumber(number, targets.slice(half));
    }
    for (const whenTrue of targets.slice(0, -1)) {
      const whenFalse = this.newBlock();
      this.emit({ kind: "branch", condition: compare(number, "==", ZERO), whenTrue, whenFalse });
      this.enter(whenFalse);
      this.decrease(number);
    }
    this.emit({ kind: "jump", target: at(targets, targets.length - 1) });
  }

  private get draft(): Draft {
    return at(this.drafts, this.current);
  }

  private caller({ name }: Routine): VariableUse {
    return this.named(`${name}Caller`);
  }

  newBlock(): number {
    return this.drafts.push({ statements: [] }) - 1;
  }

  private fill(block: number, body: (() => void) | undefined, next: number): void {
    this.enter(block);
    body?.();
    this.emit({ kind: "jump", target: next });
  }
}
