import type { Dialect } from "../../../machines/dialect.js";
import type { Range } from "../../../model/range.js";
import type { Preference } from "../../../passes/lower/pass.js";
import { UsageError } from "../../../syntax/usage-error.js";
import { explain } from "../../../api/translation/explain.js";
import { readBack, translate, type Translation } from "../../../api/translation/translate.js";
import { describeVerdict, indented, reportOn } from "../../../verify/test/report.js";
import type { Verdict } from "../../../verify/test/verdict.js";
import { describeChoices, type MachineOptions } from "../commands/machine-options.js";
import { EXIT, type ExitCode } from "../exit-code.js";
import { asLines, say } from "../messages.js";
import { readProgram } from "../read-program.js";
import type { Terminal } from "../terminal.js";
import { writeResult } from "../write-result.js";

export interface TranslateOptions extends MachineOptions {
  readonly to?: Dialect;
  readonly output?: string;
  readonly range?: Range;
  readonly prefer?: Preference;
  readonly verify: boolean;
  readonly explain?: boolean;
  readonly prove?: boolean;
  readonly invariants?: boolean;
  readonly timeout?: number;
}

export async function translateFile(file: string, options: TranslateOptions, terminal: Terminal): Promise<ExitCode> {
  if (!options.to) throw new UsageError(askForTarget(options.machines));
  if (options.prove && !options.verify)
    throw new UsageError("A proof is a way to verify, so it cannot go with --no-verify.");
  const { source, paths } = readProgram(file, options, terminal);
  if (!source) return EXIT.usage;
  const translation = translate(source, options.to, {
    range: options.range,
    prefer: options.prefer,
    verify: options.verify,
  });
  const { text, conditions } = translation;
  const verdict = options.prove ? await proveTranslation(translation, options) : translation.verdict;
  const report = verdict ? describeVerdict(verdict, source.file, "the translation") : "Not verified.";

  if (verdict?.verdict === "different") {
    say(terminal, "error", `The translation is wrong, so nothing was written. Please report this fault.\n${report}`);
    return EXIT.failure;
  }
  writeResult(text, options.output, paths, terminal);
  if (options.explain) terminal.err(asLines(explain(translation)));
  // The explanation has already listed the conditions. A verdict states the first, the range, and a proof the rounding.
  const unsaid = conditions
    .slice(verdict ? 1 : 0)
    .filter((each) => verdict?.verdict !== "proved" || !/\bround/.test(each));
  const parts = verdict && reportOn(verdict, { a: source.file, b: "the translation" });
  const stated = (parts?.conditions ?? []).filter((line) => !options.explain || !conditions.includes(line.trim()));
  const lines = [parts?.summary ?? report, ...stated, ...(options.explain ? [] : unsaid.map(indented))];
  if (verdict?.verdict === "inconclusive") say(terminal, "warning", lines.join("\n"));
  else terminal.err(asLines([...lines, ...(parts?.evidence ?? [])].join("\n")));
  for (const warning of translation.warnings) say(terminal, "warning", warning);
  return EXIT.success;
}

function askForTarget(machines: readonly Dialect[] = []): string {
  const [only, ...others] = machines;
  const advice =
    only && others.length === 0
      ? `--machine only makes ${only.name} known: to translate into it, add --to ${only.name}. `
      : "";
  return `Name the target with --to. ${advice}The dialects are:\n${describeChoices(machines)}`;
}

/** The proof is of the text as it is read back. Nothing that the translator knows goes into it. */
async function proveTranslation(
  translation: Translation,
  { timeout, invariants }: TranslateOptions,
): Promise<Verdict | undefined> {
  const [{ settle }, { withProver }] = await Promise.all([
    import("../../../verify/prove/settle.js"),
    import("../verify/prover-thread.js"),
  ]);
  const { source, verdict } = translation;
  const programs = { a: source, b: readBack(translation) };
  return (
    verdict && withProver((prover) => settle(programs, verdict, { range: verdict.range, timeout, invariants }, prover))
  );
}
