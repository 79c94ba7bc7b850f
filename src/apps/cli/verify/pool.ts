/** Shares a class among all cores. The main thread marks too, so a few files need no other. */
import { availableParallelism } from "node:os";
import { STANDARD_INPUT } from "../read-program.js";
import type { Terminal } from "../terminal.js";
import { markShare, unread, type Batch, type Row } from "./mark.js";
import { startWorker } from "./start-worker.js";

/** Starting a thread costs about as much as testing this many files. */
const FILES_PER_THREAD = 12;
/** Each solver takes some hundred megabytes. */
const MOST_SOLVERS = 8;

/** Reports every file once, in any order. If `report` throws, the work stops. */
export async function markAll(
  work: Omit<Batch, "begun">,
  terminal: Terminal,
  report: (row: Row) => void,
): Promise<void> {
  const { files, options } = work;
  const batch = { ...work, begun: new Int32Array(new SharedArrayBuffer(4)) };
  const useful = options.prove ? Math.min(files.length, MOST_SOLVERS) : Math.ceil(files.length / FILES_PER_THREAD);
  const threads = files.includes(STANDARD_INPUT) ? 1 : Math.min(useful, availableParallelism());
  const missing = new Set(files.keys());
  const receive = (row: Row): void => {
    missing.delete(row.index);
    report(row);
  };

  const workers = Array.from({ length: threads - 1 }, () => startWorker("mark", { workerData: batch }));
  const finished = workers.map(
    (worker) =>
      new Promise((resolve, reject) => {
        // A thread that dies, as when its memory runs out, takes only its current file with it.
        worker.on("error", () => undefined).on("exit", resolve);
        worker.on("message", (row: Row) => void Promise.resolve(row).then(receive).catch(reject));
      }),
  );
  try {
    await Promise.all([markShare(batch, terminal, receive), ...finished]);
  } finally {
    Atomics.store(batch.begun, 0, files.length);
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
  for (const index of missing)
    report({ ...unread(files, index), error: `rmx broke down on ${files[index]}.`, internal: true });
}
