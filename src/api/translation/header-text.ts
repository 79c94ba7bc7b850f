/** The top of a translation: what it is, what it rests on, and how its values are spelt. */
import type { Listing } from "../../machines/writer/listing.js";
import { writeDirectives } from "../../syntax/header/directives.js";
import { describeInputEncoding, describeOutputEncoding } from "../../syntax/header/encodings.js";
import { HEADER_OPENING, type Header } from "../../syntax/header/header.js";
import { printable } from "../../syntax/printable.js";

const WIDTH = 98;
const LONGEST_LEGEND = 80;

/** Names the place of each variable whose name does not tell it already. */
function legend({ places }: Listing): string[] {
  const moved = [...places].filter(([name, place]) => name !== place && name !== `r${place.split(" ").at(-1)}`);
  const entries = moved.slice(0, LONGEST_LEGEND).map(([name, place]) => `${name} in ${place}`);
  return entries.length === 0
    ? []
    : [`Kept here: ${entries.join(", ")}${moved.length > entries.length ? ", and more" : ""}.`];
}

function wrap(sentence: string): string[] {
  const lines: string[] = [];
  for (const word of printable(sentence).split(" ")) {
    const last = lines.at(-1);
    // A word that could start an `rmx:` line, from a file's name, stays on the line before.
    if (last !== undefined && (last.length + word.length < WIDTH || /^rmx/i.test(word)))
      lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(last === undefined ? word : `  ${word}`);
  }
  return lines;
}

export function headerLines(origin: string, header: Header, conditions: readonly string[], listing: Listing): string[] {
  const encodings = (title: string, clauses: readonly string[]): string[] =>
    clauses.length === 0 ? [] : [`${title}: ${clauses.join("; then ")}.`];
  const sentences = [
    `${HEADER_OPENING} ${origin}.`,
    ...conditions,
    ...encodings("Input", header.input.map(describeInputEncoding)),
    ...encodings("Output", header.output.map(describeOutputEncoding)),
    ...(listing.remarks ?? []),
    ...legend(listing),
  ];
  return [...sentences.flatMap(wrap), ...writeDirectives(header), ...(listing.directives ?? [])];
}
