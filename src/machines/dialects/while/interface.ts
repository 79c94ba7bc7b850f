/** Which variables are the inputs and the outputs: x1, x2, ... and x0, unless the program or its user says otherwise. */
import type { Expression, Program } from "../../../model/program.js";
import { at, partsOf } from "../../../model/walk.js";
import { isConstant } from "../../../passes/analysis/effects.js";
import { guessInputCount, listRegisters, withInputCount } from "../../../passes/analysis/input-registers.js";
import { analyseLiveness } from "../../../passes/analysis/liveness.js";
import type { Span } from "../../../syntax/lines.js";
import { quote } from "../../../syntax/printable.js";
import { START_OF_FILE, type Report } from "../../../syntax/report.js";
import type { SourceFile } from "../../reader/file.js";
import { variableName, type Clause } from "./clauses.js";

function readBy(clause: Clause): string[] {
  const operands: Expression[] =
    "condition" in clause
      ? [clause.condition.left, clause.condition.right]
      : clause.kind === "assign"
        ? [clause.value]
        : clause.kind === "loop"
          ? [clause.count]
          : [];
  return operands.flatMap(partsOf).flatMap((part) => (part.kind === "variable" ? [part.name] : []));
}

export const namesIn = (clause: Clause): readonly string[] =>
  "names" in clause ? clause.names : clause.kind === "assign" ? [clause.target, ...readBy(clause)] : readBy(clause);

const isNumbered = (name: string): boolean => /^x(?:0|[1-9]\d*)$/.test(name);
const placeOf = (clause: Clause | undefined): Span => clause?.tokens[0] ?? START_OF_FILE;

export function withInterface(bare: Program, clauses: readonly Clause[], file: SourceFile): Program {
  const { report } = file;
  checkLists(clauses, report);
  const named = [...bare.variables].flatMap(([name, { role }]) => (role === "register" ? [name] : []));
  const inputs = chosen("inputs", clauses, named, file);
  const outputs = chosen("outputs", clauses, named, file) ?? usualOutputs(named, clauses, report);
  const having = (names: readonly string[], isOpen = false): Program => ({
    ...bare,
    variables: new Map([
      ...bare.variables,
      ...[...names, ...outputs].map((name) => [name, { role: "register" }] as const),
    ]),
    interface: {
      kind: "registers",
      inputs: names,
      outputs,
      padded: true,
      ...(isOpen && { openFrom: 1n, openPrefix: "x" }),
    },
  });

  let program = having(inputs ?? ["x1"], !inputs);
  if (!inputs) {
    const unset = unsetVariables(program, clauses);
    if (unset.length > 0) {
      const [subject, them] = unset.length === 1 ? ["is", "it starts"] : ["are", "they start"];
      const message = `${listRegisters(unset)} ${subject} read before being set. Only x1, x2, ... are inputs, so ${them} at 0.`;
      const hint = `If the program takes its inputs there, list them in order, like --set inputs=${unset.slice(0, 3).join(",")}`;
      report.warn(
        placeOf(clauses.find((clause) => readBy(clause).includes(at(unset, 0)))),
        "assumed-inputs",
        message,
        hint,
      );
    }
    program =
      unset.length > 0 && !readsNumberedInput(clauses) ? having([]) : withInputCount(program, guessInputCount(program));
  }
  // A translation may use an input that it does not need for something else.
  if (!file.ownLines.has(file.settings.get("inputs")?.place.line ?? 0)) warnOfLostInputs(program, clauses, report);
  return program;
}

const readsNumberedInput = (clauses: readonly Clause[]): boolean =>
  clauses.some((clause) => readBy(clause).some((name) => isNumbered(name) && name !== "x0"));

