import type { Span } from "../../syntax/lines.js";
import type { ParsedInstruction } from "../reader/machine.js";
import type { Term } from "./term.js";

/** An instruction as it is written, in its program. */
export interface Written extends ParsedInstruction {
  readonly labels: readonly Span[];
  /** From 0, however the program counts. */
  readonly position: number;
  /** The number of instructions in the program. */
  readonly length: number;
  /** The position that a jump's operand leads to, which may lie outside the program. Nothing for a missing label. */
  positionOf(target: Span): bigint | undefined;
  /** Reports why the program has no number. */
  refuse(place: Span, message: string, hint: string): undefined;
}

/** A textbook's Gödel numbering: a code for each instruction, and one number for the list of codes. */
export interface Numbering {
  encode(instruction: Written): Term | undefined;
  /** The line for a code, at this position from 0. */
  decode(code: bigint, position: number): string;
  /** Nothing for a number that is far too long to print. */
  join(codes: readonly bigint[]): bigint | undefined;
  /** Throws a `UsageError` if the program would be too long. */
  split(number: bigint): bigint[];
}

export function refuseShorthand({ span, refuse }: Written, dialect: string): undefined {
  const hint = `"rmx translate --to ${dialect}" writes the program without shorthands. Number that.`;
  return refuse(span, "This is a shorthand, and only the book's own instructions have codes.", hint);
}
