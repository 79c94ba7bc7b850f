/** Makes valid inputs. Any list of values serves as a wish, and is bent into the shape. */
import { spellExpression } from "../../model/print.js";
import { contains, describeRange, formatRange, type Range } from "../../model/range.js";
import { quote } from "../../syntax/printable.js";
import { UsageError } from "../../syntax/usage-error.js";
import { Random } from "../test/random.js";
import { evaluate } from "./evaluate.js";
import { fits, type Binding } from "./membership.js";
import { repair, type Goal } from "./repair.js";
import { listsOf, LONGEST_LIST, namesNegative, requirement, type Formula, type Shape } from "./shape.js";
import { shrinkInside } from "./shrink.js";

/** How long a list may get. A longer limit is used only if the shape needs it. */
const STAGES = [
  { longest: 48, tries: 240 },
  { longest: 256, tries: 24 },
  { longest: 2048, tries: 12 },
  { longest: LONGEST_LIST, tries: 6 },
];
const SHORT_LIST = 8;
const MOST_SIDES = 32;

const sidesOfOr = (formula: Formula): Formula[] =>
  formula.kind === "compare"
    ? []
    : [...(formula.kind === "or" ? formula.parts : []), ...formula.parts.flatMap(sidesOfOr)];

function spell(formula: Formula): string {
  if (formula.kind === "compare")
    return `${spellExpression(formula.left)} ${formula.relation} ${spellExpression(formula.right)}`;
  return formula.parts.map((part) => (part.kind === "or" ? `(${spell(part)})` : spell(part))).join(` ${formula.kind} `);
}

const known = new WeakMap<Shape, Map<string, ValidInputs>>();

/** A whole class shares one search for the first valid input. Throws a `UsageError` if none is found. */
export function validInputs(shape: Shape, range: Range): ValidInputs {
  const byRange = known.get(shape) ?? new Map<string, ValidInputs>();
  const valid = byRange.get(formatRange(range)) ?? new ValidInputs(shape, range);
  known.set(shape, byRange.set(formatRange(range), valid));
  return valid;
}

/** The valid inputs whose values all lie in a range. */
export class ValidInputs {
  readonly goal: Goal;
  /** As short and as near to 0 as was found. It shows that there is a valid input. */
  readonly simplest: readonly bigint[];
  /** Names the parts of the shape that go untested, such as a side of an `or` for which no valid input was found. */
  readonly warnings: string[] = [];
  /** For each other side, the goal that asks for it. A search left to itself would settle for the easiest. */
  private readonly sides: Goal[] = [];

  /** Throws a `UsageError` if no valid input is found. */
  constructor(shape: Shape, range: Range) {
    const random = new Random(1);
    for (const { longest, tries } of STAGES) {
      this.goal = { shape, range, longest };
      const found = this.search(this.goal, tries, random);
      if (!found) continue;
      this.simplest = shrinkInside(this.goal, found);
      if ((range.low ?? -1n) >= 0n && namesNegative(shape))
        this.warnings.push(`The shape names a negative number, but only ${describeRange(range)} are tested.`);
      for (const side of shape.requirements.flatMap(({ formula }) => sidesOfOr(formula)).slice(0, MOST_SIDES)) {
        const goal = { ...this.goal, shape: { ...shape, requirements: [...shape.requirements, requirement(side)] } };
        if (this.search(goal, tries / 4, random)) this.sides.push(goal);
        else this.warnings.push(`No valid input was found with "${spell(side)}", so none may have been tested.`);
      }
      return;
    }
    const among = range.low === undefined && range.high === undefined ? "" : ` among ${describeRange(range)}`;
    const limit = listsOf(shape).length > 0 ? ` Lists of up to ${LONGEST_LIST} values were tried.` : "";
    const nothing = `No valid input was found for ${quote(shape.text)}${among}, so there is nothing to compare.`;
    throw new UsageError(nothing + limit);
  }

  has(input: readonly bigint[]): boolean {
    return input.every((value) => contains(this.goal.range, value)) && fits(this.goal.shape, input);
  }

  /** A valid input that keeps much of the wish, or all of it if it is valid. Under tight conditions there may be none. */
  near(wish: readonly bigint[], random: Random, longest = this.goal.longest): readonly bigint[] | undefined {
    if (this.has(wish)) return wish;
    const goal = this.sides.length > 0 && random.below(2) === 0 ? random.pick(this.sides) : this.goal;
    return this.bend({ ...goal, longest }, wish, random);
  }

  private bend(goal: Goal, wish: readonly bigint[], random: Random): readonly bigint[] | undefined {
    const filler = (): bigint => (wish.length > 0 ? random.pick(wish) : 0n);
    return repair(goal, this.distribute(wish, goal.longest, random, filler), { random, filler });
  }

  private search(goal: Goal, tries: number, random: Random): readonly bigint[] | undefined {
    for (let tried = 0; tried < tries; tried++) {
      const wish = Array.from({ length: SHORT_LIST }, () => random.bits(tried % 12) * (tried % 5 === 4 ? -1n : 1n));
      const found = this.bend(goal, wish, random);
      if (found) return found;
    }
    return undefined;
  }

  /** Hands out the wish's values in order. A list takes as many as its count says, or those before its closing value. */
  private distribute(wish: readonly bigint[], longest: number, random: Random, filler: () => bigint): Binding<bigint> {
    const { shape } = this.goal;
    const binding = new Map<string, bigint[]>();
    let used = 0;
    const take = (count: number): bigint[] => Array.from({ length: count }, () => wish[used++] ?? filler());
    for (const [index, item] of shape.items.entries()) {
      if (item.kind === "constant") used++;
      else if (item.kind === "value") binding.set(item.name, take(1));
      else {
        const next = shape.items[index + 1];
        const least = Number(evaluate(item.least, (name) => binding.get(name)?.[0]));
        const closed = next?.kind === "constant" ? wish.indexOf(next.value, used) - used : -1;
        const wanted = item.isCounted ? least : closed;
        const isUsable = (length: number): boolean => length >= 0 && length <= longest;
        const spare = random.below(random.below(8) === 0 ? 5 * SHORT_LIST : SHORT_LIST);
        binding.set(item.name, take(isUsable(wanted) ? wanted : (isUsable(least) ? least : 0) + spare));
      }
    }
    return binding;
  }
}
