/**
 * Tapes that are packed into two naturals. Nothing is ever unpacked: the packed input is described by its recurrence,
 * and if one program packs its outputs, the other's are packed too and the two pairs are compared.
 */
import { pack, PACKING_OFFSET, type OutputEncoding } from "../../../syntax/header/encodings.js";
import type { Loaded } from "../../../syntax/header/loaded.js";
import { at } from "../../../model/walk.js";
import type { Pair } from "../../test/verdict.js";
import type { Table } from "../logic/evaluate.js";
import {
  all,
  and,
  below,
  equal,
  floor,
  implies,
  isNatural,
  isZero,
  not,
  number,
  plus,
  positivePart,
} from "../logic/term.js";
import { scaled, select, shifted, symbol, times, type Term } from "../logic/term.js";
import { subterms } from "../logic/walk.js";
import type { Tape } from "./tape.js";
import { Unsupported } from "./unsupported.js";

/** The entries at `i` and `i + 1` are the pair that holds the tape from its value number `i` on. */
export const PACKED_INPUT = "packed input";

/** The pair that holds the outputs so far. */
export const PACKED_OUTPUT = ["packed output", "packed rest"];

export const packedFrom = (index: Term): Term => select(symbol(PACKED_INPUT, "table"), index);

export function packedTable(values: readonly bigint[]): Table {
  return new Map(
    Array.from({ length: values.length + 1 }, (_, index) => [BigInt(index), pack(values.slice(index))[0]]),
  );
}

/** What `pack` makes of a tape of naturals, at each entry that the terms mention. */
export function packingAxioms(tape: Tape, terms: readonly Term[]): Term[] {
  const entries = subterms(terms).filter(
    ({ kind, parts }) => kind === "select" && parts[0] === symbol(PACKED_INPUT, "table"),
  );
  return entries.map(({ parts }) => {
    const index = at(parts, 1);
    const top = packedFrom(index);
    const rest = packedFrom(shifted(index, 1n));
    const next = packedFrom(shifted(index, 2n));
    const digit = shifted(tape.at(index), PACKING_OFFSET);
    const unfolded = [
      equal(top, plus(times(digit, rest), next)),
      isNatural(next),
      below(next, rest),
      equal(floor(top, rest), digit),
    ];
    return and(
      implies(and(isNatural(index), below(index, tape.length)), all(unfolded)),
      implies(equal(index, tape.length), and(equal(top, number(1n)), isZero(rest))),
    );
  });
}

/** Whether packed values are naturals as they stand, or two naturals each. */
export type Packing = "plain" | "signed";

/** The one way in which the programs pack a tape, if either does. */
export function packingOf({ a, b }: Pair<Loaded>, tape: "input" | "output"): Packing | undefined {
  const ways = [a, b].flatMap(({ header }) => {
    const kinds = header[tape].map(({ kind }) => kind);
    return kinds.flatMap((kind, index) => (kind === "packed" ? [kinds.slice(0, index).join()] : []));
  });
  const [way] = ways;
  if (way === undefined) return undefined;
  if ((way !== "" && way !== "signed") || ways.some((other) => other !== way)) {
    throw new Unsupported(`the ${tape} is packed after another encoding`);
  }
  return way === "signed" ? "signed" : "plain";
}

/** The encodings between the machine and its packed pair, `packed` included, if it has such a pair. */
export function insidePacking(encodings: readonly OutputEncoding[]): readonly OutputEncoding[] | undefined {
  const index = encodings.findIndex(({ kind }) => kind === "packed");
  return index < 0 ? undefined : encodings.slice(index);
}

/** The pair with more values on top of it. It does not stand for them where one is `unnatural`. */
export function pushed(
  pair: readonly Term[],
  values: readonly Term[],
  packing: Packing,
): { pair: Term[]; unnatural: Term } {
  if (values.some(({ sort }) => sort === "real")) throw new Unsupported("a fraction is compared with a packed tape");
  const digits =
    packing === "plain" ? values : values.flatMap((value) => [positivePart(value), positivePart(scaled(-1n, value))]);
  let top = at(pair, 0);
  let rest = at(pair, 1);
  for (const digit of digits) [top, rest] = [plus(times(shifted(digit, PACKING_OFFSET), top), rest), top];
  return { pair: [top, rest], unnatural: not(all(digits.map(isNatural))) };
}
