/** Compares two programs by running them. docs/internals/testing.md describes the method. */
import { inputCount, type Loaded } from "../../syntax/header/loaded.js";
import type { Range } from "../../model/range.js";
import { usesPointers } from "../../model/walk.js";
import { memoise } from "../../model/memoise.js";
import type { ValidInputs } from "../given/generate.js";
import { checkCase } from "../given/membership.js";
import { fixedLength, type Shape } from "../given/shape.js";
import { countInputs } from "./input-count.js";
import { Comparison, exampleOf, type Source } from "./comparison.js";
import { decide, type Evidence } from "./decide.js";
import { PLANS, type Effort } from "./effort.js";
import { lacksInput } from "./judge.js";
import { boundarySearch } from "./boundary-search.js";
import { notesOn } from "./notes.js";
import { findDivergence } from "./divergence.js";
import { notesOnInputs, withAgreedInputs } from "./open-inputs.js";
import { Random } from "./random.js";
import { sharedTapes } from "./shared-tapes.js";
import { shrink } from "./shrink.js";
import { admitCase, spaceOf, withoutOwnRange } from "./space.js";
import { growingSubjectOf, subjectOf } from "./subject.js";
import {
  listTapes,
  longLists,
  MOST_VARIED,
  randomTapes,
  shortTapes,
  smallTapes,
  tapesWith,
  validTapes,
  type Setting,
  type Tape,
} from "./tapes.js";
import { boundaryValues, constantValues } from "./values.js";
import { both, type Input, type Pair, type Verdict } from "./verdict.js";

export interface VerifyOptions {
  /** The inputs that count. By default, those that the first program takes and the second machine can hold. */
  readonly range?: Range;
  /** Which lists of values in the range are inputs at all. A case outside it is a `UsageError`. */
  readonly given?: Shape;
  readonly seed?: number;
  /** The caller's own inputs, which are tried first and with the most patience. */
  readonly cases?: readonly Input[];
  /** Inputs that the solver found to be special. */
  readonly leads?: readonly Tape[];
  /** `thorough` unless given. */
  readonly effort?: Effort;
}

const DEFAULT_SEED = 1;

/** In milliseconds. Effort ends every comparison long before this, unless its arithmetic is extremely slow. */
const DEADLINE = 60_000;

/** Only the smallest inputs are tried at first, for this long, so that what is found first is simple. */
const HEAD_START = 8;

/** Longer than the 100 cells that many machines and programs have room for. */
const LONG_LIST = 128;

/** One kind of input, and the effort that it has had. */
interface Stream {
  readonly tapes: Iterator<Tape>;
  readonly source: Source;
  /** Where the tapes depend on no run: the values that they are made from. */
  readonly madeFrom?: Tape;
  spent: number;
}

/** The programs as they are compared, by testing and by the prover. */
export function comparedPrograms({ a, b }: Pair<Loaded>, { range, given }: VerifyOptions): Pair<Loaded> {
  return withAgreedInputs({ a, b: range ? b : withoutOwnRange(b) }, given && fixedLength(given));
}

/** Passing the same object as `a` again reuses its runs. Throws a `UsageError` if the two cannot be compared. */
export function verify(first: Loaded, second: Loaded, options: VerifyOptions = {}): Verdict {
  const { given, seed = DEFAULT_SEED, effort = "thorough", cases = [], leads = [] } = options;
  const { a, b } = comparedPrograms({ a: first, b: second }, options);
  const space = spaceOf(a, b, options.range, given);
  if (given) cases.forEach((values, index) => checkCase(given, values, `Case ${index + 1}`));
  const { range } = space;
  const prepare = given && space.count === undefined ? growingSubjectOf : subjectOf;
  const subjects = { a: prepare(a), b: prepare(b) };
  const comparison = new Comparison(subjects, space, PLANS[effort]);
  for (const values of cases) {
    const isEnough = (): boolean =>
      values.length >= (inputCount(a) ?? 0) && !lacksInput(comparison.firstTry("a", values).behaviour);
    const input = admitCase(space, [a, b], values, isEnough);
    if (input) comparison.offer(input, "given");
    else comparison.refuseCase();
    if (comparison.difference) break;
  }
  comparison.spent = 0;
  const inTime = comparison.difference !== undefined || search(comparison, streamsFor(comparison, seed, leads));

  const { tally, witness, overrun, suspect, sawOutput } = comparison;
  const finding = decide({
    tally,
    witness,
    overrun,
    difference: smallestDifference(comparison),
    suspect: suspect && exampleOf(suspect),
    ranOutOfTime: !inTime,
    ranOutOfEffort: comparison.spent >= comparison.plan.patience,
    agreeExactly: () =>
      verify(subjects.a.exact.loaded, subjects.b.exact.loaded, { range, given, seed, effort }).verdict === "tested",
  });
  const notes = notesOn(finding, { a, b: second, range, isAsked: options.range !== undefined, sawOutput });
  if (finding.verdict === "tested") notes.push(...(space.valid?.warnings ?? []));
  // A shape says how long each input is, and so leaves nothing to guess.
  if (!given) notes.push(...notesOnInputs({ a: first, b: second }, { a, b }));
  return { ...finding, range, given: given?.text, seed, tally, witness, notes };
}

