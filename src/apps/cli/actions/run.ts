import { slipsIn } from "../../../verify/check/slips.js";
import type { Flags, Setup } from "../../../machines/console.js";
import type { Dialect } from "../../../machines/dialect.js";
import { DIALECTS } from "../../../machines/registry.js";
import { withoutHeader } from "../../../run/execute.js";
import { defaultEngine, ENGINES } from "../../../run/engines.js";
import type { Engine } from "../../../run/machine.js";
import { meteredEngine } from "../../../run/statistics.js";
import { UsageError } from "../../../syntax/usage-error.js";
import type { MachineOptions } from "../commands/machine-options.js";
import { EXIT, type ExitCode } from "../exit-code.js";
import { showMostUrgent } from "../messages.js";
import { readProgram } from "../read-program.js";
import { chooseInput, fitOpenList, givenInput } from "../run/choose-input.js";
import { perform } from "../run/perform.js";
import { Streams } from "../run/streams.js";
import type { Terminal } from "../terminal.js";

const EXIT_CODES = { halted: EXIT.success, failed: EXIT.failure, limit: EXIT.undecided };

/** Every machine takes this flag. Where an original simulator has it too, it prints what the original does. */
const TRACE = "trace";

export interface RunOptions extends MachineOptions {
  readonly input?: string;
  readonly inputFile?: string;
  readonly strict?: boolean;
  readonly maxSteps?: bigint;
  /** In seconds; 0 is none. */
  readonly timeout: number;
  readonly engine?: keyof typeof ENGINES;
  readonly stats?: boolean;
  readonly trace?: boolean;
  readonly traceTable?: boolean;
  readonly raw?: boolean;
  readonly json?: boolean;
}

export function runFile(file: string, options: RunOptions, flags: Flags, terminal: Terminal): ExitCode {
  const { registers, rawInput } = setUp(flags);
  if (rawInput && (options.input ?? options.inputFile) !== undefined) {
    throw new UsageError("The input is given twice: by --input, and by the dialect's own flag. Leave one out.");
  }
  const read = readProgram(file, { ...options, registers }, terminal).source;
  if (!read) return EXIT.usage;
  refuseForeignFlags(flags, read.dialect);

  const source = options.raw || rawInput ? { ...read, ...withoutHeader(read) } : read;
  showMostUrgent(terminal, slipsIn(source === read ? read : { ...source, stages: [source.program] }), source.texts);
  const table = options.traceTable === true || (options.trace === true && !ownsFlag(source.dialect, TRACE));
  const streams = new Streams(terminal);
  try {
    const input = rawInput ? { values: rawInput } : chooseInput(source, givenInput(source, options, terminal), streams);
    const plan = {
      ...fitOpenList(source, input),
      flags,
      engine: chooseEngine(options, table),
      table,
      maxSteps: options.maxSteps,
      timeout: options.timeout === 0 ? undefined : options.timeout * 1000,
      json: options.json ?? false,
    };
    const ending = perform(plan, streams);
    return ending.status === "limit" && ending.limit === "interrupt" ? EXIT.interrupted : EXIT_CODES[ending.status];
  } finally {
    streams.flush();
  }
}

function chooseEngine({ engine, stats }: RunOptions, table: boolean): Engine {
  if ((stats || table) && engine === "compiled") {
    throw new UsageError(`${stats ? "--stats" : "A trace"} interprets every step. Leave out --engine compiled.`);
  }
  if (stats) return meteredEngine;
  if (table) return ENGINES.reference;
  return engine ? ENGINES[engine] : defaultEngine;
}

/** Flags can bear on how the file is read, so they are interpreted before its dialect is known. */
function setUp(flags: Flags): Setup {
  return DIALECTS.reduce((setup, dialect) => ({ ...setup, ...dialect.console.setUp?.(flags) }), {});
}

const ownsFlag = (dialect: Dialect, name: string): boolean => dialect.console.flags.some((own) => own.name === name);

function refuseForeignFlags(flags: Flags, dialect: Dialect): void {
  for (const owner of DIALECTS) {
    for (const { name, letter } of owner.console.flags) {
      if (!flags.has(name) || name === TRACE || ownsFlag(dialect, name)) continue;
      throw new UsageError(`-${letter} (--${name}) is for ${owner.name} programs, and this one is ${dialect.name}.`);
    }
  }
}
