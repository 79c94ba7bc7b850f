/** Reads a LOOP, WHILE or GOTO program into the model. */
import { binary, compare, ONE, variable, ZERO } from "../../../model/build.js";
import type { Condition, Program, Variable } from "../../../model/program.js";
import { at } from "../../../model/walk.js";
import { declaredDialect } from "../../detect.js";
import type { Line } from "../../../syntax/lines.js";
import { START_OF_FILE } from "../../../syntax/report.js";
import { assemble, originOf, type Entry, type Instruction, type Label } from "../../reader/assemble.js";
import type { Reading, SourceFile, Workspace } from "../../reader/file.js";
import type { Machine } from "../../reader/machine.js";
import { parseClauses, spanOf, type Clause } from "./clauses.js";
import { namesIn, withInterface } from "./interface.js";
import { checkMarks, markKey, nest, type Nested } from "./nesting.js";
import { refuseNamesakes } from "./refusals.js";
import { checkStrictly, type Language } from "./spelling.js";
import { splitComments, tokensOf } from "./tokens.js";

interface ParsedFile {
  readonly lines: readonly Line[];
  readonly nested: readonly Nested[];
}

/** All three languages are tried on a file, and they parse it alike. */
const soundFiles = new WeakMap<SourceFile["lines"], ParsedFile>();

export function parseFile(file: SourceFile, machine: Machine): ParsedFile {
  const { report } = file;
  const known = soundFiles.get(file.lines);
  if (known) return known;
  const lines = splitComments(file);
  const tokens = tokensOf(lines);
  refuseNamesakes(tokens, report);
  const clauses = parseClauses(tokens, lines, machine.grammar(), report);
  // After a broken clause, every END would be reported too.
  const parsed = { lines, nested: report.hasErrors ? [] : nest(clauses, report) };
  if (!report.hasErrors) soundFiles.set(file.lines, parsed);
  return parsed;
}

/** Each line, with the clauses that start on it. */
export function* byLine(lines: readonly Line[], nested: readonly Nested[]): Generator<[Line, Nested[]]> {
  let position = 0;
  for (const line of lines) {
    const start = position;
    while (nested[position]?.clause.tokens[0]?.line === line.number) position++;
    yield [line, nested.slice(start, position)];
  }
}

export function readProgram(
  language: Language,
  file: SourceFile,
  machine: Machine,
  workspace: Workspace,
): Reading | undefined {
  const { report } = file;
  const { lines, nested } = parseFile(file, machine);
  if (report.hasErrors) return undefined;
  const clauses = nested.map(({ clause }) => clause);
  const isChosen = isNamed(file, machine, workspace);
  // The wrong language reads on, so that it never has fewer errors than the right one.
  checkLanguage(language, clauses, isChosen, file);
  if (!isChosen) checkEvidence(clauses, file);
  checkMarks(nested, report);
  if (report.strict) checkStrictly(nested, lines, language, report);

  const variables = new Map<string, Variable>(clauses.flatMap(namesIn).map((name) => [name, { role: "register" }]));
  const entries = entriesOf(lines, nested, variables, report.file);
  const program: Program = {
    name: file.name,
    ...assemble(entries, { ownLines: file.ownLines, pastTheEnd: "halts", missingTarget: "fails" }),
    domain: "natural",
    addresses: "natural",
    interface: { kind: "tapes" },
    variables,
  };
  return { program: withInterface(program, clauses, file) };
}

/** A program that jumps is a GOTO program, whatever loops it has besides. Unless one is chosen, the narrowest counts. */
function checkLanguage(
  language: Language,
  clauses: readonly Clause[],
  isChosen: boolean,
  { report }: SourceFile,
): void {
  const ofKind = (...kinds: Clause["kind"][]): Clause[] => clauses.filter(({ kind }) => kinds.includes(kind));
  const jumps = ofKind("goto", "branch", "halt", "mark");
  const actual = jumps.length > 0 ? "goto" : ofKind("while").length > 0 ? "while" : "loop";
  const strangers = {
    loop: [...jumps, ...ofKind("while")],
    while: jumps,
    goto: jumps.length > 0 ? [] : ofKind("loop", "while"),
  };
  if (!isChosen && actual !== language && strangers[language].length === 0)
    report.error(START_OF_FILE, "wrong-dialect", `This is a ${actual} program.`, `Use --from ${actual}.`);
  for (const { kind, tokens } of strangers[language]) {
    const subject = kind === "mark" ? "marks" : kind === "branch" ? "GOTO" : kind.toUpperCase();
    const message = `A ${language.toUpperCase()} program has no ${subject}.`;
    report.error(at(tokens, 0), "wrong-dialect", message, `Use --from ${actual}.`);
  }
}

