import { closest, distance } from "fastest-levenshtein";
import type { Diagnostic } from "./diagnostic.js";
import { MOST_ERRORS, spellLimit } from "./limits.js";
import { codePoint, quote } from "./printable.js";
import type { Line, Span } from "./lines.js";

/** Thrown once a limit is passed and reported, to end the reading from wherever it has got to. */
class ReadingStopped {}

export const START_OF_FILE: Span = { text: "", line: 1, column: 1 };

/** Gives nothing if the reading is stopped. */
export function unlessStopped<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof ReadingStopped) return undefined;
    throw error;
  }
}

/** Collects what a reader has to say about one file. */
export class Report {
  private errors = 0;
  private mistakes = 0;

  constructor(
    readonly file: string,
    readonly strict: boolean,
    private readonly diagnostics: Diagnostic[],
    /** The reading stops at this many errors, not counting those that only --strict makes. */
    private readonly enoughErrors = Infinity,
  ) {}

  get hasErrors(): boolean {
    return this.errors > 0;
  }

  /** Gives nothing, so that a reader can report a line and give up on it in one statement. */
  error(place: Span, code: string, message: string, hint: string): undefined {
    if (code !== "strict-spelling" && ++this.mistakes >= this.enoughErrors) this.stop(place, code, message, hint);
    if (++this.errors > MOST_ERRORS) {
      const tooMany = `rmx stops reading here, after ${spellLimit(MOST_ERRORS)} errors.`;
      this.stop(place, "too-many-errors", tooMany, "Check that this is the right file, and mend the others first.");
    }
    this.add("error", place, { code, message, hint });
  }

  /** An error after which it is no use, or not safe, to read on. */
  stop(place: Span, code: string, message: string, hint: string): never {
    this.add("error", place, { code, message, hint });
    throw new ReadingStopped();
  }

  warn(place: Span, code: string, message: string, hint: string): void {
    this.add("warning", place, { code, message, hint });
  }

  /** A spelling that rmx understands and the original simulator refuses. */
  loose(place: Span, spelling: string, hint: string): void {
    if (this.strict) this.error(place, "strict-spelling", `The original simulator does not accept ${spelling}.`, hint);
  }

  /** A line that its grammar matches only up to this index. `hint` says how such a line should look. */
  mismatch({ code, number }: Line, index: number, hint: string): undefined {
    const text = /^\S*/.exec(code.slice(index))?.[0] ?? "";
    const message = text === "" ? "This line is not complete." : `${quote(text)} cannot stand here.`;
    this.error({ text, line: number, column: index + 1 }, "syntax", message, hint);
  }

  /** `advice` replaces the guess at a slip of the finger. */
  unknownInstruction(word: Span, known: readonly string[], advice?: string): undefined {
    const guess = nearest(word.text, known);
    const hint = advice ?? (guess ? `Did you mean "${guess}"?` : `The instructions are ${known.join(", ")}.`);
    const twin = /[a-z]/i.test(word.text) ? /[\p{sc=Cyrillic}\p{sc=Greek}]/u.exec(word.text)?.[0] : undefined;
    const cause = twin ? ` Its "${twin}" is not a Latin letter, but ${codePoint(twin)}.` : "";
    this.error(word, "unknown-instruction", `${quote(word.text)} is not an instruction of this machine.${cause}`, hint);
  }

  private add(
    severity: Diagnostic["severity"],
    place: Span,
    words: Pick<Diagnostic, "code" | "message" | "hint">,
  ): void {
    const { line, column, text } = place;
    this.diagnostics.push({ file: this.file, line, column, length: Math.max(1, text.length), severity, ...words });
  }
}

const LONGEST_SLIP = 100;

/** The candidate that a word is probably a slip for, in any letter case. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  if (candidates.length === 0 || word.length > LONGEST_SLIP) return undefined;
  const typed = word.toLowerCase();
  const lowered = candidates.map((candidate) => candidate.toLowerCase());
  const letters = (text: string): string => [...text].sort().join("");
  const shuffled = lowered.find((other) => other.length === typed.length && letters(other) === letters(typed));
  const best = shuffled ?? closest(typed, lowered);
  const isNear = distance(typed, best) <= (shuffled !== undefined || typed.length > 4 ? 2 : 1);
  return isNear ? candidates[lowered.indexOf(best)] : undefined;
}
