/** Tells which passes made a translation, why, and what each cost. */
import { lower, type Stage } from "../../passes/lower/lower.js";
import type { Program } from "../../model/program.js";
import { nodesOf, partsOfNode, type Node } from "../../model/walk.js";
import type { Translation } from "./translate.js";

export interface Chapter {
  readonly name: string;
  readonly reason: string;
  /** The size after the pass, and what the pass added to it. */
  readonly instructions: number;
  readonly cost: number;
  readonly program: Program;
}

/** Between two machines, an instruction is one operation, access, test or jump. */
function sizeOf({ blocks }: Program): number {
  const weigh = (node: Node, next: number): number => {
    if (node.kind === "skip" || (node.kind === "jump" && node.target === next)) return 0;
    const operations = partsOfNode(node).filter(({ kind }) => kind === "binary").length;
    return node.kind === "assign" ? Math.max(operations, 1) : operations + 1;
  };
  return blocks.reduce(
    (total, block, index) => nodesOf(block).reduce((sum, node) => sum + weigh(node, index + 1), total),
    0,
  );
}

/** Labels, anchors and other instructions that do nothing are not counted. */
export function sourceSize({ blocks }: Program): number {
  return blocks.flatMap(nodesOf).filter(({ kind, note }) => note.step && kind !== "skip").length;
}

/** The costs add up to the difference in size between the source and its translation. */
export function chapters({ source, target, start, instructions: final }: Translation): Chapter[] {
  const stages: Stage[] = [];
  lower(start, target.capabilities, (stage) => stages.push(stage));
  let before = sourceSize(source.program);
  const flattening = {
    name: "calls",
    reason: `The ${source.stages.length} stages of the pipeline become one program, each with registers of its own.`,
    program: source.program,
  };
  const all = source.stages.length > 1 ? [flattening, ...stages] : stages;
  return all.map(({ name, reason, program }, index) => {
    const instructions = index === all.length - 1 ? final : sizeOf(program);
    const cost = instructions - before;
    before = instructions;
    return { name, reason, instructions, cost, program };
  });
}

export function explain(translation: Translation): string {
  const { source, target, instructions, conditions } = translation;
  const passes = chapters(translation).flatMap(({ name, reason, instructions, cost }, index) => [
    `${index + 1}. ${name}: ${cost < 0 ? cost : `+${cost}`} instructions, making ${instructions}`,
    `   ${reason}`,
  ]);
  const summary = `From ${sourceSize(source.program)} instructions of ${source.dialect.name} to ${instructions} of ${target.name}:`;
  return [summary, ...passes, "Conditions:", ...conditions.map((condition) => `   ${condition}`)].join("\n");
}
