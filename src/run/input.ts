/** Input values, from the text that a user types to the numbers that a program accepts. */
import { acceptedRange, type Loaded } from "../syntax/header/loaded.js";
import { formatExact, parseExact, type Exact } from "../model/number.js";
import { contains, describeRange } from "../model/range.js";
import { MOST_INPUT_DIGITS, spellLimit } from "../syntax/limits.js";
import { normalise } from "../syntax/normalise.js";
import { quote } from "../syntax/printable.js";
import { UsageError } from "../syntax/usage-error.js";

/** Values are separated by spaces, commas, semicolons or line breaks. */
export function* splitInput(text: string): Generator<string> {
  // A list that was copied from another program may come in brackets.
  for (const [word] of normalise(text).matchAll(/[^\s,;[\]]+/g)) yield word;
}

/** A bad value throws a `UsageError` when it is reached. */
export function* parseInput(text: string): Generator<Exact> {
  for (const word of splitInput(text)) {
    if (word.length > MOST_INPUT_DIGITS) {
      throw new UsageError(
        `The input ${quote(word)} is too long, over the limit of ${spellLimit(MOST_INPUT_DIGITS)} digits.`,
      );
    }
    const value = parseExact(word);
    if (value !== undefined) yield value;
    else {
      const advice = "Write values like 12 or -3, with spaces, commas or line breaks between them.";
      throw new UsageError(`The input ${quote(word)} is not a number. ${advice}`);
    }
  }
}

export function accepts(loaded: Loaded, value: Exact): boolean {
  const { program, header } = loaded;
  if (typeof value === "bigint") return contains(acceptedRange(loaded), value);
  return program.domain === "float" && header.range === undefined && header.input.length === 0;
}

/** Passes the values on, and throws a `UsageError` on reaching one that the program cannot take. */
export function* checkInput(loaded: Loaded, values: Iterable<Exact>): Generator<Exact> {
  const range = acceptedRange(loaded);
  const { header } = loaded;
  for (const value of values) {
    if (accepts(loaded, value)) yield value;
    else {
      const takes = header.range ? "This translation was made for" : "This machine holds only";
      const advice = header.range && typeof value === "bigint" ? " Translate the original again with --range." : "";
      const refused = quote(formatExact(value));
      throw new UsageError(`${takes} ${describeRange(range)}, so it cannot take ${refused}.${advice}`);
    }
  }
}
