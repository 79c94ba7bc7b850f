/** The user's input as symbols, and what a machine reads of it through its header's encodings. */
import { encodeInput, type InputEncoding } from "../../../syntax/header/encodings.js";
import type { Loaded } from "../../../syntax/header/loaded.js";
import { at } from "../../../model/walk.js";
import type { Space } from "../../test/space.js";
import type { Pair } from "../../test/verdict.js";
import type { Datum, Valuation } from "../logic/evaluate.js";
import { atMost, below, choose, equal, floor, isNatural, isZero, number, positivePart, scaled } from "../logic/term.js";
import { select, shifted, symbol, whole, type Term } from "../logic/term.js";
import { subterms } from "../logic/walk.js";
import { shapeAxioms } from "./given.js";
import { PACKED_INPUT, packedFrom, packedTable, packingAxioms, packingOf, type Packing } from "./packing.js";
import { Unsupported } from "./unsupported.js";
import type { Tape } from "./tape.js";

export const INPUT = "input";
const INPUT_LENGTH = "input length";

export function usersTape({ count }: Space): Tape {
  const length = count === undefined ? whole(INPUT_LENGTH) : number(BigInt(count));
  return { length, at: (index) => select(symbol(INPUT, "table"), index) };
}

/** What two programs are compared on, and how. */
export interface Ground {
  readonly space: Space;
  readonly packedInput: Packing | undefined;
  readonly packedOutput: Packing | undefined;
}

export function groundOf(programs: Pair<Loaded>, space: Space): Ground {
  const packedInput = packingOf(programs, "input");
  const packedOutput = packingOf(programs, "output");
  if (packedInput === "plain" && (space.range.low ?? -1n) < 0n) throw new Unsupported("negative inputs are packed");
  return { space, packedInput, packedOutput };
}

export function valuationOf({ packedInput }: Ground, input: readonly bigint[]): Valuation {
  const digits = packedInput === "signed" ? ([...encodeInput([{ kind: "signed" }], input)] as bigint[]) : input;
  return new Map<string, Datum>([
    [INPUT, new Map(input.map((value, index) => [BigInt(index), value]))],
    [INPUT_LENGTH, BigInt(input.length)],
    [PACKED_INPUT, packedTable(packedInput ? digits : [])],
  ]);
}

const inputValuesIn = (terms: readonly Term[]): Term[] =>
  subterms(terms).filter((term) => term.kind === "select" && at(term.parts, 0) === symbol(INPUT, "table"));

/** The range is not empty, so values beyond the end of the input may as well lie in it too. */
export function inputAxioms({ space, packedInput }: Ground, terms: readonly Term[]): Term[] {
  const { low, high } = space.range;
  const digits = packedInput === "signed" ? encodedTape(usersTape(space), { kind: "signed" }) : usersTape(space);
  const packed = packingAxioms(digits, terms);
  const positions = inputValuesIn([...terms, ...packed]).map((value) => at(value.parts, 1));
  const given = space.valid ? shapeAxioms(space.valid.goal.shape, usersTape(space), positions) : [];
  const values = inputValuesIn([...terms, ...packed, ...given]);
  return [
    ...packed,
    ...given,
    isNatural(usersTape(space).length),
    ...(low === undefined ? [] : values.map((value) => atMost(number(low), value))),
    ...(high === undefined ? [] : values.map((value) => atMost(value, number(high)))),
  ];
}

export const paddedAt = (tape: Tape, index: Term): Term =>
  choose(below(index, tape.length), tape.at(index), number(0n));

/** Mirrors `encodeInput`. */
export function encodedTape(tape: Tape, encoding: InputEncoding): Tape {
  switch (encoding.kind) {
    case "signed":
      return {
        length: scaled(2n, tape.length),
        at(index) {
          const half = floor(index, number(2n));
          const value = tape.at(half);
          return positivePart(choose(equal(scaled(2n, half), index), value, scaled(-1n, value)));
        },
      };
    case "padded":
      return { length: number(BigInt(encoding.size)), at: (index) => paddedAt(tape, index) };
    case "counted": {
      const size = number(BigInt(encoding.size));
      const count = choose(atMost(tape.length, size), tape.length, size);
      return {
        length: shifted(size, 1n),
        at: (index) => choose(isZero(index), count, paddedAt(tape, shifted(index, -1n))),
      };
    }
    case "none":
      return { length: number(1n), at: () => number(0n) };
    case "packed":
      return { length: number(2n), at: packedFrom };
  }
}
