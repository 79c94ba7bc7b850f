/** A run as the user sees it: inputs checked and encoded, outputs decoded, and limits kept. */
import { decodeOutput, encodeInput, type Decoder } from "../syntax/header/encodings.js";
import { NO_HEADER } from "../syntax/header/header.js";
import type { Loaded } from "../syntax/header/loaded.js";
import type { Exact, Value } from "../model/number.js";
import { checkInput } from "./input.js";
import type { Ending, Engine, Limit, Machine, Ports } from "./machine.js";
import { defaultEngine } from "./engines.js";

/** The program as its original simulator sees it: no encodings, and no choice among its registers. */
export function withoutHeader({ program, header }: Loaded): Loaded {
  const io = program.interface;
  const whole = io.kind === "registers" && io.all ? { ...io, inputs: io.all, outputs: io.all } : io;
  const defaultInput = header.input.length === 0 ? header.defaultInput : undefined;
  return { program: { ...program, interface: whole }, header: { ...NO_HEADER, defaultInput } };
}

export interface RunPorts extends Pick<Ports, "write" | "unset" | "signal" | "effect"> {
  /** Consumed no further than the program needs. */
  readonly input: Iterable<Exact>;
  /** Sees what the machine itself takes and gives, inside the encodings. */
  readonly raw?: { read(value: Exact): void; write(value: Value): void };
}

/** A machine behind its header. `advance` throws a `UsageError` when it meets an input that is out of range. */
export class Run {
  readonly machine: Machine;
  /** How the machine itself ended, which an encoding may turn from a halt into a failure. */
  rawEnding: Ending | undefined;
  /** How many of the user's values have been taken. */
  inputsRead = 0;
  private ending: Ending | undefined;
  private readonly decoder: Decoder;

  /** `start` is what an engine made of `loaded.program`. */
  constructor(loaded: Loaded, start: (ports: Ports) => Machine, ports: RunPorts) {
    const values = encodeInput(loaded.header.input, this.counted(checkInput(loaded, ports.input)))[Symbol.iterator]();
    this.decoder = decodeOutput(loaded.header.output, ports.write);
    this.machine = start({
      read: () => {
        const next = values.next();
        if (next.done) return undefined;
        ports.raw?.read(next.value);
        return next.value;
      },
      write: (value) => {
        ports.raw?.write(value);
        this.decoder.write(value);
      },
      unset: ports.unset,
      signal: ports.signal,
      effect: ports.effect,
    });
  }

  private *counted(values: Iterable<Exact>): Generator<Exact> {
    for (const value of values) {
      this.inputsRead++;
      yield value;
    }
  }

  /** As `Machine.advance`, except that reaching `stepLimit` ends the run. */
  advance(effort: number, stepLimit?: bigint): Ending | undefined {
    if (this.ending) return this.ending;
    const ending = this.machine.advance(effort, stepLimit);
    if (ending) return this.finish(ending);
    const spent = stepLimit !== undefined && this.machine.steps >= stepLimit;
    return spent ? this.finish({ status: "limit", limit: "steps" }) : undefined;
  }

  /** Ends the run from outside, as when its time is up. */
  finish(ending: Ending): Ending {
    this.rawEnding = ending;
    const error = this.decoder.end(ending.status === "halted");
    this.ending = error ? { status: "failed", error } : ending;
    return this.ending;
  }
}

export interface Limits {
  readonly maxSteps?: bigint;
  /** In milliseconds. */
  readonly timeout?: number;
}

export interface Pace {
  /** Milliseconds spent so far. A caller that waits for its user supplies a clock that stands still meanwhile. */
  readonly clock?: () => number;
  /** Whether to pause before every step, rather than now and then. */
  readonly stepwise?: boolean;
  /** Called at each pause, the first of which is before the first step. It ends the run by naming a limit. */
  paused?(): Limit | undefined;
}

/** How much computing passes between two looks at the clock. */
const SLICE = 100_000;

export function runToEnd(run: Run, { maxSteps, timeout = Infinity }: Limits, pace: Pace = {}): Ending {
  const clock = pace.clock ?? Date.now;
  const deadline = clock() + timeout;
  let ending = run.advance(pace.paused ? 0 : SLICE, maxSteps);
  while (!ending) {
    const limit = clock() > deadline ? "time" : pace.paused?.();
    ending = limit ? run.finish({ status: "limit", limit }) : run.advance(pace.stepwise ? 1 : SLICE, maxSteps);
  }
  return ending;
}

export interface ExecuteOptions extends Limits {
  readonly engine?: Engine;
}

export interface Outcome {
  readonly ending: Ending;
  readonly outputs: readonly Value[];
  readonly steps: bigint;
  readonly rounded: boolean;
}

/** Prepares a program, and gives a function that runs it to the end on a list of inputs. */
export function runner(loaded: Loaded, options: ExecuteOptions = {}): (input: Iterable<Exact>) => Outcome {
  const start = (options.engine ?? defaultEngine)(loaded.program);
  return (input) => {
    const outputs: Value[] = [];
    const run = new Run(loaded, start, { input, write: (value) => void outputs.push(value) });
    const ending = runToEnd(run, options);
    return { ending, outputs, steps: run.machine.steps, rounded: run.machine.rounded };
  };
}
