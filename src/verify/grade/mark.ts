/** What grading gives for one file. docs/marking.md describes the fields. */
import { counted } from "../../syntax/phrases.js";
import type { Task } from "./task/task.js";

export const GRADE_VERDICTS = ["passed", "failed", "inconclusive", "error"] as const;

/** As `--json` prints it, and as the library returns it. */
export interface Grade {
  readonly file: string;
  readonly verdict: (typeof GRADE_VERDICTS)[number];
  readonly points: number;
  readonly outOf: number;
  /** One sentence for the student. */
  readonly reason: string;
  /** The line of the file that is most to blame. */
  readonly line?: number;
  readonly counterexample?: Readonly<Record<"input" | "expected" | "got", readonly string[]>>;
  /** Where a proof was asked for, whether agreement with the model was proved. */
  readonly proved?: boolean;
  readonly dialect?: string;
  /** For the teacher: guesses and doubts that the verdict rests on. */
  readonly warnings?: readonly string[];
}

/** A grade, with what reports show besides. It is plain data. */
export interface Mark {
  readonly grade: Grade;
  /** Words that all submissions with the same mistake share. */
  readonly mistake?: string;
  /** The part of the file around `grade.line`, which for most files is all of it. */
  readonly listing?: Listing;
}

/** What a report is made from. */
export interface ClassMarks {
  readonly task: Task;
  /** About the task itself. */
  readonly warnings: readonly string[];
  readonly marks: readonly Mark[];
}

export interface Listing {
  readonly firstLine: number;
  readonly lines: readonly string[];
  readonly totalLines: number;
}

const MOST_LINES_LISTED = 400;
const LONGEST_LINE_LISTED = 240;

/** One huge file must not swell the report of a whole class. */
export function listingOf(lines: readonly string[], blamed = 1): Listing | undefined {
  if (lines.length === 0) return undefined;
  const start = Math.max(0, Math.min(blamed - MOST_LINES_LISTED / 2, lines.length - MOST_LINES_LISTED));
  const shorten = (line: string): string =>
    line.length > LONGEST_LINE_LISTED ? `${line.slice(0, LONGEST_LINE_LISTED)}…` : line;
  return {
    firstLine: start + 1,
    lines: lines.slice(start, start + MOST_LINES_LISTED).map(shorten),
    totalLines: lines.length,
  };
}

/** Such as "30 files: 12 passed, 15 failed, 3 error". */
export function summarise(grades: readonly Grade[]): string {
  const parts = GRADE_VERDICTS.flatMap((verdict) => {
    const count = grades.filter((grade) => grade.verdict === verdict).length;
    return count > 0 ? [`${count} ${verdict === "error" ? "not read as a program" : verdict}`] : [];
  });
  return `${counted(grades.length, "file")}: ${parts.join(", ")}.`;
}
