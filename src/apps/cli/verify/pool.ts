/** Shares a class among all cores, for `verify` and `grade`. The main thread works too, so a few files need no other. */
import { availableParallelism } from "node:os";
import { STANDARD_INPUT } from "../read-program.js";
import type { Terminal } from "../terminal.js";
import { markShare, unread, type Batch, type Row } from "./mark.js";
import { startWorker } from "./start-worker.js";

/** Starting a thread costs about as much as testing this many files. */
const FILES_PER_THREAD = 12;
/** Each solver takes some hundred megabytes. */
const MOST_SOLVERS = 8;

export interface Job<Result> {
  readonly files: readonly string[];
  readonly needsSolver: boolean;
  /** What the other threads are given, beside `begun`. */
  readonly workerData: object;
  /** The main thread's part. `begun` counts the files that some thread has begun, in shared memory. */
  work(begun: Int32Array, report: (result: Result) => void): Promise<void>;
  /** The result for a file whose thread died. */
  lost(index: number): Result;
}

/** Reports every file once, in any order. If `report` throws, the work stops. */
export async function shareOut<Result extends { readonly index: number }>(
  job: Job<Result>,
  report: (result: Result) => void,
): Promise<void> {
  const { files } = job;
  const begun = new Int32Array(new SharedArrayBuffer(4));
  const useful = job.needsSolver ? Math.min(files.length, MOST_SOLVERS) : Math.ceil(files.length / FILES_PER_THREAD);
  const threads = files.includes(STANDARD_INPUT) ? 1 : Math.min(useful, availableParallelism());
  const missing = new Set(files.keys());
  const receive = (result: Result): void => {
    missing.delete(result.index);
    report(result);
  };

  const workerData = { ...job.workerData, begun };
  const workers = Array.from({ length: threads - 1 }, () => startWorker("mark", { workerData }));
  const finished = workers.map(
    (worker) =>
      new Promise((resolve, reject) => {
        // A thread that dies, as when its memory runs out, takes only its current file with it.
        worker.on("error", () => undefined).on("exit", resolve);
        worker.on("message", (result: Result) => void Promise.resolve(result).then(receive).catch(reject));
      }),
  );
  try {
    await Promise.all([job.work(begun, receive), ...finished]);
  } finally {
    Atomics.store(begun, 0, files.length);
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
  for (const index of missing) report(job.lost(index));
}

/** Compares every file of a batch with its model. */
export function markAll(batch: Omit<Batch, "begun">, terminal: Terminal, report: (row: Row) => void): Promise<void> {
  const { files, options } = batch;
  const job: Job<Row> = {
    files,
    needsSolver: options.prove ?? false,
    workerData: batch,
    work: (begun, receive) => markShare({ ...batch, begun }, terminal, receive),
    lost: (index) => ({ ...unread(files, index), error: `rmx broke down on ${files[index]}.`, internal: true }),
  };
  return shareOut(job, report);
}
