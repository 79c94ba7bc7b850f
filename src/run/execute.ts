/** A run as the user sees it: inputs checked and encoded, outputs decoded, and limits kept. */
import { decodeOutput, encodeInput, type Decoder } from "../header/encodings.js";
import { NO_HEADER } from "../header/header.js";
import { acceptedRange, type Loaded } from "../header/loaded.js";
import { formatExact, type Exact, type Value } from "../model/number.js";
import { contains, describeRange } from "../model/range.js";
import { UsageError } from "../source/usage-error.js";
import type { Ending, Engine, Machine, Ports } from "./machine.js";
import { referenceEngine } from "./reference.js";

/** The program as its original simulator sees it: no encodings, and no choice among its registers. */
export function withoutHeader({ program, header }: Loaded): Loaded {
  const io = program.interface;
  const whole = io.kind === "registers" && io.all ? { ...io, inputs: io.all, outputs: io.all } : io;
  const defaultInput = header.input.length === 0 ? header.defaultInput : undefined;
  return { program: { ...program, interface: whole }, header: { ...NO_HEADER, defaultInput } };
}

export interface RunPorts extends Pick<Ports, "write" | "unset" | "signal"> {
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
  private ending: Ending | undefined;
  private readonly decoder: Decoder;

  /** `start` is what an engine made of `loaded.program`. */
  constructor(loaded: Loaded, start: (ports: Ports) => Machine, ports: RunPorts) {
    const values = encodeInput(loaded.header.input, checked(loaded, ports.input))[Symbol.iterator]();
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
    });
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

function* checked(loaded: Loaded, values: Iterable<Exact>): Generator<Exact> {
  const range = acceptedRange(loaded);
  const { program, header } = loaded;
  const takesFractions = program.domain === "float" && header.range === undefined && header.input.length === 0;
  for (const value of values) {
    if (takesFractions || (typeof value === "bigint" && contains(range, value))) yield value;
    else {
      const takes = header.range ? "This translation was made for" : "This machine holds only";
      const advice = header.range && typeof value === "bigint" ? " Translate the original again with --range." : "";
      throw new UsageError(`${takes} ${describeRange(range)}, so it cannot take ${formatExact(value)}.${advice}`);
    }
  }
}

export interface ExecuteOptions {
  readonly engine?: Engine;
  readonly maxSteps?: bigint;
  /** In milliseconds. */
  readonly timeout?: number;
}

export interface Outcome {
  readonly ending: Ending;
  readonly outputs: readonly Value[];
  readonly steps: bigint;
  readonly rounded: boolean;
}

/** How much computing passes between two looks at the clock. */
const SLICE = 20_000;

/** Prepares a program, and gives a function that runs it to the end on a list of inputs. */
export function runner(loaded: Loaded, options: ExecuteOptions = {}): (input: Iterable<Exact>) => Outcome {
  const start = (options.engine ?? referenceEngine)(loaded.program);
  return (input) => {
    const outputs: Value[] = [];
    const run = new Run(loaded, start, { input, write: (value) => void outputs.push(value) });
    const deadline = Date.now() + (options.timeout ?? Infinity);
    let ending = run.advance(SLICE, options.maxSteps);
    while (!ending) {
      ending =
        Date.now() > deadline ? run.finish({ status: "limit", limit: "time" }) : run.advance(SLICE, options.maxSteps);
    }
    return { ending, outputs, steps: run.machine.steps, rounded: run.machine.rounded };
  };
}
