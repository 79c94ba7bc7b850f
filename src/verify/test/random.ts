/** Seeded choices, the same on every computer. */
import { at } from "../../model/walk.js";

export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = seed >>> 0;
  }

  /** From 0 to `bound - 1`: the high digits of a linear congruential sequence. */
  below(bound: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * bound);
  }

  pick<Item>(items: readonly Item[]): Item {
    return at(items, this.below(items.length));
  }

  /** A natural number of at most so many binary digits. */
  bits(count: number): bigint {
    let value = 0n;
    for (let made = 0; made < count; made += 16) value = (value << 16n) | BigInt(this.below(2 ** 16));
    return BigInt.asUintN(count, value);
  }
}
