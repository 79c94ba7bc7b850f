/** Runs prettier. Long bodies go through it in pieces, so that time stays linear and memory flat. */
import type { Origin } from "../../model/program.js";
import { at } from "../../model/walk.js";
import { Marks, withoutMarks } from "./origins.js";

/** Whole statements, with the nesting and the labels of the place where they stand. */
export interface Piece {
  readonly text: string;
  /** Whether they are cases of a `switch`. */
  readonly cases: boolean;
  readonly depth: number;
  readonly labels: readonly string[];
}

const marker = ({ cases }: Piece, name: string): string => (cases ? `case ${name}:` : `${name};`);

export class Pieces {
  readonly all: Piece[] = [];
  readonly marks = new Marks();

  /** Gives the statement that stands in for the piece until it is formatted. No emitted name has a `$`. */
  add(piece: Piece): string {
    return marker(piece, `$${this.all.push(piece) - 1}`);
  }
}

export interface Formatted {
  readonly code: string;
  /** The instructions that each line stands for. Index 0 is the first line. */
  readonly origins: readonly (readonly Origin[])[];
}

export async function formatModule(text: string, pieces: Pieces, typescript: boolean): Promise<Formatted> {
  const [prettier, babel, estree] = await Promise.all([
    import("prettier/standalone"),
    import("prettier/plugins/babel"),
    import("prettier/plugins/estree"),
  ]);
  const options = { parser: typescript ? "babel-ts" : "babel", plugins: [babel, estree] };

  const formatted: string[] = [];
  for (const piece of pieces.all) {
    // The loop makes every jump in the piece legal, and the braces indent it as it will stand.
    const loop = `${piece.labels.map((label) => `${label}: `).join("")}for (;;)`;
    const opening = `${loop} ${"{".repeat(piece.depth - 1)} ${piece.cases ? "switch (0)" : ""} {`;
    const lines = [opening, marker(piece, "$"), withoutMarks(piece.text), marker(piece, "$"), "}".repeat(piece.depth)];
    formatted.push(at((await prettier.format(lines.join("\n"), options)).split(/^ *(?:case \$:|\$;)\n/m), 1));
  }
  const code = fillIn(await prettier.format(withoutMarks(text), options), formatted);
  const marked = fillIn(
    text,
    pieces.all.map((piece) => `${piece.text}\n`),
  );
  return { code, origins: pieces.marks.locate(marked, code) };
}

function fillIn(outline: string, pieces: readonly string[]): string {
  return outline.replace(/^ *(?:case )?\$(\d+)[;:]\n/gm, (_, index: string) => at(pieces, Number(index)));
}
