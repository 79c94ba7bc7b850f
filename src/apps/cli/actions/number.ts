import { checkSettings } from "../../../api/settings.js";
import type { Dialect } from "../../../machines/dialect.js";
import { decodeProgram, encodeProgram, type GodelNumber } from "../../../machines/numbering/index.js";
import { MOST_DIGITS, spellLimit } from "../../../syntax/limits.js";
import { UsageError } from "../../../syntax/usage-error.js";
import type { MachineOptions } from "../commands/machine-options.js";
import { EXIT, type ExitCode } from "../exit-code.js";
import { showMostUrgent } from "../messages.js";
import { openProgram, parseOptionsOf } from "../read-program.js";
import type { Terminal } from "../terminal.js";
import { writeResult } from "../write-result.js";

export interface NumberOptions extends MachineOptions {
  readonly decode?: string;
  readonly to?: Dialect;
  readonly output?: string;
  readonly json?: boolean;
}

export function number(path: string | undefined, options: NumberOptions, terminal: Terminal): ExitCode {
  const { decode, to, from, settings, output, json } = options;
  if (decode === undefined) {
    if (path === undefined) throw new UsageError("Give a program, or a number with --decode.");
    if (to)
      throw new UsageError('--to goes with --decode. To number a program for another machine, "rmx translate" it.');
    return encodeFile(path, options, terminal);
  }
  if (path !== undefined || from || settings) throw new UsageError("--decode takes no program, --from or --set.");
  if (!to) throw new UsageError("Each machine has its own numbering. Add --to urm, --to minsky or --to s.");
  const decoded = decodeProgram(decode, to);
  writeResult(json ? `${JSON.stringify(decoded)}\n` : decoded.text, output, options.machineFiles ?? [], terminal);
  return EXIT.success;
}

function encodeFile(path: string, options: NumberOptions, terminal: Terminal): ExitCode {
  const { file, content, load, paths } = openProgram(path, terminal);
  const { numbered, dialect, diagnostics, texts } = encodeProgram(content, { ...parseOptionsOf(options), file, load });
  showMostUrgent(terminal, diagnostics, texts);
  if (!numbered || !dialect) return EXIT.usage;
  checkSettings(options.settings, [dialect]);
  const text = options.json ? JSON.stringify(numbered) : describe(numbered);
  writeResult(`${text}\n`, options.output, [...paths, ...(options.machineFiles ?? [])], terminal);
  return EXIT.success;
}

function describe({ codes, number }: GodelNumber): string {
  const tooLong = `too long to print, with more than ${spellLimit(MOST_DIGITS)} digits`;
  return `Codes: [${codes.join(", ")}]\nNumber: ${number ?? tooLong}`;
}
