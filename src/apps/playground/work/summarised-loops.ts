/**
 * A translation may read a counting loop as arithmetic, and write that as loops of its own. Each of their instructions
 * then comes from the whole of the source's loop, so the two can only be kept abreast by their rounds.
 */
import { cyclesOf } from "../../../passes/analysis/cycles.js";
import type { Block, Origin } from "../../../model/program.js";
import { at, nodesOf, type Node } from "../../../model/walk.js";
import { isSameLine } from "./routines.js";

const LARGEST_LOOP = 200;

interface Loop {
  readonly head: number;
  readonly body: ReadonlySet<number>;
}

export interface SummarisedLoop extends Loop {
  /** A step that the source makes once in a round. */
  readonly marker?: Node;
  /** Whether this node of the translation comes from the whole loop. */
  readonly standsFor: (node: Node) => boolean;
  /** The heads of the outermost loops that the translation has in its place. */
  readonly counterparts: ReadonlySet<number>;
}

function loopsOf(blocks: readonly Block[]): Loop[] {
  const cycles = cyclesOf(blocks);
  return blocks.flatMap((_, head) => {
    const body = cycles.isHead(head) ? cycles.bodyOf(head, LARGEST_LOOP) : undefined;
    return body ? [{ head, body }] : [];
  });
}

const outermost = <Kind extends Loop>(loops: readonly Kind[]): Kind[] =>
  loops.filter((loop) => !loops.some((other) => other !== loop && other.body.has(loop.head)));

/** The loops of the source that were replaced as a whole. `originsOf` is for the translation's nodes. */
export function summarisedLoops(
  source: readonly Block[],
  translation: readonly Block[],
  originsOf: (node: Node) => readonly Origin[],
): SummarisedLoop[] {
  const written = loopsOf(translation);
  const loops = loopsOf(source);
  const found = loops.flatMap(({ head, body }) => {
    const nodesIn = (blocks: readonly number[]): Node[] => blocks.flatMap((block) => nodesOf(at(source, block)));
    const assignments = nodesIn([...body]).filter(({ kind }) => kind === "assign");
    // A test that always holds is a mere jump, and leaves no trace.
    const tests = nodesIn([...body]).filter(({ kind }) => kind === "branch");
    const standsFor = (node: Node): boolean => {
      const isPart = ({ note }: Node): boolean => originsOf(node).some((each) => isSameLine(each, note.origins[0]));
      return assignments.every(isPart) && tests.some(isPart);
    };
    const counterparts = outermost(written.filter((loop) => nodesOf(at(translation, loop.head)).some(standsFor)));
    if (counterparts.length === 0) return [];
    const inner = loops.filter((loop) => loop.head !== head && body.has(loop.head));
    const own = [head, ...body].filter((block) => !inner.some((loop) => loop.body.has(block)));
    const marker = nodesIn(own).find(({ note }) => note.step);
    return [{ head, body, marker, standsFor, counterparts: new Set(counterparts.map((loop) => loop.head)) }];
  });
  return outermost(found);
}
