import { binary, cell, compare, constant, variable, ZERO } from "../../model/build.js";
import { formatExact, toFloat, type Exact } from "../../model/number.js";
import type { Place, Program, Variable } from "../../model/program.js";
import { assemble, originOf, type Action, type Entry } from "../reading/assemble.js";
import { drain } from "../reading/drain.js";
import { START_OF_FILE, type Reading, type SourceFile } from "../reading/reader.js";
import type { Report } from "../reading/report.js";
import { readLines, type GerInstruction } from "./syntax.js";

const ACCUMULATOR = variable("acc");

/** Anchors and addresses are floats, so two numbers that round alike are one. */
const keyOf = (value: Exact): string => String(toFloat(value));

export function read({ name, lines, ownLines, report }: SourceFile): Reading {
  const syntax = readLines(lines, report);
  checkAnchors(
    syntax.flatMap(({ instruction }) => instruction ?? []),
    report,
  );

  const variables = new Map<string, Variable>([[ACCUMULATOR.name, { role: "accumulator" }]]);
  const names = new Map<string, string>();
  const cellAt = (address: Exact): Place => {
    const known = names.get(keyOf(address));
    if (known !== undefined) return variable(known);
    const fresh = `r${formatExact(address)}`;
    names.set(keyOf(address), fresh);
    variables.set(fresh, { role: "register", address });
    return variable(fresh);
  };

  let index = 0;
  const entries = drain(syntax, ({ line, instruction }): Entry => {
    if (!instruction) return { line };
    const { command, value, span } = instruction;
    return {
      line,
      // A jump lands on the anchor itself, which then takes a step.
      labels: command.kind === "anchor" ? [{ key: keyOf(value), name: formatExact(value) }] : [],
      instruction: { action: actionOf(instruction, cellAt), origin: originOf(report.file, span, ++index) },
    };
  });
  const origin = originOf(report.file, { ...START_OF_FILE, text: "INI 00" }, 0);
  const program: Program = {
    name,
    ...assemble(entries, { ownLines, prologue: { action: { kind: "skip" }, origin } }),
    domain: "float",
    addresses: "any",
    interface: { kind: "tapes" },
    variables,
    strictness: report.strict ? { unsetFails: true } : undefined,
  };
  return { program };
}

function actionOf({ command, value }: GerInstruction, cellAt: (address: Exact) => Place): Action {
  const place = (mode: "A" | "P"): Place => (mode === "P" ? cell(cellAt(value)) : cellAt(value));
  switch (command.kind) {
    case "calculate": {
      const operand = command.mode === "K" ? constant(value) : place(command.mode);
      const result = command.operator ? binary(command.operator, ACCUMULATOR, operand) : operand;
      return { kind: "assign", target: ACCUMULATOR, value: result };
    }
    case "store":
      return { kind: "assign", target: place(command.mode), value: ACCUMULATOR };
    case "jump":
      if (!command.relation) return { kind: "jump", target: keyOf(value) };
      return { kind: "branch", condition: compare(ACCUMULATOR, command.relation, ZERO), whenTrue: keyOf(value) };
    case "input":
      return { kind: "read", target: cellAt(value) };
    case "output":
      return { kind: "write", value: cellAt(value) };
    case "show-accumulator":
      return { kind: "write", value: ACCUMULATOR };
    case "anchor":
    case "nothing":
      return { kind: "skip" };
    case "breakpoint":
      return { kind: "skip", signal: "breakpoint" };
    case "halt":
      return { kind: "halt" };
  }
}

function checkAnchors(instructions: readonly GerInstruction[], report: Report): void {
  const anchors = new Map<string, number>();
  for (const { command, value, operand } of instructions) {
    if (command.kind !== "anchor") continue;
    const earlier = anchors.get(keyOf(value));
    if (earlier !== undefined) {
      const message = `Anchor ${keyOf(value)} is also on line ${earlier}. Jumps go to the last one.`;
      report.warn(operand, "duplicate-label", message, "Give one of them another number.");
    }
    anchors.set(keyOf(value), operand.line);
  }
  for (const { command, value, operand } of instructions) {
    if (command.kind !== "jump" || anchors.has(keyOf(value))) continue;
    const relative = anchors.size === 0 ? " Jumps to instruction numbers belong to a related machine, not to ger." : "";
    const hint = `Put "ANC ${keyOf(value)}" before the command to jump to.${relative}`;
    report.warn(
      operand,
      "missing-target",
      `There is no "ANC ${keyOf(value)}", so this jump fails if it is taken.`,
      hint,
    );
  }
}
