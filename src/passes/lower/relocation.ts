import { analyseRanges, survey } from "../analysis/ranges.js";
import type { Capabilities } from "../../model/capabilities.js";
import { ACCUMULATOR } from "../../model/effect.js";
import { binary, cell, compare, constant, TWO, ZERO } from "../../model/build.js";
import type { Expression, Program } from "../../model/program.js";
import { intersect, type Range } from "../../model/range.js";
import { mapOperands, nodesOf, partsOfNode, rewrite, usesPointers } from "../../model/walk.js";
import type { Code } from "./code.js";
import { expand } from "./expand.js";
import type { Pass } from "./pass.js";
import { matcher } from "./patterns.js";
import { acc, assign, x } from "./recipes.js";
import { difference, product, sum } from "./terms.js";

/** More than the routines and recipes of later passes use. */
const SCRATCH_CELLS = 24n;

/** Moves the memory that pointers use, where it leaves the variables no room or has addresses that the target lacks. */
export const relocation: Pass = {
  name: "relocation",
  run({ program, inputs, memory: known = {}, lastRegister }, target) {
    if (target.pointers === "none" || !usesPointers(program)) return { memory: undefined };
    const memory = intersect(known, survey(program, analyseRanges(program, inputs), inputs).addresses ?? {});
    const { low, high } = memory;
    // A writer that places the memory itself needs only a lowest address.
    const isPlaced = target.memoryEnd !== undefined;
    if (isPlaced && low !== undefined) return { memory };
    const needed = cellsNeeded(program) + cellsForSelection(program, target) + highestUsual(target);
    const hasRoom =
      target.pointers === "any"
        ? low !== undefined || high !== undefined
        : low !== undefined && (low > needed || (low > 0n && high !== undefined && high < 1000n));
    const start = isPlaced ? 1n : (needed / 10n + 1n) * 10n;
    // Where registers are few, memory that may run past the last one starts as low as it can.
    const isCramped = lastRegister !== undefined && (high ?? lastRegister + 1n) > lastRegister && (low ?? 0n) > start;
    if (hasRoom && !isCramped) return { memory };

    const [move, how] = mover(memory, start, target.pointers === "any");
    const lowered = expand(program, (node, { code }) => {
      const inside = mapOperands(node, (operand) =>
        rewrite(operand, (part) => (part.kind === "cell" ? cell(move(part.address, code)) : part)),
      );
      const stores =
        (inside.kind === "assign" || inside.kind === "read") && inside.target.kind === "cell" && inside.target;
      code.emit(stores ? { ...inside, target: cell(move(stores.address, code)) } : inside);
    });
    return {
      program: lowered,
      memory: { low: start, high: low !== undefined && high !== undefined ? high - low + start : undefined },
      reason: `Pointers could reach ${isCramped ? "past the last register" : "the cells that the target needs for itself"}, so ${how}.`,
    };
  },
};

/** An upper bound: later passes add at most one temporary for each operation of a node. */
function cellsNeeded({ variables, blocks }: Program): bigint {
  const operations = blocks.flatMap(nodesOf).reduce((most, node) => {
    const parts = partsOfNode(node).filter(({ kind }) => kind === "binary" || kind === "cell");
    return Math.max(most, parts.length);
  }, 0);
  return BigInt(variables.size + 2 * operations + 3);
}

/** A target with a full set of instructions needs none. Another keeps constants and partial results in cells. */
function cellsForSelection(program: Program, target: Capabilities): bigint {
  const match = matcher(target, ACCUMULATOR);
  const isComplete =
    (target.tests.length > 1 || (target.domain === "natural" && target.tests.includes("=="))) &&
    target.jump?.register === undefined &&
    !target.roundsDown &&
    (["add", target.domain === "natural" ? "monus" : "subtract", "multiply"] as const).every((operator) =>
      [constant(target.domain === "natural" ? 7n : -7n), cell(x)].every((operand) =>
        match([assign(acc, binary(operator, acc, operand))]),
      ),
    );
  if (isComplete) return target.interface.kind === "tapes" ? 0n : 2n;
  const parts = program.blocks.flatMap(nodesOf).flatMap(partsOfNode);
  const constants = new Set(parts.flatMap((part) => (part.kind === "constant" ? [part.value] : [])));
  // A comparison may need a constant's neighbour too.
  return BigInt(2 * constants.size) + SCRATCH_CELLS;
}

/** The usual input and output registers have to lie below the memory too. An endless list counts by its first. */
function highestUsual({ interface: io }: Capabilities): bigint {
  if (io.kind === "tapes" || !io.convention) return 0n;
  const { inputs, output } = io.convention;
  return [inputs, output]
    .flat()
    .reduce((most: bigint, each) => (typeof each === "bigint" && each > most ? each : most), 0n);
}

function mover(
  memory: Range,
  start: bigint,
  allowsNegative: boolean,
): [(address: Expression, code: Code) => Expression, string] {
  if (memory.low !== undefined) {
    const offset = start - memory.low;
    return [
      (address) => sum(address, constant(offset)),
      `address a moves to a ${offset < 0n ? `- ${-offset}` : `+ ${offset}`}`,
    ];
  }
  const move = (address: Expression, code: Code): Expression => {
    const moved = code.copy(address, "address");
    const upward = (): void => code.assign(moved, sum(allowsNegative ? moved : product(moved, TWO), constant(start)));
    const fold = (): void => code.assign(moved, difference(constant(start - 1n), product(moved, TWO)));
    code.if(compare(moved, ">=", ZERO), upward, allowsNegative ? undefined : fold);
    return moved;
  };
  return [
    move,
    allowsNegative
      ? `an address from 0 up moves by ${start}`
      : `address a moves to ${start} + 2a, or to ${start - 1n} - 2a if it is negative`,
  ];
}
