/** Explains a line that is no instruction of its machine. */
import { after, escapeRegExp, type Line, type Span } from "../../syntax/lines.js";
import { orList } from "../../syntax/phrases.js";
import { codePoint, quote } from "../../syntax/printable.js";
import { nearest, type Report } from "../../syntax/report.js";
import { exampleOf, holesOf, mnemonicOf, type Row, type Table } from "../table/table.js";
import type { SourceFile } from "./file.js";
import type { Machine } from "./machine.js";
import { soundLength, type Parse, type Token } from "./match.js";

const MOST_EXAMPLES = 4;

export const mnemonicsOf = ({ rows }: Table): string[] => [
  ...new Set(rows.flatMap((row) => (row.isOriginal ? (mnemonicOf(row) ?? []) : []))),
];

function examplesOf(rows: readonly Row[], table: Table): string {
  const written = rows.some(({ isOriginal }) => isOriginal) ? rows.filter(({ isOriginal }) => isOriginal) : rows;
  const examples = [...new Set(written.map((row) => `"${exampleOf(row, table)}"`))].slice(0, MOST_EXAMPLES);
  return orList(examples);
}

/** `word` is what stands where the instruction should. */
export function explainMistake(line: Line, word: Span | undefined, machine: Machine, report: Report): undefined {
  const { table, customs, terminals } = machine;
  const hidden = /[\p{Cc}\p{Cf}]/u.exec(line.code);
  if (hidden) {
    const place = { text: hidden[0], line: line.number, column: hidden.index + 1 };
    const message = `There is an invisible character here, ${codePoint(hidden[0])}.`;
    return report.error(place, "syntax", message, "Delete it, or type the line again.");
  }
  const mismatch = (hint: string): undefined => report.mismatch(line, soundLength(machine.grammar(), line.code), hint);
  if (/\/\*|\*\//.test(line.code))
    return mismatch('Close a comment that starts with "/*" by "*/" at the end of a line.');
  const advice = customs.advise?.(line.code);
  if (advice !== undefined) return mismatch(advice);
  if (!word)
    return mismatch(
      `An instruction looks like ${examplesOf(table.rows, table)}. "rmx dialects ${table.name}" lists them all.`,
    );

  const rest = line.code.slice(after(word).column - 1).trim();
  const rowsOf = (name: string | undefined): Row[] =>
    table.rows.filter((row) => mnemonicOf(row)?.toLowerCase() === name?.toLowerCase());
  // Another spelling of an instruction is near to the table's, and an operand may follow a word without a space.
  const stem = word.text.replace(/\d.*/, "");
  const isKnown = rowsOf(word.text).length > 0 || terminals.includes(stem.toLowerCase());
  const rows = [word.text, stem, nearest(stem, mnemonicsOf(table)) ?? ""].map(rowsOf).find(({ length }) => length > 0);
  if (!isKnown || !rows) return explainUnknown(word, rest, table, report);

  const hint = `Write it like ${examplesOf(rows, table)}.`;
  if (rest === "" && stem !== word.text && rowsOf(word.text).length === 0) {
    return report.unknownInstruction(
      word,
      [],
      `Put a space before the operand: "${stem} ${word.text.slice(stem.length)}".`,
    );
  }
  if (rest === "") return reportMissing(word, rows, line, machine, report);
  if (/[\s,]/.test(rest) || !/[\p{L}\d]/u.test(rest))
    return mismatch(`${hint} Start a comment with "${machine.marks.own}".`);
  const operand = { text: rest, line: line.number, column: line.code.length - rest.length + 1 };
  return report.error(operand, "bad-operand", `${quote(word.text)} cannot take ${quote(rest)}.`, hint);
}

function reportMissing(
  word: Span,
  rows: readonly Row[],
  { text, comment }: Line,
  { table }: Machine,
  report: Report,
): undefined {
  const isJump = rows.every((row) => holesOf(row).at(-1)?.kind === "target");
  const needs = !isJump ? "an operand" : table.jumps === "labels" ? "a label to jump to" : "a number to jump to";
  const swallowed =
    comment && /^#\d/.test(text.slice(comment.mark.column - 1)) ? 'On this machine "#" starts a comment. ' : "";
  report.error(
    after(word),
    "missing-operand",
    `${quote(word.text)} needs ${needs}.`,
    `${swallowed}Write it like ${examplesOf(rows, table)}.`,
  );
}

const WITH_MODE = /^(?:[cdi](?:load|store|add|sub|mult?|div)|(?:load|store|add|sub|mult?|div)[ci])$/i;

function explainUnknown(word: Span, rest: string, table: Table, report: Report): undefined {
  const known = mnemonicsOf(table);
  const hint = table.hints.find(({ words }) => words.includes(word.text.toLowerCase()));
  if (hint?.isAddition) {
    const message = `${quote(word.text)} is an addition of some courses, which this machine lacks.`;
    return report.error(word, "course-addition", message, hint.advice);
  }
  // Without its extra letters it would be an instruction, but one that takes another kind of operand.
  if (!hint && WITH_MODE.test(word.text))
    return report.unknownInstruction(word, known, `The instructions are ${known.join(", ")}.`);
  const mayBeLabel =
    table.jumps === "labels" && !nearest(word.text, known) && !/\d/.test(rest) && !/^j/i.test(word.text);
  const advice = `If it is a label, put ":" after it. If it is a comment, put "${table.commentMarks[0]}" before it.`;
  // Where instructions start with a register, as "R1+" does, their first words tell nothing.
  const showsExamples =
    known.includes("R") &&
    table.typical.length > 0 &&
    !nearest(
      word.text,
      known.filter((name) => name !== "R"),
    );
  const examples = showsExamples
    ? `An instruction looks like ${table.typical.map((each) => `"${each}"`).join(" or ")}.`
    : undefined;
  return report.unknownInstruction(word, known, hint?.advice ?? (mayBeLabel ? advice : examples));
}

/** Reports an instruction whose rows all wait for a setting, and says whether it is one. */
export function askForSetting(span: Span, rows: readonly Row[], report: Report): boolean {
  const choices = rows.flatMap(({ when, meaning }) =>
    when ? [`--set ${when.setting}=${when.value} for "${meaning}"`] : [],
  );
  if (choices.length === 0) return false;
  report.error(
    span,
    "missing-setting",
    `Courses mean different things by ${quote(span.text)}.`,
    `Add ${choices.join(", or ")}.`,
  );
  return true;
}

/** A text's words and signs, each with a space on both sides, so that one text can be looked for in another. */
export const spaced = (text: string): string =>
  ` ${(text.toLowerCase().match(/\p{L}+|\d+|[^\p{L}\d\s]/gu) ?? []).map((part) => part.replace(/^0+(?=\d)/, "")).join(" ")} `;

const START_OF_LINE = 60;

/** A file for a relative of the machine, or with private additions, gets one message. Comments count, as `#MACRO` is none. */
export function refuseRelatives({ lines, report }: SourceFile, { name, refusals }: Table): void {
  const starts = refusals.flatMap(({ starts: texts, cause }) =>
    texts.map((text) => ({ text, start: spaced(text), cause })),
  );
  const hasAny = new RegExp(starts.map(({ text }) => escapeRegExp(text.split(" ")[0] ?? "")).join("|") || "(?!)", "i");
  lines.forEach((text, index) => {
    if (!hasAny.test(text)) return;
    const code = text.trim().replace(/^\d+[.:)]?\s+|^[\w-]+:\s*/, "");
    const words = spaced(code.slice(0, START_OF_LINE));
    // "# macro" is a remark.
    const found = /^#\s/.test(code) ? undefined : starts.find(({ start }) => words.startsWith(start));
    if (!found) return;
    const place = { text: code, line: index + 1, column: text.indexOf(code) + 1 };
    const hint = `Rewrite it with the instructions that "rmx dialects ${name}" lists.`;
    report.stop(
      place,
      "related-machine",
      `${quote(found.text)} belongs to ${found.cause}, which rmx does not run.`,
      hint,
    );
  });
}

