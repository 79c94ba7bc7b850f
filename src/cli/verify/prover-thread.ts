/** The prover behind a hard deadline. The solver heeds its own limits only when it gets round to them. */
import { once } from "node:events";
import type { Worker } from "node:worker_threads";
import { OUT_OF_TIME, type Outcome, type Prover } from "../../prove/question.js";
import { startWorker } from "./start-worker.js";

/** In milliseconds: for loading the solver, and for the prover to notice by itself that its time is up. */
const [LOADING, GRACE] = [30_000, 500];
const LONGEST_TIMER = 2 ** 31 - 1;

/** Starts the solver when it is first needed, and stops it afterwards. Questions must be put one at a time. */
export async function withProver<Result>(use: (prover: Prover) => Promise<Result>): Promise<Result> {
  let worker: Worker | undefined;
  const stop = async (): Promise<void> => {
    await worker?.terminate();
    worker = undefined;
  };
  const reply = async (from: Worker, patience: number): Promise<unknown> =>
    (await once(from, "message", { signal: AbortSignal.timeout(Math.min(Math.ceil(patience), LONGEST_TIMER)) }))[0];

  const prover: Prover = async (question) => {
    try {
      if (!worker) {
        // Whatever the solver prints must not get among the results.
        worker = startWorker("prove", { stdout: true, stderr: true }).on("error", () => undefined);
        await reply(worker, LOADING);
      }
      worker.postMessage(question);
      return (await reply(worker, question.timeout + GRACE)) as Outcome;
    } catch (error) {
      await stop();
      if (error instanceof Error && error.name === "AbortError")
        return { status: "open", because: OUT_OF_TIME, doubtful: [] };
      throw error;
    }
  };
  try {
    return await use(prover);
  } finally {
    await stop();
  }
}