function streamsFor(comparison: Comparison, seed: number, leads: readonly Tape[]): Stream[] {
  const { subjects, space, plan } = comparison;
  const { range } = space;
  const counts = countInputs(comparison);
  // Each stream has its own random numbers, so its tapes are the same whatever the second program is.
  const setting = (stream: number): Setting => ({
    ...counts,
    range,
    random: new Random(seed * 7919 + stream * 104729),
  });
  const programs = [subjects.a.loaded.program, subjects.b.loaded.program];
  const constants = constantValues(range, programs);
  const boundaries = boundaryValues(range);
  const charge = (effort: number): void => void (comparison.spent += effort);
  const later = (tapes: Iterator<Tape>, source: Source, madeFrom?: Tape): Stream => ({
    tapes,
    source,
    madeFrom,
    spent: HEAD_START * plan.perInput,
  });
  const lists = [later(listTapes(setting(7)), "general", []), later(shortTapes(setting(8)), "general", [])];
  // Every array meets another cell at last. Only a shape can say that so long a list is meant to work.
  if (space.valid || !programs.some(usesPointers)) {
    const lengths = space.valid && plan === PLANS.thorough ? [LONG_LIST] : [];
    lists.push(later(longLists(setting(9), lengths, constants), "long", constants));
  }
  const streams: Stream[] = [
    { tapes: smallTapes(setting(0)), source: "general", madeFrom: [], spent: 0 },
    later(randomTapes(setting(1), []), "general", []),
    later(leads.values(), "aimed"),
    later(boundarySearch(subjects.a, setting(2), charge, space.valid), "aimed"),
    later(boundarySearch(subjects.b, setting(3), charge, space.valid), "aimed"),
    later(tapesWith(setting(4), constants), "aimed", constants),
    later(tapesWith(setting(5), boundaries), "general", []),
    later(randomTapes(setting(6), constants.concat(boundaries)), "general", constants),
    ...(space.count === undefined ? lists : []),
  ];
  const { valid } = space;
  if (!valid) return streams;
  const bent = streams.map((stream, index) => {
    const tapes = validTapes(valid, stream.tapes, setting(streams.length + index).random, stream.source !== "general");
    const key = stream.madeFrom && `${seed} ${plan.total} ${index}: ${stream.madeFrom.join(" ")}`;
    return { ...stream, tapes: key === undefined ? tapes : sharedTapes(valid, key, tapes) };
  });
  return [{ tapes: [valid.simplest].values(), source: "general", spent: 0 }, ...bent];
}

/** The stream that has had least effort goes next, so slow inputs cannot crowd out the rest. False if time ran out. */
function search(comparison: Comparison, all: readonly Stream[]): boolean {
  const deadline = Date.now() + DEADLINE;
  const streams = new Set(all);
  while (streams.size > 0 && !comparison.difference && hasEffortLeft(comparison)) {
    if (Date.now() > deadline) return false;
    const stream = [...streams].reduce((least, each) => (each.spent < least.spent ? each : least));
    const before = comparison.spent;
    const next = stream.tapes.next();
    if (next.done) streams.delete(stream);
    else comparison.offer(next.value, stream.source);
    stream.spent += comparison.spent - before;
  }
  return true;
}

function hasEffortLeft({ spent, plan, suspect, agreed, offered }: Comparison): boolean {
  if (!suspect && offered < 2 * plan.fewestInputs && agreed < plan.fewestInputs) return spent < plan.patience;
  // Where `tested` is out of reach, only a short look for a plain difference is still worth its cost.
  return spent < (suspect || agreed === 0 ? plan.total / 4 : plan.total);
}

const SMALL_LISTS = 256;

/** A few valid inputs of small values, shortest first, if their lengths vary. */
const smallLists = (valid?: ValidInputs): readonly Input[] => (valid ? smallListsOf(valid) : []);

const smallListsOf = memoise((valid: ValidInputs): readonly Input[] => {
  const { shape, range } = valid.goal;
  if (fixedLength(shape) !== undefined || valid.simplest.length > MOST_VARIED) return [];
  const width = valid.simplest.length + 1;
  const setting = { range, width, length: width, random: new Random(DEFAULT_SEED) };
  const tapes = validTapes(valid, smallTapes(setting), setting.random, false);
  const found = Array.from({ length: SMALL_LISTS }, (): Tape => tapes.next().value ?? valid.simplest);
  const short = found.filter(({ length }) => length <= width);
  return [...new Map(short.map((tape) => [tape.join(), tape])).values()].sort((a, b) => a.length - b.length);
});

function smallestDifference(comparison: Comparison): Evidence["difference"] {
  const { difference, subjects } = comparison;
  if (!difference) return undefined;
  const counterexample = exampleOf(shrink(comparison, difference, smallLists(comparison.space.valid)));
  const programs = both((side) => subjects[side].loadedFor(counterexample.input));
  return { counterexample, divergence: findDivergence(programs, counterexample) };
}
