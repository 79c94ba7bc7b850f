/**
 * The ways of re-spelling values for a machine that cannot hold them as they are. docs/translation.md describes each.
 * Stored translations depend on these meanings: never change one, add another.
 */
import { fraction, toExact, type Exact, type Value } from "../../model/number.js";
import { FAILURES, type Failure } from "../../model/program.js";

export type InputEncoding =
  /** Each value is two naturals: its positive part and its negative part. */
  | { readonly kind: "signed" }
  /** Exactly `size` values, with 0 for those left out. */
  | { readonly kind: "padded"; readonly size: number }
  /** How many values there are, at most `size`, and then those values, padded. */
  | { readonly kind: "counted"; readonly size: number }
  /** The whole tape in two naturals, first value on top: see `pack`. */
  | { readonly kind: "packed" }
  /** A single 0, for a machine that must have an input register. */
  | { readonly kind: "none" };

export type OutputEncoding =
  | { readonly kind: "signed" }
  /** Each value is a numerator and a denominator. */
  | { readonly kind: "fractions" }
  /** The first value says how many of the others were written. */
  | { readonly kind: "counted" }
  /** The whole tape in two naturals, last value on top. */
  | { readonly kind: "packed" }
  /** The last value is 0, or the `failureCode` of a failed run, which then has no outputs. */
  | { readonly kind: "failure" }
  /** The same, but the other values are what was written before the failure. */
  | { readonly kind: "late-failure" }
  /** The values mean nothing: the machine must have an output register. */
  | { readonly kind: "none" };

export const failureCode = (failure: Failure): bigint => BigInt(FAILURES.indexOf(failure) + 1);

/** Raising each packed value by this much keeps every step of Euclid's algorithm unambiguous. */
export const PACKING_OFFSET = 2n;

/** The two naturals for which Euclid's algorithm finds the quotients `value + 2`, in order. */
export function pack(values: readonly bigint[]): [bigint, bigint] {
  let [top, rest] = [1n, 0n];
  for (const value of values.toReversed()) [top, rest] = [(value + PACKING_OFFSET) * top + rest, top];
  return [top, rest];
}

export function unpack(first: bigint, second: bigint): bigint[] {
  const values: bigint[] = [];
  for (let [top, rest] = [first, second]; rest !== 0n; [top, rest] = [rest, top % rest]) {
    values.push(top / rest - PACKING_OFFSET);
  }
  return values;
}

/** Lazy, so that a run asks the user for no more than it needs. Values must be whole if there are encodings. */
export function encodeInput(encodings: readonly InputEncoding[], values: Iterable<Exact>): Iterable<Exact> {
  return encodings.reduce((outer: Iterable<Exact>, encoding) => encode(encoding, outer as Iterable<bigint>), values);
}

function* encode(encoding: InputEncoding, values: Iterable<bigint>): Generator<bigint> {
  switch (encoding.kind) {
    case "signed":
      for (const value of values) yield* value < 0n ? [0n, -value] : [value, 0n];
      return;
    case "padded":
    case "counted": {
      const given = take(values, encoding.size);
      if (encoding.kind === "counted") yield BigInt(given.length);
      for (let index = 0; index < encoding.size; index++) yield given[index] ?? 0n;
      return;
    }
    case "packed":
      yield* pack([...values]);
      return;
    case "none":
      yield 0n;
  }
}

function take(values: Iterable<bigint>, count: number): bigint[] {
  const taken: bigint[] = [];
  if (count === 0) return taken;
  for (const value of values) if (taken.push(value) === count) break;
  return taken;
}

/** Takes a machine's outputs as they come, and passes on what they mean as soon as that is known. */
export interface Decoder {
  write(value: Value): void;
  /** To be called once, when the machine has stopped. Gives the failure that the outputs reported, if any. */
  end(halted: boolean): Failure | undefined;
}

export function decodeOutput(encodings: readonly OutputEncoding[], write: (value: Value) => void): Decoder {
  return encodings.reduce(decoder, { write, end: () => undefined });
}

/** Encoded values are whole. Floats that have overflowed are not, but such a run is already marked as rounded. */
function whole(value: Value): bigint {
  const exact = toExact(value);
  return typeof exact === "bigint" ? exact : 0n;
}

function decoder(outer: Decoder, encoding: OutputEncoding): Decoder {
  switch (encoding.kind) {
    case "signed":
      return inPairs(outer, (plus, minus) => plus - minus);
    case "fractions":
      return inPairs(outer, (numerator, denominator) => (denominator === 0n ? NaN : fraction(numerator, denominator)));
    case "counted":
      return atEnd(outer, ([count = 0n, ...values]) => ({ values: values.slice(0, Number(count)) }));
    case "packed":
      return atEnd(outer, ([top = 1n, rest = 0n]) => ({ values: unpack(top, rest).reverse() }));
    case "failure":
    case "late-failure":
      return atEnd(outer, (values) => {
        const code = values.pop() ?? 0n;
        if (code === 0n) return { values };
        return { values: encoding.kind === "failure" ? [] : values, failure: FAILURES[Number(code) - 1] ?? "bad-jump" };
      });
    case "none":
      return atEnd(outer, () => ({ values: [] }));
  }
}

function inPairs(outer: Decoder, join: (first: bigint, second: bigint) => Value): Decoder {
  let first: bigint | undefined;
  return {
    write(value) {
      if (first !== undefined) outer.write(join(first, whole(value)));
      first = first === undefined ? whole(value) : undefined;
    },
    end: (halted) => outer.end(halted),
  };
}

/** For encodings of registers, which mean nothing until the machine has halted. */
function atEnd(outer: Decoder, decode: (values: bigint[]) => { values: bigint[]; failure?: Failure }): Decoder {
  const received: bigint[] = [];
  return {
    write: (value) => void received.push(whole(value)),
    end(halted) {
      if (!halted) return outer.end(false);
      const { values, failure } = decode(received);
      for (const value of values) outer.write(value);
      // After a late failure the outer encodings still have complete values to decode.
      const reported = outer.end(failure === undefined || values.length > 0);
      return failure ?? reported;
    },
  };
}
