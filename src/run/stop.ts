import type { Failure } from "../model/program.js";
import type { Ending, Fault, Limit } from "./machine.js";

/** Thrown to end the run from inside an instruction. */
export class Stop {
  constructor(
    readonly ending: Ending,
    readonly fault?: Fault,
  ) {}
}

export function fail(error: Failure, fault?: Fault): never {
  throw new Stop({ status: "failed", error }, fault);
}

export function exceed(limit: Limit): never {
  throw new Stop({ status: "limit", limit });
}
