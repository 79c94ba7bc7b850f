/** Looks for a small input on which a translation needs a number or a cell that its original simulator lacks. */
import type { Source } from "../../machines/dialect.js";
import { acceptedRange, inputCount, type Loaded } from "../../syntax/header/loaded.js";
import { expand } from "../../passes/lower/expand.js";
import { compare, constant } from "../../model/build.js";
import type { Exact } from "../../model/number.js";
import type { Expression, Program } from "../../model/program.js";
import { contains, INTEGERS, type Range } from "../../model/range.js";
import { usesPointers } from "../../model/walk.js";
import { rangeOfWord } from "../../model/word.js";
import { addressesOf } from "../../passes/analysis/ranges.js";
import { defaultEngine } from "../../run/engines.js";
import { Run } from "../../run/execute.js";
import type { Ending } from "../../run/machine.js";

/** The least and the greatest number that one register or cell holds. It need not be a power of two. */
export type Word = Required<Range>;

type Input = readonly bigint[];

/** An input is small while its values are at most this far from the smallest in range. */
const LARGEST_SIZE = 100;
/** Every size is tried up to this one. Beyond it the search takes strides, since values mostly grow with the input. */
const LAST_DENSE_SIZE = 16;
const STRIDE_GROWTH = 1.5;
const SHORTEST_TAPE = 8;

/** Effort is counted in steps, not in time, so that the same translation always gets the same warning. */
const EFFORT = { slice: 50, perRun: 50_000, total: 400_000 };

/** `written` is the translation of `source`, as read back from its text. */
export function overflowWarnings(source: Loaded, written: Source): string[] {
  const { name, capabilities } = written.dialect;
  const { domain, word, memoryEnd } = capabilities;
  const warnings: string[] = [];
  const warn = (input: Input | undefined, limit: string): void => {
    if (!input) return;
    const when = input.length === 0 ? "Even with no input" : `On the input "${input.join(" ")}"`;
    warnings.push(
      `${when}, the translation overflows the original ${name} simulator, ${limit}. "rmx run" has no such limit.`,
    );
  };
  if (word) {
    const { low, high } = rangeOfWord(word);
    const holds = domain === "natural" ? `up to ${high}` : `from ${low} to ${high}`;
    warn(findOverflow(source, written, { low, high }), `which holds numbers ${holds}`);
  }
  if (memoryEnd !== undefined && usesPointers(written.program)) {
    const checked = { ...written, program: withAddressChecks(written.program, memoryEnd) };
    warn(search(source, checked, INTEGERS), `whose memory ends at address ${memoryEnd}`);
  }
  return warnings;
}

/** A small input on which the source comes to an end, and the translation leaves `word`. */
export function findOverflow(source: Loaded, translation: Loaded, word: Word): Input | undefined {
  return search(source, { ...translation, program: withOverflowChecks(translation.program, word) }, word);
}

/** An input on which the translation fails by overflow, or reads a value outside `word`. Smaller ones are tried first. */
function search(source: Loaded, translation: Loaded, word: Range): Input | undefined {
  const budget = { left: EFFORT.total };
  const runSource = trials(source, budget);
  const runChecked = trials(translation, budget);
  const required = inputCount(translation) ?? translation.header.requiredInputs ?? 0;
  const fitting = new Set<string>();

  /** `complete` says that every run came to an end. */
  const trySize = (size: number): { overflow?: Input; complete: boolean } => {
    let complete = true;
    for (const tape of tapesOfSize(size, acceptedRange(translation), Math.max(required, SHORTEST_TAPE))) {
      if (budget.left <= 0) break;
      const needed = countNeeded(runSource, tape);
      complete &&= needed !== undefined;
      if (needed === undefined) continue;
      const input = tape.slice(0, Math.max(needed, required));
      if (fitting.has(input.join())) continue;
      const { ending, machineInput } = runChecked(input);
      const fits = machineInput.every((value) => typeof value !== "bigint" || contains(word, value));
      if (!fits || failedWith(ending, "overflow")) return { overflow: input, complete };
      fitting.add(input.join());
      complete &&= ending !== undefined;
    }
    return { complete };
  };

  for (let previous = -1; previous < LARGEST_SIZE && budget.left > 0; previous = sizeAfter(previous)) {
    const size = sizeAfter(previous);
    const { overflow, complete } = trySize(size);
    if (complete && !overflow) continue;
    for (let skipped = previous + 1; skipped < size; skipped++) {
      const smaller = trySize(skipped).overflow;
      if (smaller) return smaller;
    }
    if (overflow) return overflow;
  }
  return undefined;
}

