/** One of the threads that share the files of a class. */
import { parentPort, workerData } from "node:worker_threads";
import { prepareTask } from "../../../verify/grade/assignment.js";
import { gradeShare, type GradingBatch } from "../grade/share.js";
import { markShare, type Batch } from "../verify/mark.js";

const batch = workerData as Batch | GradingBatch;
const report = (row: unknown): void => parentPort?.postMessage(row);

if ("task" in batch) await gradeShare(batch, prepareTask(batch.task), report);
// Standard input is left to the main thread.
else await markShare(batch, { read: () => undefined }, report);
