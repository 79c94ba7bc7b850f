/** The control flow of random programs, which is the same in every dialect. */
import fc from "fast-check";

/** Counted loops nest this deep, so a dialect needs this many counters. */
const DEPTH = 2;

/** A label that no program defines. */
const NOWHERE = 999;

/** Picks among `[weight, arbitrary]` pairs, and shrinks toward the first. */
export const weighted = (...choices) =>
  fc.oneof({ withCrossShrink: true }, ...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));

export const combine = (parts, build) => fc.tuple(...parts).map((values) => build(...values));

function pieces(spelling, depth) {
  const piece = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields });
  const place = fc.nat(60);
  const jumps = weighted(
    [6, piece("forward", { place, test: spelling.test })],
    [2, piece("forward", { place })],
    [5, piece("anywhere", { place, test: spelling.test })],
    [1, piece("anywhere", { place })],
    [1, piece("nowhere", { test: spelling.test })],
    [1, piece("halt", {})],
  );
  const choices = [
    [20, piece("plain", { lines: spelling.plain })],
    [4, jumps],
  ];
  if (depth < DEPTH) {
    const body = pieces(spelling, depth + 1);
    choices.push([3, piece("loop", { rounds: fc.nat(4), testsFirst: fc.boolean(), body })]);
    choices.push([2, piece("choice", { test: spelling.test, body, otherwise: fc.option(body, { freq: 2 }) })]);
  }
  return fc.array(weighted(...choices), { minLength: 1, maxLength: depth === 0 ? 10 : 4, size: "max" });
}

/** Lines are strings, or `{ label }`, or `{ target, spell }` for a jump that `spell(target, ownNumber)` writes. */
function flatten(spelling, top) {
  const lines = [];
  const free = [];
  let labels = 0;
  const jump = (target, test) => lines.push({ target, spell: test ?? spelling.jump });
  const starts = [];

  function addLoop({ rounds, testsFirst, body }, depth) {
    const [again, done] = [++labels, ++labels];
    const counter = spelling.counter(depth);
    lines.push(...counter.set(rounds), { label: again });
    if (!testsFirst) add(body, depth + 1);
    lines.push(...counter.fetch);
    jump(done, counter.spent);
    lines.push(...counter.lower);
    if (testsFirst) add(body, depth + 1);
    jump(again);
    lines.push({ label: done });
  }

  function addChoice({ test, body, otherwise }, depth) {
    const [other, done] = [++labels, ++labels];
    jump(other, test);
    add(body, depth);
    if (otherwise) jump(done);
    lines.push({ label: other });
    add(otherwise ?? [], depth);
    lines.push({ label: done });
  }

  function add(list, depth) {
    for (const piece of list) {
      starts.push(++labels);
      lines.push({ label: labels });
      if (piece.kind === "plain") lines.push(...piece.lines);
      else if (piece.kind === "loop") addLoop(piece, depth);
      else if (piece.kind === "choice") addChoice(piece, depth);
      else if (piece.kind === "halt") lines.push(spelling.halt);
      else {
        jump(NOWHERE, piece.test);
        if (piece.kind !== "nowhere") free.push({ piece, line: lines.at(-1), next: starts.length });
      }
    }
  }

  add(top, 0);
  starts.push(++labels);
  lines.push({ label: labels });
  // Free jumps land on the start of any piece, inside loops too, which is what makes graphs irreducible.
  for (const { piece, line, next } of free) {
    const first = piece.kind === "forward" ? next : 0;
    line.target = starts[first + (piece.place % (starts.length - first))];
  }
  const used = new Set(lines.map((line) => line.target));
  return lines.filter((line) => line.label === undefined || used.has(line.label));
}

/** The lines of a program's body, given how a dialect spells its plain instructions, jumps and counters. */
export const bodies = (spelling) => pieces(spelling, 0).map((top) => flatten(spelling, top));

export const withLabels = (lines, spellLabel) =>
  lines.map((line) => (typeof line === "string" ? line : (line.spell?.(line.target) ?? spellLabel(line.label))));

/** For dialects whose jumps name instructions by number, counted from `first`. */
export function withNumbers(lines, first) {
  const numbers = new Map();
  const instructions = [];
  for (const line of lines) {
    if (line.label === undefined) instructions.push(line);
    else numbers.set(line.label, first + instructions.length);
  }
  return instructions.map((line, index) => line.spell?.(numbers.get(line.target) ?? NOWHERE, first + index) ?? line);
}