const sizeAfter = (size: number): number =>
  size < LAST_DENSE_SIZE ? size + 1 : Math.min(Math.ceil(size * STRIDE_GROWTH), LARGEST_SIZE);

/** The same program, except that it fails as soon as it stores or writes a number outside `word`. */
function withOverflowChecks(program: Program, { low, high }: Word): Program {
  return expand(program, (node, { code }) => {
    const check = (value: Expression): void => {
      code.if(compare(value, ">", constant(high)), () => code.fail("overflow"));
      if (program.domain !== "natural") code.if(compare(value, "<", constant(low)), () => code.fail("overflow"));
    };
    if (node.kind !== "assign" && node.kind !== "write") return code.emit(node);
    const value = code.atom(node.value);
    check(value);
    code.emit({ ...node, value });
  });
}

/** The same program, except that it fails before it uses a cell above `end`. */
function withAddressChecks(program: Program, end: bigint): Program {
  return expand(program, (node, { code }) => {
    for (const address of addressesOf(node)) code.if(compare(address, ">", constant(end)), () => code.fail("overflow"));
    code.emit(node);
  });
}

/**
 * For a size n, upward and then downward from the value nearest to 0: a countdown from n, n throughout, and a 2
 * before n. Each tape is longer than n and ends in 0, so it also serves as a list after its length or before a 0.
 */
function* tapesOfSize(size: number, range: Range, shortest: number): Generator<Input> {
  const { low = 0n, high = 0n } = range;
  const origin = contains(range, 0n) ? 0n : low > 0n ? low : high;
  const length = Math.max(size, shortest);
  const shapes = [
    Array.from({ length }, (_, index) => Math.max(size - index, 0)),
    Array.from({ length }, () => size),
    Array.from({ length }, (_, index) => (index === 0 ? Math.min(size, 2) : size)),
  ];
  for (const sign of [1, -1]) {
    if (!contains(range, origin + BigInt(sign * size))) continue;
    for (const shape of shapes) yield [...shape, 0].map((distance) => origin + BigInt(sign * distance));
  }
}

interface Trial {
  /** Absent if the run was cut off. */
  readonly ending: Ending | undefined;
  /** How many of the given values were taken. */
  readonly taken: number;
  /** What the machine itself read, inside the encodings. */
  readonly machineInput: readonly Exact[];
}

/** Prepares a program for runs that all draw on one budget of effort. */
function trials(loaded: Loaded, budget: { left: number }): (input: Input) => Trial {
  const start = defaultEngine(loaded.program);
  const ignore = (): void => undefined;
  return (input) => {
    let taken = 0;
    function* counted(): Generator<bigint> {
      for (const value of input) {
        taken++;
        yield value;
      }
    }
    const machineInput: Exact[] = [];
    const raw = { read: (value: Exact): void => void machineInput.push(value), write: ignore };
    const run = new Run(loaded, start, { input: counted(), write: ignore, raw });
    let ending: Ending | undefined;
    for (let spent = 0; !ending && spent < EFFORT.perRun; spent += EFFORT.slice) {
      ending = run.advance(EFFORT.slice);
      budget.left -= EFFORT.slice;
    }
    // A run that fills the memory takes far longer than its steps say, so one is enough.
    if (ending?.status === "limit") budget.left = 0;
    return { ending, taken, machineInput };
  };
}

/** How much of the tape the program needs, if it comes to an end. Behind an encoding it may take more than that. */
function countNeeded(run: (input: Input) => Trial, tape: Input): number | undefined {
  const { ending, taken } = run(tape);
  if (!ending || ending.status === "limit") return undefined;
  let needed = taken;
  while (needed > 0 && !failedWith(run(tape.slice(0, needed - 1)).ending, "end-of-input")) needed--;
  return needed;
}

const failedWith = (ending: Ending | undefined, failure: "overflow" | "end-of-input"): boolean =>
  ending?.status === "failed" && ending.error === failure;
