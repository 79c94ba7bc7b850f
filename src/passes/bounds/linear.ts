/** Linear forms over naturals, and whether some inequalities between them can hold together. */

/** The coefficient of each unknown, none of them 0. The constant term has the empty name. */
export type Linear = ReadonlyMap<string, bigint>;

export const fixed = (value: bigint): Linear => new Map(value === 0n ? [] : [["", value]]);
export const unknown = (name: string): Linear => new Map([[name, 1n]]);

/** `first + factor * second` */
export function plus(first: Linear, second: Linear, factor = 1n): Linear {
  const sum = new Map(first);
  for (const [name, coefficient] of second) {
    const total = (sum.get(name) ?? 0n) + factor * coefficient;
    if (total === 0n) sum.delete(name);
    else sum.set(name, total);
  }
  return sum;
}

export const minus = (first: Linear, second: Linear): Linear => plus(first, second, -1n);
export const scaled = (form: Linear, factor: bigint): Linear => plus(fixed(0n), form, factor);
export const offset = (form: Linear, amount: bigint): Linear => plus(form, fixed(amount));
export const unknownsOf = (form: Linear): string[] => [...form.keys()].filter((name) => name !== "");
export const valueIfFixed = (form: Linear): bigint | undefined =>
  unknownsOf(form).length === 0 ? (form.get("") ?? 0n) : undefined;
export const keyOf = (form: Linear): string =>
  [...form]
    .map(([name, coefficient]) => `${name}*${coefficient}`)
    .sort()
    .join();

export function substitute(form: Linear, valueOf: (name: string) => Linear): Linear {
  return [...form].reduce(
    (sum, [name, factor]) => plus(sum, name === "" ? fixed(1n) : valueOf(name), factor),
    fixed(0n),
  );
}

export const isNeverNegative = (form: Linear): boolean => [...form.values()].every((coefficient) => coefficient > 0n);
const isAlwaysNegative = (form: Linear): boolean =>
  form.has("") && [...form.values()].every((coefficient) => coefficient < 0n);

const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));

/** Among whole numbers, 2x - 1 >= 0 says that x - 1 >= 0. */
function tightened(form: Linear): Linear {
  const divisor = unknownsOf(form).reduce((common, name) => gcd(common, form.get(name) ?? 0n), 0n);
  if (divisor <= 1n) return form;
  const floor = (value: bigint): bigint => (value >= 0n ? value : value - divisor + 1n) / divisor;
  return new Map([...form].map(([name, value]) => [name, floor(value)] as const).filter(([, value]) => value !== 0n));
}

const MOST_INEQUALITIES = 150;

/**
 * Whether `claim >= 0` cannot hold together with the `facts`, each of which is at least 0 too. It eliminates one unknown
 * after another, as Fourier and Motzkin do. "No" may also mean that it cannot tell. `charge` is told of the work.
 */
export function contradicts(claim: Linear, facts: readonly Linear[], charge: (work: number) => void): boolean {
  if (isNeverNegative(claim) || isAlwaysNegative(claim)) return isAlwaysNegative(claim);
  charge(facts.length);
  let system = connectedTo(claim, facts);
  while (system.length > 0 && system.length <= MOST_INEQUALITIES) {
    charge(system.length);
    if (system.some(isAlwaysNegative)) return true;
    const name = cheapestUnknown(system);
    const coefficientOf = (form: Linear): bigint => form.get(name) ?? 0n;
    const lower = [unknown(name), ...system.filter((form) => coefficientOf(form) > 0n)];
    const combined = system
      .filter((form) => coefficientOf(form) < 0n)
      .flatMap((upper) =>
        lower.map((low) => tightened(plus(scaled(upper, coefficientOf(low)), low, -coefficientOf(upper)))),
      );
    charge(combined.length);
    const fresh = new Map(combined.filter((form) => !isNeverNegative(form)).map((form) => [keyOf(form), form]));
    system = [...system.filter((form) => !form.has(name)), ...fresh.values()];
  }
  return false;
}

/** The claim, and the facts that a chain of shared unknowns links to it. */
function connectedTo(claim: Linear, facts: readonly Linear[]): Linear[] {
  const names = new Set(unknownsOf(claim));
  const found = new Set([claim]);
  for (const name of names) {
    for (const fact of facts) {
      if (!fact.has(name) || found.has(fact)) continue;
      found.add(fact);
      for (const other of unknownsOf(fact)) names.add(other);
    }
  }
  return [...found].map(tightened).filter((form) => !isNeverNegative(form));
}

/** The one whose elimination makes the fewest new inequalities. */
function cheapestUnknown(system: readonly Linear[]): string {
  const counts = new Map<string, { lower: number; upper: number }>();
  for (const form of system) {
    for (const [name, coefficient] of form) {
      if (name === "") continue;
      const count = counts.get(name) ?? { lower: 1, upper: 0 };
      count[coefficient > 0n ? "lower" : "upper"]++;
      counts.set(name, count);
    }
  }
  const costs = [...counts].map(([name, { lower, upper }]) => ({ name, cost: lower * upper }));
  return costs.reduce((best, each) => (each.cost < best.cost ? each : best)).name;
}
