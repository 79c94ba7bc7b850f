/** Drops the loads of what the accumulator holds already, in a program whose statements are single instructions. */
import { solveForward } from "../analysis/dataflow.js";
import { isAtom, isConstant, mentions, sameExpression } from "../analysis/effects.js";
import { binary, variable, ZERO } from "../../model/build.js";
import type { Block, Expression, Program, Statement, Terminator, VariableUse } from "../../model/program.js";
import { assignedBy, at, successors } from "../../model/walk.js";
import { dropDeadStores } from "../simplify/fold.js";
import { threadJumps } from "../simplify/jumps.js";
import { skip } from "../simplify/notes.js";
import type { Pass } from "./pass.js";
import { accumulatorOf, matcher, type Matcher } from "./patterns.js";

/** The variables, constants and single operations on them that equal the accumulator. */
type Held = readonly Expression[];

const MOST_HELD = 8;

export const reloads: Pass = {
  name: "reloads",
  run({ program }, target) {
    const name = accumulatorOf(program);
    // Dropping a step would tear apart an instruction that has several, and such a jump needs its register as it is.
    const hasCompounds = target.patterns.some(
      ({ effect }) => effect.length > 1 && effect.some(({ kind }) => kind === "assign"),
    );
    const { changesAccumulator = false, register } = target.jump ?? {};
    if (name === undefined || hasCompounds || changesAccumulator || register !== undefined) return undefined;
    // Among floats, -0 passes the test for 0 too.
    const shorter = dropReloads(program, variable(name), matcher(target, name), target.domain !== "float");
    return { program: threadJumps(dropDeadStores(shorter)) };
  },
};

const holds = (held: Held, value: Expression): boolean => held.some((known) => sameExpression(known, value));

function dropReloads(original: Program, accumulator: VariableUse, match: Matcher, knowsZero: boolean): Program {
  const program = match([{ kind: "read", target: accumulator }])
    ? readIntoAccumulator(original, accumulator)
    : original;
  const writesAccumulator = match([{ kind: "write", value: accumulator }]) !== undefined;

  const after = (held: Held, statement: Statement): Held => {
    if (statement.kind !== "read" && statement.kind !== "assign") return held;
    const { target } = statement;
    const value = statement.kind === "assign" ? statement.value : undefined;
    const isStore = value !== undefined && sameExpression(value, accumulator);
    // Whichever cell a pointer names gets the accumulator's own value, so a variable that equalled that still does.
    if (target.kind === "cell") return isStore ? held.filter(isAtom) : [];
    if (target.name !== accumulator.name) {
      const others = held.filter((known) => !mentions(known, target.name));
      return isStore ? [...others, target].slice(-MOST_HELD) : others;
    }
    if (value === undefined) return [];
    if (isStore || holds(held, value)) return held;
    if (value.kind !== "binary") return isAtom(value) ? [value] : [];
    return held.filter(isAtom).flatMap((known) => resultOf(statement, known, accumulator) ?? []);
  };

  const entries = solveForward<Held>(program.blocks, {
    entry: [],
    transfer(index, held) {
      const { statements, terminator } = at(program.blocks, index);
      const end = statements.reduce(after, held);
      const whenZero = knowsZero ? zeroEdge(terminator, accumulator) : undefined;
      return successors(terminator).map((target) => [target, target === whenZero ? [...end, ZERO] : end]);
    },
    merge: (known, arriving) =>
      known.every((value) => holds(arriving, value)) ? known : known.filter((value) => holds(arriving, value)),
  });

  const blocks = program.blocks.map((block, blockIndex): Block => {
    let held = entries[blockIndex] ?? [];
    const statements = [...block.statements];
    block.statements.forEach((statement, index) => {
      if (
        statements[index] === statement &&
        statement.kind === "assign" &&
        assignedBy(statement) === accumulator.name
      ) {
        const next = statements[index + 1];
        const turned =
          statement.value.kind !== "binary" && next && turnAround(next, statement.value, held, accumulator);
        const result = next && isAtom(statement.value) && resultOf(next, statement.value, accumulator);
        if (next && result && holds(held, result)) statements.splice(index, 2, skip(statement.note), skip(next.note));
        else if (holds(held, statement.value)) statements[index] = skip(statement.note);
        else if (turned && match([turned])) statements.splice(index, 2, skip(statement.note), turned);
      }
      const isStore = statement.kind === "assign" && sameExpression(statement.value, accumulator);
      if (isStore && statements[index] === statement && holds(held, statement.target))
        statements[index] = skip(statement.note);
      if (
        statement.kind === "write" &&
        writesAccumulator &&
        statement.value.kind === "variable" &&
        holds(held, statement.value)
      ) {
        const isOwn = program.variables.get(statement.value.name)?.role === "register";
        // The author's register says more than the accumulator, unless it would be set only for this.
        const isLast = block.terminator.kind === "halt" && index === statements.length - 1;
        const previous = statements[index - 1];
        const isJustSet = previous !== undefined && assignedBy(previous) === statement.value.name;
        if (!isOwn || (isLast && isJustSet)) statements[index] = { ...statement, value: accumulator };
      }
      held = after(held, statement);
    });
    return { ...block, statements };
  });
  return { ...program, blocks };
}

