/** The top of a translation: what it is, what it rests on, and how its values are spelt. */
import type { Dialect, Source } from "../../machines/dialect.js";
import type { Program } from "../../model/program.js";
import type { Listing } from "../../machines/writer/listing.js";
import { constantIn } from "../../machines/writer/sharing.js";
import { writeDirectives } from "../../syntax/header/directives.js";
import { describeInputEncoding, describeOutputEncoding } from "../../syntax/header/encodings.js";
import { HEADER_OPENING, type Header } from "../../syntax/header/header.js";
import { printable } from "../../syntax/printable.js";

const WIDTH = 98;
const LONGEST_LEGEND = 80;

/** A numbered register is spelt out, since the source may call another one `r4`. */
const inWords = (place: string): string => place.replace(/^r(?=\d+$)/, "register ");

function describeAdded(name: string): string {
  const value = constantIn(name);
  return value === undefined ? name : `the constant ${value}`;
}

/** Names the place of each variable whose name does not tell it already: the source's own, and then the added ones. */
function legend({ places }: Listing, source: Program): string[] {
  const moved = [...places].filter(([name, place]) => name !== place && name !== `r${place.split(" ").at(-1)}`);
  const sentence = (opening: string, verb: string, isOwn: boolean): string[] => {
    const tenants = new Map<string, string[]>();
    for (const [name, place] of moved)
      if (((source.variables.get(name)?.role ?? "temporary") !== "temporary") === isOwn)
        tenants.set(place, [...(tenants.get(place) ?? []), isOwn ? name : describeAdded(name)]);
    const entries = [...tenants]
      .slice(0, LONGEST_LEGEND)
      .map(([place, names], index) => `${names.join(" or ")} ${index === 0 ? verb : "in"} ${inWords(place)}`);
    const more = tenants.size > entries.length ? ", and more" : "";
    return entries.length === 0 ? [] : [`${opening} ${entries.join(", ")}${more}.`];
  };
  return [...sentence("The source's", "is in", true), ...sentence("Added:", "in", false)];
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

/** `statements` are the conditions and the advice, a sentence each. */
export function headerLines(
  source: Source,
  target: Dialect,
  header: Header,
  statements: readonly string[],
  listing: Listing,
): string[] {
  const encodings = (title: string, clauses: readonly string[]): string[] =>
    clauses.length === 0 ? [] : [`${title}: ${clauses.join("; then ")}.`];
  const sentences = [
    `${HEADER_OPENING} from ${source.program.name} (${source.dialect.name}) to ${target.name}.`,
    ...statements,
    ...encodings("Input", header.input.map(describeInputEncoding)),
    ...encodings("Output", header.output.map(describeOutputEncoding)),
    ...(listing.remarks ?? []),
    ...legend(listing, source.program),
  ];
  return [...sentences.flatMap(wrap), ...writeDirectives(header), ...(listing.directives ?? [])];
}
