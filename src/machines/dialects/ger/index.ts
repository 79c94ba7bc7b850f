import { GER } from "../../../generated/machines.js";
import { splitLine, splitLineAt, type Line } from "../../../syntax/lines.js";
import { builtIn } from "../../dialect.js";
import { gerConsole } from "./console.js";

/** Whatever follows the number and a space is a comment, with or without a mark. */
function split(text: string, number: number): Line {
  const marked = splitLine(text, number);
  const code = /^ *(?:\d+[.:)]? *)?[a-z]+ *[-+.,]*\d\S* /i.exec(marked.code)?.[0];
  if (code !== undefined) return splitLineAt(text, number, code.length);
  return marked;
}

export const ger = builtIn(GER, {
  console: gerConsole,
  split,
  prologue: "INI 00",
  originalAccepts: (written) => written.toUpperCase().replace(/^(HLT|INI) .+/, "$1 0"),
  originalTakesAnyComment: true,
  // The original splits each line at single spaces, and takes a line for a comment only by its first character.
  originalRefuses: [
    [/^\s+/, "space at the start of a line", "Remove it."],
    [/(?<=^[a-z]+)(?:\t|\s{2,})/i, "this spacing", "Put exactly one space here."],
    [/,/, "a decimal comma", "Use a point."],
    [/(?<=\d\t*)[#;/]/, "a comment without a space before it", "Put a space after the number."],
  ],
});
