/** Single values at which programs tend to go wrong. */
import { denominatorOf, numeratorOf, type Exact } from "../../model/number.js";
import type { Expression, Program } from "../../model/program.js";
import { contains, type Range } from "../../model/range.js";
import { forEachNodeOf, forEachPart, usesPointers } from "../../model/walk.js";
import { bySimplicity } from "./space.js";

/** The edges of common word sizes and of exact floats, and some round numbers. */
const EDGES = [
  100n,
  2n ** 31n,
  2n ** 53n,
  256n,
  2n ** 63n,
  1000n,
  2n ** 32n,
  2n ** 16n,
  10n ** 6n,
  2n ** 64n,
  10n ** 30n,
];

/** Sums and products are formed among this many of the largest constants. */
const MOST_COMBINED = 6;

const FEW_REPETITIONS = 8n;

const inRange = (range: Range, values: readonly bigint[]): bigint[] =>
  [...new Set(values)].filter((value) => contains(range, value));

const around = (value: bigint): bigint[] => [value, value - 1n, value + 1n];

export function boundaryValues(range: Range): bigint[] {
  const ends = [range.low, range.high].filter((end) => end !== undefined);
  return inRange(range, [...ends, ...EDGES.flatMap((edge) => [edge, -edge])].flatMap(around));
}

/** The programs' constants, largest first since small inputs are tried anyway; then their neighbours, sums and products. */
export function constantValues(range: Range, programs: readonly Program[]): bigint[] {
  const constants = [...new Set(programs.flatMap(numbersIn).flatMap(wholeParts))].sort(bySimplicity).reverse();
  const largest = constants.slice(0, MOST_COMBINED);
  const combined = largest.flatMap((a) => largest.flatMap((b) => [a + b, a - b, a * b]));
  const negated = constants.map((value) => -value);
  return inRange(range, [...constants, ...constants.flatMap(around), ...negated.flatMap(around), ...combined]);
}

/** Where there are pointers, the addresses of named cells are constants too: an input may point at one. */
function numbersIn(program: Program): Exact[] {
  const found = new Set<Exact>();
  const collect = (part: Expression): void => {
    if (part.kind === "constant") found.add(part.value);
  };
  forEachNodeOf(program, (node) => forEachPart(node, collect));
  const constants = [...found, ...tallies(program)];
  if (!usesPointers(program)) return constants;
  return constants.concat([...program.variables.values()].flatMap(({ address }) => address ?? []));
}

/** A machine that only counts spells a constant by repeating an instruction. */
function tallies(program: Program): bigint[] {
  const counts = new Map<string, bigint>();
  forEachNodeOf(program, (node) => {
    if (node.kind !== "assign" || node.target.kind !== "variable" || node.value.kind !== "binary") return;
    const { operator, right } = node.value;
    const key = `${node.target.name} ${operator}`;
    if (right.kind === "constant" && right.value === 1n) counts.set(key, (counts.get(key) ?? 0n) + 1n);
  });
  return [...counts.values()].filter((count) => count > FEW_REPETITIONS);
}

function wholeParts(value: Exact): bigint[] {
  return typeof value === "bigint" ? [value] : [numeratorOf(value) / denominatorOf(value), denominatorOf(value)];
}
