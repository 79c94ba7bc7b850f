/** What each line of a program says, whichever way it is spelt: its labels, and the row and operands of its instruction. */
import { parseExact, type Exact } from "../../model/number.js";
import { at } from "../../model/walk.js";
import { codeFrom, splitLine, splitLineAt, splitLines, type Line, type Span } from "../../syntax/lines.js";
import { rowsOfCase } from "../table/grammar.js";
import { holesOf, type Hole, type Row } from "../table/table.js";
import { inferCounting } from "./counting.js";
import type { SourceFile } from "./file.js";
import type { Machine, ParsedInstruction, ParsedLine } from "./machine.js";
import { lineMatcher, type Parse, type Token } from "./match.js";
import {
  askForSetting,
  checkSemicolon,
  explainMisfit,
  explainMistake,
  refuseAdditions,
  refuseRelatives,
} from "./mistakes.js";
import { checkOriginalSpelling } from "./original.js";

const NO_LABELS: readonly Token[] = [];

export function parseLines(file: SourceFile, machine: Machine): ParsedLine[] {
  const { report } = file;
  const { customs, table } = machine;
  const match = lineMatcher(machine.grammar, machine.terminals, report);
  const choose = rowChooser(file, machine);

  refuseRelatives(file, table);
  const { canonical } = customs;
  const split = customs.split ?? ((text: string, number: number): Line => splitInstruction(text, number, machine));
  const lines = Array.from(splitLines(customs.prepare?.(file.lines) ?? file.lines, split), (line): ParsedLine => {
    if (line.code === "") return { line, labels: NO_LABELS };
    const parse = match(line);
    if (canonical) parse.tokens.forEach((token, index) => (parse.tokens[index] = { ...token, text: canonical(token) }));
    const { form, tokens } = parse;
    if (form !== undefined && form !== "mistake") return { line, labels: NO_LABELS, form, tokens };

    const printed = tokens.find(({ rule }) => rule === "lineNumber");
    const number = printed && { ...printed, text: printed.text.replace(/\D/g, "") };
    const found = tokens.filter(({ rule }) => rule === "label" || rule === "bareLabel");
    const labels = found.length > 0 ? found : NO_LABELS;
    if (refuseAdditions(line, machine, report)) return { line, number, labels, isBroken: true };
    if (form === "mistake") {
      explainMistake(
        line,
        tokens.find(({ rule }) => rule === "word"),
        machine,
        report,
      );
      return { line, number, labels, isBroken: true };
    }
    checkSemicolon(line, match, report);
    const instruction = choose(line, parse);
    return { line, number, labels, instruction, isBroken: parse.instruction !== undefined && !instruction };
  });
  customs.review?.(lines, file, machine);
  inferCounting(lines, file, table);
  if (report.strict) for (const line of lines) checkOriginalSpelling(line, machine, report);
  return lines;
}

/** An instruction of one word and one number, and the space after it. */
const WORD_AND_NUMBER = /^ *(?:\d+[.:)]? *)?[a-z]+ *[-+.,]*\d\S* /i;

function splitInstruction(text: string, number: number, { table, marks }: Machine): Line {
  const marked = splitLine(text, number, marks);
  const code = table.hasUnmarkedComments ? WORD_AND_NUMBER.exec(marked.code)?.[0] : undefined;
  return code === undefined ? marked : splitLineAt(text, number, code.length, marks);
}

/** The value of a number in any machine's spelling. */
export const numberOf = ({ text }: Span): Exact | undefined =>
  /^\d{1,15}$/.test(text) ? BigInt(text) : parseExact(text.replace(/[_ ]/g, "").replace(",", "."));

/** Of the rows that a case of the grammar stands for, the operands and the settings pick one. */
function rowChooser(
  { settings, report }: SourceFile,
  machine: Machine,
): (line: Line, parse: Parse) => ParsedInstruction | undefined {
  const { table } = machine;
  const valueOf = (name: string): string | undefined =>
    settings.get(name)?.words[0] ?? table.settings.find((each) => each.name === name && !each.isRequired)?.values[0];
  const applies = ({ when }: Row): boolean => !when || when.value === valueOf(when.setting);
  const byCase = new Map<string, { readonly row: Row; readonly holes: readonly Hole[] }[]>();

  return (line, { instruction: name, tokens }) => {
    if (name === undefined) return undefined;
    let choices = byCase.get(name);
    if (!choices)
      byCase.set(
        name,
        (choices = rowsOfCase(table, name)
          .filter(applies)
          .map((row) => ({ row, holes: holesOf(row) }))),
      );
    const start = tokens.findIndex(({ rule }) => rule === "instruction");
    const { text, column } = at(tokens, start);
    const span = { ...codeFrom(line, column), text: line.text.slice(column - 1, column - 1 + text.length) };
    const operands = tokens.slice(start + 1);
    const row = choices.find(({ holes }) => fits(holes, operands, choices.length === 1))?.row;
    if (row) return { row, operands, span };
    const rows = choices.map((choice) => choice.row);
    if (rows.length === 0 && askForSetting(span, rowsOfCase(table, name), report)) return undefined;
    return explainMisfit(span, operands, rows, line, machine, report);
  };
}

/** Only where there is a choice does it matter whether a register is written as a pointer. */
function fits(holes: readonly Hole[], operands: readonly Token[], isOnlyChoice: boolean): boolean {
  return (
    holes.length === operands.length &&
    holes.every(({ name, kind, only }, index) => {
      const operand = at(operands, index);
      if (operand.rule !== kind && !(isOnlyChoice && operand.rule === "pointer" && kind === "register")) return false;
      if (only !== undefined) return numberOf(operand) === only;
      const first = at(
        operands,
        holes.findIndex((hole) => hole.name === name),
      );
      return first.text === operand.text || (numberOf(first) ?? NaN) === numberOf(operand);
    })
  );
}
