/** The top of a translation: what it is, what it rests on, and how its values are spelt. */
import type { Listing } from "../../machines/writer/listing.js";
import { writeDirectives } from "../../syntax/header/directives.js";
import type { InputEncoding, OutputEncoding } from "../../syntax/header/encodings.js";
import { HEADER_OPENING, type Header } from "../../syntax/header/header.js";
import { FAILURES } from "../../model/program.js";
import { printable } from "../../syntax/printable.js";

const WIDTH = 98;
const LONGEST_LEGEND = 80;

function describeInput(encoding: InputEncoding): string {
  switch (encoding.kind) {
    case "signed":
      return "each value is given as two naturals, its positive and its negative part (-3 is 0 3)";
    case "padded":
      return `there are ${encoding.size} values, and those left out are 0`;
    case "counted":
      return `the first register says how many values there are, up to ${encoding.size}, and the others hold them`;
    case "packed":
      return "the tape is two numbers, for which Euclid's algorithm finds each value plus 2 as a quotient, first value first";
    case "none":
      return "there is none, and the input register is not used";
  }
}

function describeOutput({ kind }: OutputEncoding): string {
  const codes = FAILURES.slice(0, 4).map((failure, index) => `${index + 1} ${failure}`);
  switch (kind) {
    case "signed":
      return "each value comes as two naturals, its positive and its negative part (0 3 is -3)";
    case "fractions":
      return "each value comes as a numerator and a denominator";
    case "counted":
      return "the first register says how many of the others were written";
    case "packed":
      return "the tape is two numbers, for which Euclid's algorithm finds each value plus 2 as a quotient, last value first";
    case "failure":
      return `one more register is 0, unless the program failed and has no output (${codes.join(", ")})`;
    case "late-failure":
      return `one more register is 0, unless the program failed after this output (${codes.join(", ")})`;
    case "none":
      return "there is none, and the output register is not used";
  }
}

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
    ...encodings("Input", header.input.map(describeInput)),
    ...encodings("Output", header.output.map(describeOutput)),
    ...(listing.remarks ?? []),
    ...legend(listing),
  ];
  return [...sentences.flatMap(wrap), ...writeDirectives(header), ...(listing.directives ?? [])].map(
    (line) => `# ${line}`,
  );
}
