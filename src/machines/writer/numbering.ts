/** Gives every variable but the accumulator a numbered cell or register. */
import { compareExact, fitsFloat, formatExact, parseExact, type Exact } from "../../model/number.js";
import type { Program } from "../../model/program.js";
import type { Range } from "../../model/range.js";
import { UsageError } from "../../syntax/usage-error.js";

export interface Numbering {
  /** The first number that is free for use. */
  readonly first: bigint;
  /** A variable keeps a number that it had in the source only up to this one. */
  readonly last?: bigint;
  /** Whether any float will do, a negative or fractional one too. */
  readonly any?: boolean;
  /** The cells that pointers use. */
  readonly reserved?: Range;
  /** The variables whose numbers are settled. */
  readonly pinned?: ReadonlyMap<string, bigint>;
  /** The number that the accumulator has. */
  readonly accumulator?: bigint;
}

/** A variable keeps its own number where it can. The others fill the gaps, or count down where pointers own the rest. */
export function numberVariables(program: Program, numbering: Numbering): Map<string, Exact> {
  const { first, last, any, reserved, pinned, accumulator } = numbering;
  const isReserved = (number: Exact): boolean =>
    reserved !== undefined &&
    (reserved.low === undefined || compareExact(number, reserved.low) >= 0) &&
    (reserved.high === undefined || compareExact(number, reserved.high) <= 0);
  const exists = (number: Exact): boolean =>
    any ? fitsFloat(number) : typeof number === "bigint" && number >= first && number <= (last ?? number);

  const numbers = new Map<string, Exact>();
  const taken = new Set(accumulator === undefined ? [] : [String(accumulator)]);
  const give = (name: string, number: Exact): void => {
    numbers.set(name, number);
    taken.add(formatExact(number));
  };
  const variables = [...program.variables].filter(([, { role }]) => role !== "accumulator");
  for (const [name, { address }] of variables) {
    const number = pinned?.get(name) ?? address;
    if (number !== undefined) give(name, number);
  }
  const ownNumber = (name: string): Exact | undefined => {
    const own = /^r-?[\d.]+$/.test(name) ? parseExact(name.slice(1)) : undefined;
    return own !== undefined && exists(own) && !isReserved(own) && !taken.has(formatExact(own)) ? own : undefined;
  };
  let next = first;
  let direction = 1n;
  const giveNext = (name: string): void => {
    while (taken.has(String(next)) || isReserved(next)) {
      if (!isReserved(next)) next += direction;
      else if (reserved?.high !== undefined) next = reserved.high + 1n;
      else if (any && reserved?.low !== undefined)
        [next, direction] = [reserved.low > 0n ? -1n : reserved.low - 1n, -1n];
      else
        throw new UsageError("The target has no register left below the memory that this program reaches by pointers.");
    }
    give(name, next);
  };

  // People fill registers in order, so inputs keep their own numbers only if all of them can, and those ascend.
  const open = variables.map(([name]) => name).filter((name) => !numbers.has(name));
  const isOpen = new Set(open);
  const inputs =
    program.interface.kind === "registers" ? program.interface.inputs.filter((name) => isOpen.has(name)) : [];
  const owns = inputs.map(ownNumber);
  const ascends = owns.every((own, index) => own !== undefined && compareExact(owns[index - 1] ?? own, own) <= 0);
  if (!ascends) for (const name of new Set(inputs)) giveNext(name);
  for (const name of open) {
    const own = numbers.has(name) ? undefined : ownNumber(name);
    if (own !== undefined) give(name, own);
  }
  for (const name of open) if (!numbers.has(name)) giveNext(name);
  return numbers;
}
