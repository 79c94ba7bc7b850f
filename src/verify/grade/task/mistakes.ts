/** How a mistake in a task is put to the teacher. */
import { quote } from "../../../syntax/printable.js";
import { nearest } from "../../../syntax/report.js";
import { UsageError } from "../../../syntax/usage-error.js";

export function refuse(place: string, message: string): never {
  throw new UsageError(`${place}: ${message}`);
}

/** Does the work, and puts the place before any `UsageError` that it throws. */
export function placed<Result>(place: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof UsageError) refuse(place, error.message);
    throw error;
  }
}

/** `kind` is what the word should have been, such as "key". */
export function refuseUnknown(place: string, kind: string, word: string, known: readonly string[]): never {
  const guess =
    nearest(word, known) ?? known.find((each) => word.length > 2 && each.endsWith(word.replace(/^max/, "")));
  const advice = guess ? `Did you mean "${guess}"?` : `Choose from ${known.join(", ")}.`;
  return refuse(place, `There is no ${kind} ${quote(word)}.${known.length > 0 ? ` ${advice}` : ""}`);
}
