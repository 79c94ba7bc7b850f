/** Scripts depend on these numbers. */
export const EXIT = {
  success: 0,
  /** The program failed, or the programs differ. */
  failure: 1,
  /** Bad usage, or a program that cannot be read. */
  usage: 2,
  /** A limit was reached, or the verdict is inconclusive. */
  undecided: 3,
  /** A fault in rmx itself, which must not pass for a statement about the user's program. */
  internal: 70,
  /** Ctrl-C stopped a run. */
  interrupted: 130,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];
