/** A file that was handed in. */
export interface Entry {
  readonly file: string;
  /** Why it must not be opened, as a sentence. */
  readonly problem?: string;
  /** Whether it is the model or another part of the task, which the command line may name too. */
  readonly isOfTask?: boolean;
}
