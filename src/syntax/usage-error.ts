/** A request that cannot be met, such as an input outside the range. The message is for the user. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}
