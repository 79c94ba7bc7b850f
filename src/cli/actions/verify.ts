import type { Source } from "../../dialects/dialect.js";
import type { Range } from "../../model/range.js";
import { UsageError } from "../../source/usage-error.js";
import { describeVerdict, verdictToJson } from "../../verify/report.js";
import { verify } from "../../verify/verify.js";
import { EXIT, type ExitCode } from "../exit-code.js";
import { asLines, say } from "../messages.js";
import { readProgram, STANDARD_INPUT } from "../read-program.js";
import type { Terminal } from "../terminal.js";

export interface VerifyOptions {
  readonly range?: Range;
  readonly seed?: number;
  readonly json?: boolean;
}

const EXIT_CODES = {
  proved: EXIT.success,
  tested: EXIT.success,
  different: EXIT.failure,
  inconclusive: EXIT.undecided,
} as const;

/** Of several outcomes, the first in this list gives the exit code. */
const PRECEDENCE = [EXIT.usage, EXIT.failure, EXIT.undecided];

export function verifyFiles(model: string, others: string[], options: VerifyOptions, terminal: Terminal): ExitCode {
  if ([model, ...others].filter((file) => file === STANDARD_INPUT).length > 1) {
    throw new UsageError("Only one of the programs can come from standard input.");
  }
  const { source } = readProgram(model, {}, terminal);
  if (!source) return EXIT.usage;

  const codes = others.map((file) => {
    try {
      return compare(source, file, options, terminal);
    } catch (error) {
      // A file that cannot be compared must not cost the others their verdicts.
      if (!(error instanceof UsageError)) throw error;
      say(terminal, "error", error.message);
      if (options.json) terminal.out(`${JSON.stringify({ file, error: error.message })}\n`);
      return EXIT.usage;
    }
  });
  return PRECEDENCE.find((code) => codes.includes(code)) ?? EXIT.success;
}

function compare(model: Source, file: string, { range, seed, json }: VerifyOptions, terminal: Terminal): ExitCode {
  const { source } = readProgram(file, {}, terminal);
  if (!source) throw new UsageError(`${file} has errors, so it was not compared.`);
  const verdict = verify(model, source, { range, seed });
  if (json) terminal.out(`${JSON.stringify({ file, ...verdictToJson(verdict) })}\n`);
  else terminal.out(asLines(describeVerdict(verdict, model.file, source.file)));
  return EXIT_CODES[verdict.verdict];
}
