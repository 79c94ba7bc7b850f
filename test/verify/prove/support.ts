import { prove } from "../../../src/verify/prove/prove.js";
import { startZ3 } from "../../../src/verify/prove/z3.js";

export const solver = await startZ3();

/** The prover alone, without testing before it. The time is ample, so that a busy computer changes nothing. */
export const alone = (a, b, options = {}) => prove({ a, b, timeout: 100_000, ...options }, solver);

/** Work enough to summarise a loop or two, for questions that must not be proved. */
export const BRIEF = 500_000;
