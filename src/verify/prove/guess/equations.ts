/** The linear equations that some points satisfy: the null space of the matrix whose rows they are. */
import { denominatorOf, greatestCommonDivisor, numeratorOf, type Exact } from "../../../model/number.js";
import { at } from "../../../model/walk.js";

export class Equations {
  /** Each gives one coordinate in terms of earlier ones. With no points yet, each says that it is 0. */
  private basis: bigint[][];
  private lastPivot = 1n;

  constructor(dimension: number) {
    this.basis = Array.from({ length: dimension }, (_, row) =>
      Array.from({ length: dimension }, (_, column) => BigInt(row === column)),
    );
  }

  /** Gives up one equation, if the point breaks any. Bareiss's exact division keeps the numbers from exploding. */
  admit(point: readonly Exact[]): void {
    const scale = point.reduce(
      (product: bigint, value) =>
        (product * denominatorOf(value)) / greatestCommonDivisor(product, denominatorOf(value)),
      1n,
    );
    const whole = point.map((value) => (numeratorOf(value) * scale) / denominatorOf(value));
    const errors = this.basis.map((row) =>
      row.reduce((total, factor, column) => (factor === 0n ? total : total + factor * at(whole, column)), 0n),
    );
    const broken = errors.findIndex((error) => error !== 0n);
    if (broken < 0) return;
    const lost = at(this.basis, broken);
    const pivot = at(errors, broken);
    this.basis = this.basis
      .map((row, index) =>
        row.map((factor, column) => (pivot * factor - at(errors, index) * at(lost, column)) / this.lastPivot),
      )
      .toSpliced(broken, 1);
    this.lastPivot = pivot;
  }

  /** The factors of each equation in lowest terms. The last that is not 0 is positive. */
  get rows(): bigint[][] {
    return this.basis.map((row) => {
      const divisor = row.reduce(greatestCommonDivisor, 0n) * (this.lastPivot < 0n ? -1n : 1n);
      return row.map((factor) => factor / divisor);
    });
  }
}
