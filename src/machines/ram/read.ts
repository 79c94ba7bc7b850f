import { binary, cell, compare, constant, variable, ZERO } from "../../model/build.js";
import type { Operator, Place, Program, Strictness, Variable } from "../../model/program.js";
import { assemble, originOf, type Action, type Entry } from "../reading/assemble.js";
import { drain } from "../reading/drain.js";
import { codeFrom, type Span } from "../reading/lines.js";
import type { Reading, SourceFile } from "../reading/reader.js";
import type { Report } from "../reading/report.js";
import { power } from "../reading/routines.js";
import type { Mnemonic } from "./instructions.js";
import { labelOf, labelResolver } from "./labels.js";
import { readLines, type RamInstruction } from "./syntax.js";

const ACCUMULATOR = variable("r0");
const OPERATORS: Partial<Record<Mnemonic, Operator>> = {
  add: "add",
  sub: "subtract",
  mult: "multiply",
  div: "quotient",
  mod: "remainder",
};

const STRICTNESS: Strictness = {
  unsetFails: true,
  word: { bits: 64, overflow: "wrap" },
  highestAddress: 2n ** 31n - 1n,
};

export function read({ name, lines, header, ownLines, report }: SourceFile): Reading {
  const syntax = readLines(lines, report);
  const resolve = labelResolver(
    syntax.flatMap(({ labels }) => labels),
    report,
  );
  const variables = new Map<string, Variable>([[ACCUMULATOR.name, { role: "accumulator", address: 0n }]]);

  const tapes = syntax.filter(({ input }) => input);

  let index = 0;
  const entries = drain(syntax, ({ line, labels, instruction }): Entry => ({
    line,
    labels: labels.map(labelOf),
    instruction: instruction && {
      action: actionOf(instruction, variables, resolve, report),
      origin: originOf(report.file, instruction.span, index++),
    },
  }));

  const program: Program = {
    name,
    ...assemble(entries, { ownLines }),
    domain: "integer",
    addresses: "natural",
    interface: { kind: "tapes" },
    variables,
    strictness: report.strict ? STRICTNESS : undefined,
  };
  for (const { line } of tapes.slice(1)) {
    report.warn(codeFrom(line), "duplicate-input", "This continues the earlier <input> line.", "Join them into one.");
  }
  const defaultInput = tapes.flatMap(({ input = [] }) => input);
  return { program, header: tapes.length > 0 ? { ...header, defaultInput } : header };
}

function actionOf(
  { mnemonic, operand }: RamInstruction,
  variables: Map<string, Variable>,
  resolve: (target: Span) => string,
  report: Report,
): Action {
  if (!operand) return { kind: "halt" };
  if (operand.kind === "label") {
    const target = resolve(operand.span);
    if (mnemonic === "jump") return { kind: "jump", target };
    return {
      kind: "branch",
      condition: compare(ACCUMULATOR, mnemonic === "jzero" ? "==" : mnemonic === "jltz" ? "<" : ">", ZERO),
      whenTrue: target,
    };
  }

  const place = (): Place => {
    const direct = cellAt(operand.value, operand.span, variables, report);
    return operand.kind === "indirect" ? cell(direct) : direct;
  };
  if (mnemonic === "read") return { kind: "read", target: place() };
  if (mnemonic === "store") return { kind: "assign", target: place(), value: ACCUMULATOR };
  const value = operand.kind === "constant" ? constant(operand.value) : place();
  if (mnemonic === "write") return { kind: "write", value };
  if (mnemonic === "exp") {
    const temporary = (name: string): Place => (variables.set(name, { role: "temporary" }), variable(name));
    return { kind: "routine", steps: power(ACCUMULATOR, ACCUMULATOR, value, temporary, `${operand.span.line} `) };
  }
  const operator = OPERATORS[mnemonic];
  return { kind: "assign", target: ACCUMULATOR, value: operator ? binary(operator, ACCUMULATOR, value) : value };
}

function cellAt(address: bigint, span: Span, variables: Map<string, Variable>, report: Report): Place {
  if (address < 0n) {
    const message = "Cells are numbered from 0, so this instruction fails if it is reached.";
    report.warn(span, "bad-address", message, 'For a negative number, put "=" before it.');
    return cell(constant(address));
  }
  const name = `r${address}`;
  if (!variables.has(name)) variables.set(name, { role: "register", address });
  return variable(name);
}
