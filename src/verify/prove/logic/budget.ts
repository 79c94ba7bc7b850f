/** A search is bounded by counted work, so that it ends alike on every computer. The clock is only a backstop. */

export class Exhausted extends Error {
  constructor(readonly of: "work" | "time") {
    super(`out of ${of}`);
  }
}

export class Budget {
  constructor(
    private left: number,
    private readonly deadline: number,
    private readonly whole?: Budget,
  ) {}

  /** For work that is done already. */
  charge(work: number): void {
    this.left -= work;
    this.whole?.charge(work);
  }

  /** For work that is about to be done. Throws if there is no room for it. */
  spend(work: number): void {
    this.charge(work);
    if (this.left < 0) throw new Exhausted("work");
    if (Date.now() > this.deadline) throw new Exhausted("time");
  }

  /** A part of what is left. What it spends is spent here too. */
  share(part: number): Budget {
    const now = Date.now();
    return new Budget(this.left * part, now + (this.deadline - now) * part, this);
  }
}
