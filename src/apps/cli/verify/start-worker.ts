import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Worker, type WorkerOptions } from "node:worker_threads";

/** Workers are built beside the library, which the package can find by its own name from anywhere. */
export function startWorker(name: "mark" | "prove", options: WorkerOptions = {}): Worker {
  const folder = dirname(createRequire(import.meta.url).resolve("rmx"));
  // The caller's own flags, such as --input-type, may not suit a file.
  return new Worker(join(folder, `${name}.worker.js`), { execArgv: [], ...options });
}
