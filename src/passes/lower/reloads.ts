/** Drops the loads of what the accumulator holds already, in a program whose statements are single instructions. */
import { solveForward } from "../analysis/dataflow.js";
import { isAtom, sameExpression } from "../analysis/effects.js";
import { binary, variable } from "../../model/build.js";
import type { Block, Expression, Program, Statement, VariableUse } from "../../model/program.js";
import { assignedBy, at, successors } from "../../model/walk.js";
import { dropDeadStores } from "../simplify/fold.js";
import { threadJumps } from "../simplify/jumps.js";
import { skip } from "../simplify/notes.js";
import type { Pass } from "./pass.js";
import { accumulatorOf, matcher, type Matcher } from "./patterns.js";

/** The variables, and at most one constant, that equal the accumulator. */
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
    return { program: threadJumps(dropDeadStores(dropReloads(program, variable(name), matcher(target, name)))) };
  },
};

const holds = (held: Held, value: Expression): boolean => held.some((known) => sameExpression(known, value));

function dropReloads(original: Program, accumulator: VariableUse, match: Matcher): Program {
  const program = match([{ kind: "read", target: accumulator }])
    ? readIntoAccumulator(original, accumulator)
    : original;
  const writesAccumulator = match([{ kind: "write", value: accumulator }]) !== undefined;

  const after = (held: Held, statement: Statement): Held => {
    if (statement.kind === "read") {
      const { target } = statement;
      return target.kind === "cell" || target.name === accumulator.name
        ? []
        : held.filter((known) => !sameExpression(known, target));
    }
    if (statement.kind !== "assign") return held;
    const { target, value } = statement;
    if (!sameExpression(value, accumulator) && !sameExpression(target, accumulator))
      return target.kind === "cell" ? [] : held.filter((known) => !sameExpression(known, target));
    // Whichever cell a pointer names gets the accumulator's own value, so what equalled that still does.
    if (target.kind === "cell") return held;
    if (target.name !== accumulator.name) return holds(held, target) ? held : [...held, target].slice(-MOST_HELD);
    if (holds(held, value)) return held;
    return isAtom(value) ? [value] : [];
  };

  const entries = solveForward<Held>(program.blocks, {
    entry: [],
    transfer(index, held) {
      const { statements, terminator } = at(program.blocks, index);
      const end = statements.reduce(after, held);
      return successors(terminator).map((target) => [target, end]);
    },
    merge: (known, arriving) =>
      known.every((value) => holds(arriving, value)) ? known : known.filter((value) => holds(arriving, value)),
  });

  const blocks = program.blocks.map((block, blockIndex): Block => {
    let held = entries[blockIndex] ?? [];
    const statements = [...block.statements];
    block.statements.forEach((statement, index) => {
      if (statement.kind === "assign" && assignedBy(statement) === accumulator.name) {
        const next = statements[index + 1];
        const turned =
          statement.value.kind !== "binary" && next && turnAround(next, statement.value, held, accumulator);
        if (holds(held, statement.value)) statements[index] = skip(statement.note);
        else if (turned && match([turned])) statements.splice(index, 2, skip(statement.note), turned);
      }
      if (
        statement.kind === "write" &&
        writesAccumulator &&
        statement.value.kind === "variable" &&
        holds(held, statement.value)
      ) {
        const isOwn = program.variables.get(statement.value.name)?.role === "register";
        if (!isOwn) statements[index] = { ...statement, value: accumulator };
      }
      held = after(held, statement);
    });
    return { ...block, statements };
  });
  return { ...program, blocks };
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
