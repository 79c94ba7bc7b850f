import { URM } from "../../generated/machines.js";
import { codeFrom } from "../../syntax/lines.js";
import { builtIn } from "../dialect.js";
import { infer, type SourceFile } from "../reader/file.js";
import type { ParsedLine } from "../reader/machine.js";
import { holesOf } from "../table/table.js";

function review(lines: ParsedLine[], file: SourceFile): void {
  const { report } = file;
  lines.forEach((parsed, index) => {
    if (parsed.form !== "tuple") return;
    const first = { ...codeFrom(parsed.line), rule: "register", text: "1" } as const;
    lines[index] = { ...parsed, form: "preset", tokens: [first, ...(parsed.tokens ?? [])] };
  });
  const second = lines.filter(({ form }) => form === "heading")[1];
  if (second) {
    report.stop(
      codeFrom(second.line),
      "related-machine",
      "This file holds several programs, which rmx does not combine.",
      "Give each a file of its own.",
    );
  }
  // The book has no R0. Most courses that do have one start their inputs there, and leave the result there.
  const sign = lines.find(
    ({ form, tokens, instruction }) =>
      (form === "preset" && tokens?.[0]?.rule === "value") ||
      instruction?.operands.some(
        ({ text }, index) => Number(text) === 0 && holesOf(instruction.row)[index]?.kind === "register",
      ),
  );
  if (!sign) return;
  const assumed = [
    infer(file, "inputs", "r0..") && "the inputs start at R0",
    infer(file, "outputs", "r0") && "the output is R0",
  ].filter(Boolean);
  if (assumed.length === 0) return;
  const hint = "If not, say which they are, as in --set inputs=R1,R2 --set outputs=R1.";
  report.warn(
    codeFrom(sign.line),
    "assumed-registers",
    `This program uses R0, so rmx assumes that ${assumed.join(" and ")}.`,
    hint,
  );
}

export const urm = builtIn(URM, {
  review,
  keywords: ["c", "m", "i"],
  canonical: ({ rule, text }) => (rule === "label" ? text.replace(/^i_?(?=\d+$)/i, "") : text),
  originalAccepts: (written) => written.replace(/, +/g, ","),
  originalRefuses: [[/^\s*prog\b/i, "a heading", "Remove it."]],
});
