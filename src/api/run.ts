import { Run, runToEnd, withoutHeader } from "../run/execute.js";
import { checkInput } from "../run/input.js";
import { defaultEngine } from "../run/engines.js";
import { withRoomFor } from "../run/open-inputs.js";
import { Recorder, type RunReport } from "../run/report.js";
import { meteredEngine } from "../run/statistics.js";
import { sourceOf, type Program } from "./program.js";
import { valuesOf, type Input } from "./values.js";

export interface RunOptions {
  /** Without it, the input that the file names, or none. */
  readonly input?: Input;
  readonly maxSteps?: bigint | number;
  /** In seconds: 10 by default, and 0 for none. */
  readonly timeout?: number;
  /** Ignore the encodings in the header of a translation. */
  readonly raw?: boolean;
  /** Count the cells, the costs and the runs of each line. Every step is then interpreted, which is far slower. */
  readonly stats?: boolean;
}

/** Runs a program to its end or to a limit. */
export function run(program: Program<string>, options: RunOptions = {}): RunReport {
  const { maxSteps, timeout = 10 } = options;
  const source = options.raw ? withoutHeader(sourceOf(program)) : sourceOf(program);
  const given = options.input === undefined ? (source.header.defaultInput ?? []) : valuesOf(options.input);
  const input = [...checkInput(source, given)];
  const loaded = withRoomFor(source, input);
  const recorder = new Recorder();
  const engine = options.stats ? meteredEngine : defaultEngine;
  const started = new Run(loaded, engine(loaded.program), { input, ...recorder.ports });
  const limits = {
    maxSteps: maxSteps === undefined ? undefined : BigInt(maxSteps),
    timeout: timeout === 0 ? undefined : timeout * 1000,
  };
  const ending = runToEnd(started, limits, { paused: () => recorder.limit });
  return recorder.report(loaded.program, started, ending);
}
