import type { Dialect } from "./dialect.js";
import { splitLine } from "./reading/lines.js";
import { DIALECTS } from "./registry.js";

/** Enough of a line to tell its dialect. */
const LONGEST = 200;

/**
 * The dialect that the lines speak for most. A tie goes to a favoured one, and after that to the later in the registry.
 * Nothing if no line says anything and none is favoured.
 */
export function detect(lines: readonly string[], isFavoured: (dialect: Dialect) => boolean): Dialect | undefined {
  const codes = lines.map((text, index) => splitLine(text.trimStart().slice(0, LONGEST), index + 1).code.trim());
  let best: { dialect?: Dialect; score: number } = { score: 0 };
  for (const dialect of DIALECTS) {
    const head = isFavoured(dialect) ? 0.5 : 0;
    const score = codes.reduce((sum, code) => sum + dialect.recognise(code), head);
    if (score > 0 && score >= best.score) best = { dialect, score };
  }
  return best.dialect;
}
