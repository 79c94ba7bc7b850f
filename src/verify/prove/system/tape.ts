import type { Term } from "../logic/term.js";

/** A list of values whose length and entries are terms. */
export interface Tape {
  readonly length: Term;
  /** Counted from 0, and arbitrary from `length` on. */
  at(index: Term): Term;
}
