/** The one place that touches Z3. A check blocks its thread, so callers run it where they can stop it. */
import type { Z3_context, Z3_solver } from "z3-solver";
import type { Answer, Solver } from "./logic/solver.js";

/** A context keeps every term that it has seen, and a new one costs as much as a small question. */
const QUESTIONS_PER_CONTEXT = 50;

const UNSAT = -1;
const SAT = 1;

/**
 * The wrapper starts a thread for each check. The function underneath it does not, but is no public part of z3-solver,
 * so package.json pins the exact release.
 */
interface Native {
  _Z3_solver_check(context: unknown, solver: unknown): number;
}

export async function startZ3(): Promise<Solver> {
  const { init, Z3_error_code } = await import("z3-solver");
  const api = await init();
  const { Z3 } = api;
  let current: Z3_context | undefined = undefined;
  let asked: number = 0;

  function nextContext(): Z3_context {
    if (asked++ % QUESTIONS_PER_CONTEXT !== 0 && current !== undefined) return current;
    if (current !== undefined) Z3.del_context(current);
    const config = Z3.mk_config();
    current = Z3.mk_context(config);
    Z3.del_config(config);
    return current;
  }

  /** The count of `rlimit` units, which runs on through all the questions of a context. */
  function workDone(context: Z3_context, solver: Z3_solver): number {
    const statistics = Z3.solver_get_statistics(context, solver);
    Z3.stats_inc_ref(context, statistics);
    const [, count = 0] = /:rlimit-count\s+(\d+)/.exec(Z3.stats_to_string(context, statistics)) ?? [];
    Z3.stats_dec_ref(context, statistics);
    return Number(count);
  }

  function check(script: string, effort: number): Answer {
    const context = nextContext();
    const insist = (): void => {
      const code = Z3.get_error_code(context);
      if (code !== Z3_error_code.Z3_OK) throw new Error(Z3.get_error_msg(context, code));
    };
    // The general solver picks tactics with time limits of their own, which would make answers depend on the computer.
    const solver = Z3.mk_simple_solver(context);
    Z3.solver_inc_ref(context, solver);
    const settings = Z3.mk_params(context);
    Z3.params_inc_ref(context, settings);
    try {
      Z3.params_set_uint(context, settings, Z3.mk_string_symbol(context, "rlimit"), effort);
      Z3.solver_set_params(context, solver, settings);
      Z3.solver_from_string(context, solver, script);
      insist();
      const before = workDone(context, solver);
      const result = (api.em as Native)._Z3_solver_check(context, solver);
      insist();
      const work = workDone(context, solver) - before;
      if (result !== SAT) return { status: result === UNSAT ? "unsat" : "unknown", work };
      const lines = Z3.model_to_string(context, Z3.solver_get_model(context, solver)).split(/\n(?=\S)/);
      return { status: "sat", work, model: new Map(lines.map((line) => line.split(" -> ", 2) as [string, string])) };
    } finally {
      Z3.params_dec_ref(context, settings);
      Z3.solver_dec_ref(context, solver);
    }
  }
  return { check, reset: () => void (asked = 0) };
}
