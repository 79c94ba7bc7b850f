import { hasErrors, inTextOrder, type Diagnostic } from "../source/diagnostic.js";
import { detect } from "./detect.js";
import type { Dialect, Source } from "./dialect.js";
import { codeFrom, splitLine, type Span } from "./reading/lines.js";
import { openFile, START_OF_FILE, type ReadOptions, type SourceFile, type Workspace } from "./reading/reader.js";
import { DIALECTS } from "./registry.js";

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

/** Reads a program in any dialect. Whatever is wrong with the content comes back as diagnostics. */
export function parse(content: string | Uint8Array, options: ParseOptions = {}): Parsed {
  const file = options.file ?? UNNAMED;
  const workspace: Workspace = { options, diagnostics: [], texts: new Map() };
  const { diagnostics, texts } = workspace;
  const opened = openFile(file, content, workspace);
  const dialect = options.dialect ?? (opened && chooseDialect(file, opened));
  if (!opened || !dialect) return { dialect, diagnostics, texts };

  const reading = dialect.read(opened, workspace);
  if (reading && !hasErrors(diagnostics)) {
    if (firstCode(opened) === START_OF_FILE) {
      opened.report.warn(START_OF_FILE, "empty-program", "This file has no instructions.", "Check that it was saved.");
    }
    const { program, header = opened.header, stages = [program] } = reading;
    const source = { program, header, stages, dialect, file, texts };
    return { source, dialect, diagnostics: inTextOrder(diagnostics, texts.keys()), texts };
  }

  const other = options.dialect && detect(opened.lines, (candidate) => candidate === dialect);
  const unrelated = other && !other.extensions.some((extension) => dialect.extensions.includes(extension));
  if (unrelated && parse(content, { file, dialect: other, load: options.load }).source) {
    // Line-by-line complaints about a sound program for another machine would only hide the cause.
    diagnostics.length = 0;
    const message = `This is a ${other.name} program, not a ${dialect.name} program.`;
    opened.report.error(firstCode(opened), "wrong-dialect", message, `Use --from ${other.name}, or leave --from out.`);
  }
  return { dialect, diagnostics: inTextOrder(diagnostics, texts.keys()), texts };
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
  for (const [index, text] of lines.entries()) {
    const line = splitLine(text, index + 1);
    if (line.code !== "") return codeFrom(line);
  }
  return START_OF_FILE;
}
