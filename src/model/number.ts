/** A reduced fraction whose denominator is above 1. Whole numbers are always plain bigints. */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export type Exact = bigint | Fraction;

/** What a machine holds while it runs: a `number` in the float domain, an exact value in all others. */
export type Value = Exact | number;

export const absolute = (value: bigint): bigint => (value < 0n ? -value : value);
export const numeratorOf = (value: Exact): bigint => (typeof value === "bigint" ? value : value.numerator);
export const denominatorOf = (value: Exact): bigint => (typeof value === "bigint" ? 1n : value.denominator);

/** The number of binary digits of the magnitude; 0 has none. */
export function bitLength(value: bigint): number {
  if (value === 0n) return 0;
  const hex = absolute(value).toString(16);
  return (hex.length - 1) * 4 + 32 - Math.clz32(parseInt(hex.charAt(0), 16));
}

export function greatestCommonDivisor(first: bigint, second: bigint): bigint {
  let a = absolute(first);
  let b = absolute(second);
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/** The denominator must not be 0. */
export function fraction(numerator: bigint, denominator: bigint): Exact {
  const divisor = greatestCommonDivisor(numerator, denominator) * (denominator < 0n ? -1n : 1n);
  if (denominator === divisor) return numerator / divisor;
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

/** Negative, zero or positive, as `a - b` is. */
export function compareExact(a: Exact, b: Exact): number {
  const difference = numeratorOf(a) * denominatorOf(b) - numeratorOf(b) * denominatorOf(a);
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}

/** The nearest float, ties to even. */
export function toFloat(value: Value): number {
  if (typeof value !== "object") return Number(value);
  const magnitude = absolute(value.numerator);
  // Divide to at least 64 bits and keep a sticky last bit, so that the conversion rounds once.
  const shift = 65 - bitLength(magnitude) + bitLength(value.denominator);
  const [top, bottom] =
    shift >= 0 ? [magnitude << BigInt(shift), value.denominator] : [magnitude, value.denominator << BigInt(-shift)];
  const digits = (top / bottom) | (top % bottom === 0n ? 0n : 1n);
  const half = Math.trunc(shift / 2);
  return Number(value.numerator < 0n ? -digits : digits) * 2 ** -half * 2 ** (half - shift);
}

/** The very value, or nothing for an infinity or NaN. */
export function toExact(value: Value): Exact | undefined {
  if (typeof value !== "number") return value;
  if (!Number.isFinite(value)) return undefined;
  let scaled = value;
  let denominator = 1n;
  while (!Number.isInteger(scaled)) [scaled, denominator] = [scaled * 2, denominator * 2n];
  return denominator === 1n ? BigInt(scaled) : { numerator: BigInt(scaled), denominator };
}

/** Equality of the numbers meant, whatever their representation. */
export function sameValue(a: Value, b: Value): boolean {
  if (typeof a !== "object" && typeof a === typeof b) return a === b || Object.is(a, b);
  const left = toExact(a);
  const right = toExact(b);
  return left !== undefined && right !== undefined && compareExact(left, right) === 0;
}

/** Whole values in decimal, others as JavaScript spells the nearest float. */
export function formatValue(value: Value): string {
  if (typeof value === "bigint") return value.toString();
  return typeof value === "number" && Number.isInteger(value) ? BigInt(value).toString() : String(toFloat(value));
}

/** Spells an exact value without loss: as a decimal where one exists, else as `1/3`. */
export function formatExact(value: Exact): string {
  if (typeof value === "bigint") return value.toString();
  const places = bitLength(value.denominator);
  const scaled = absolute(value.numerator) * 10n ** BigInt(places);
  if (scaled % value.denominator !== 0n) return `${value.numerator}/${value.denominator}`;
  const digits = (scaled / value.denominator).toString().padStart(places + 1, "0");
  return `${value.numerator < 0n ? "-" : ""}${digits.slice(0, -places)}.${digits.slice(-places).replace(/0+$/, "")}`;
}

/** Reads `12`, `-0.25`, `.5` or `1e3` exactly. */
export function parseExact(text: string): Exact | undefined {
  const match = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,4}))?$/i.exec(text);
  if (!match) return undefined;
  const [, sign = "", whole = "", decimals = "", exponent = "0"] = match;
  const digits = BigInt(whole + decimals) * (sign === "-" ? -1n : 1n);
  const scale = BigInt(Number(exponent) - decimals.length);
  return scale >= 0n ? digits * 10n ** scale : fraction(digits, 10n ** -scale);
}

/** Whether a float can hold the very value. */
export const fitsFloat = (value: Exact): boolean => sameValue(toFloat(value), value);
