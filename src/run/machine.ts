/** What every engine offers, so that the command line, the verifier and the playground can use any of them. */
import type { Exact, Value } from "../model/number.js";
import type { Condition, Failure, Origin, Program, Signal } from "../model/program.js";

/** A run stops with a `limit` rather than exhaust the computer's memory. */
export const MOST_BITS = 2 ** 24;
/** A cell with a long number or address counts as several. */
export const MOST_CELLS = 10_000_000;

/** A lowered program can loop through nodes that are no steps, so a machine pauses after this many in a row. */
export const MOST_STEPLESS = 100_000;

export type Limit = "steps" | "time" | "number-size" | "cells" | "outputs" | "interrupt";

export type Ending =
  | { readonly status: "halted" }
  | { readonly status: "failed"; readonly error: Failure }
  | { readonly status: "limit"; readonly limit: Limit };

/** What a failure was about: the address that was bad, the dividend or the number too large, the cell never set. */
export interface Fault {
  readonly value?: Value;
  readonly cell?: string;
}

/** One thing that a step does. A cell that is no variable is named like one: `r` and its address. */
export type Effect =
  | { readonly kind: "store"; readonly name: string; readonly value: Value }
  | { readonly kind: "read" | "write"; readonly value: Value }
  | { readonly kind: "test"; readonly condition: Condition; readonly outcome: boolean };

/** The world outside the machine. Input registers are filled by `read`, and output registers go to `write`. */
export interface Ports {
  /** The next input, which fits the program's domain, or nothing at the end of the input. */
  read(): Exact | undefined;
  write(value: Value): void;
  /** Called once at most, for the first read of a cell that was never set, on a machine with tapes. */
  unset?(name: string, origin: Origin | undefined): void;
  /** Called while the machine's state can be inspected. The signal's own step is already counted. */
  signal?(signal: Signal): void;
  /** Called by the reference interpreter alone, since a faster engine does not take every step. */
  effect?(effect: Effect): void;
}

export interface State {
  readonly variables: ReadonlyMap<string, Value>;
  /** The cells that are set and are no variable, by their address in decimal. */
  readonly cells: ReadonlyMap<string, Value>;
}

/** One run, which can be paused between any two steps. */
export interface Machine {
  /**
   * Runs until the program ends, or pauses before a step: when `steps` has reached `stepLimit`, or after about
   * `effort` steps' worth of computing. An effort of 0 pauses before the very next step, with the inputs in place,
   * and an effort of 1 takes exactly one step.
   */
  advance(effort: number, stepLimit?: bigint): Ending | undefined;
  /** Steps begun so far. A step that fails counts. */
  readonly steps: bigint;
  /** Whether a float constant, input or result has differed from the exact one. */
  readonly rounded: boolean;
  /** The instruction begun last, which is the one at fault after a failure. */
  readonly last: Origin | undefined;
  /** Present after a failure that has values to show. */
  readonly fault: Fault | undefined;
  /** The block of the node that runs next, and that node's index in it. The terminator follows the statements. */
  readonly position: { readonly block: number; readonly index: number };
  state(): State;
  /** The part of the state that is quick to copy. */
  variables(): State["variables"];
}

/** Prepares a program once, and gives a function that starts it any number of times. */
export type Engine = (program: Program) => (ports: Ports) => Machine;