/** The variables that may be meant as inputs, although the textbook starts them at 0. */
function unsetVariables(program: Program, clauses: readonly Clause[]): string[] {
  const live = analyseLiveness(program).before(0);
  const first = clauses.find((clause) => namesIn(clause).includes("x0"));
  // To count on x0 or to test it for 0 is pointless while it is sure to be 0.
  const isTested = first && (first.kind === "loop" || ("condition" in first && isConstant(first.condition.right, 0n)));
  const isInLoop = clauses
    .slice(0, first && clauses.indexOf(first))
    .some(({ kind }) => kind === "loop" || kind === "while");
  const takesX0 = isTested && !isInLoop;
  if (readsNumberedInput(clauses)) return takesX0 ? ["x0"] : [];
  return [...new Set(clauses.flatMap(readBy))].filter((name) => live.has(name) && (name !== "x0" || takesX0));
}

function usualOutputs(named: readonly string[], clauses: readonly Clause[], report: Report): readonly string[] {
  if (named.length === 0 || named.includes("x0")) return ["x0"];
  const all = named.every(isNumbered) ? named.toSorted((a, b) => a.length - b.length || (a < b ? -1 : 1)) : named;
  const last = clauses.findLast((clause) => clause.kind === "assign");
  const message = `This program never names x0, so its outputs are all its variables: ${listRegisters(all)}.`;
  report.warn(
    placeOf(clauses[0]),
    "assumed-outputs",
    message,
    `Choose among them, like --set outputs=${last?.target ?? at(all, 0)}`,
  );
  return all;
}

function warnOfLostInputs(program: Program, clauses: readonly Clause[], report: Report): void {
  const live = analyseLiveness(program).before(0);
  const waiting = new Set(program.interface.kind === "registers" ? program.interface.inputs : []);
  for (const clause of clauses) {
    for (const name of readBy(clause)) waiting.delete(name);
    if (clause.kind !== "assign" || !waiting.delete(clause.target) || live.has(clause.target)) continue;
    const message = `The input ${clause.target} is overwritten here before it is read.`;
    report.warn(placeOf(clause), "overwritten-input", message, "Remove this statement to use the value that is given.");
  }
}

/** Lists stand above the statements, but `return` below them. Anywhere else they would be parts of functions. */
function checkLists(clauses: readonly Clause[], report: Report): void {
  const firstStatement = clauses.findIndex((clause) => !("names" in clause));
  const seen = new Set<string>();
  clauses.forEach((clause, position) => {
    if (!("names" in clause)) return;
    const isReturn = at(clause.tokens, 0).symbol === "return";
    const isInPlace = isReturn ? position === clauses.length - 1 : firstStatement < 0 || position < firstStatement;
    if (!isInPlace || seen.has(clause.kind)) {
      const message = `A program lists its ${clause.kind} once, at its ${isReturn ? "end" : "start"}. rmx does not read functions.`;
      report.error(
        placeOf(clause),
        "course-addition",
        message,
        "Write out each function's statements where it is called.",
      );
    }
    seen.add(clause.kind);
  });
}

/** A setting overrules the program's own list. */
function chosen(
  key: "inputs" | "outputs",
  clauses: readonly Clause[],
  named: readonly string[],
  { settings, report }: SourceFile,
): readonly string[] | undefined {
  const setting = settings.get(key);
  const list = clauses.find(({ kind }) => kind === key);
  const refuse = (message: string): [] => {
    const hint = setting ? `Write it like "${setting.example(named.slice(0, 2).join(" ") || "x1")}".` : "Remove one.";
    report.error(setting?.place ?? placeOf(list), "bad-header", message, hint);
    return [];
  };
  const resolve = (word: string): string[] => {
    const name = variableName(word.replace(/^r?(?=\d+$)/, "x"));
    const matches = named.filter((each) => each.toLowerCase() === word);
    if (matches.length > 1)
      return refuse(`${quote(word)} could be ${matches.join(" or ")}, since settings ignore letter case.`);
    return matches.length > 0
      ? matches
      : isNumbered(name)
        ? [name]
        : refuse(`This program has no variable ${quote(word)}.`);
  };
  const names = setting ? setting.words.flatMap(resolve) : list && "names" in list ? list.names : undefined;
  const seen = new Set<string>();
  const twice = key === "inputs" ? names?.find((name) => seen.size === seen.add(name).size) : undefined;
  return twice === undefined ? names : refuse(`${twice} is listed twice.`);
}
