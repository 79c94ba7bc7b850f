/** Reads a student's file, which is not trusted: it is a program, and has no say in how it is tested. */
import { declaredDialect, sameMeaning } from "../../machines/detect.js";
import type { Dialect, Source } from "../../machines/dialect.js";
import { parse, type Parsed } from "../../machines/parse.js";
import type { Loader } from "../../machines/reader/file.js";
import { errorsOf } from "../../machines/reader/framing.js";
import { findDialect, withMachines } from "../../machines/registry.js";
import { at } from "../../model/walk.js";
import { decode } from "../../syntax/decode.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import { HEADER_OPENING, NO_HEADER } from "../../syntax/header/header.js";
import { MOST_BYTES } from "../../syntax/limits.js";
import { escapeRegExp } from "../../syntax/lines.js";
import { orList } from "../../syntax/phrases.js";
import { preferredDialect, type Assignment } from "./assignment.js";
import { describeLine, plainMistake, type Mistake } from "./mistake.js";
import { insteadOfGuess, REGISTER_SETTINGS } from "./registers.js";
import type { Task } from "./task/task.js";

export interface Submission {
  readonly file: string;
  readonly content: string | Uint8Array;
  /** Fetches the same student's other files, and nothing else. It is used only if the task has `calls: own-folder`. */
  readonly load?: Loader;
}

export type SubmissionReading = ({ readonly source: Source } | { readonly error: Mistake }) & {
  /** As the student wrote them. */
  readonly lines: readonly string[];
  readonly warnings: readonly string[];
};

/** These are about lines that count for nothing in a submission. */
const IDLE_WARNINGS = ["ignored-header", "ignored-input", "duplicate-input"];
/** These are about the whole file, so their line says nothing. */
const WHOLE_FILE = ["not-text", "unknown-dialect", "ambiguous-dialect", "related-machine"];
const MOST_WARNINGS = 5;
const NO_CALLS = 'a submission has to be one file, unless the task has "calls: own-folder"';

