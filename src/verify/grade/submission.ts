/** Reads a student's file, which is not trusted: it is a program, and has no say in how it is read or tested. */
import { declaredDialect, sameMeaning } from "../../machines/detect.js";
import type { Dialect, Source } from "../../machines/dialect.js";
import { parse, type Parsed } from "../../machines/parse.js";
import { errorsOf } from "../../machines/reader/framing.js";
import { withMachines } from "../../machines/registry.js";
import { at } from "../../model/walk.js";
import { decode } from "../../syntax/decode.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import { HEADER_OPENING, NO_HEADER } from "../../syntax/header/header.js";
import { MOST_BYTES } from "../../syntax/limits.js";
import { escapeRegExp } from "../../syntax/lines.js";
import type { Assignment } from "./assignment.js";
import { plainMistake, type Mistake } from "./mistake.js";

export interface Submission {
  readonly file: string;
  readonly content: string | Uint8Array;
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

export function readSubmission(assignment: Assignment, { file, content }: Submission): SubmissionReading {
  const lines = content.length > MOST_BYTES ? undefined : decode(content)?.lines;
  if (lines?.every((line) => line.trim() === ""))
    return { error: plainMistake("The file is empty."), lines: [], warnings: [] };
  const isDirective = directiveTest(assignment.machines);
  // Lines and columns stay as they are, since messages and some machines' jumps count them.
  const disarmed = lines?.map((line) => (isDirective(line) ? line.replace(/rmx/gi, "___") : line));
  const { source, diagnostics } = parseAllowed(assignment, file, disarmed?.join("\n") ?? content);

  const ignored = lines?.findIndex(isDirective) ?? -1;
  const remarks = diagnostics.filter(({ severity, code }) => severity === "warning" && !IDLE_WARNINGS.includes(code));
  const warnings = [
    ...(ignored < 0 ? [] : [`Line ${ignored + 1}: The "rmx:" lines of a submission are ignored.`]),
    ...remarks.slice(0, MOST_WARNINGS).map(withLine),
    ...(remarks.length > MOST_WARNINGS
      ? [`${remarks.length - MOST_WARNINGS} more warnings are not shown. "rmx check" lists them.`]
      : []),
  ];
  const shown = { lines: lines ?? [], warnings };
  const error = diagnostics.find(({ severity }) => severity === "error");
  const hasOnlyComments = (): boolean => disarmed?.every((line) => /^\s*(?:$|[#;%]|\/\/|--)/.test(line)) ?? false;
  if (
    diagnostics.some(({ code }) => code === "empty-program") ||
    (error && error.code !== "not-text" && hasOnlyComments())
  ) {
    return { error: plainMistake("The file is empty but for comments."), lines: shown.lines, warnings: [] };
  }
  if (source) return { ...shown, source: { ...source, header: NO_HEADER } };
  return { ...shown, error: mistakeOf(error ?? at(diagnostics, 0)) };
}

const withLine = ({ line, message }: Diagnostic): string => `Line ${line}: ${message}`;

function mistakeOf(diagnostic: Diagnostic): Mistake {
  const { code, line, message } = diagnostic;
  const kind = code === "unknown-instruction" ? message : message.replace(/"[^"]*"/g, '"..."');
  return { sentence: withLine(diagnostic), kind, line: WHOLE_FILE.includes(code) ? undefined : line };
}

/** Tells the lines that some reader would take for a part of a header. A label such as "rmx:" is none. */
function directiveTest(machines: readonly Dialect[]): (line: string) => boolean {
  const marks = new Set(["#", ...withMachines(machines).map(({ marks: { own } }) => escapeRegExp(own))]);
  const directive = new RegExp(`^\\s*(?:${[...marks].join("|")})\\s*(?:rmx\\s*:|${HEADER_OPENING})`, "i");
  return (line) => directive.test(line) || declaredDialect([line]) !== undefined;
}

/** Prefers the task's dialects. A program that fits none of them is read as what it is, and then breaks a rule. */
function parseAllowed({ task, machines, dialects }: Assignment, file: string, content: string | Uint8Array): Parsed {
  const load = (): { problem: string } => ({ problem: "a submission has to be one file" });
  const read = (dialect?: Dialect): Parsed =>
    parse(content, { file, dialect, machines, load, settings: task.settings });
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
  const names = readings.map(({ dialect }) => dialect.name).join(" or ");
  const message = `This could be a ${names} program, and it would not mean the same.`;
  const hint = "End the file's name as that machine's files do.";
  return {
    texts,
    diagnostics: [{ file, line: 1, column: 1, severity: "error", code: "ambiguous-dialect", message, hint }],
  };
}
