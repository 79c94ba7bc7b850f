import { align } from "../reading/align.js";
import type { SourceFile } from "../reading/reader.js";
import { readLines, spell } from "./syntax.js";

export function format({ lines, report }: SourceFile): string[] {
  const rows = readLines(lines, report).map(({ line, instruction }) => ({
    line,
    code: instruction && spell(instruction),
  }));
  return align(rows, { beside: false });
}
