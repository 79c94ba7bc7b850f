import { verify } from "../../../src/verify/test/verify.js";
import { load } from "../../support/load.js";

/** A program on one line, with `|` between its lines. */
const written = (dialect) => (text) => load(`${text.replace(/\s*\|\s*/g, "\n")}\n`, dialect);
export const [ram, ger, mch, rus] = ["ram", "ger", "mch", "rus"].map(written);

/** The effort that `translate` can afford. What it finds, the thorough one has more room to find. */
export const quickly = (a, b, options = {}) => verify(a, b, { effort: "quick", ...options });

export const inputOf = (verdict) => (verdict.counterexample ?? verdict.example)?.input;