/** For an instruction like `add b`, gives `loaded + b`. A machine has only one kind of subtraction. */
function resultOf(statement: Statement, loaded: Expression, accumulator: VariableUse): Expression | undefined {
  if (statement.kind !== "assign" || statement.value.kind !== "binary") return undefined;
  const { operator, left, right } = statement.value;
  const isPlain = isAtom(right) && !sameExpression(right, accumulator) && !sameExpression(loaded, accumulator);
  return isPlain && sameExpression(statement.target, accumulator) && sameExpression(left, accumulator)
    ? binary(operator === "monus" ? "subtract" : operator, loaded, right)
    : undefined;
}

/** The block that a branch goes to just when the accumulator is 0. */
function zeroEdge(terminator: Terminator, accumulator: VariableUse): number | undefined {
  if (terminator.kind !== "branch" || terminator.whenTrue === terminator.whenFalse) return undefined;
  const { left, relation, right } = terminator.condition;
  if (!sameExpression(left, accumulator) || !isConstant(right, 0n)) return undefined;
  return relation === "==" ? terminator.whenTrue : relation === "!=" ? terminator.whenFalse : undefined;
}

/** `load a; add b` is just `add a` when the accumulator holds b. */
function turnAround(next: Statement, loaded: Expression, held: Held, accumulator: VariableUse): Statement | undefined {
  if (next.kind !== "assign" || next.value.kind !== "binary") return undefined;
  if (!sameExpression(next.target, accumulator) || !sameExpression(next.value.left, accumulator)) return undefined;
  const { operator, right } = next.value;
  const commutes = operator === "add" || operator === "multiply";
  return commutes && holds(held, right) ? { ...next, value: binary(operator, accumulator, loaded) } : undefined;
}

/** `read t; load t` becomes `read` into the accumulator and `store t`, which is often dead. */
function readIntoAccumulator(program: Program, accumulator: VariableUse): Program {
  const blocks = program.blocks.map((block): Block => {
    const statements = [...block.statements];
    block.statements.forEach((read, index) => {
      const load = statements[index + 1];
      if (read.kind !== "read" || read.target.kind !== "variable" || load?.kind !== "assign") return;
      if (!sameExpression(load.target, accumulator)) return;
      if (program.variables.get(read.target.name)?.role === "register" || !sameExpression(load.value, read.target))
        return;
      statements.splice(
        index,
        2,
        { ...read, target: accumulator },
        { ...load, target: read.target, value: accumulator },
      );
    });
    return { ...block, statements };
  });
  return { ...program, blocks };
}
