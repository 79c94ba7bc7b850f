/** A range of integers, both ends included. A missing end is open. */
export interface Range {
  readonly low?: bigint;
  readonly high?: bigint;
}

export const INTEGERS: Range = {};
export const NATURALS: Range = { low: 0n };

/** Reads `LO..HI`, where either end may be left out. */
export function parseRange(text: string): Range | undefined {
  const match = /^\s*([+-]?\d+)?\s*\.\.\s*([+-]?\d+)?\s*$/.exec(text);
  if (!match) return undefined;
  const [, low, high] = match;
  return { low: low === undefined ? undefined : BigInt(low), high: high === undefined ? undefined : BigInt(high) };
}

export const formatRange = ({ low, high }: Range): string => `${low ?? ""}..${high ?? ""}`;

/** A plural noun phrase, such as "whole numbers from 0 up". */
export function describeRange({ low, high }: Range): string {
  if (high === undefined) return low === undefined ? "whole numbers" : `whole numbers from ${low} up`;
  return low === undefined ? `whole numbers up to ${high}` : `whole numbers from ${low} to ${high}`;
}

export function intersect(a: Range, b: Range): Range {
  return {
    low: a.low === undefined || (b.low !== undefined && b.low > a.low) ? b.low : a.low,
    high: a.high === undefined || (b.high !== undefined && b.high < a.high) ? b.high : a.high,
  };
}

export const isEmpty = ({ low, high }: Range): boolean => low !== undefined && high !== undefined && low > high;

export function contains({ low, high }: Range, value: bigint): boolean {
  return (low === undefined || low <= value) && (high === undefined || value <= high);
}
