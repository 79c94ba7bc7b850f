/** Remembers results by key, and forgets the one that has gone unused for longest when it is full. */
export class Recent<Result> {
  /** A map keeps the order of insertion. */
  private readonly results = new Map<string, Result>();

  constructor(private readonly capacity: number) {}

  get(key: string, workOut: () => Result): Result {
    const result = this.results.get(key) ?? workOut();
    this.results.delete(key);
    this.results.set(key, result);
    const [oldest = key] = this.results.keys();
    if (this.results.size > this.capacity) this.results.delete(oldest);
    return result;
  }
}
