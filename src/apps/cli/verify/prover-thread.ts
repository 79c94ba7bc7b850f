/** The prover behind a hard deadline. The solver heeds its own limits only when it gets round to them. */
import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import type { Worker } from "node:worker_threads";
import { OUT_OF_TIME, type Outcome, type Prover } from "../../../verify/prove/question.js";
import { startWorker } from "./start-worker.js";

/** In milliseconds: for loading the solver, and for the prover to notice by itself that its time is up. */
const LOADING = 30_000;
const GRACE = 500;
const LONGEST_TIMER = 2 ** 31 - 1;

/** The thread's next message, or nothing if it takes too long. Rejects if the thread fails or ends instead. */
async function reply(worker: Worker, patience: number): Promise<unknown> {
  const done = new AbortController();
  const { signal } = done;
  try {
    return await Promise.race([
      once(worker, "message", { signal }).then(([message]: unknown[]) => message),
      once(worker, "exit", { signal }).then(([code]: unknown[]) => {
        throw new Error(`it stopped with the code ${String(code)}`);
      }),
      delay(Math.min(Math.ceil(patience), LONGEST_TIMER), undefined, { signal }),
    ]);
  } finally {
    done.abort();
  }
}

/** Starts the solver when it is first needed, and stops it afterwards. Questions must be put one at a time. */
export async function withProver<Result>(use: (prover: Prover) => Promise<Result>): Promise<Result> {
  let worker: Worker | undefined;
  const stop = async (): Promise<void> => {
    await worker?.terminate();
    worker = undefined;
  };

  const prover: Prover = async (question) => {
    try {
      if (!worker) {
        // Whatever the solver prints must not get among the results.
        worker = startWorker("prove", { stdout: true, stderr: true }).on("error", () => undefined);
        if (!(await reply(worker, LOADING))) throw new Error(`it did not start within ${LOADING / 1000} seconds`);
      }
      worker.postMessage(question);
      const outcome = (await reply(worker, question.timeout + GRACE)) as Outcome | undefined;
      if (!outcome) await stop();
      return outcome ?? { status: "open", because: OUT_OF_TIME, doubtful: [] };
    } catch (error) {
      await stop();
      throw error;
    }
  };
  try {
    return await use(prover);
  } finally {
    await stop();
  }
}
