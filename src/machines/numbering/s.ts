/** The numbering of Davis, Sigal and Weyuker. */
import { at } from "../../model/walk.js";
import { spellLimit } from "../../syntax/limits.js";
import type { Span } from "../../syntax/lines.js";
import { quote } from "../../syntax/printable.js";
import { UsageError } from "../../syntax/usage-error.js";
import { refuseShorthand, type Numbering, type Written } from "./numbering.js";
import { MOST_BITS, pair, unpair } from "./term.js";

/** Decoding is factorising, and a program has an instruction for each prime up to the largest factor. */
const MOST_DECODED = 10_000;

const LETTERS = "ABCDE";
const KINDS = ["copy", "increment", "decrement"];

/** A1, B1, C1, D1, E1, A2 and so on, from 1. */
function labelNumber(label: Span, { refuse }: Written): bigint | undefined {
  const [, letter, index] = /^([A-E])([1-9]\d*)$/.exec(label.text) ?? [];
  if (letter && index) return 5n * (BigInt(index) - 1n) + BigInt(LETTERS.indexOf(letter)) + 1n;
  const hint = 'The book has A1 to E1, A2 to E2 and so on. "rmx translate --to s" renames the others.';
  return refuse(label, `The label ${quote(label.text)} has no number.`, hint);
}

const spellLabel = (number: bigint): string => `${LETTERS.charAt(Number((number - 1n) % 5n))}${(number + 4n) / 5n}`;

/** Y, X1, Z1, X2, Z2 and so on, from 0. */
function variableNumber(name: Span, { refuse }: Written): bigint | undefined {
  if (name.text === "Y") return 0n;
  const index = BigInt(name.text.slice(1));
  if (index > 0n) return 2n * index - (name.text.startsWith("X") ? 1n : 0n);
  return refuse(name, `The variable ${quote(name.text)} has no number.`, "The book's indices count from 1.");
}

const spellVariable = (number: bigint): string =>
  number === 0n ? "Y" : `${number % 2n === 1n ? "X" : "Z"}${(number + 1n) / 2n}`;

function* primes(): Generator<bigint, never> {
  for (let candidate = 2; ; candidate++) {
    let divisor = 2;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor++;
    if (divisor * divisor > candidate) yield BigInt(candidate);
  }
}

export const S_NUMBERING: Numbering = {
  encode(instruction) {
    const { row, operands, labels, span, position, length, refuse } = instruction;
    if (!row.isOriginal) return refuseShorthand(instruction, "s");
    const [own, second] = labels;
    if (second) return refuse(second, "An instruction with two labels has no code.", "Keep one, and jump to that.");

    const label = own ? labelNumber(own, instruction) : 0n;
    const variable = variableNumber(at(operands, 0), instruction);
    const target = row.name === "if" ? labelNumber(at(operands, 1), instruction) : 0n;
    if (label === undefined || variable === undefined || target === undefined) return undefined;
    const code = pair(label, pair(row.name === "if" ? target + 2n : BigInt(KINDS.indexOf(row.name)), variable));
    if (code !== 0n || position < length - 1) return code;
    const message = 'A program that ends in an unlabelled "Y <- Y" has no number.';
    return refuse(span, message, "Its code is 0, so the program without it has that number. Remove it.");
  },

  decode(code) {
    const [label, rest] = unpair(code);
    const [kind, variable] = unpair(rest);
    const name = spellVariable(variable);
    const change = ["", " + 1", " - 1"][Number(kind)];
    const text = change === undefined ? `IF ${name} != 0 GOTO ${spellLabel(kind - 2n)}` : `${name} <- ${name}${change}`;
    return `${(label === 0n ? "" : `[${spellLabel(label)}]`).padEnd(4)} ${text}`;
  },

  join(codes) {
    const bases = primes();
    let product = 1n;
    let bits = 0;
    for (const code of codes) {
      const prime = bases.next().value;
      bits += Number(code) * Math.log2(Number(prime));
      if (bits > MOST_BITS + 1) return undefined;
      product *= prime ** code;
    }
    return product - 1n;
  },

  split(number) {
    const bases = primes();
    const codes: bigint[] = [];
    for (let rest = number + 1n; rest > 1n;) {
      if (codes.length === MOST_DECODED) {
        throw new UsageError(
          `This number is too large to decode: its program has more than ${spellLimit(MOST_DECODED)} instructions, one for each prime up to the largest factor of the number plus 1.`,
        );
      }
      const prime = bases.next().value;
      let code = 0n;
      for (; rest % prime === 0n; rest /= prime) code++;
      codes.push(code);
    }
    return codes;
  },
};
