/** Writes one list of numbers as a linear combination of others. It works modulo a prime, which is quick. */

/** The square of it is still exact in a float. */
const PRIME = 94_906_249;
const DENOMINATORS = [1, 2, 3, 4, 6, 12];
const LARGEST_FACTOR = 20_000;

export type Residues = readonly number[];

export const residueOf = (value: bigint): number => (Number(value % BigInt(PRIME)) + PRIME) % PRIME;

export const multiplied = (a: Residues, b: Residues): number[] => a.map((each, row) => (each * (b[row] ?? 0)) % PRIME);

function inverse(value: number): number {
  let result = 1;
  for (let exponent = PRIME - 2, square = value; exponent > 0; exponent >>= 1, square = (square * square) % PRIME) {
    if (exponent & 1) result = (result * square) % PRIME;
  }
  return result;
}

/** Small whole factors over one denominator. Of columns that depend on each other, the earliest are used. */
export function combination(
  columns: readonly Residues[],
  target: Residues,
): { factors: bigint[]; denominator: bigint } | undefined {
  const rows = target.length;
  // Below its own rows, each vector records how much of each column has gone into it.
  const basis: { pivot: number; vector: Float64Array }[] = [];
  const reduced = (column: Residues, own?: number): Float64Array => {
    const vector = new Float64Array(rows + columns.length);
    vector.set(column);
    if (own !== undefined) vector[rows + own] = 1;
    for (const { pivot, vector: other } of basis) {
      const factor = PRIME - (vector[pivot] ?? 0);
      if (factor === PRIME) continue;
      for (let row = 0; row < vector.length; row++)
        vector[row] = ((vector[row] ?? 0) + factor * (other[row] ?? 0)) % PRIME;
    }
    return vector;
  };
  const pivotOf = (vector: Float64Array): number => vector.subarray(0, rows).findIndex((each) => each !== 0);
  for (const [index, column] of columns.entries()) {
    const vector = reduced(column, index);
    const pivot = pivotOf(vector);
    if (pivot < 0) continue;
    const scale = inverse(vector[pivot] ?? 1);
    basis.push({ pivot, vector: vector.map((each) => (each * scale) % PRIME) });
  }
  const rest = reduced(target);
  for (const denominator of pivotOf(rest) < 0 ? DENOMINATORS : []) {
    const factors = [...rest.subarray(rows)]
      .map((each) => ((PRIME - each) * denominator) % PRIME)
      .map((each) => (each > PRIME / 2 ? each - PRIME : each));
    if (factors.every((factor) => Math.abs(factor) <= LARGEST_FACTOR))
      return { factors: factors.map(BigInt), denominator: BigInt(denominator) };
  }
  return undefined;
}
