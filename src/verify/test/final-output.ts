import type { Program } from "../../model/program.js";
import { at, successors } from "../../model/walk.js";

/**
 * Whether the program has something to write once it has finished reading, as one that prints a maximum has and one
 * that echoes its input has not. A run of it that meets the end of the input has not given its result.
 */
export function hasFinalOutput({ blocks }: Program): boolean {
  const targets = blocks.map(({ terminator }) => successors(terminator));
  const predecessors = blocks.map((): number[] => []);
  for (const [index, onward] of targets.entries()) for (const next of onward) at(predecessors, next).push(index);
  const reading = [...blocks.keys()].filter((index) =>
    at(blocks, index).statements.some(({ kind }) => kind === "read"),
  );
  const leadsToRead = reachable(reading, predecessors);
  return [...reachable([0], targets)].some((index) => {
    const last = at(blocks, index).statements.findLast(({ kind }) => kind === "read" || kind === "write");
    return last?.kind === "write" && !at(targets, index).some((next) => leadsToRead.has(next));
  });
}

function reachable(starts: readonly number[], edges: readonly (readonly number[])[]): Set<number> {
  const found = new Set(starts);
  for (const index of found) for (const next of at(edges, index)) found.add(next);
  return found;
}
