/** A source map that leads from each emitted line to the first instruction that it stands for. */
import { addMapping, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import type { Formatted } from "./format.js";

/** `urlOf` gives the address of a source file as seen from the map. */
export function sourceMap(
  { code, origins }: Formatted,
  texts: ReadonlyMap<string, readonly string[]>,
  urlOf: (file: string) => string,
): string {
  const map = new GenMapping();
  const urls = new Map([...texts.keys()].map((file) => [file, urlOf(file)]));
  for (const [file, lines] of texts) setSourceContent(map, urls.get(file) ?? file, lines.join("\n"));
  code.split("\n", origins.length).forEach((text, index) => {
    const generated = { line: index + 1, column: text.length - text.trimStart().length };
    const origin = origins[index]?.[0];
    // A mapping without a source keeps debuggers from taking a line for part of the one before.
    if (!origin) return addMapping(map, { generated });
    const original = { line: origin.line, column: origin.column - 1 };
    addMapping(map, { generated, source: urls.get(origin.file) ?? origin.file, original });
  });
  return JSON.stringify(toEncodedMap(map));
}
