import type { Dialect } from "./dialect.js";
import { splitLine } from "./reading/lines.js";
import { DIALECTS } from "./registry.js";

/** Enough of a line to tell its dialect. */
const LONGEST = 200;

export function claimsExtension(dialect: Dialect, file: string): boolean {
  return dialect.extensions.some((extension) => file.toLowerCase().endsWith(extension));
}

/**
 * The dialect that recognises the most lines. The extension breaks a tie, and after it the later place in the
 * registry. Nothing if neither the lines nor the extension say anything.
 */
export function detect(file: string, lines: readonly string[]): Dialect | undefined {
  const codes = lines.map((text, index) => splitLine(text.trimStart().slice(0, LONGEST), index + 1).code.trim());
  let best: { dialect?: Dialect; score: number } = { score: 0 };
  for (const dialect of DIALECTS) {
    const score = codes.filter((code) => dialect.recognise(code)).length + (claimsExtension(dialect, file) ? 0.5 : 0);
    if (score > 0 && score >= best.score) best = { dialect, score };
  }
  return best.dialect;
}
