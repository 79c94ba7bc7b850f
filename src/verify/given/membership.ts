/** Whether a list of values is a valid input. This file is the definition of what a shape means. */
import { formatExact, type Exact } from "../../model/number.js";
import { at } from "../../model/walk.js";
import { counted } from "../../syntax/phrases.js";
import { quote } from "../../syntax/printable.js";
import { UsageError } from "../../syntax/usage-error.js";
import { choices, evaluate, isMet, type Lookup } from "./evaluate.js";
import type { List, Shape } from "./shape.js";

/** The values that each name stands for. A single value is a list of one. */
export type Binding<Value = Exact> = ReadonlyMap<string, readonly Value[]>;

const MOST_STEPS = 5_000_000;

export const fits = (shape: Shape, input: readonly Exact[]): boolean => bind(shape, input) !== undefined;

/** Divides a valid input among the names. */
export function bind<Value extends Exact>(shape: Shape, input: readonly Value[]): Binding<Value> | undefined {
  return new Matcher(shape, input).match();
}

/** Why an input is not valid, as a clause such as `"b > 0" does not hold for b = 0`. Nothing if it is valid. */
export function misfit(shape: Shape, input: readonly Exact[]): string | undefined {
  const matcher = new Matcher(shape, input);
  return matcher.match() ? undefined : matcher.complaint.text;
}

/** Throws a `UsageError` that starts with the case's `place`, such as its file and line, unless it is a valid input. */
export function checkCase(shape: Shape, input: readonly Exact[], place: string): void {
  const reason = misfit(shape, input);
  if (reason === undefined) return;
  throw new UsageError(`${place}: The input ${quote(input.map(formatExact).join(" "))} is not valid: ${reason}.`);
}

/** Tries each length that a list may have, and backtracks. */
class Matcher<Value extends Exact> {
  /** From the attempt that came furthest. */
  complaint = { progress: -1, text: "" };
  private readonly spans = new Map<string, { start: number; length: number }>();
  private steps = 0;

  constructor(
    private readonly shape: Shape,
    private readonly input: readonly Value[],
  ) {}

  match(): Binding<Value> | undefined {
    if (!this.matchFrom(0, 0)) return undefined;
    return new Map([...this.spans].map(([name, { start, length }]) => [name, this.input.slice(start, start + length)]));
  }

  private matchFrom(index: number, start: number): boolean {
    this.step();
    const item = this.shape.items[index];
    const value = this.input[start];
    // An attempt that meets the end of the input says more than one that guessed a list too short.
    const reached = 2 * start;
    if (!item) {
      const extra = this.input.length - start;
      if (extra > 0) return this.fail(reached, () => `it has ${counted(extra, "value")} too many`);
      return this.meetsRequirements();
    }
    if (item.kind === "list") return this.matchList(item, index, start);
    if (value === undefined) {
      return this.fail(reached, () => `it ends before ${item.kind === "value" ? item.name : `the ${item.value}`}`);
    }
    if (item.kind === "value") this.spans.set(item.name, { start, length: 1 });
    else if (value !== item.value) return this.fail(reached, () => `value ${start + 1} must be ${item.value}`);
    return this.matchFrom(index + 1, start + 1);
  }

  private matchList({ name, ...bounds }: List, index: number, start: number): boolean {
    const lookup: Lookup = (single) => this.valueOf(single, 0);
    const room = BigInt(this.input.length - start);
    const least = evaluate(bounds.least, lookup);
    const most = bounds.most ? evaluate(bounds.most, lookup) : room;
    if (typeof least !== "bigint" || typeof most !== "bigint" || (bounds.most && (most < 0n || most < least))) {
      return this.fail(2 * start + 1, () => `it leaves no possible length for ${name}`);
    }
    if (least > room) {
      const needs = `${bounds.isCounted ? "" : "at least "}${least} value${least === 1n ? "" : "s"}`;
      return this.fail(2 * this.input.length, () => `${name} needs ${needs}, and it has ${room}`);
    }
    const longest = Number(most < room ? most : room);
    for (let length = Math.max(0, Number(least)); length <= longest; length++) {
      this.spans.set(name, { start, length });
      if (this.matchFrom(index + 1, start + length)) return true;
    }
    return false;
  }

  private meetsRequirements(): boolean {
    for (const { text, formula, names } of this.shape.requirements) {
      for (const positions of choices(names.map((name) => this.spans.get(name)?.length ?? 0))) {
        this.step();
        const lookup: Lookup = (name) => this.valueOf(name, at(positions, names.indexOf(name)));
        if (isMet(formula, lookup)) continue;
        return this.fail(Infinity, () => {
          const values = names.map((name) => `${name} = ${formatExact(lookup(name) ?? 0n)}`).join(", ");
          return `${quote(text)} does not hold${values && ` for ${values}`}`;
        });
      }
    }
    return true;
  }

  private valueOf(name: string, position: number): Value | undefined {
    const span = this.spans.get(name);
    return span && this.input[span.start + position];
  }

  private fail(progress: number, describe: () => string): false {
    if (progress > this.complaint.progress) this.complaint = { progress, text: describe() };
    return false;
  }

  private step(): void {
    if (++this.steps <= MOST_STEPS) return;
    throw new UsageError(`An input of ${this.input.length} values is too long to check against this shape.`);
  }
}
