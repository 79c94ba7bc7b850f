/** Gives parsed lines their meaning: each instruction is its row's effect, with the operands in the holes. */
import { constant } from "../../model/build.js";
import { instantiate } from "../../model/effect.js";
import { toFloat, type Exact } from "../../model/number.js";
import type { Expression, Program, Strictness } from "../../model/program.js";
import { at } from "../../model/walk.js";
import { guessInputCount, withInputCount } from "../../passes/analysis/input-registers.js";
import { codeFrom, type Span } from "../../syntax/lines.js";
import { quote } from "../../syntax/printable.js";
import { START_OF_FILE, type Report } from "../../syntax/report.js";
import { holesOf, type Hole, type Row, type Table } from "../table/table.js";
import { assemble, originOf, type Entry, type Instruction } from "./assemble.js";
import { drain } from "./drain.js";
import type { Reading, SourceFile } from "./file.js";
import type { Machine, ParsedInstruction, ParsedLine } from "./machine.js";
import { inputFrom, presetOf } from "./preset.js";
import { Registers } from "./registers.js";
import { spellOut } from "./routines.js";
import { numberOf } from "./syntax.js";
import { Targets } from "./targets.js";

/** Uses `lines` up. */
export function buildProgram(
  file: SourceFile,
  machine: Machine,
  lines: ParsedLine[],
  registers = new Registers(
    file,
    machine.table,
    undefined,
    (text) => machine.customs.canonical?.({ rule: "register", text }) ?? text,
  ),
): Reading {
  const { name, header, ownLines, report } = file;
  const { table, customs } = machine;
  const targets = new Targets(lines, file, table, customs.spellLabel);
  const actionsOf = interpreter(table, registers, targets, report);
  const inputValues = defaultInputOf(lines, report);
  const preset = presetOf(lines, report);
  const start = preset?.start && targets.resolve(preset.start);
  const prologue: Instruction | undefined =
    customs.prologue === undefined
      ? undefined
      : { actions: [{ kind: "skip" }], origin: originOf(report.file, { ...START_OF_FILE, text: customs.prologue }, 0) };

  const entries = drain(lines, (parsed): Entry => {
    const { line, instruction } = parsed;
    const labels = targets.labelsOf(parsed);
    if (!instruction) return { line, labels };
    const origin = originOf(report.file, instruction.span, targets.positionOf(parsed) + (prologue ? 1 : 0));
    return { line, labels, instruction: { actions: actionsOf(instruction), origin } };
  });
  const { pastTheEnd, missingTarget } = table;
  const program: Program = {
    name,
    ...assemble(entries, { ownLines, start, prologue, pastTheEnd, missingTarget }),
    domain: table.numbers,
    addresses: table.registers === "any" ? "any" : "natural",
    interface: registers.interface(),
    variables: registers.variables,
    strictness: report.strict ? strictnessOf(table) : undefined,
  };
  const fitted = withInputCount(program, guessInputCount(program));
  const defaultInput = preset ? inputFrom(preset, fitted, report) : inputValues;
  return { program: fitted, header: defaultInput ? { ...header, defaultInput } : header };
}

function strictnessOf({ unset, word, registers }: Table): Strictness | undefined {
  const highestAddress = typeof registers === "object" ? registers.last : undefined;
  return unset === "fails" || word || highestAddress !== undefined
    ? { unsetFails: unset === "fails", word, highestAddress }
    : undefined;
}

function interpreter(
  table: Table,
  registers: Registers,
  targets: Targets,
  report: Report,
): (instruction: ParsedInstruction) => Instruction["actions"] {
  const holesByRow = new Map<Row, readonly Hole[]>(table.rows.map((row) => [row, holesOf(row)]));
  const valueOf = ({ kind }: Hole, operand: Span): Expression | undefined => {
    if (kind !== "constant" && table.registers === "named") return registers.named(operand.text);
    if (kind === "register" && /^\p{L}/u.test(operand.text)) {
      report.loose(operand, "a cell with a name", "Use its number.");
      return registers.named(operand.text.toLowerCase());
    }
    const value = checkedNumber(operand, kind, table, report);
    if (value === undefined) return undefined;
    return kind === "constant" ? constant(value) : registers.operand(operand, value);
  };

  return ({ row, operands, span }) => {
    const values = new Map<string, Expression>();
    const keys = new Map<string, string>();
    let isSound = true;
    holesByRow.get(row)?.forEach((hole, index) => {
      const operand = at(operands, index);
      if (hole.kind === "target") return void keys.set(hole.name, targets.resolve(operand));
      const value = valueOf(hole, operand);
      if (value) values.set(hole.name, value);
      else isSound = false;
    });
    if (!isSound) return [{ kind: "fail", failure: "bad-address" }];
    const actions = row.effect.map((step, index) =>
      spellOut(
        instantiate(
          step,
          (name) => values.get(name) ?? registers.fixed(name),
          (name) => keys.get(name) ?? name,
        ),
        { temporary: (name) => registers.temporary(name), key: (name) => `${span.line} ${index} ${name}` },
      ),
    );
    return actions.length === 1 ? at(actions, 0) : actions.flat();
  };
}

function checkedNumber(operand: Span, kind: Hole["kind"], { numbers }: Table, report: Report): Exact | undefined {
  const value = numberOf(operand);
  if (value === undefined || (numbers === "float" && !Number.isFinite(toFloat(value)))) {
    const message = `${quote(operand.text)} is outside the range of this machine's numbers.`;
    return report.error(operand, "bad-operand", message, "Use a number between -1e308 and 1e308.");
  }
  if (kind === "constant" && numbers === "natural" && typeof value === "bigint" && value < 0n) {
    return report.error(
      operand,
      "bad-operand",
      "This machine has no negative numbers.",
      "Subtract instead. The result stops at 0.",
    );
  }
  return value;
}

/** The values that the program's own text gives, to use when no input is. */
export function defaultInputOf(lines: readonly ParsedLine[], report: Report): Exact[] | undefined {
  const inputLines = lines.filter(({ form }) => form === "input");
  const tokens = inputLines.flatMap((line) => line.tokens ?? []);
  const text = tokens.find(({ rule }) => rule === "text");
  if (text) {
    const message = `${quote(text.text)} is not a number, so rmx does not use the input in this file.`;
    return void report.warn(text, "ignored-input", message, "Give the values with --input.");
  }
  for (const { line } of inputLines.slice(1)) {
    report.warn(codeFrom(line), "duplicate-input", "This continues the earlier line of input.", "Join them into one.");
  }
  return inputLines.length === 0 ? undefined : tokens.map((token) => numberOf(token) ?? 0n);
}
