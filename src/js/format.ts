/** Runs prettier. Long bodies go through it in pieces, so that time stays linear and memory flat. */
import { at } from "../model/walk.js";

/** Whole statements, with the nesting and the labels of the place where they stand. */
export interface Piece {
  readonly text: string;
  readonly depth: number;
  readonly labels: readonly string[];
}

export class Pieces {
  readonly all: Piece[] = [];

  /** Gives the statement that stands in for the piece until it is formatted. No emitted name has a `$`. */
  add(piece: Piece): string {
    return `$${this.all.push(piece) - 1};`;
  }
}

export async function formatModule(text: string, pieces: Pieces, typescript: boolean): Promise<string> {
  const [prettier, babel, estree] = await Promise.all([
    import("prettier/standalone"),
    import("prettier/plugins/babel"),
    import("prettier/plugins/estree"),
  ]);
  const options = { parser: typescript ? "babel-ts" : "babel", plugins: [babel, estree] };

  const formatted: string[] = [];
  for (const { text: statements, depth, labels } of pieces.all) {
    // The loop makes every jump in the piece legal, and the braces indent it as it will stand.
    const opening = `${labels.map((label) => `${label}: `).join("")}for (;;) ${"{".repeat(depth)}`;
    const output = await prettier.format(`${opening}\n$;\n${statements}\n$;\n${"}".repeat(depth)}`, options);
    formatted.push(at(output.split(/^ *\$;\n/m), 1));
  }
  const outline = await prettier.format(text, options);
  return outline.replace(/^ *\$(\d+);\n/gm, (_, index: string) => at(formatted, Number(index)));
}
