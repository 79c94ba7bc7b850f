/** The thread in which the solver runs, so that it can be stopped whatever it is doing. */
import { parentPort } from "node:worker_threads";
import { prove } from "../../prove/prove.js";
import type { Question } from "../../prove/question.js";
import { startZ3 } from "../../prove/z3.js";

const solver = await startZ3();
parentPort?.on("message", (question: Question) => parentPort?.postMessage(prove(question, solver)));
parentPort?.postMessage("ready");
