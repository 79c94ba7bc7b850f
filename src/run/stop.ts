import type { Failure } from "../model/program.js";
import type { Ending, Limit } from "./machine.js";

/** Thrown to end the run from inside an instruction. */
export class Stop {
  constructor(readonly ending: Ending) {}
}

export function fail(error: Failure): never {
  throw new Stop({ status: "failed", error });
}

export function exceed(limit: Limit): never {
  throw new Stop({ status: "limit", limit });
}
