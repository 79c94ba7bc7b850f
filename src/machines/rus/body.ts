/** The part of a rus file between its calls: two lists of registers, and the instructions between them. */
import { binary, compare, constant, variable, ZERO } from "../../model/build.js";
import type { Expression, Program, Strictness, Variable, VariableUse } from "../../model/program.js";
import { at } from "../../model/walk.js";
import { quote } from "../../syntax/printable.js";
import { assemble, originOf, type Action, type Entry } from "../reading/assemble.js";
import { drain } from "../reading/drain.js";
import { codeFrom, type Span } from "../reading/lines.js";
import type { SourceFile } from "../reading/reader.js";
import type { Report } from "../reading/report.js";
import type { Operand, RusInstruction, RusLine } from "./syntax.js";

type Numbered = Extract<RusLine, { kind: "numbered" }>;

const STRICTNESS: Strictness = { unsetFails: false, word: { bits: 32, overflow: "fail" } };

export const isBody = ({ kind }: RusLine): boolean => kind !== "empty" && kind !== "call";

/** Checks all but single instructions, and gives the two lists and the numbers that jumps can name. */
function readOutline(
  body: readonly RusLine[],
  report: Report,
): Record<"inputs" | "outputs", string[]> & { keys: Set<string> } {
  const { inputs, outputs } = readLists(body, report);
  const numbered = body.filter((line) => line.kind === "numbered");
  checkNumbering(numbered, report);
  if (body.every((line) => line.kind === "registers" || (line.kind === "numbered" && mayGoOn(line)))) {
    const hint = `Add "${numbered.length}: stop" after the last instruction.`;
    report.error(codeFrom((numbered.at(-1) ?? at(body, 0)).line), "no-stop", 'This program has no "stop".', hint);
  }
  return { inputs, outputs, keys: new Set(numbered.map(({ number }) => keyOf(number))) };
}

/** Uses `syntax` up. At least one of its lines is of the body. */
export function readBody({ name, ownLines, report }: SourceFile, syntax: RusLine[]): Program {
  const { inputs, outputs, keys } = readOutline(syntax.filter(isBody), report);
  const variables = new Map<string, Variable>();
  const uses = new Map<string, VariableUse>();
  const register = (text: string): VariableUse => {
    const use = uses.get(text) ?? variable(text);
    if (!uses.has(text)) variables.set(text, { role: "register" });
    uses.set(text, use);
    return use;
  };
  const resolve = (target: Span): string => {
    if (!keys.has(keyOf(target))) {
      const message = `There is no instruction ${keyOf(target)}, so this jump fails if it is taken.`;
      report.warn(target, "missing-target", message, `Jump to an instruction from 0 to ${keys.size - 1}.`);
    }
    return keyOf(target);
  };

  inputs.forEach(register);
  const entries = drain(syntax, (item): Entry => {
    if (item.kind !== "numbered" || !item.instruction) return { line: item.line };
    const origin = originOf(report.file, item.span, Number(item.number.text));
    const action = actionOf(item.instruction, register, resolve);
    return { line: item.line, labels: [{ key: keyOf(item.number) }], instruction: { action, origin } };
  });
  outputs.forEach(register);
  return {
    name,
    ...assemble(entries, { ownLines, pastTheEnd: "bad-jump" }),
    domain: "natural",
    addresses: "natural",
    interface: { kind: "registers", inputs, outputs, padded: false },
    variables,
    strictness: report.strict ? STRICTNESS : undefined,
  };
}

const keyOf = ({ text }: Span): string => text.replace(/^0+(?=\d)/, "");

/** An unreadable instruction may have been meant as the `stop`. */
const mayGoOn = ({ instruction }: Numbered): boolean => instruction !== undefined && instruction.kind !== "stop";

function readLists(body: readonly RusLine[], report: Report): Record<"inputs" | "outputs", string[]> {
  const list = (item: RusLine, role: string, place: string): readonly Span[] => {
    if (item.kind === "registers") return item.registers;
    if (item.kind === "numbered") {
      const hint = `List at least one on a line ${place} this one, like "x y".`;
      report.error(codeFrom(item.line), "missing-registers", `The list of ${role} registers is missing.`, hint);
    }
    return [];
  };
  const inputs = new Set<string>();
  for (const register of list(at(body, 0), "input", "before")) {
    if (inputs.has(register.text)) {
      report.error(
        register,
        "bad-register",
        `${quote(register.text)} is an input twice.`,
        "Give each input its own register.",
      );
    }
    inputs.add(register.text);
  }
  for (const { kind, line } of body.slice(1, -1)) {
    if (kind !== "registers") continue;
    const message = "Only the first and the last line can list registers.";
    report.error(
      codeFrom(line),
      "syntax",
      message,
      'Number an instruction like "0: stop", or start a comment with "#".',
    );
  }
  return { inputs: [...inputs], outputs: list(at(body, body.length - 1), "output", "after").map(({ text }) => text) };
}

/** After a slip, the count goes on from the number written, so that one gap is one error. */
function checkNumbering(numbered: readonly Numbered[], report: Report): void {
  let expected = 0n;
  numbered.forEach(({ number }, position) => {
    const written = BigInt(number.text);
    if (written !== expected && written !== BigInt(position)) {
      const message = `This is instruction ${position}, but it is numbered ${quote(number.text)}.`;
      report.error(
        number,
        "bad-numbering",
        message,
        "Number the instructions 0, 1, 2, ... without gaps, and check the jumps.",
      );
    }
    expected = written + 1n;
  });
}

function actionOf(
  instruction: RusInstruction,
  register: (name: string) => VariableUse,
  resolve: (target: Span) => string,
): Action {
  const valueOf = (operand: Operand): Expression =>
    typeof operand === "bigint" ? constant(operand) : register(operand);
  switch (instruction.kind) {
    case "copy":
      return { kind: "assign", target: register(instruction.target), value: valueOf(instruction.value) };
    case "calculate": {
      const { target, left, operator, right } = instruction;
      const value = binary(operator === "+" ? "add" : "monus", valueOf(left), valueOf(right));
      return { kind: "assign", target: register(target), value };
    }
    case "move": {
      const source = register(instruction.source);
      return { kind: "assign", target: register(instruction.target), value: source, clears: source };
    }
    case "test": {
      const condition = compare(register(instruction.register), "==", ZERO);
      return {
        kind: "branch",
        condition,
        whenTrue: resolve(instruction.whenZero),
        whenFalse: resolve(instruction.otherwise),
      };
    }
    case "goto":
      return { kind: "jump", target: resolve(instruction.target) };
    case "stop":
      return { kind: "halt" };
  }
}
