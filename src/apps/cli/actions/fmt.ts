import { isUtf8 } from "node:buffer";
import { statSync } from "node:fs";
import { checkSettings } from "../../../api/settings.js";
import { parse } from "../../../machines/parse.js";
import { format } from "../../../verify/check/format.js";
import { codePageNamed, decodeCodePage } from "../../../syntax/code-pages.js";
import { decode } from "../../../syntax/decode.js";
import { printable, quote } from "../../../syntax/printable.js";
import { UsageError } from "../../../syntax/usage-error.js";
import type { MachineOptions } from "../commands/machine-options.js";
import { EXIT, type ExitCode } from "../exit-code.js";
import { say, showMostUrgent } from "../messages.js";
import { openProgram, parseOptionsOf, STANDARD_INPUT, type Opened } from "../read-program.js";
import type { Terminal } from "../terminal.js";
import { writeResult } from "../write-result.js";

export interface FmtOptions extends MachineOptions {
  readonly write?: boolean;
  readonly encoding?: string;
}

/** A file that is refused does not keep the others from being formatted. */
export function formatFiles(paths: readonly string[], options: FmtOptions, terminal: Terminal): ExitCode {
  if (options.write && paths.includes(STANDARD_INPUT))
    throw new UsageError("--write needs a file, not standard input.");
  const encoding = options.encoding === undefined ? undefined : codePageNamed(options.encoding);
  const attempt = <Result>(work: () => Result): Result | undefined => {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      return void say(terminal, "error", error.message);
    }
  };
  const files = paths.flatMap((path) => attempt(() => ({ path, ...openProgram(path, terminal) })) ?? []);
  // A mistyped setting has to be found before any file is replaced.
  if (options.settings) {
    const readings = files.map(({ file, content, load }) => parse(content, { ...parseOptionsOf(options), file, load }));
    checkSettings(
      options.settings,
      readings.flatMap(({ dialect }) => dialect ?? []),
    );
  }
  const done = files.filter((opened) => attempt(() => formatFile(opened, { ...options, encoding }, terminal)));
  return done.length < paths.length ? EXIT.usage : EXIT.success;
}

function formatFile(opened: Opened & { path: string }, options: FmtOptions, terminal: Terminal): boolean {
  const { path, file, content, load } = opened;
  const { write, encoding } = options;
  const codePage = decode(content)?.codePage;
  const known = codePage !== undefined && encoding !== undefined ? decodeCodePage(content, encoding) : content;
  const { text, diagnostics, texts } = format(known, { ...parseOptionsOf(options), file, load });
  if (text === undefined) {
    showMostUrgent(terminal, diagnostics, texts);
    return false;
  }

  const doubt = doubtAbout(text, content, encoding === undefined ? codePage : undefined);
  if (write && doubt) throw new UsageError(`${file} was left as it is. ${doubt}`);
  if (doubt) say(terminal, "warning", `${file}: ${doubt}`);
  if (!write) terminal.out(text.replace(/[^\t\n]+/g, printable));
  else if (!statSync(path).isFile()) throw new UsageError(`Cannot write ${file}: it is not a regular file.`);
  else if (!Buffer.from(text).equals(content)) writeResult(text, path, [], terminal);

  showMostUrgent(terminal, diagnostics, texts);
  if (diagnostics.length > 0) {
    say(terminal, "note", `${file} is formatted, but spelling alone cannot make the original simulator accept it.`);
  }
  return true;
}

/** Why saving the text as UTF-8 could garble it for good. */
function doubtAbout(text: string, content: Uint8Array, guess: string | undefined): string | undefined {
  if (guess !== undefined) {
    const sample = quote(/\S{0,20}\P{ASCII}\S{0,20}/u.exec(text)?.[0] ?? "");
    const advice = `If that is right, add --encoding ${guess}; if not, name the right one. The result is UTF-8.`;
    return `It is not UTF-8, so rmx had to guess its encoding: as ${guess}, it has ${sample}. ${advice}`;
  }
  if (!text.includes("\uFFFD") || isUtf8(content)) return undefined;
  return "Some of its bytes mean nothing in its encoding, and would be lost. Mend them in an editor.";
}
