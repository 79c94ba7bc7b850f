/** One of the threads that share the files of a class. */
import { parentPort, workerData } from "node:worker_threads";
import { markShare, type Batch } from "../verify/mark.js";

// Standard input is left to the main thread.
await markShare(workerData as Batch, { read: () => undefined }, (row) => parentPort?.postMessage(row));
