import { binary, compare, constant, variable, ZERO } from "../../model/build.js";
import type { Expression, Operator, Program, Variable } from "../../model/program.js";
import { assemble, originOf, type Action, type Entry } from "../reading/assemble.js";
import { drain } from "../reading/drain.js";
import type { Reading, SourceFile, Workspace } from "../reading/reader.js";
import type { Report } from "../reading/report.js";
import { OPERANDS } from "./instructions.js";
import { Registers } from "./registers.js";
import { readLines, type MchInstruction, type Numeral } from "./syntax.js";

const ACCUMULATOR = variable("r1");
const OPERATORS: Partial<Record<string, Operator>> = { ADD: "add", SUB: "monus", MULT: "multiply", DIV: "quotient" };
const NO_SUCH_REGISTER: Action = { kind: "fail", failure: "bad-address" };

export function read(file: SourceFile, { options }: Workspace): Reading {
  const { name, lines, ownLines, report } = file;
  const syntax = readLines(lines, report);
  const registers = new Registers(file, options.registers);
  const lastLine = syntax.findLast(({ index }) => index !== undefined)?.index ?? 0;
  const resolve = (target: Numeral): string => checkTarget(target, lastLine, report);

  const entries = drain(syntax, ({ line, index, instruction }): Entry => {
    if (!instruction || index === undefined) return { line };
    const origin = originOf(report.file, instruction.span, index);
    const action = actionOf(instruction, registers, resolve, report);
    return { line, labels: [{ key: String(index) }], instruction: { action, origin } };
  });
  const io = registers.interface();
  const roleOf = (register: string): Variable => ({ role: register === ACCUMULATOR.name ? "accumulator" : "register" });
  const program: Program = {
    name,
    ...assemble(entries, { ownLines }),
    domain: "natural",
    addresses: "natural",
    interface: io,
    variables: new Map(io.all.map((register) => [register, roleOf(register)])),
  };
  return { program };
}

function actionOf(
  instruction: MchInstruction,
  registers: Registers,
  resolve: (target: Numeral) => string,
  report: Report,
): Action {
  if (!("operand" in instruction))
    return instruction.mnemonic === "END" ? { kind: "halt" } : { kind: "skip", signal: "dump" };
  if (instruction.mnemonic === "IF") {
    const [tested, whenTrue] = [registers.name(instruction.register), resolve(instruction.operand)];
    if (tested === undefined) return NO_SUCH_REGISTER;
    return { kind: "branch", condition: compare(variable(tested), "==", ZERO), whenTrue };
  }
  const { mnemonic, operand } = instruction;
  if (mnemonic === "GOTO") return { kind: "jump", target: resolve(operand) };
  if (OPERANDS[mnemonic] === "constant") {
    if (operand.value < 0n) {
      report.error(operand.span, "bad-operand", "This machine has no negative numbers.", "To subtract, use CSUB.");
    }
    return calculate(mnemonic.slice(1), constant(operand.value));
  }
  const register = registers.name(operand);
  if (register === undefined) return NO_SUCH_REGISTER;
  if (mnemonic === "STORE") return { kind: "assign", target: variable(register), value: ACCUMULATOR };
  return calculate(mnemonic, variable(register));
}

function calculate(mnemonic: string, operand: Expression): Action {
  const operator = OPERATORS[mnemonic];
  return { kind: "assign", target: ACCUMULATOR, value: operator ? binary(operator, ACCUMULATOR, operand) : operand };
}

function checkTarget({ value, span }: Numeral, lastLine: number, report: Report): string {
  const hint = `Jump to a line from 1 to ${lastLine}. Comments and empty lines are not counted.`;
  if (value < 1n) report.error(span, "bad-operand", `There is no line ${value}: lines count from 1.`, hint);
  else if (value > lastLine) {
    report.warn(span, "missing-target", `There is no line ${value}, so this jump fails if it is taken.`, hint);
  }
  return value.toString();
}
