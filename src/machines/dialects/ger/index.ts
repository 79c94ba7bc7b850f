import { GER } from "../../../generated/machines.js";
import { builtIn } from "../../dialect.js";
import { gerConsole } from "./console.js";

export const ger = builtIn(GER, {
  console: gerConsole,
  prologue: "INI 00",
  originalAccepts: (written) => written.toUpperCase().replace(/^(HLT|INI) .+/, "$1 0"),
  // The original splits each line at single spaces, and takes a line for a comment only by its first character.
  originalRefuses: [
    [/^\s+/, "space at the start of a line", "Remove it."],
    [/(?<=^[a-z]+)(?:\t|\s{2,})/i, "this spacing", "Put exactly one space here."],
    [/,/, "a decimal comma", "Use a point."],
    [/(?<=\d\t*)[#;/]/, "a comment without a space before it", "Put a space after the number."],
  ],
});
