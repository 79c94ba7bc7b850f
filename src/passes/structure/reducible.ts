/** Gives every cycle a single entry: by copying blocks while a budget lasts, then through the state variable. */
import { components } from "../analysis/search.js";
import type { Block } from "../../model/program.js";
import { at, successors } from "../../model/walk.js";
import { addDispatcher, redirect } from "./dispatch.js";

/** The statements and terminators that may be copied in one function. */
const COPY_BUDGET = 40;

/** How often each block may be looked at, and the further looks that let any small graph finish. */
const PASSES = 5;
const SPARE_WORK = 50_000;

/** The inside of a loop, or the whole graph. Only its header is entered from outside. */
interface Region {
  readonly header: number;
  readonly members: readonly number[];
}

/** Gives up on a large graph whose cycles nest deeply, where it would take more than linear time. */
export function makeReducible(original: readonly Block[]): Block[] | undefined {
  const blocks = [...original];
  let budget = COPY_BUDGET;
  let work = PASSES * blocks.length + SPARE_WORK;
  const regions: Region[] = [{ header: 0, members: [...blocks.keys()] }];
  for (let region = regions.pop(); region; region = regions.pop()) {
    work -= region.members.length;
    if (work < 0) return undefined;
    const sources = sourcesWithin(blocks, region);
    const before = blocks.length;
    const inner: Region[] = [];
    // Later cycles are mended first, so a copy only ever repeats edges that are already right.
    for (const cycle of cyclesWithin(blocks, region, sources)) {
      const into = (block: number): number[] => sources.get(block) ?? [];
      const entries = [...cycle].filter((block) => into(block).some((source) => !cycle.has(source)));
      if (entries.length === 1) inner.push({ header: at(entries, 0), members: [...cycle] });
      if (entries.length <= 1) continue;
      const callers = new Set(entries.sort((a, b) => a - b).flatMap(into));
      const copied = cheapestCopy(blocks, cycle, entries, budget);
      if (copied) {
        budget -= copied.cost;
        const outside = [...callers].filter((source) => !cycle.has(source));
        addCopies(blocks, outside, copied.members);
      } else addDispatcher(blocks, callers, entries);
    }
    const added = Array.from({ length: blocks.length - before }, (_, index) => before + index);
    if (added.length > 0) regions.push({ ...region, members: [...region.members, ...added] });
    else for (const loop of inner) regions.push(loop);
  }
  return blocks;
}

/** The predecessors of each member but the header. */
function sourcesWithin(blocks: readonly Block[], { header, members }: Region): Map<number, number[]> {
  const sources = new Map(members.map((block): [number, number[]] => [block, []]));
  sources.delete(header);
  for (const block of members) for (const to of successors(at(blocks, block).terminator)) sources.get(to)?.push(block);
  return sources;
}

/** The strongly connected components of two blocks or more, each before those that lead to it. */
function cyclesWithin(blocks: readonly Block[], { header }: Region, sources: Map<number, number[]>): Set<number>[] {
  const next = (block: number): number[] =>
    successors(at(blocks, block).terminator)
      .filter((to) => sources.has(to))
      .reverse();
  const all = components([header], next, (block) => sources.get(block) ?? []);
  return all.filter(({ size }) => size > 1).reverse();
}

interface Copy {
  readonly members: ReadonlySet<number>;
  readonly cost: number;
}

/** One entry is kept as the header. Whatever the others reach before they come to it has to be copied. */
function cheapestCopy(
  blocks: readonly Block[],
  cycle: Set<number>,
  entries: number[],
  budget: number,
): Copy | undefined {
  if (entries.length > budget) return undefined;
  let cheapest: Copy | undefined;
  for (const header of entries) {
    const members = new Set(entries.filter((entry) => entry !== header));
    let cost = 0;
    for (const member of members) {
      const { statements, terminator } = at(blocks, member);
      cost += statements.length + 1;
      if (cost > budget) break;
      for (const target of successors(terminator)) if (target !== header && cycle.has(target)) members.add(target);
    }
    if (cost <= budget && cost < (cheapest?.cost ?? Infinity)) cheapest = { members, cost };
  }
  return cheapest;
}

function addCopies(blocks: Block[], callers: readonly number[], members: ReadonlySet<number>): void {
  const copies = new Map([...members].map((member, index) => [member, blocks.length + index]));
  const move = (target: number): number => copies.get(target) ?? target;
  for (const member of members) blocks.push(redirect(at(blocks, member), move));
  for (const caller of callers) blocks[caller] = redirect(at(blocks, caller), move);
}
