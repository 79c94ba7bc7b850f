import { LDK } from "../../generated/machines.js";
import { builtIn } from "../dialect.js";
import { infer } from "../reader/file.js";
import { buildProgram } from "../reader/program.js";
import { parseLines } from "../reader/syntax.js";

const STORES_IN_ZERO = /^\s*(?:\d+[.:)]?\s+)?STA\s+0+(?!\d)/i;

export const ldk = builtIn(LDK, {
  // Storing the accumulator in itself would do nothing, so such a program is for a simulator whose cells and lines count from 0.
  read(file, machine) {
    const index = file.lines.findIndex((line) => STORES_IN_ZERO.test(line));
    if (index < 0) return buildProgram(file, machine, parseLines(file, machine));
    const counting = infer(file, "first-line", "0") ? ", and counts the instructions from 0" : "";
    const hint = "Use the cells from 1 up. --set first-line and --set division choose the rest.";
    file.report.warn(
      { text: "", line: index + 1, column: 1 },
      "assumed-registers",
      `rmx takes 0 for an ordinary cell here, not for the accumulator${counting}.`,
      hint,
    );
    const variant = { ...machine, table: { ...machine.table, accumulator: undefined, registers: { first: 0n } } };
    return buildProgram(file, variant, parseLines(file, variant));
  },
  originalRefuses: [[/(?<=^[\s\d.:)]*LDK\s*)-\d+/i, "a negative number", "Subtract from 0."]],
  originalAccepts: (written) => written.toUpperCase().replace(/^HLT .+/, "HLT 0"),
});
