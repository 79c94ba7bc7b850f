/** One run of a program in front of the user: its output, its traces, and what went wrong. */
import type { Flags, Scene, Tracer } from "../../dialects/console.js";
import type { Source } from "../../dialects/dialect.js";
import { formatValue, type Exact } from "../../model/number.js";
import type { Origin } from "../../model/program.js";
import { at } from "../../model/walk.js";
import { Run, runToEnd, type Limits, type Pace } from "../../run/execute.js";
import type { Ending, Engine, Machine } from "../../run/machine.js";
import { describeSteps, place, remarkOnEnding, remarkOnUnsetCell, type Remark } from "../../run/remarks.js";
import { Recorder } from "../../run/report.js";
import { statisticsOf } from "../../run/statistics.js";
import { printable } from "../../source/printable.js";
import { asLines, say, showDiagnostic } from "../messages.js";
import { describeStatistics } from "./statistics.js";
import type { Streams } from "./streams.js";

export interface Plan extends Limits {
  readonly source: Source;
  readonly engine: Engine;
  readonly input: Iterable<Exact>;
  readonly flags: Flags;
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

  const run: Run = new Run(source, plan.engine(program), {
    input: plan.input,
    write: (value) => print(output?.(value)),
    unset: (name, origin) => show(remarkOnUnsetCell(name), origin, source, streams),
    signal: (signal) => print(dialect.console.signal?.(signal, scene)),
    ...recorder?.ports,
  });
  const scene: Scene = { program, stages, flags: plan.flags, machine: run.machine };
  const tracer = dialect.console.trace?.(scene);

  const pace: Pace = {
    clock: streams.clock,
    stepwise: tracer !== undefined,
    paused() {
      const trace = tracer && traceNextStep(tracer, scene);
      print(trace?.line);
      if (trace?.waitsForEnter) streams.readLine("");
      streams.flushIfDue();
      if (!tracer) streams.showProgress(() => describeProgress(run.machine));
      return recorder?.limit;
    },
  };
  const ending = streams.untilInterrupted(() => runToEnd(run, plan, pace)) ?? run.finish(INTERRUPTED);
  streams.eraseProgress();

  if (recorder) streams.out(`${JSON.stringify(recorder.report(program, run, ending))}\n`);
  else if (ending.status === "halted") print(closing?.(scene));
  reportTrouble(run, ending, source, streams);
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

function reportTrouble({ machine, rawEnding }: Run, ending: Ending, source: Source, streams: Streams): void {
  if (machine.rounded) say(streams, "note", "The machine rounded during this run, so its results may not be exact.");
  const remark = remarkOnEnding(ending, machine.steps);
  // A failure that an encoding reports happened somewhere before the instruction that halted.
  if (remark) show(remark, rawEnding?.status === "halted" ? undefined : machine.last, source, streams);
}

function show(remark: Remark, origin: Origin | undefined, { texts }: Source, streams: Streams): void {
  if (origin) showDiagnostic(streams, place(remark, origin), texts);
  else say(streams, remark.severity, `${remark.message} ${remark.hint} [${remark.code}]`);
}
