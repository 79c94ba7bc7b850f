import type { Dialect } from "./dialect.js";
import { splitLines } from "./reading/lines.js";
import { DIALECTS } from "./registry.js";

/** Enough of a line to tell its dialect. */
const LONGEST = 200;
/** A dialect that falls this far behind is asked about no further lines. */
const HOPELESS = 200;

/** The lines that have code, without comments or needless space. */
export function* codesOf(lines: readonly string[]): Generator<string> {
  for (const { code } of splitLines(lines)) if (code !== "") yield code.replace(/ {2,}/g, " ").trim().slice(0, LONGEST);
}

/**
 * The dialect that the lines speak for most. A tie goes to a favoured one, and after that to the later in the registry.
 * Nothing if no line says anything and none is favoured.
 */
export function detect(lines: readonly string[], isFavoured: (dialect: Dialect) => boolean): Dialect | undefined {
  let field = DIALECTS.map((dialect) => ({ dialect, score: isFavoured(dialect) ? 0.5 : 0 }));
  let best = Math.max(...field.map(({ score }) => score));
  for (const code of codesOf(lines)) {
    for (const entry of field) best = Math.max(best, (entry.score += entry.dialect.recognise(code)));
    field = field.filter(({ score }) => score > best - HOPELESS);
    if (field.length === 1) break;
  }
  return field.findLast(({ score }) => score > 0 && score === best)?.dialect;
}
