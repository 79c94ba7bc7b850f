/** A program under test. It is prepared once and remembers its runs, so that many comparisons can share them. */
import type { Loaded } from "../../syntax/header/loaded.js";
import { memoise } from "../../model/memoise.js";
import { formatExact } from "../../model/number.js";
import type { Engine, Machine, Ports } from "../../run/machine.js";
import { defaultEngine } from "../../run/engines.js";
import { hasFinalOutput } from "./final-output.js";
import { observe, type Observation } from "./observe.js";
import type { Input } from "./verdict.js";
import { inputCodec } from "../../syntax/header/encodings.js";

/** The engine of every run that a verdict rests on. */
const ENGINE: Engine = defaultEngine;

const MOST_REMEMBERED_VALUES = 500_000;

/** The key of one input is asked for several times in a row, and spelling numbers is slow. */
let latest: { readonly input: Input; readonly key: string } = { input: [], key: "" };

export function keyOf(input: Input): string {
  if (input === latest.input) return latest.key;
  const key = (input.every((value) => typeof value === "bigint") ? input : input.map(formatExact)).join(" ");
  latest = { input, key };
  return key;
}

export class Subject {
  /** The number of statements and terminators. */
  readonly size: number;
  /** Whether an encoding takes the tape in advance, which hides how much of it the program uses. */
  readonly readsAhead: boolean;
  readonly hasFinalOutput: boolean;

  private readonly start: (ports: Ports) => Machine;
  private readonly runs = new Map<string, Observation>();
  private remembered = 0;
  private exactTwin: Subject | undefined;

  constructor(
    readonly loaded: Loaded,
    engine: Engine = ENGINE,
  ) {
    this.start = engine(loaded.program);
    this.size = loaded.program.blocks.reduce((sum, block) => sum + block.statements.length + 1, 0);
    this.hasFinalOutput = hasFinalOutput(loaded.program);
    this.readsAhead = loaded.header.input.some((encoding) => inputCodec(encoding).readsAhead);
  }

  /** The same program on a machine that never rounds. */
  get exact(): Subject {
    if (this.loaded.program.domain !== "float") return this;
    return (this.exactTwin ??= new Subject(withoutRounding(this.loaded)));
  }

  /** The budget is part of the key, so that no verdict depends on what was compared before. */
  run(input: Input, budget: number): Observation {
    const key = `${budget}:${keyOf(input)}`;
    const known = this.runs.get(key);
    if (known) return known;
    const observation = this.replay(input, budget);
    this.remembered += 10 + input.length + observation.behaviour.outputs.length;
    if (this.remembered <= MOST_REMEMBERED_VALUES) this.runs.set(key, observation);
    return observation;
  }

  replay(input: Input, budget: number): Observation {
    const observation = observe(this.loaded, this.start, input, budget);
    if (!observation.rounded) return observation;
    let exact: Observation | undefined;
    return { ...observation, exactly: () => (exact ??= this.exact.run(input, budget)) };
  }
}

export const subjectOf = memoise((loaded: Loaded): Subject => new Subject(loaded));

export function withoutRounding({ program, header }: Loaded): Loaded {
  return { program: program.domain === "float" ? { ...program, domain: "rational" } : program, header };
}
