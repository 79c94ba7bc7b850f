/** The library's `rmx/prove`. It stands apart from the rest because its deadline needs one of Node's threads. */
import { gradeEach, type GradeOptions } from "../../api/grade.js";
import { sourceOf, type Program } from "../../api/program.js";
import { settingsOf, type VerifyOptions } from "../../api/verify.js";
import { proveSubmission } from "../../verify/grade/grade.js";
import type { Grade } from "../../verify/grade/mark.js";
import type { Submission } from "../../verify/grade/submission.js";
import { settle } from "../../verify/prove/settle.js";
import { UsageError } from "../../syntax/usage-error.js";
import { verdictToJson, type VerdictJson } from "../../verify/test/json.js";
import { verify } from "../../verify/test/verify.js";
import { withProver } from "./verify/prover-thread.js";

export interface ProveOptions extends VerifyOptions {
  /** How many seconds the solver may take. */
  readonly timeout?: number;
  /** Whether a proof should list its invariants. */
  readonly invariants?: boolean;
}

/** Compares two programs by testing, and then tries to prove them equal or to find an input that testing missed. */
export async function prove(a: Program<string>, b: Program<string>, options: ProveOptions = {}): Promise<VerdictJson> {
  const { timeout, invariants } = options;
  checkTimeout(timeout);
  const programs = { a: sourceOf(a), b: sourceOf(b) };
  const settings = { ...settingsOf(options), timeout, invariants };
  const tested = verify(programs.a, programs.b, settings);
  return verdictToJson(await withProver((prover) => settle(programs, tested, settings, prover)));
}

/** As the library's `grade`, and tries to prove that each submission agrees with the model. */
export async function grade(
  task: string | Uint8Array,
  submissions: Iterable<Submission>,
  options: GradeOptions & Pick<ProveOptions, "timeout"> = {},
): Promise<Grade[]> {
  checkTimeout(options.timeout);
  return withProver((prover) =>
    gradeEach(task, submissions, options, (assignment, each) =>
      proveSubmission(assignment, each, prover, options.timeout),
    ),
  );
}

function checkTimeout(timeout: number | undefined): void {
  if (timeout !== undefined && !(timeout > 0)) throw new UsageError("The timeout must be a number of seconds above 0.");
}
