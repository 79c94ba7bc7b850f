import type { Program } from "../../model/program.js";
import { INTEGERS, intersect, NATURALS, type Range } from "../../model/range.js";
import { encodingSize, inputCodec } from "./encodings.js";
import type { Header } from "./header.js";

/** A program together with the header that says what its inputs and outputs mean. */
export interface Loaded {
  readonly program: Program;
  readonly header: Header;
}

/** The whole numbers that a user may give it. */
export function acceptedRange({ program, header }: Loaded): Range {
  const held = program.domain === "natural" ? NATURALS : INTEGERS;
  const signed = header.input.some(({ kind }) => kind === "signed");
  if (signed) return header.range ?? INTEGERS;
  return intersect(header.range ?? INTEGERS, header.input.some(({ kind }) => kind === "packed") ? NATURALS : held);
}

/** How many values make a complete input, where the list is fixed. A tape, encoded or not, has no such number. */
export function inputCount({ program, header }: Loaded): number | undefined {
  const inner = program.interface.kind === "registers" ? program.interface.inputs.length : undefined;
  return header.input.reduceRight(
    (count: number | undefined, encoding) => inputCodec(encoding).count(count, encodingSize(encoding)),
    inner,
  );
}
