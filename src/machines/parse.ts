import { hasErrors, inTextOrder, type Diagnostic } from "../syntax/diagnostic.js";
import { quote } from "../syntax/printable.js";
import { readUnframed } from "./reading/framing.js";
import { codesOf, detect } from "./detect.js";
import type { Dialect, Source } from "./dialect.js";
import { codeFrom, splitLines, type Line, type Span } from "./reading/lines.js";
import { newWorkspace, openFile, START_OF_FILE, type ReadOptions, type SourceFile } from "./reading/reader.js";
import { ReadingStopped, Report } from "./reading/report.js";
import { DIALECTS } from "./registry.js";
import { relatedMachine } from "./related.js";

export interface ParseOptions extends ReadOptions {
  readonly file?: string;
  /** Without it, the content decides. */
  readonly dialect?: Dialect;
}

export interface Parsed {
  /** Present unless there is an error. */
  readonly source?: Source;
  readonly dialect?: Dialect;
  /** File by file, in the order of the text. */
  readonly diagnostics: readonly Diagnostic[];
  /** The decoded lines of each file that was read. */
  readonly texts: ReadonlyMap<string, readonly string[]>;
}

const UNNAMED = "program";

/** Enough lines to tell which machine a file is for. */
const SAMPLE = 2_000;

/** Reads a program in any dialect. Whatever is wrong with the content comes back as diagnostics. */
export function parse(content: string | Uint8Array, options: ParseOptions = {}): Parsed {
  return readUnframed((skipped) => parseLines(content, options, skipped), options.file ?? UNNAMED);
}

function parseLines(content: string | Uint8Array, options: ParseOptions, skipped: readonly number[]): Parsed {
  const file = options.file ?? UNNAMED;
  const workspace = newWorkspace(options);
  const { diagnostics, texts } = workspace;
  const opened = unlessStopped(() => openFile(file, content, workspace, skipped));
  const dialect = options.dialect ?? (opened && chooseDialect(file, opened));
  const reading = opened && unlessStopped(() => dialect?.read(opened, workspace));
  if (!opened) return { dialect, diagnostics, texts };

  if (dialect && reading && !hasErrors(diagnostics)) {
    if (firstCode(opened) === START_OF_FILE) {
      opened.report.warn(START_OF_FILE, "empty-program", "This file has no instructions.", "Check that it was saved.");
    }
    for (const line of splitLines(opened.lines)) checkSemicolon(line, dialect, opened.report);
    const { program, header = opened.header, stages = [program] } = reading;
    const source = { program, header, stages, dialect, file, texts, skipped };
    return { source, dialect, diagnostics: inTextOrder(diagnostics, texts.keys()), texts };
  }

  const cause: Diagnostic[] = [];
  const report = new Report(file, false, cause);
  const other = options.dialect && otherDialect(content, opened, options.dialect, options);
  if (other) {
    const message = `This is a ${other.name} program, not a ${dialect?.name} program.`;
    report.error(firstCode(opened), "wrong-dialect", message, `Use --from ${other.name}, or leave --from out.`);
    // Line-by-line complaints about a sound program for another machine would only hide the cause.
    return { dialect, diagnostics: cause, texts };
  }
  const machine = relatedMachine([...codesOf(opened.lines.slice(0, SAMPLE))]);
  if (machine !== undefined) {
    const message = `This looks like a program for ${machine}, which rmx does not run.`;
    report.error(firstCode(opened), "related-machine", message, 'Rewrite it for a machine that "rmx dialects" lists.');
  }
  return { dialect, diagnostics: machine === undefined ? inTextOrder(diagnostics, texts.keys()) : cause, texts };
}

/** In many languages a semicolon separates statements. */
function checkSemicolon({ code, comment }: Line, dialect: Dialect, report: Report): void {
  if (code === "" || comment?.mark.text !== ";" || code.includes(",")) return;
  const next = comment.text.split(";")[0]?.trim() ?? "";
  if (!/^[a-z]+ +[=*^]?-?\d+$/i.test(next) || dialect.recognise(next) === 0) return;
  const message = `A ";" starts a comment, so ${quote(next)} is not run.`;
  report.warn(comment.mark, "commented-instruction", message, "Write one instruction a line.");
}

function unlessStopped<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof ReadingStopped) return undefined;
    throw error;
  }
}

/** The dialect in which the file is a sound program, if that is no close kin of the one that was asked for. */
function otherDialect(
  content: string | Uint8Array,
  { lines }: SourceFile,
  asked: Dialect,
  { file, load }: ParseOptions,
): Dialect | undefined {
  const other = detect(lines, (candidate) => candidate === asked);
  const unrelated = other && !other.extensions.some((extension) => asked.extensions.includes(extension));
  return unrelated && parse(content, { file, dialect: other, load }).source ? other : undefined;
}

function chooseDialect(file: string, opened: SourceFile): Dialect | undefined {
  const fitsName = ({ extensions }: Dialect): boolean =>
    extensions.some((ending) => file.toLowerCase().endsWith(ending));
  const dialect = detect(opened.lines, fitsName);
  const named = DIALECTS.find(fitsName);
  if (!dialect) {
    const hint = `If it is one, name its dialect with --from: ${DIALECTS.map(({ name }) => name).join(", ")}.`;
    const message = "This does not look like a program for any machine that rmx knows.";
    opened.report.error(firstCode(opened), "unknown-dialect", message, hint);
  } else if (named && !fitsName(dialect)) {
    const message = `This file is named like a ${named.name} program, but is read as ${dialect.name}, which fits its content.`;
    const hint = `End its name in ${dialect.extensions.join(" or ")}, or choose the dialect with --from.`;
    opened.report.warn(firstCode(opened), "misleading-extension", message, hint);
  }
  return dialect;
}

function firstCode({ lines }: SourceFile): Span {
  for (const line of splitLines(lines)) if (line.code !== "") return codeFrom(line);
  return START_OF_FILE;
}
