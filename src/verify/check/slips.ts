/**
 * Slips that make a program give a wrong result without failing. They are found without the range analysis, so they are
 * cheap enough to look for before every run.
 */
import { openFrom } from "../../passes/analysis/input-registers.js";
import type { Dialect, Source } from "../../machines/dialect.js";
import { NO_NOTE, variable } from "../../model/build.js";
import type { Program, Statement } from "../../model/program.js";
import { assignedBy, at, nodesOf, partsOfNode, storedAt, successors, type Node } from "../../model/walk.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import { quote } from "../../syntax/printable.js";
import { MOST_SUGGESTIONS, spellInstruction, suggestConstant } from "./suggestions.js";
import { warning } from "./warning.js";

export function slipsIn(source: Source): Diagnostic[] {
  const { dialect } = source;
  return distinctStages(source).flatMap((stage) => [
    ...unsetAccumulators(stage, dialect),
    ...unsetRegisters(stage, dialect),
  ]);
}

/** A file that is called several times is checked once. */
export function distinctStages({ stages }: Source): Program[] {
  return [...new Map(stages.map((stage) => [stage.blocks, stage])).values()];
}

const inputsOf = ({ interface: io }: Program): readonly string[] => (io.kind === "registers" ? io.inputs : []);

function unsetAccumulators(program: Program, dialect: Dialect): Diagnostic[] {
  return [...program.variables]
    .filter(([name, { role }]) => role === "accumulator" && !inputsOf(program).includes(name))
    .flatMap(([name]) => testsBeforeSetting(name, program, dialect));
}

/** Follows each path from the start until it sets the accumulator or tests it. */
function testsBeforeSetting(accumulator: string, program: Program, dialect: Dialect): Diagnostic[] {
  const hasAddress = program.variables.get(accumulator)?.address !== undefined;
  const maySet = (node: Node): boolean =>
    assignedBy(node) === accumulator || (hasAddress && storedAt(node) !== undefined);
  const warnings: Diagnostic[] = [];
  // Each block that is reached, with the last read on the way to it.
  const reached = new Map<number, Statement | undefined>([[0, undefined]]);
  for (const [block, earlier] of reached) {
    if (warnings.length === MOST_SUGGESTIONS) break;
    const { statements, terminator } = at(program.blocks, block);
    if (statements.some(maySet)) continue;
    const read = statements.findLast(({ kind }) => kind === "read") ?? earlier;
    const [origin] = terminator.note.origins;
    if (origin && partsOfNode(terminator).some((part) => part.kind === "variable" && part.name === accumulator)) {
      const message = "This jump tests the accumulator before anything has set it, so it tests 0.";
      warnings.push(warning(origin, "unset-accumulator", message, suggestLoad(accumulator, read, program, dialect)));
    } else for (const target of successors(terminator)) if (!reached.has(target)) reached.set(target, read);
  }
  return warnings;
}

function suggestLoad(accumulator: string, read: Statement | undefined, program: Program, dialect: Dialect): string {
  if (read?.kind !== "read") return "Load the value to test before the jump.";
  const load = { kind: "assign", target: variable(accumulator), value: read.target, note: NO_NOTE } as const;
  const text = spellInstruction(load, program, dialect);
  const remedy = text ? `put ${quote(text)} before the jump` : "load it before the jump";
  return `Reading does not change the accumulator. To test the value that was read, ${remedy}.`;
}

/** Registers start at 0, and loading one is a way to get a 0. But nobody means to calculate with one that stays 0. */
function unsetRegisters(program: Program, dialect: Dialect): Diagnostic[] {
  if (program.interface.kind !== "registers" || dialect.capabilities.form !== "accumulator") return [];
  const nodes = program.blocks.flatMap(nodesOf);
  if (nodes.some(storedAt)) return [];
  const accountedFor = new Set([...inputsOf(program), ...nodes.map(assignedBy)]);
  let suggestions = 0;
  return nodes.flatMap((node) => {
    const operand = node.kind === "assign" && node.value.kind === "binary" ? node.value.right : undefined;
    const [origin] = node.note.origins;
    if (!origin || operand?.kind !== "variable" || accountedFor.has(operand.name)) return [];
    accountedFor.add(operand.name);
    const hint = suggestions++ < MOST_SUGGESTIONS && suggestConstant(node, operand.name, program, dialect);
    const message =
      openFrom(program) === undefined
        ? `Register ${operand.name} is no input and nothing sets it, so it is always 0.`
        : `Nothing sets register ${operand.name}, so it is 0 unless it is given as an input.`;
    return hint ? [warning(origin, "unset-cell", message, hint)] : [];
  });
}
