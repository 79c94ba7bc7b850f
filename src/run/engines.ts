import { tieredEngine } from "./compiled/engine.js";
import type { Engine } from "./machine.js";
import { referenceEngine } from "./reference.js";

/** By the names that `--engine` takes. */
export const ENGINES = { compiled: tieredEngine(), reference: referenceEngine };

export const defaultEngine: Engine = ENGINES.compiled;
