import { BAVARIA } from "../../generated/machines.js";
import { builtIn } from "../dialect.js";

export const bavaria = builtIn(BAVARIA, {
  // Other machines' marks after an instruction speak for those machines, unless DLOAD has settled which this is.
  review(lines, { report }, { marks }) {
    if (lines.some(({ instruction }) => instruction?.row.name === "dload")) return;
    for (const { line } of lines) {
      const mark = line.code === "" ? undefined : line.comment?.mark;
      if (mark && ["//", ";"].some((other) => mark.text.startsWith(other)))
        report.error(mark, "syntax", `"${mark.text}" cannot stand here.`, `Start a comment with "${marks.own}".`);
    }
  },
});
