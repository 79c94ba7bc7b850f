/** The two shapes that decoders have, each as a function and as text for a script. */
import { toExact, type Value } from "../../../model/number.js";
import type { Failure } from "../../../model/program.js";
import type { Decoder } from "./codec.js";

/** Encoded values are whole. Floats that have overflowed are not, but such a run is already marked as rounded. */
function whole(value: Value): bigint {
  const exact = toExact(value);
  return typeof exact === "bigint" ? exact : 0n;
}

export const WHOLE = `function whole(value«: Output»)«: bigint» {
  return typeof value === "bigint" || Number.isInteger(value) ? BigInt(value) : 0n;
}`;

/** Passes on one value for every two. */
export function inPairs(outer: Decoder, join: (first: bigint, second: bigint) => Value): Decoder {
  let first: bigint | undefined;
  return {
    write(value) {
      if (first !== undefined) outer.write(join(first, whole(value)));
      first = first === undefined ? whole(value) : undefined;
    },
    end: (halted) => outer.end(halted),
  };
}

const IN_PAIRS = `/** Passes on one value for every two. */
function inPairs(outer«: Sink», join«: (first: bigint, second: bigint) => Output»)«: Sink» {
  let first«: bigint | undefined»;
  return {
    write(value) {
      if (first !== undefined) outer.write(join(first, whole(value)));
      first = first === undefined ? whole(value) : undefined;
    },
    end: outer.end,
  };
}`;

export const IN_PAIRS_SCRIPT = { inPairs: IN_PAIRS, whole: WHOLE };

/** For encodings of registers, which mean nothing until the machine has halted. */
export function atEnd(outer: Decoder, decode: (values: bigint[]) => { values: bigint[]; failure?: Failure }): Decoder {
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

const AT_END = `/** Decodes all the values together, once the machine has halted. */
function atEnd(outer«: Sink», decode«: (values: bigint[]) => bigint[]»)«: Sink» {
  const values«: bigint[]» = [];
  return {
    write: (value) => values.push(whole(value)),
    end() {
      for (const value of decode(values)) outer.write(value);
      outer.end();
    },
  };
}`;

export const AT_END_SCRIPT = { atEnd: AT_END, whole: WHOLE };
