/** Courses differ on where a result stands. This finds programs that leave theirs elsewhere than in the usual output. */
import type { Program, Terminator } from "../../model/program.js";
import { assignedBy, at, forEachPart, nodesOf, successors, usesPointers, type Node } from "../../model/walk.js";
import { isConstant } from "../../passes/analysis/effects.js";
import { listRegisters } from "../../passes/analysis/input-registers.js";
import type { SourceFile } from "./file.js";

/** A program without a test is too plain to be misunderstood, and one whose outputs are chosen says what it means. */
export function warnOfResultElsewhere(program: Program, { settings, header, report }: SourceFile): void {
  const { interface: io, blocks, variables } = program;
  if (io.kind !== "registers" || io.outputs.length !== 1 || settings.has("outputs") || header.range) return;
  if (blocks[0]?.terminator.kind === "halt") return;
  if (!blocks.some(({ terminator }) => terminator.kind === "branch") || usesPointers(program)) return;
  const output = at(io.outputs, 0);
  const read = new Set<string>();
  const lastChange = new Map<string, Node>();
  for (const node of blocks.flatMap(nodesOf)) {
    const target = assignedBy(node);
    if (target !== undefined && variables.get(target)?.role !== "temporary") lastChange.set(target, node);
    forEachPart(node, (part) => part.kind === "variable" && part.name !== target && read.add(part.name));
  }
  // The dialects speak for themselves about an output that is never named.
  if (!lastChange.delete(output) && !read.has(output)) return;
  const unread = [...lastChange.keys()].filter((name) => !read.has(name));
  const isAccumulator = variables.get(output)?.role === "accumulator";
  const isZero = lastChange.size > 0 && endsAsZero(output, program, io.inputs);
  // One register that is only stored in is mostly a copy of the accumulator.
  const isBypassed = isAccumulator ? unread.length > 1 : unread.length > 0 && isSettledAtOnce(output, program);
  if (!isZero && !isBypassed) return;

  const others = unread.length > 0 ? unread : [...lastChange.keys()].slice(0, 1);
  const origin = lastChange.get(at(others, 0))?.note.origins[0];
  if (!origin) return;
  const subject = `The output is ${isAccumulator ? "the accumulator" : output}`;
  const message = isZero
    ? `${subject}, which is 0 whenever this program ends.`
    : `${subject}, so what this program leaves in ${listRegisters(unread)} is not part of it.`;
  const hint = `If the result stands elsewhere, say where, as in --set outputs=${others.slice(0, 3).join(",")}`;
  report.warn(origin, "assumed-outputs", message, hint);
}

/** Whether nothing changes the register after the first test. */
function isSettledAtOnce(name: string, { blocks }: Program): boolean {
  const later = new Set(blocks.flatMap(({ terminator }) => successors(terminator)));
  return [...later].every((index) => !blocks[index]?.statements.some((statement) => assignedBy(statement) === name));
}

/** Follows each path from the start, knowing only whether the register is sure to be 0. */
function endsAsZero(name: string, { blocks }: Program, inputs: readonly string[]): boolean {
  // Edinburgh's plain jump tests a scratch register like r-1, which nothing raises.
  const raised = new Set(
    blocks.flatMap(nodesOf).flatMap((node) => (isDecrement(node) ? [] : (assignedBy(node) ?? []))),
  );
  const staysZero = (other: string): boolean => other.includes("-") && !raised.has(other) && !inputs.includes(other);
  // A state is twice the block's index, plus 1 if the register is 0 there.
  const reached = new Set([inputs.includes(name) ? 0 : 1]);
  let ends = false;
  for (const state of reached) {
    const { statements, terminator } = at(blocks, state >> 1);
    const last = statements.findLast((statement) => assignedBy(statement) === name);
    const isZero = last ? last.kind === "assign" && isConstant(last.value, 0n) : state % 2 === 1;
    if (terminator.kind === "halt" && !isZero) return false;
    ends ||= terminator.kind === "halt";
    const test = zeroTest(terminator);
    if (test) reached.add(2 * test.onZero + Number(isZero || test.name === name));
    const others = !test ? successors(terminator) : staysZero(test.name) ? [] : [test.otherwise];
    for (const next of others) reached.add(2 * next + Number(isZero));
  }
  return ends;
}

const isDecrement = (node: Node): boolean =>
  node.kind === "assign" && node.value.kind === "binary" && node.value.operator === "monus";

function zeroTest(terminator: Terminator): { name: string; onZero: number; otherwise: number } | undefined {
  if (terminator.kind !== "branch") return undefined;
  const { condition, whenTrue, whenFalse } = terminator;
  const { left, relation, right } = condition;
  if (left.kind !== "variable" || !isConstant(right, 0n)) return undefined;
  if (relation === "==") return { name: left.name, onZero: whenTrue, otherwise: whenFalse };
  return relation === "!=" ? { name: left.name, onZero: whenFalse, otherwise: whenTrue } : undefined;
}