/** Whether the user, the header or the file's name says that this is the language. */
function isNamed({ lines, report }: SourceFile, { table }: Machine, { options }: Workspace): boolean {
  return (
    ("dialect" in options && options.dialect !== undefined) ||
    declaredDialect(lines) !== undefined ||
    table.extensions.some((ending) => report.file.toLowerCase().endsWith(ending))
  );
}

/** Many machines have GOTO and HALT, so those alone do not make a program one of these. */
function checkEvidence(clauses: readonly Clause[], { report }: SourceFile): void {
  if (clauses.some((clause) => namesIn(clause).length > 0)) return;
  for (const place of [START_OF_FILE, ...clauses.map(({ tokens }) => at(tokens, 0))])
    report.error(place, "unknown-dialect", "Nothing here shows which machine this is for.", "Name it with --from.");
}

/** Turns blocks into jumps. A loop's END takes a step, so that even an empty loop meets the limit on steps. */
function entriesOf(
  lines: readonly Line[],
  nested: readonly Nested[],
  variables: Map<string, Variable>,
  file: string,
): Entry[] {
  const headOf = (position: number): Label => ({ key: ` head ${position}` });
  const exitOf = (position: number): Label => ({ key: ` exit ${position}` });
  const enterIf = (condition: Condition, position: number): Instruction["actions"] => [
    { kind: "branch", condition, target: ` body ${position}` },
    { kind: "jump", target: exitOf(position).key },
    { key: ` body ${position}` },
  ];
  /** LOOPs at one depth share the hidden variable that counts their rounds. */
  const counterAt = (depth: number): ReturnType<typeof variable> => {
    let name = `rounds${depth + 1}`;
    while (variables.get(name)?.role === "register") name += "_";
    variables.set(name, { role: "temporary" });
    return variable(name);
  };

  /** The labels before a clause, and its actions. */
  function translate({ clause, depth, opener = 0 }: Nested, position: number): [Label[], Instruction["actions"]] {
    switch (clause.kind) {
      case "assign":
        return [[], [{ kind: "assign", target: variable(clause.target), value: clause.value }]];
      case "loop": {
        const counter = counterAt(depth);
        const start = { kind: "assign", target: counter, value: clause.count } as const;
        return [[], [start, headOf(position), ...enterIf(compare(counter, "!=", ZERO), position)]];
      }
      case "while":
        return [[headOf(position)], enterIf(clause.condition, position)];
      case "if":
        return [[], enterIf(clause.condition, position)];
      case "else":
        return [[], [{ kind: "jump", target: exitOf(position).key }, exitOf(opener)]];
      case "end": {
        const { kind } = at(nested, opener).clause;
        const back = [{ kind: "jump", target: headOf(opener).key } as const, exitOf(opener)];
        if (kind !== "loop") return kind === "while" ? [[], back] : [[exitOf(opener)], []];
        const counter = counterAt(depth);
        return [[], [{ kind: "assign", target: counter, value: binary("monus", counter, ONE) }, ...back]];
      }
      case "mark":
        return [[{ key: markKey(clause.mark), name: clause.mark.text }], []];
      case "goto":
        return [[], [{ kind: "jump", target: markKey(clause.mark) }]];
      case "branch":
        return [[], [{ kind: "branch", condition: clause.condition, target: markKey(clause.mark) }]];
      case "halt":
        return [[], [{ kind: "halt" }]];
      default:
        return [[], []];
    }
  }

  const entries: Entry[] = [];
  let position = 0;
  let index = 0;
  for (const [line, clauses] of byLine(lines, nested)) {
    if (clauses.length === 0) entries.push({ line });
    const bare = clauses.length > 1 ? { ...line, comment: undefined } : line;
    for (const each of clauses) {
      const [labels, actions] = translate(each, position++);
      const origin = actions.length > 0 ? originOf(file, spanOf(each.clause, lines), ++index) : undefined;
      entries.push({ line: each === clauses.at(-1) ? line : bare, labels, instruction: origin && { actions, origin } });
    }
  }
  return entries;
}
