/** One run of a program in front of the user: its output, its traces, and what went wrong. */
import { suggestConstantAt } from "../../../verify/check/suggestions.js";
import type { Flags, Scene, Tracer } from "../../../machines/console.js";
import type { Source } from "../../../machines/dialect.js";
import { formatValue } from "../../../model/number.js";
import type { Origin } from "../../../model/program.js";
import { at } from "../../../model/walk.js";
import { Run, runToEnd, type Limits, type Pace } from "../../../run/execute.js";
import type { Ending, Engine, Machine } from "../../../run/machine.js";
import { describeSteps, place, remarkOnEnding, remarkOnUnsetCell, type Remark } from "../../../run/remarks.js";
import { Recorder } from "../../../run/report.js";
import { statisticsOf } from "../../../run/statistics.js";
import { TraceTable } from "../../../run/trace-table.js";
import { printable } from "../../../syntax/printable.js";
import { asLines, say, showDiagnostic } from "../messages.js";
import type { Input } from "./choose-input.js";
import { OutputLines } from "./output-lines.js";
import { describeStatistics } from "./statistics.js";
import type { Streams } from "./streams.js";

export interface Plan extends Limits {
  readonly source: Source;
  readonly engine: Engine;
  readonly input: Input;
  readonly flags: Flags;
  /** Whether to print a trace table, for which the engine has to report effects. */
  readonly table: boolean;
  readonly json: boolean;
}

export function perform(plan: Plan, streams: Streams): Ending {
  const { source, json } = plan;
  const { program, stages, dialect } = source;
  // Decoded values are not what the original would print, so they are not dressed up as its output.
  const { output, closing } = source.header.output.length > 0 ? DECODED : dialect.console;
  const recorder = json ? new Recorder() : undefined;
  const print = (line: string | undefined): void => {
    if (line !== undefined) streams[json ? "err" : "out"](`${printable(line)}\n`);
  };
  const table = plan.table ? new TraceTable(source, print) : undefined;
  const printed = new OutputLines((line) => (table ? table.printBelow(line) : print(line)));

  let written = 0;
  const run: Run = new Run(source, plan.engine(program), {
    input: plan.input.values,
    write: (value) => printed.value(value, output?.(value, program, written++)),
    unset(name, origin) {
      if (dialect.table.unset === "zero") return;
      show(withSuggestion(remarkOnUnsetCell(name), name, origin, source), origin, source, streams);
    },
    signal(signal) {
      if (signal === "character") printed.expectCharacter();
      else print(dialect.console.signal?.(signal, scene));
    },
    effect: table && ((effect) => table.note(effect)),
    ...recorder?.ports,
  });
  const scene: Scene = { program, stages, flags: plan.flags, machine: run.machine };
  const tracer = dialect.console.trace?.(scene);

  const pace: Pace = {
    clock: streams.clock,
    stepwise: tracer !== undefined || table !== undefined,
    paused() {
      table?.endStep(run.machine);
      const trace = tracer && traceNextStep(tracer, scene);
      print(trace?.line);
      if (trace?.waitsForEnter) streams.readLine("");
      streams.flushIfDue();
      if (!pace.stepwise) streams.showProgress(() => describeProgress(run.machine));
      return recorder?.limit;
    },
  };
  let ending: Ending;
  try {
    ending = streams.untilInterrupted(() => runToEnd(run, plan, pace)) ?? run.finish(INTERRUPTED);
    table?.endStep(run.machine, run.rawEnding);
    if (!json && ending.status === "halted") printed.line(closing?.(scene));
  } finally {
    // A bad value on standard input ends the run with an error, and the output so far is still due.
    printed.close();
    table?.close();
  }
  streams.eraseProgress();

  if (recorder) streams.out(`${JSON.stringify(recorder.report(program, run, ending))}\n`);
  reportTrouble(run, ending, plan, streams);
  const statistics = json ? undefined : statisticsOf(run.machine);
  if (statistics) streams.err(asLines(describeStatistics(statistics)));
  return ending;
}

const INTERRUPTED: Ending = { status: "limit", limit: "interrupt" };

function describeProgress({ steps, last }: Machine): string {
  return `Running: ${describeSteps(steps)}${last ? `, at line ${last.line}` : ""}. Ctrl-C stops it.`;
}

const DECODED = { output: formatValue, closing: undefined };

function traceNextStep(tracer: Tracer, { program, machine }: Scene): ReturnType<Tracer> {
  const block = at(program.blocks, machine.position.block);
  const next = block.statements[machine.position.index] ?? block.terminator;
  return next.note.step ? tracer(next) : undefined;
}

function reportTrouble(run: Run, ending: Ending, { source, input }: Plan, streams: Streams): void {
  const { machine, rawEnding } = run;
  if (machine.rounded) say(streams, "note", "The machine rounded during this run, so its results may not be exact.");
  const remark =
    ending.status === "halted" ? input.leftOver?.(run.inputsRead) : remarkOnEnding(ending, machine.steps, run);
  if (!remark) return;
  // A failure that an encoding reports happened somewhere before the instruction that halted.
  const origin = rawEnding?.status === "halted" ? undefined : machine.last;
  show(withSuggestion(remark, machine.fault?.cell, origin, source), origin, source, streams);
}

/** For a remark about a cell that was never set, where the instruction may have meant the cell's number. */
function withSuggestion(remark: Remark, cell: string | undefined, origin: Origin | undefined, source: Source): Remark {
  const suggestion = cell !== undefined && origin && suggestConstantAt(origin, cell, source);
  return suggestion ? { ...remark, hint: suggestion } : remark;
}

function show(remark: Remark, origin: Origin | undefined, { texts }: Source, streams: Streams): void {
  if (origin) showDiagnostic(streams, place(remark, origin), texts);
  else say(streams, remark.severity, `${remark.message} ${remark.hint} [${remark.code}]`);
}
