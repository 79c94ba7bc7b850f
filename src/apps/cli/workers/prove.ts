/** The thread in which the solver runs, so that it can be stopped whatever it is doing. */
import { parentPort } from "node:worker_threads";
import { prove } from "../../../verify/prove/prove.js";
import type { Question } from "../../../verify/prove/question.js";
import { startZ3 } from "../../../verify/prove/z3.js";

const solver = await startZ3();
parentPort?.on("message", (question: Question) => parentPort?.postMessage(prove(question, solver)));
parentPort?.postMessage("ready");
