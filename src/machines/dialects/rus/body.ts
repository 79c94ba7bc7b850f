/** The part of a rus file between its calls: two lists of registers, and the instructions between them. */
import type { Program } from "../../../model/program.js";
import { at } from "../../../model/walk.js";
import { codeFrom, type Span } from "../../../syntax/lines.js";
import { quote } from "../../../syntax/printable.js";
import type { Report } from "../../../syntax/report.js";
import type { SourceFile } from "../../reader/file.js";
import type { Machine, ParsedLine } from "../../reader/machine.js";
import { buildProgram } from "../../reader/program.js";
import { Registers } from "../../reader/registers.js";

export const isBody = ({ line, form }: ParsedLine): boolean => line.code !== "" && form !== "call";

/** Uses `lines` up. At least one of them is of the body. */
export function readBody(file: SourceFile, machine: Machine, lines: ParsedLine[]): Program {
  const body = lines.filter(isBody);
  const { inputs, outputs } = readLists(body, file.report);
  // A line that could not be read may have been meant as the "stop".
  if (!body.some(({ instruction, isBroken }) => isBroken || instruction?.row.name === "stop")) {
    const numbered = body.filter(({ number }) => number);
    const hint = `Add "${numbered.length}: stop" after the last instruction.`;
    file.report.error(codeFrom((numbered.at(-1) ?? at(body, 0)).line), "no-stop", 'This program has no "stop".', hint);
  }
  const registers = new Registers(file, machine.table);
  for (const name of inputs) registers.named(name);
  const { program } = buildProgram(file, machine, lines, registers);
  for (const name of outputs) registers.named(name);
  return { ...program, interface: { kind: "registers", inputs, outputs, padded: false } };
}

function readLists(body: readonly ParsedLine[], report: Report): Record<"inputs" | "outputs", string[]> {
  const list = ({ line, number, tokens }: ParsedLine, role: string, place: string): readonly Span[] => {
    const hint = `List at least one on a line ${place} this one, like "x y".`;
    if (number) report.error(codeFrom(line), "missing-registers", `The list of ${role} registers is missing.`, hint);
    return tokens ?? [];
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
  for (const { line } of body.slice(1, -1).filter(({ form }) => form === "registers")) {
    const hint = 'Number an instruction like "0: stop", or start a comment with "#".';
    report.error(codeFrom(line), "syntax", "Only the first and the last line can list registers.", hint);
  }
  return { inputs: [...inputs], outputs: list(at(body, body.length - 1), "output", "after").map(({ text }) => text) };
}
