import { variable } from "./build.js";
import type { Expression, Program, Statement, Variable } from "./program.js";
import { assignedBy, mapOperands, rewrite } from "./walk.js";

/** Where several variables get one name, the one that already had it keeps its details. */
export function renameVariables(program: Program, rename: (name: string) => string): Program {
  const inExpression = (operand: Expression): Expression =>
    rewrite(operand, (part) => (part.kind === "variable" ? variable(rename(part.name)) : part));

  const inStatement = (statement: Statement): Statement => {
    const renamed = mapOperands(statement, inExpression);
    const target = assignedBy(renamed);
    if (target === undefined || !("target" in renamed)) return renamed;
    return { ...renamed, target: variable(rename(target)) };
  };

  const variables = new Map<string, Variable>();
  for (const [name, details] of program.variables) {
    if (rename(name) === name || !variables.has(rename(name))) variables.set(rename(name), details);
  }
  const io = program.interface;
  return {
    ...program,
    variables,
    interface:
      io.kind === "tapes"
        ? io
        : { ...io, inputs: io.inputs.map(rename), outputs: io.outputs.map(rename), all: io.all?.map(rename) },
    blocks: program.blocks.map((block) => ({
      ...block,
      statements: block.statements.map(inStatement),
      terminator: mapOperands(block.terminator, inExpression),
    })),
  };
}

/** The wanted name, or that name with the first number after it that makes it new. The search skips those `used` before. */
export function freshName(wanted: string, taken: { has(name: string): boolean }, used = 0): string {
  // After a digit, a further digit would look like the number of another register.
  const separator = /\d$/.test(wanted) ? "v" : "";
  let name = wanted;
  for (let suffix = Math.max(2, used + 1); taken.has(name); suffix++) name = `${wanted}${separator}${suffix}`;
  return name;
}
