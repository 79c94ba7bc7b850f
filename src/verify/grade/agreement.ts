/** Sets up the comparison of a submission with the model, so that the task alone says which inputs count. */
import { memoise } from "../../model/memoise.js";
import { contains } from "../../model/range.js";
import { withRoomForCount, hasOpenInputs } from "../../run/open-inputs.js";
import { acceptedRange, type Loaded } from "../../syntax/header/loaded.js";
import { validInputs } from "../given/generate.js";
import type { Shape } from "../given/shape.js";
import { simplerInputs } from "../given/shrink.js";
import { PLANS } from "../test/effort.js";
import { lacksInput } from "../test/judge.js";
import { Random } from "../test/random.js";
import { describeVerdict } from "../test/report.js";
import type { Example, Input, Pair } from "../test/verdict.js";
import { verify } from "../test/verify.js";
import type { Assignment } from "./assignment.js";
import { halting, run } from "./cases.js";
import { bySize } from "./mistake.js";
import { placed, refuse } from "./task/mistakes.js";
import { placeOf } from "./task/task.js";

/** Throws a `UsageError` if not even the model itself could be found to agree with the model. Gives warnings. */
export function checkModel(assignment: Assignment): string[] {
  const { task, model, given, cases } = assignment;
  if (!model) return [];
  const verdict = placed(placeOf(task, given ? "given" : "model"), () => {
    const { a } = programsToCompare(assignment, model, model);
    return verify(a, a, {
      given,
      cases: cases.slice(0, MOST_CASES_PASSED_ON).map(({ input }) => input),
      effort: "quick",
    });
  });
  if (verdict.verdict === "tested") {
    const warnings = given ? validInputs(given, acceptedRange(model)).warnings : [];
    return warnings.map((warning) => `${placeOf(task, "given")}: ${warning}`);
  }
  const [summary] = describeVerdict(verdict, "the model", "itself").split("\n");
  return refuse(
    placeOf(task, "model"),
    `No submission could pass, since comparing is ${summary} Say in "given" what an input is.`,
  );
}

/** The cases have been run already. A few still give the comparison inputs on which the programs get somewhere. */
export const MOST_CASES_PASSED_ON = 8;

/** Where a list of input registers is open, the task says how long it is, and no guess about a submission does. */
export function programsToCompare({ given, cases }: Assignment, model: Loaded, submission: Loaded): Pair<Loaded> {
  const longestCase = cases.reduce((most, { input }) => Math.max(most, input.length), 0);
  return { a: given ? model : withInputs(model, longestCase || undefined), b: submission };
}

/**
 * Registers that a shorter input leaves over start at 0, as they would anyway. The model's runs are remembered by its
 * identity, so every submission must get the same object.
 */
const withInputs = memoise((loaded: Loaded, count: number | undefined): Loaded => {
  if (!hasOpenInputs(loaded)) return loaded;
  const { program, header } = count === undefined ? loaded : withRoomForCount(loaded, count);
  const io = program.interface;
  return { program: { ...program, interface: io.kind === "registers" ? { ...io, openFrom: undefined } : io }, header };
});

/** A small valid input that the submission's machine cannot hold, with what the model does on it. */
export function unfitExample(assignment: Assignment, submission: Loaded): Example | undefined {
  const { model } = assignment;
  if (!model || contains(acceptedRange(submission), -1n) || (acceptedRange(model).low ?? -1n) >= 0n) return undefined;
  return negativeExample(assignment, model);
}

const hasNegative = (input: Input): boolean => input.some((value) => typeof value === "bigint" && value < 0n);

const negativeExample = memoise(findNegativeExample);

function findNegativeExample({ given }: Assignment, model: Loaded): Example | undefined {
  const range = acceptedRange(model);
  const inputs = given
    ? negativeInputs(given, model)
    : WISHES.filter((wish) => wish.every((value) => contains(range, value)));
  const examples = inputs.flatMap((input): Example[] => {
    const { behaviour, asked } = run(model, input, PLANS.thorough.total);
    const used = given ? input : input.slice(0, asked);
    return hasNegative(used) ? [{ input: used, a: behaviour, b: halting([]) }] : [];
  });
  examples.sort(bySize);
  return examples.find(({ a }) => a.status === "halted") ?? examples.find(({ a }) => !lacksInput(a)) ?? examples[0];
}

/** Lists with one negative value, which serve as pairs, as counted lists and as lists that end in 0. */
const WISHES = [0n, 1n].flatMap((filler) =>
  [0, 1, 2, 3].map((place) =>
    Array.from({ length: 24 }, (_, index) => (index === place ? -1n : index < 4 ? filler : 0n)),
  ),
);

const RANDOM_WISHES = 200;
const MOST_SHRINKING = 1000;

/** The valid input with a negative value that is nearest to 0, as far as a search finds one. */
function negativeInputs(given: Shape, model: Loaded): Input[] {
  const valid = validInputs(given, acceptedRange(model));
  const random = new Random(1);
  let best = hasNegative(valid.simplest) ? valid.simplest : undefined;
  for (let tried = 0; !best && tried < RANDOM_WISHES; tried++) {
    const wish = Array.from({ length: 8 }, () => (1n + random.bits(tried % 40)) * (random.below(2) === 0 ? -1n : 1n));
    const found = valid.near(wish, random);
    if (found && hasNegative(found)) best = found;
  }
  for (let round = 0; best && round < MOST_SHRINKING; round++) {
    const before: readonly bigint[] = best;
    for (const simpler of simplerInputs(valid.goal, before)) {
      if (!hasNegative(simpler)) continue;
      best = simpler;
      break;
    }
    if (best === before) break;
  }
  return best ? [best] : [];
}
