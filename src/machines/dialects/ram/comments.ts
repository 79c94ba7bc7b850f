/** The comments of a ram program that no mark announces. */
import { RAM } from "../../../generated/machines.js";
import { splitLine, splitLineAt, type Line } from "../../../syntax/lines.js";
import { quote } from "../../../syntax/printable.js";
import type { Report } from "../../../syntax/report.js";
import type { ParsedLine } from "../../reader/machine.js";

const MNEMONICS = RAM.terminals.filter((word) => /^[a-z]{2}/.test(word) && word !== "input");
const MNEMONIC = MNEMONICS.join("|");

/** The fields of a table before its comment: four, or three if the mode stands with the operand. */
const COLUMNS = /^(?:[^,#;/<]*,){4}|^(?:[^,#;/<]*,){2}[ \t]*[=*^]?[\w-]+[ \t]*,(?=[ \t]*\p{L})/u;

/** A semicolon ends a row of five columns, so what looks like a further row after one is no comment. */
const FURTHER_ROW = new RegExp(`;[^,;]{0,80},{1,2}\\s*(?:${MNEMONIC})\\s*,`, "i");

/** An instruction with its number, label and operand, and then the start of some prose. */
const WITH_PROSE = new RegExp(
  String.raw`^( *(?:\d+[.)]? +)?(?:[^ :]+(?: *: *| +))??(${MNEMONIC}) +((?:[=*^] *)?[^ ]+) +)(?=(?:- *)?(\p{L}+)|[({%']|--)`,
  "iu",
);

export function split(text: string, number: number): Line {
  const line = splitLine(text, number);
  const prose = startOfProse(line.code);
  if (prose !== undefined) return splitLineAt(text, number, prose);
  const columns = COLUMNS.exec(text)?.[0];
  if (columns === undefined || columns.length > line.code.length) return line;
  return splitLineAt(text.trimEnd().replace(/;$/, ""), number, columns.length);
}

/** The original ignores whatever follows an operand. rmx does so only where that can be no part of an instruction. */
function startOfProse(code: string): number | undefined {
  const [, before, word = "", operand = "", next = ""] = WITH_PROSE.exec(code) ?? [];
  if ([next, operand].some((other) => MNEMONICS.includes(other.toLowerCase()))) return undefined;
  if (/^halt$/i.test(word) && operand === "_") return before?.length;
  const isComplete = /^j/i.test(word) ? /^\p{L}[^,]*$/u.test(operand) : /^[=*^]? *-?\d+$/.test(operand);
  return isComplete ? before?.length : undefined;
}

export function checkComments(lines: ParsedLine[], report: Report): void {
  lines.forEach((parsed, index) => {
    const { line, instruction } = parsed;
    const { code, comment } = line;
    if (!instruction) return;
    const isRow = code.includes(",");
    if (isRow) {
      const text = instruction.span.text
        .replace(/[\s,]+/g, " ")
        .replace(/(?<=[=*^]) /, "")
        .trim();
      lines[index] = { ...parsed, instruction: { ...instruction, span: { ...instruction.span, text } } };
    }
    if (!comment || comment.mark.text.startsWith("#")) return;
    if (isRow && FURTHER_ROW.test(comment.mark.text + comment.text)) {
      report.error(
        comment.mark,
        "syntax",
        "This line holds several rows of a table.",
        'Start a new line after each ";".',
      );
    } else if (!isRow && comment.mark.text === "") {
      const message = `${quote(comment.text)} follows the operand, and is read as a comment.`;
      report.warn(
        { ...comment.mark, text: comment.text },
        "unmarked-comment",
        message,
        'Put "#" before it, or remove it.',
      );
    }
  });
}
