/** A program under test. It is prepared once and remembers its runs, so that many comparisons can share them. */
import { inputCount, type Loaded } from "../../syntax/header/loaded.js";
import { memoise } from "../../model/memoise.js";
import { formatExact } from "../../model/number.js";
import type { Engine, Machine, Ports } from "../../run/machine.js";
import { defaultEngine } from "../../run/engines.js";
import { withRoomForCount, hasOpenInputs } from "../../run/open-inputs.js";
import { roundBudget } from "./effort.js";
import { hasFinalOutput } from "./final-output.js";
import { observe, type Observation } from "./observe.js";
import type { Input } from "./verdict.js";
import { inputCodec } from "../../syntax/header/encodings.js";

/** The engine of every run that a verdict rests on. */
const ENGINE: Engine = defaultEngine;

const MOST_REMEMBERED_VALUES = 500_000;
const FEWEST_GROWN = 16;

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

  private readonly starterOf: (loaded: Loaded) => (ports: Ports) => Machine;
  private readonly runs = new Map<string, Observation>();
  private remembered = 0;
  private exactTwin: Subject | undefined;

  /** If it `grows`, an open list of input registers is made long enough for each input. */
  constructor(
    readonly loaded: Loaded,
    readonly grows = false,
    engine: Engine = ENGINE,
  ) {
    this.starterOf = memoise(({ program }: Loaded) => engine(program));
    this.size = loaded.program.blocks.reduce((sum, block) => sum + block.statements.length + 1, 0);
    this.hasFinalOutput = hasFinalOutput(loaded.program);
    this.readsAhead = loaded.header.input.some((encoding) => inputCodec(encoding).readsAhead);
  }

  /** The same program on a machine that never rounds. */
  get exact(): Subject {
    if (this.loaded.program.domain !== "float") return this;
    return (this.exactTwin ??= new Subject(withoutRounding(this.loaded), this.grows));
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

  /** Registers that an input leaves over start at 0, as they would anyway, so a few sizes serve all inputs. */
  loadedFor({ length }: Input): Loaded {
    if (!this.grows || length <= (inputCount(this.loaded) ?? Infinity)) return this.loaded;
    return withRoomForCount(this.loaded, roundBudget(Math.max(length, FEWEST_GROWN)));
  }

  replay(input: Input, budget: number): Observation {
    const loaded = this.loadedFor(input);
    const observation = observe(loaded, this.starterOf(loaded), input, budget);
    if (!observation.rounded) return observation;
    let exact: Observation | undefined;
    return { ...observation, exactly: () => (exact ??= this.exact.run(input, budget)) };
  }
}

export const subjectOf = memoise((loaded: Loaded): Subject => new Subject(loaded));

/** For inputs whose lengths vary. */
export const growingSubjectOf = memoise((loaded: Loaded): Subject =>
  hasOpenInputs(loaded) ? new Subject(loaded, true) : subjectOf(loaded),
);

export function withoutRounding({ program, header }: Loaded): Loaded {
  return { program: program.domain === "float" ? { ...program, domain: "rational" } : program, header };
}
