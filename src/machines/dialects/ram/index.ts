import { RAM } from "../../../generated/machines.js";
import { builtIn } from "../../dialect.js";
import { checkComments, split } from "./comments.js";
import { checkBareLabels } from "./labels.js";

export const ram = builtIn(RAM, {
  split,
  review(lines, { report }, machine) {
    checkBareLabels(lines, machine, report);
    checkComments(lines, report);
  },
  additions: [
    [/(?<=\w)\[[^\]]{0,40}\]/, "Indexed registers are", "Compute the address in a cell, and reach it with *."],
    [/"[^"]{0,200}"?|(?<=[\s=])'.{0,200}'/, "Text is", "Use numbers only."],
  ],
  // The original's manual shows "load*1", so only its failure to read that is a bug.
  originalAccepts: (written) => written.replace(/^([a-z]+)\s*[*^]/, "$1 *"),
  originalRefuses: [
    [/,(?<!#.*)/, "a table", 'Write lines like "again: add =1".'],
    [/\s:/, "a space before the colon", "Remove it."],
    [
      /(?<=^\s*(?:\S+:\s*)?[a-z]+)\t+(?=[^\s#])/,
      "this spacing",
      "Put a space between the instruction and its operand.",
    ],
  ],
});
