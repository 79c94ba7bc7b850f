/** A program's blocks and jumps in the words of its own text, ready to be drawn. */
import { printNode } from "../../model/print.js";
import type { Block, Program } from "../../model/program.js";
import { nodesOf, successors } from "../../model/walk.js";
import { isName } from "../../passes/simplify/jumps.js";
import { printable } from "../../syntax/printable.js";

export interface Box {
  /** The block's label and first line. It may be empty. */
  readonly title: string;
  readonly lines: readonly string[];
  readonly ends: boolean;
}

export interface Arrow {
  readonly from: number;
  readonly to: number;
  /** The outcome of the test that takes it. */
  readonly label?: "yes" | "no";
}

/** Boxes are numbered as the blocks are. No text in it has control characters, or is longer than a short line. */
export interface FlowGraph {
  readonly name: string;
  readonly boxes: readonly Box[];
  readonly arrows: readonly Arrow[];
}

const MOST_LINES = 24;
const MOST_COLUMNS = 48;

export function flowGraph({ name, blocks }: Program): FlowGraph {
  return { name: shorten(name), boxes: blocks.map(boxOf), arrows: blocks.flatMap(arrowsOf) };
}

function boxOf(block: Block, index: number): Box {
  const { label, terminator } = block;
  const ends = successors(terminator).length === 0;
  const origins = nodesOf(block).flatMap(({ note }) => (note.step ? note.origins : []));
  const lines = origins.map(({ text }) => shorten(text));
  if (ends && !terminator.note.step) lines.push(`(${printNode(terminator, String)})`);
  if (lines.length > MOST_LINES) {
    const hidden = lines.length - MOST_LINES + 1;
    lines.splice(MOST_LINES / 2, hidden, `… ${hidden} more`);
  }
  const [first] = origins;
  const title = [isName(label) && shorten(label), index === 0 ? "start" : first && `line ${first.line}`];
  return { title: title.filter(Boolean).join(" · "), lines, ends };
}

function arrowsOf({ terminator }: Block, from: number): Arrow[] {
  const [to, otherwise] = new Set(successors(terminator));
  if (to === undefined) return [];
  if (otherwise === undefined) return [{ from, to }];
  return [
    { from, to, label: "yes" },
    { from, to: otherwise, label: "no" },
  ];
}

function shorten(text: string): string {
  const tight = text.replace(/\s+/g, " ");
  return printable(tight.length > MOST_COLUMNS ? `${tight.slice(0, MOST_COLUMNS - 1)}…` : tight);
}
