import type { Dialect } from "../../dialects/dialect.js";
import type { Range } from "../../model/range.js";
import { explain } from "../../translate/explain.js";
import { translate } from "../../translate/translate.js";
import { describeVerdict } from "../../verify/report.js";
import { EXIT, type ExitCode } from "../exit-code.js";
import { asLines, say } from "../messages.js";
import { readProgram } from "../read-program.js";
import type { Terminal } from "../terminal.js";
import { writeResult } from "../write-result.js";

export interface TranslateOptions {
  readonly to: Dialect;
  readonly from?: Dialect;
  readonly output?: string;
  readonly range?: Range;
  readonly verify: boolean;
  readonly explain?: boolean;
}

export function translateFile(file: string, options: TranslateOptions, terminal: Terminal): ExitCode {
  const { source, paths } = readProgram(file, { dialect: options.from }, terminal);
  if (!source) return EXIT.usage;
  const translation = translate(source, options.to, { range: options.range, verify: options.verify });
  const { text, verdict, conditions } = translation;
  const report = verdict ? describeVerdict(verdict, source.file, "the translation") : "Not verified.";

  if (verdict?.verdict === "different") {
    say(terminal, "error", `The translation is wrong, so nothing was written. Please report this fault.\n${report}`);
    return EXIT.failure;
  }
  writeResult(text, options.output, paths, terminal);
  if (options.explain) terminal.err(asLines(explain(translation)));
  // The explanation has already listed the conditions, and a verdict states the first of them, the range.
  const summary = [report.split("\n")[0], ...(options.explain ? [] : conditions.slice(verdict ? 1 : 0))].join(" ");
  if (verdict?.verdict === "inconclusive") say(terminal, "warning", summary);
  else terminal.err(asLines(summary));
  return EXIT.success;
}