/** The grammar has matched an instruction, but none of its rows takes these operands. */
export function explainMisfit(
  span: Span,
  operands: readonly Token[],
  rows: readonly Row[],
  line: Line,
  machine: Machine,
  report: Report,
): undefined {
  const { table, customs } = machine;
  if (customs.misfit) return void customs.misfit(span, report);
  if (operands.length === 0) return reportMissing(span, rows, line, machine, report);
  const isConstant =
    operands.some(({ rule }) => rule === "constant") && !rows.flatMap(holesOf).some(({ kind }) => kind === "constant");
  const name = /^\p{L}+(?![\p{L}\d])/u.exec(span.text)?.[0];
  const message = `${name === undefined ? "This instruction" : quote(name)} cannot take ${isConstant ? "a constant" : "these operands"}.`;
  report.error(
    (isConstant && operands.find(({ rule }) => rule === "constant")) || span,
    "bad-operand",
    message,
    `Write it like ${examplesOf(rows, table)}.`,
  );
}

export function refuseAdditions({ code, number }: Line, { customs }: Machine, report: Report): boolean {
  for (const [pattern, subject, hint] of customs.additions ?? []) {
    const found = pattern.exec(code);
    if (!found) continue;
    const place = { text: found[0], line: number, column: found.index + 1 };
    report.error(place, "course-addition", `${subject} an addition of some courses, which this machine lacks.`, hint);
    return true;
  }
  return false;
}

/** In many languages a semicolon separates statements. */
export function checkSemicolon(line: Line, match: (line: Line) => Parse, report: Report): void {
  const { comment } = line;
  if (comment?.mark.text !== ";") return;
  const next = /^[^;#]{1,80}(?=;|#|$)/.exec(comment.text)?.[0].trim() ?? "";
  // A word alone, such as "halt", or with a name after it, is as likely to be a remark.
  if (!/\d/.test(next)) return;
  if (match({ ...line, code: next }).tokens.find(({ rule }) => rule !== "label")?.rule !== "instruction") return;
  // Some authors repeat an instruction in their comment on it. But to repeat "S(1)" or "Y <- Y + 1" is how to add 2.
  const isEcho = line.code.toLowerCase().replaceAll(" ", "").endsWith(next.toLowerCase().replaceAll(" ", ""));
  if (isEcho && !/[)+]| - /.test(next)) return;
  const message = `A ";" starts a comment, so ${quote(next)} is not run.`;
  report.warn(comment.mark, "commented-instruction", message, "Write one instruction a line.");
}
