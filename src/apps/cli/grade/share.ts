/** Grades files, one after another. Whatever goes wrong with a file stays in its row. */
import { UsageError } from "../../../syntax/usage-error.js";
import type { Assignment } from "../../../verify/grade/assignment.js";
import { gradeSubmission, proveSubmission, unreadMark, withProved } from "../../../verify/grade/grade.js";
import type { Mark } from "../../../verify/grade/mark.js";
import type { ClassTask } from "../../../verify/grade/task/task.js";
import type { Prover } from "../../../verify/prove/question.js";
import { SolverError } from "../../../verify/test/decide.js";
import { readNamed } from "../read-file.js";
import { withProver } from "../verify/prover-thread.js";
import type { Entry } from "./entry.js";
import { ownFiles } from "./own-files.js";

export interface GradingBatch {
  readonly task: ClassTask;
  readonly entries: readonly Entry[];
  readonly prove: boolean;
  /** In seconds. */
  readonly timeout?: number;
  /** Whether marks should carry the programs' text. */
  readonly keepsListings: boolean;
  /** The number of files that some thread has begun, in shared memory. */
  readonly begun: Int32Array;
}

export type GradedRow = { readonly index: number } & (
  | {
      readonly mark: Mark;
      /** Whether the fault is in rmx, not in the file. */
      readonly isInternal?: boolean;
    }
  /** A broken solver is no verdict, on this file or on any other. */
  | { readonly solverError: string }
);

/** Takes files from the batch until none is left. */
export function gradeShare(
  batch: GradingBatch,
  assignment: Assignment,
  report: (row: GradedRow) => void,
): Promise<void> {
  return withProver(async (prover) => {
    for (let index; (index = Atomics.add(batch.begun, 0, 1)) < batch.entries.length;) {
      report(await gradeEntry(batch, assignment, index, prover));
      // Lets in the rows of other threads.
      await new Promise((resolve) => setImmediate(resolve));
    }
  });
}

export function unreadRow(
  batch: Omit<GradingBatch, "begun">,
  assignment: Assignment,
  index: number,
  reason: string,
  isInternal = false,
): GradedRow {
  const mark = unreadMark(assignment, batch.entries[index]?.file ?? "", reason);
  return { index, mark: batch.prove ? withProved(mark, false) : mark, isInternal };
}

async function gradeEntry(
  batch: GradingBatch,
  assignment: Assignment,
  index: number,
  prover: Prover,
): Promise<GradedRow> {
  const { file = "", problem } = batch.entries[index] ?? {};
  if (problem !== undefined) return unreadRow(batch, assignment, index, problem);
  try {
    const submission = { file, content: readNamed(file, { read: () => undefined }), load: ownFiles(batch.entries) };
    const mark = batch.prove
      ? await proveSubmission(assignment, submission, prover, batch.timeout)
      : gradeSubmission(assignment, submission);
    return { index, mark: batch.keepsListings ? mark : { ...mark, listing: undefined } };
  } catch (error) {
    if (error instanceof SolverError) return { index, solverError: error.message };
    if (error instanceof UsageError) return unreadRow(batch, assignment, index, error.message);
    return unreadRow(
      batch,
      assignment,
      index,
      `rmx itself went wrong on this file (${String(error)}). Please report this.`,
      true,
    );
  }
}
