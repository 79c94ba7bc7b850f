/** Respells a program as its original simulator wants it, and reads the result back to see that nothing else changed. */
import type { Source } from "../../machines/dialect.js";
import { parse, type ParseOptions } from "../../machines/parse.js";
import { newWorkspace, openFile } from "../../machines/reader/file.js";
import { Report, START_OF_FILE } from "../../syntax/report.js";
import { at } from "../../model/walk.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import { spellMeaning } from "./meaning.js";

export interface Formatted {
  /** Present unless one of the diagnostics is an error. */
  readonly text?: string;
  /** Why there is no text, or else what the original would still refuse in it. */
  readonly diagnostics: readonly Diagnostic[];
  /** The lines that the diagnostics point into. */
  readonly texts: ReadonlyMap<string, readonly string[]>;
}

export function format(content: string | Uint8Array, options: Omit<ParseOptions, "strict"> = {}): Formatted {
  const { source, diagnostics, texts } = parse(content, options);
  const opened =
    source &&
    openFile(source.file, texts.get(source.file) ?? [], source.dialect, newWorkspace(options), source.skipped);
  if (!source || !opened) return { diagnostics, texts };

  const body = source.dialect.format(opened).join("\n").trimEnd();
  const text = body && `${body}\n`;
  const again = parse(text, options).source;
  if (!again || !sameMeaning(source, again)) {
    const refusal: Diagnostic[] = [];
    const message = "In the original's spelling this file would be read differently, so rmx leaves it as it is.";
    const hint = `If its dialect is in doubt, add --from ${source.dialect.name}.`;
    new Report(source.file, false, refusal).error(START_OF_FILE, "cannot-format", message, hint);
    return { diagnostics: refusal, texts };
  }

  const strict = parse(text, { ...options, dialect: source.dialect, strict: true });
  const remaining = strict.diagnostics
    .filter(({ file, code }) => file === source.file && code === "strict-spelling")
    .map((diagnostic): Diagnostic => ({ ...diagnostic, severity: "warning" }));
  return { text, diagnostics: remaining, texts: strict.texts };
}

function sameMeaning(before: Source, after: Source): boolean {
  const outline = ({ program, header }: Source): string =>
    spellMeaning({
      ...program,
      header,
      description: [],
      variables: [...program.variables].sort(([first], [second]) => first.localeCompare(second)),
      blocks: program.blocks.length,
    });
  return (
    outline(before) === outline(after) &&
    before.program.blocks.every((block, index) => spellMeaning(block) === spellMeaning(at(after.program.blocks, index)))
  );
}
