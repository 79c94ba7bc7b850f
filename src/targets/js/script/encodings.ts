/** The encodings of `header/encodings.ts` as source text, for a script that has to run without rmx. */
import { PACKING_OFFSET, type InputEncoding, type OutputEncoding } from "../../../syntax/header/encodings.js";
import { FAILURES } from "../../../model/program.js";
import { FAILURE_MESSAGES } from "../helpers.js";

/** Statements that re-spell the array `values`. */
export function encoderText(encoding: InputEncoding): string {
  switch (encoding.kind) {
    case "signed":
      return `// Each value becomes its positive part and its negative part.
        values = values.flatMap((value) => (value < 0n ? [0n, -value] : [value, 0n]));`;
    case "padded":
      return `// Values left out are 0.
        values = Array.from({ length: ${encoding.size} }, (_, index) => values[index] ?? 0n);`;
    case "counted":
      return `// The number of values comes first, and values left out are 0.
        values = [BigInt(Math.min(values.length, ${encoding.size})), ...Array.from({ length: ${encoding.size} }, (_, index) => values[index] ?? 0n)];`;
    case "packed":
      return `// The whole tape becomes two numbers.
        values = values.reduceRight(([top = 1n, rest = 0n], value) => [(value + ${PACKING_OFFSET}n) * top + rest, top], [1n, 0n]);`;
    case "none":
      return "// The machine needs an input, which means nothing.\nvalues = [0n];";
  }
}

const WHOLE = `function whole(value«: Output»)«: bigint» {
  return typeof value === "bigint" || Number.isInteger(value) ? BigInt(value) : 0n;
}`;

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

const RATIO = `/** The quotient if it is whole, else the spelling of the nearest float. */
function ratio(top«: bigint», bottom«: bigint»)«: Output» {
  if (bottom === 0n) return NaN;
  if (top % bottom === 0n) return top / bottom;
  const [a, b] = [top < 0n ? -top : top, bottom < 0n ? -bottom : bottom];
  const shift = 65 - a.toString(2).length + b.toString(2).length;
  const [c, d] = shift > 0 ? [a << BigInt(shift), b] : [a, b << BigInt(-shift)];
  const digits = Number((c / d) | (c % d === 0n ? 0n : 1n));
  const half = Math.trunc(shift / 2);
  const sign = top * bottom < 0n ? -1 : 1;
  return String(sign * digits * 2 ** -half * 2 ** (half - shift));
}`;

const UNPACK = `/** The tape that two numbers stand for, by Euclid's algorithm. */
function unpack([top = 1n, rest = 0n]«: bigint[]»)«: bigint[]» {
  const values«: bigint[]» = [];
  for (; rest !== 0n; [top, rest] = [rest, top % rest]) values.push(top / rest - ${PACKING_OFFSET}n);
  return values.reverse();
}`;

const WITH_STATUS = `/** The last value is 0, or says how the run failed. */
function withStatus(outer«: Sink», keepsOutputs«: boolean»)«: Sink» {
  const failures = ${JSON.stringify(FAILURES.map((failure) => FAILURE_MESSAGES[failure]))};
  const values«: bigint[]» = [];
  return {
    write: (value) => values.push(whole(value)),
    end() {
      const status = Number(values.pop() ?? 0n);
      if (status === 0 || (keepsOutputs && values.length > 0)) {
        for (const value of values) outer.write(value);
        outer.end();
      }
      if (status !== 0) throw new Error(failures[status - 1] ?? "Unknown failure");
    },
  };
}`;

export const DECODER_NAMES = ["whole", "inPairs", "atEnd", "ratio", "unpack", "withStatus"];

/** An expression that wraps the sink `output` in a decoder, and the functions that it needs. */
export function decoderText({ kind }: OutputEncoding): { readonly sink: string; readonly needs: readonly string[] } {
  switch (kind) {
    case "signed":
      return { sink: "inPairs(output, (plus, minus) => plus - minus)", needs: [IN_PAIRS, WHOLE] };
    case "fractions":
      return { sink: "inPairs(output, ratio)", needs: [IN_PAIRS, RATIO, WHOLE] };
    case "counted":
      return { sink: "atEnd(output, ([count, ...rest]) => rest.slice(0, Number(count)))", needs: [AT_END, WHOLE] };
    case "packed":
      return { sink: "atEnd(output, unpack)", needs: [AT_END, UNPACK, WHOLE] };
    case "failure":
    case "late-failure":
      return { sink: `withStatus(output, ${kind === "late-failure"})`, needs: [WITH_STATUS, WHOLE] };
    case "none":
      return { sink: "atEnd(output, () => [])", needs: [AT_END, WHOLE] };
  }
}