export function readSubmission(assignment: Assignment, submission: Submission): SubmissionReading {
  const { file, content } = submission;
  const lines = linesOf(content);
  if (lines?.every((line) => line.trim() === ""))
    return { error: plainMistake("The file is empty."), lines: [], warnings: [] };
  const isDirective = directiveTest(assignment.machines);
  // Lines and columns stay as they are, since messages and some machines' jumps count them.
  const disarm = (text: string | Uint8Array, all = linesOf(text)): string | Uint8Array =>
    all?.map((line) => (isDirective(line) ? line.replace(/rmx/gi, "___") : line)).join("\n") ?? text;
  const load: Loader = (name, caller) => {
    const found = (assignment.task.calls && submission.load?.(name, caller)) ?? { problem: NO_CALLS };
    return "file" in found ? { file: found.file, content: disarm(found.content) } : found;
  };
  const { task, machines, dialects } = assignment;
  const text = disarm(content, lines);
  const read = (dialect?: Dialect, settings = task.settings): Parsed =>
    parse(text, { file, dialect, machines, load, settings, preferred: preferredDialect(task, machines) });

  // Choosing among the allowed machines is the student's right, as it is by the file's name.
  const declaration = lines && declaredDialect(lines);
  const declared = declaration && findDialect(declaration.text, machines);
  const asDeclared = declared && (dialects?.includes(declared) ?? true) ? read(declared) : undefined;
  const first = asDeclared?.source ? asDeclared : parseAllowed(dialects, file, read);
  const misfit = first.source ? undefined : misfitOfSettings(assignment, file, read);
  if (misfit) return { error: misfit, lines: lines ?? [], warnings: [] };
  const { source, diagnostics, choice } = withTaskRegisters(assignment, first, read);

  const heeded = asDeclared?.source && declaration?.line;
  const ignored = lines?.findIndex((line, index) => index + 1 !== heeded && isDirective(line)) ?? -1;
  const called = [...(source?.texts.keys() ?? [])].filter((each) => each !== file);
  const remarks = diagnostics.filter(({ severity, code }) => severity === "warning" && !IDLE_WARNINGS.includes(code));
  const warnings = [
    ...(ignored < 0
      ? []
      : [`Line ${ignored + 1}: The "rmx:" lines of a submission are ignored${heeded ? ", but for its dialect" : ""}.`]),
    ...(choice ? [choice] : []),
    ...(called.length > 0 ? [`It calls ${called.join(", ")}. The line of a wrong run may be one there.`] : []),
    ...remarks.slice(0, MOST_WARNINGS).map((remark) => withLine(remark, file)),
    ...(remarks.length > MOST_WARNINGS
      ? [`${remarks.length - MOST_WARNINGS} more warnings are not shown. "rmx check" lists them.`]
      : []),
  ];
  const shown = { lines: lines ?? [], warnings };
  const error = diagnostics.find(({ severity }) => severity === "error");
  const hasOnlyComments = (): boolean => lines?.every((line) => /^\s*(?:$|[#;%]|\/\/|--)/.test(line)) ?? false;
  if (
    diagnostics.some(({ code }) => code === "empty-program") ||
    (error && error.code !== "not-text" && hasOnlyComments())
  ) {
    return { error: plainMistake("The file is empty but for comments."), lines: shown.lines, warnings: [] };
  }
  if (source) return { ...shown, source: { ...source, header: NO_HEADER } };
  return { ...shown, error: mistakeOf(error ?? at(diagnostics, 0), file) };
}

type Read = (dialect?: Dialect, settings?: Task["settings"]) => Parsed;

/** Reads the program again if the task knows its registers better than a guess does. The `choice` says so. */
function withTaskRegisters(assignment: Assignment, parsed: Parsed, read: Read): Parsed & { choice?: string } {
  const { source, diagnostics } = parsed;
  const chosen = source ? Object.entries(insteadOfGuess(assignment, source, diagnostics)) : [];
  if (chosen.length === 0) return parsed;
  const again = read(source?.dialect, { ...assignment.task.settings, ...Object.fromEntries(chosen) });
  if (!again.source) return parsed;
  const registers = chosen.map(([key, value]) => `${key} ${value}`).join(" and ");
  return {
    ...again,
    diagnostics: [...diagnostics.filter(({ code }) => code === "assumed-dialect"), ...again.diagnostics],
    choice: `The program's text suggests other registers, but it is marked with the task's: ${registers}.`,
  };
}

/** A program that only the task's choice of registers makes unreadable has no line that is to blame. */
function misfitOfSettings({ task, dialects }: Assignment, file: string, read: Read): Mistake | undefined {
  const settings = Object.entries(task.settings ?? {});
  const others = settings.filter(([key]) => !REGISTER_SETTINGS.some((each) => each === key));
  if (others.length === settings.length) return undefined;
  const { source } = parseAllowed(dialects, file, (dialect) => read(dialect, Object.fromEntries(others)));
  const error = source && read(source.dialect).diagnostics.find(({ severity }) => severity === "error");
  return error && plainMistake(`The task's registers do not fit this ${source.dialect.name} program: ${error.message}`);
}

const linesOf = (content: string | Uint8Array): readonly string[] | undefined =>
  content.length > MOST_BYTES ? undefined : decode(content)?.lines;

const withLine = (diagnostic: Diagnostic, file: string): string =>
  `${describeLine(diagnostic, file)}: ${diagnostic.message}`;

function mistakeOf(diagnostic: Diagnostic, file: string): Mistake {
  const { code, line, message } = diagnostic;
  const kind = code === "unknown-instruction" ? message : message.replace(/"[^"]*"/g, '"..."');
  const isPlaced = diagnostic.file === file && !WHOLE_FILE.includes(code);
  return { sentence: withLine(diagnostic, file), kind, line: isPlaced ? line : undefined };
}

/** Tells the lines that some reader would take for a part of a header. A label such as "rmx:" is none. */
function directiveTest(machines: readonly Dialect[]): (line: string) => boolean {
  const marks = new Set(["#", ...withMachines(machines).map(({ marks: { own } }) => escapeRegExp(own))]);
  const directive = new RegExp(`^\\s*(?:${[...marks].join("|")})\\s*(?:rmx\\s*:|${HEADER_OPENING})`, "i");
  return (line) => directive.test(line) || declaredDialect([line]) !== undefined;
}

/** Prefers the task's dialects. A program that fits none of them is read as what it is, and then breaks a rule. */
function parseAllowed(dialects: Assignment["dialects"], file: string, read: (dialect?: Dialect) => Parsed): Parsed {
  if (!dialects) return read();
  const detected = dialects.length > 1 ? read() : undefined;
  if (detected?.source && dialects.includes(detected.source.dialect)) return detected;

  const attempts = dialects.map(read);
  const [first, ...others] = attempts.flatMap(({ source }) => source ?? []);
  const chosen = attempts.find(({ source }) => source);
  if (first && chosen) {
    const rivals = others.filter(({ program }) => !sameMeaning(program, first.program));
    return rivals.length === 0 ? chosen : ambiguous(chosen, file, [first, ...rivals]);
  }
  const free = detected ?? read();
  if (free.source || (free.dialect && dialects.includes(free.dialect) && errorsOf(free) > 0 && dialects.length > 1))
    return free;
  return attempts.reduce((best, attempt) => (errorsOf(attempt) < errorsOf(best) ? attempt : best));
}

function ambiguous({ texts }: Parsed, file: string, readings: readonly Source[]): Parsed {
  const names = orList(readings.map(({ dialect }) => dialect.name));
  const message = `This could be a ${names} program, and it would not mean the same.`;
  const hint = "End the file's name as that machine's files do.";
  return {
    texts,
    diagnostics: [{ file, line: 1, column: 1, severity: "error", code: "ambiguous-dialect", message, hint }],
  };
}
