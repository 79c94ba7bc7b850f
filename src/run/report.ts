/** A finished run as plain data, which is what `run --json` prints. */
import { formatValue, type Value } from "../model/number.js";
import type { Failure, Program } from "../model/program.js";
import type { Run, RunPorts } from "./execute.js";
import type { Ending, Limit } from "./machine.js";
import { statisticsOf, type Statistics } from "./statistics.js";

export interface EndingReport {
  readonly status: "halted" | "failed" | "limit";
  /** The kind of failure, if the run failed. */
  readonly error?: Failure;
  /** The limit that the run reached, if it did. */
  readonly limit?: Limit;
}

/** Numbers are strings: whole values in decimal, others as JavaScript spells the nearest float. */
export interface RunReport extends EndingReport {
  readonly outputs: readonly string[];
  readonly steps: string;
  /** Whether a machine with floats met a value that it could not hold exactly. */
  readonly rounded: boolean;
  /** The run as the original simulator sees it, inside any encodings. `input` is what the machine took. */
  readonly raw: EndingReport & { readonly input: readonly string[]; readonly outputs: readonly string[] };
  /** Only if they were asked for. */
  readonly stats?: Statistics;
}

/** A report holds every output, so a program that writes for ever has to be stopped before memory runs out. */
const MOST_OUTPUTS = 5_000_000;

/** Takes note of what passes through a run's ports. */
export class Recorder {
  private readonly outputs: string[] = [];
  private readonly rawInput: string[] = [];
  private readonly rawOutputs: string[] = [];

  readonly ports: Pick<RunPorts, "write" | "raw"> = {
    write: noteIn(this.outputs),
    raw: { read: noteIn(this.rawInput), write: noteIn(this.rawOutputs) },
  };

  /** The limit that the run has reached by writing too much, if it has. */
  get limit(): Limit | undefined {
    return this.rawOutputs.length > MOST_OUTPUTS ? "outputs" : undefined;
  }

  report(program: Program, run: Run, ending: Ending): RunReport {
    const { steps, rounded } = run.machine;
    const raw = { ...(run.rawEnding ?? ending), ...this.rawValues(program, run) };
    const stats = statisticsOf(run.machine);
    return { ...ending, outputs: this.outputs, steps: String(steps), rounded, raw, ...(stats && { stats }) };
  }

  /** Where the inputs and outputs are a choice among the registers, the original takes and shows them all. */
  private rawValues({ interface: io }: Program, run: Run): { input: string[]; outputs: string[] } {
    if (io.kind === "tapes" || !io.padded) return { input: this.rawInput, outputs: this.rawOutputs };
    if (!io.all) return { input: io.inputs.map((_, index) => this.rawInput[index] ?? "0"), outputs: this.rawOutputs };
    const before = new Map(io.inputs.map((name, position) => [name, this.rawInput[position]]));
    const after = run.machine.variables();
    return {
      input: io.all.map((name) => before.get(name) ?? "0"),
      outputs: run.rawEnding?.status === "halted" ? io.all.map((name) => formatValue(after.get(name) ?? 0n)) : [],
    };
  }
}

function noteIn(list: string[]): (value: Value) => void {
  return (value) => void list.push(formatValue(value));
}
