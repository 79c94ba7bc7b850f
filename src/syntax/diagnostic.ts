/** Something to tell the user about a place in a file. */
export interface Diagnostic {
  readonly file: string;
  /** From 1. */
  readonly line: number;
  /** From 1, in UTF-16 code units of the decoded line. */
  readonly column: number;
  /** How much to underline; 1 if absent. */
  readonly length?: number;
  readonly severity: "error" | "warning";
  /** A stable kebab-case name for the kind of mistake. */
  readonly code: string;
  readonly message: string;
  /** What to type instead. */
  readonly hint: string;
}

export const hasErrors = (diagnostics: readonly Diagnostic[]): boolean =>
  diagnostics.some(({ severity }) => severity === "error");

/** File by file in the given order, and within each from top to bottom. */
export function inTextOrder(diagnostics: readonly Diagnostic[], files: Iterable<string>): Diagnostic[] {
  const ranks = new Map([...files].map((file, rank) => [file, rank]));
  const rank = ({ file }: Diagnostic): number => ranks.get(file) ?? ranks.size;
  return diagnostics.toSorted((a, b) => rank(a) - rank(b) || a.line - b.line || a.column - b.column);
}
