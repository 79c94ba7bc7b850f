/** What a machine can do, worked out from its table alone. */
import { binary, variable, ZERO } from "../../model/build.js";
import type { Capabilities, Convention, InstructionSet, Location, Pattern } from "../../model/capabilities.js";
import { ACCUMULATOR, expressionsOf, instantiate, type Step } from "../../model/effect.js";
import type { Operator } from "../../model/program.js";
import { partsOf } from "../../model/walk.js";
import { isConstant } from "../../passes/analysis/effects.js";
import { matcher } from "../../passes/lower/patterns.js";
import { findJump, isLoopFree, planFor } from "../../passes/lower/plan.js";
import { acc, assign, branch, RELATIONS, x, y } from "../../passes/lower/recipes.js";
import { holesOf, type RegisterList, type Row, type Table } from "../table/table.js";

/** The rows that rmx writes: those of the original, under its default settings. There is one pattern for each. */
export const writtenRows = ({ rows, settings }: Table): Row[] =>
  rows.filter(
    ({ isOriginal, when }) =>
      isOriginal && (!when || settings.some(({ name, values }) => name === when.setting && values[0] === when.value)),
  );

const isFloor = (step: Step): boolean => step.kind === "routine" && step.routine === "floor";

function patternOf(row: Row, { accumulator }: Table): Pattern {
  const holes = new Map<string, "register" | "constant" | bigint>();
  for (const { name, kind, only } of holesOf(row))
    if (kind !== "target") holes.set(name, only ?? (kind === "constant" ? "constant" : "register"));
  const parts = row.effect.flatMap(expressionsOf).flatMap(partsOf);
  const pointers = parts.flatMap((part) =>
    part.kind === "cell" && part.address.kind === "variable" ? [part.address.name] : [],
  );
  /** Lowering keeps pointers above 0, so a guard against lower ones never holds. */
  const isIdle = (step: Step): boolean => {
    if (step.kind !== "guard") return false;
    const { left, relation, right } = step.condition;
    return (
      left.kind === "variable" &&
      pointers.includes(left.name) &&
      isConstant(right, 0n) &&
      ["==", "<", "<="].includes(relation)
    );
  };
  const effect = row.effect
    .filter((step) => !isIdle(step))
    .map((step) =>
      instantiate(step, (name) => (name === `r${accumulator}` && !holes.has(name) ? acc : variable(name)), String),
    )
    .map((step) =>
      step.kind === "routine" && isFloor(step) ? assign(step.target, binary("quotient", step.left, step.right)) : step,
    );
  return { effect, holes };
}

export function capabilitiesOf(table: Table): Capabilities {
  const { name, numbers: domain, registers, accumulator, io } = table;
  const set: InstructionSet = {
    domain,
    patterns: writtenRows(table).map((row) => patternOf(row, table)),
    namesAccumulator: accumulator !== undefined && (typeof registers !== "object" || accumulator >= registers.first),
    literalBits: table.literalBits,
    hasNegativeLiterals: domain !== "natural" && !table.hasUnsignedLiterals,
  };
  const match = matcher(set, ACCUMULATOR);
  const has = (step: Step): boolean => match([step]) !== undefined;
  const plan = planFor(set);
  const operators = (["add", "subtract", "multiply", "quotient", "remainder", "divide"] as const)
    .filter((operator) => isLoopFree(plan, operator))
    .map((operator): Operator => (operator === "subtract" && domain === "natural" ? "monus" : operator));
  const tests = RELATIONS.filter((relation) => has(branch(x, relation, ZERO)) || has(branch(acc, relation, ZERO)));
  const usesAccumulator = has(assign(acc, x)) && has(assign(x, acc)) && !has(assign(x, y));
  const hasPointers = registers !== "named" && plan.has("fetch") && plan.has("deposit");
  const hasGuards = table.rows.some(({ effect }) => effect.some(({ kind }) => kind === "guard"));
  const jump = findJump(set);

  const failure = (): Capabilities["failure"] => {
    if (has({ kind: "fail", failure: "bad-address" })) return "instruction";
    if (operators.includes("quotient") || operators.includes("divide")) return "division";
    // On registers, a code in one more output says more than a jump to nowhere.
    if (io.kind !== "tapes") return undefined;
    // Where every line counts, a jump past the last instruction lands among the comments.
    if (table.missingTarget === "fails" && table.jumps !== "lines" && jump) return "missing-target";
    return plan.has("read") ? "reading" : undefined;
  };
  return {
    ...set,
    name,
    form: !operators.includes("add") ? "counting" : usesAccumulator ? "accumulator" : "three-address",
    hasAccumulator: set.patterns.some(({ effect }) =>
      effect
        .flatMap(expressionsOf)
        .flatMap(partsOf)
        .some((part) => part.kind === "variable" && part.name === ACCUMULATOR),
    ),
    operators,
    roundsDown: domain !== "natural" && table.rows.some(({ isOriginal, effect }) => isOriginal && effect.some(isFloor)),
    hasFractions:
      io.kind === "tapes" &&
      hasPointers &&
      (["add", "subtract", "multiply", "divide"] as const).every((operator) => operators.includes(operator)) &&
      RELATIONS.every((relation) => tests.includes(relation)),
    tests,
    jump,
    pointers: !hasPointers
      ? "none"
      : registers === "any" && io.kind === "tapes" && !hasGuards && accumulator === undefined
        ? "any"
        : "natural",
    interface:
      io.kind === "tapes"
        ? { kind: "tapes" }
        : { kind: "registers", padded: io.kind === "registers", convention: conventionOf(table) },
    failure: failure(),
    needsInitialValues: table.unset !== "zero",
    word: table.word,
  };
}

/** A machine that takes and shows all its registers has none. */
function conventionOf({ io, accumulator }: Table): Convention | undefined {
  if (io.kind !== "registers" || io.inputs.kind === "all") return undefined;
  const locate = (name: string): Location =>
    name === ACCUMULATOR || name === `r${accumulator}` ? "accumulator" : BigInt(name.slice(1));
  const first = (list: RegisterList): Location =>
    locate(
      list.kind === "fixed" ? (list.names[0] ?? ACCUMULATOR) : list.kind === "open" ? `r${list.from}` : ACCUMULATOR,
    );
  const { inputs } = io;
  if (inputs.kind === "fixed") return { inputs: inputs.names.map(locate), output: first(io.outputs) };
  if (accumulator === undefined || accumulator < inputs.from) return { inputs: inputs.from, output: first(io.outputs) };
  const listed = Array.from({ length: MOST_LISTED }, (_, index) => locate(`r${inputs.from + BigInt(index)}`));
  return { inputs: listed, output: first(io.outputs) };
}

/** An endless list that runs over the accumulator is followed this far. */
const MOST_LISTED = 200;
