/** What a machine's outputs mean through its header's encodings. This mirrors `decodeOutput`, but leaves a packed tape packed. */
import type { OutputEncoding } from "../../../syntax/header/encodings.js";
import { at } from "../../../model/walk.js";
import {
  all,
  and,
  atMost,
  equal,
  FALSE,
  isNatural,
  isZero,
  minus,
  not,
  number,
  over,
  type Term,
} from "../logic/term.js";
import { Unsupported } from "./unsupported.js";

/**
 * `unknown`: the outputs break the rules of their encoding, a shortcut does not apply, or the first program needs more
 * input than the second takes. No proof accepts that.
 */
export type End = "halted" | "failed" | "unknown";

/** One way in which decoding can go, and when. */
export interface Decoded {
  readonly guard: Term;
  readonly values: readonly Term[];
  /** Absent while the machine runs on. */
  readonly end: End | undefined;
}

interface Stage extends Decoded {
  /** Whether the values are all there, so that an encoding of registers may decode them. */
  readonly complete: boolean;
}

/** How many of the machine's values make one output, or `Infinity` if all are held back until it halts. */
export function groupSize(encodings: readonly OutputEncoding[]): number {
  return encodings.every(({ kind }) => kind === "signed" || kind === "fractions") ? 2 ** encodings.length : Infinity;
}

/** The guards of the results exclude each other, and together they are the guard of `raw`. */
export function decode(encodings: readonly OutputEncoding[], raw: Decoded): Decoded[] {
  if (encodings.length > 0 && raw.values.some(({ sort }) => sort === "real")) {
    throw new Unsupported("an encoded output may be a fraction");
  }
  if (encodings.slice(1).some(({ kind }) => kind === "fractions")) throw new Unsupported("fractions are encoded twice");
  return encodings.reduceRight(
    (stages: Stage[], encoding) =>
      stages
        .flatMap((stage) => (stage.end === "unknown" ? [stage] : decodeOnce(encoding, stage)))
        .filter(({ guard }) => guard !== FALSE),
    [{ ...raw, complete: raw.end === "halted" }],
  );
}

function decodeOnce(encoding: OutputEncoding, stage: Stage): Stage[] {
  const when = (condition: Term, change: Partial<Stage>): Stage => ({
    ...stage,
    ...change,
    guard: and(stage.guard, condition),
  });
  const unknownUnless = (condition: Term): Stage => when(not(condition), { end: "unknown", values: [] });
  const { values } = stage;
  const pairs = Array.from(
    { length: values.length >> 1 },
    (_, index) => [at(values, 2 * index), at(values, 2 * index + 1)] as const,
  );
  if (encoding.kind === "signed") return [{ ...stage, values: pairs.map(([plus, less]) => minus(plus, less)) }];
  if (encoding.kind === "fractions") {
    const defined = all(pairs.map(([, denominator]) => not(isZero(denominator))));
    return [when(defined, { values: pairs.map(([top, bottom]) => over(top, bottom)) }), unknownUnless(defined)];
  }
  if (encoding.kind === "packed" && stage.end) {
    // The pair itself is the result. Where nothing is decoded, that is the pair of the empty tape.
    const [top = number(1n), rest = number(0n)] = stage.complete ? values : [];
    return [{ ...stage, values: [top, rest] }];
  }
  if (!stage.complete || encoding.kind === "packed") return [{ ...stage, values: [] }];
  switch (encoding.kind) {
    case "counted": {
      const [count = number(0n), ...rest] = values;
      const fewer = rest.map((_, length) =>
        when(equal(count, number(BigInt(length))), { values: rest.slice(0, length) }),
      );
      return [
        ...fewer,
        when(atMost(number(BigInt(rest.length)), count), { values: rest }),
        unknownUnless(isNatural(count)),
      ];
    }
    case "failure":
    case "late-failure": {
      const fine = isZero(values.at(-1) ?? number(0n));
      const rest = values.slice(0, -1);
      const kept = encoding.kind === "failure" ? [] : rest;
      return [
        when(fine, { values: rest }),
        when(not(fine), { values: kept, end: "failed", complete: kept.length > 0 }),
      ];
    }
    case "none":
      return [{ ...stage, values: [] }];
  }
}
