/**
 * The ways of re-spelling values for a machine that cannot hold them as they are. Each is a file in encodings/, listed
 * here under its directive word. Stored translations depend on these meanings: never change one, add another.
 */
import type { Exact, Value } from "../../model/number.js";
import type { Decoder, InputCodec, OutputCodec } from "./encodings/codec.js";
import * as counted from "./encodings/counted.js";
import * as failure from "./encodings/failure.js";
import * as fractions from "./encodings/fractions.js";
import * as none from "./encodings/none.js";
import * as packed from "./encodings/packed.js";
import * as padded from "./encodings/padded.js";
import * as signed from "./encodings/signed.js";

export type { Decoder };
export { failureCode } from "./encodings/failure.js";
export { pack, PACKING_OFFSET } from "./encodings/packed.js";

const INPUT_CODECS = {
  signed: signed.input,
  padded: padded.input,
  counted: counted.input,
  packed: packed.input,
  none: none.input,
};

export const OUTPUT_CODECS = {
  signed: signed.output,
  fractions: fractions.output,
  counted: counted.output,
  packed: packed.output,
  failure: failure.output,
  "late-failure": failure.lateOutput,
  none: none.output,
};

type InputKind = keyof typeof INPUT_CODECS;
type OutputKind = keyof typeof OUTPUT_CODECS;

/** A kind, with a size if its codec is `sized`. */
export type InputEncoding = {
  [Kind in InputKind]: (typeof INPUT_CODECS)[Kind]["sized"] extends true
    ? { readonly kind: Kind; readonly size: number }
    : { readonly kind: Kind };
}[InputKind];

export interface OutputEncoding {
  readonly kind: OutputKind;
}

export const inputCodec = ({ kind }: InputEncoding): InputCodec => INPUT_CODECS[kind];
export const outputCodec = ({ kind }: OutputEncoding): OutputCodec => OUTPUT_CODECS[kind];
export const encodingSize = (encoding: InputEncoding): number => ("size" in encoding ? encoding.size : 0);

/** The word in an `rmx: encode-input` line. */
export const spellInputEncoding = (encoding: InputEncoding): string =>
  "size" in encoding ? `${encoding.kind}(${encoding.size})` : encoding.kind;

export function parseInputEncoding(word: string): InputEncoding | undefined {
  const [, kind = "", size] = /^([a-z-]+)(?:\((\d{1,6})\))?$/.exec(word) ?? [];
  if (!isKeyOf(INPUT_CODECS, kind) || INPUT_CODECS[kind].sized !== (size !== undefined)) return undefined;
  return (size === undefined ? { kind } : { kind, size: Number(size) }) as InputEncoding;
}

export const parseOutputEncoding = (kind: string): OutputEncoding | undefined =>
  isKeyOf(OUTPUT_CODECS, kind) ? { kind } : undefined;

function isKeyOf<Table extends object>(table: Table, key: string): key is keyof Table & string {
  return Object.hasOwn(table, key);
}

/** Lazy, so that a run asks the user for no more than it needs. Values must be whole if there are encodings. */
export function encodeInput(encodings: readonly InputEncoding[], values: Iterable<Exact>): Iterable<Exact> {
  return encodings.reduce(
    (outer: Iterable<Exact>, encoding) =>
      inputCodec(encoding).encode(outer as Iterable<bigint>, encodingSize(encoding)),
    values,
  );
}

export function decodeOutput(encodings: readonly OutputEncoding[], write: (value: Value) => void): Decoder {
  return encodings.reduce((outer: Decoder, encoding) => outputCodec(encoding).decoder(outer), {
    write,
    end: () => undefined,
  });
}

export const describeInputEncoding = (encoding: InputEncoding): string =>
  inputCodec(encoding).describe(encodingSize(encoding));
export const describeOutputEncoding = (encoding: OutputEncoding): string => outputCodec(encoding).description;
