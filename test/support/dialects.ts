/** Picks dialects from the registry, so that a new one is tested at once and adds no test time. */
import { translate } from "../../src/api/translation/translate.js";
import { DIALECTS } from "../../src/machines/registry.js";
import { UsageError } from "../../src/syntax/usage-error.js";

/**
 * Translates into one other dialect. Consecutive seeds go round the registry, and a dialect that refuses the program
 * passes it on to the next.
 */
export function sampleTranslation(source, seed, options = {}) {
  const targets = DIALECTS.filter(({ name }) => name !== source.dialect.name);
  const refusals = [];
  for (const offset of targets.keys()) {
    try {
      return translate(source, targets[(seed + offset) % targets.length], { ...options, verify: false });
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      refusals.push(error.message);
    }
  }
  throw new Error(`No dialect takes ${source.program.name}:\n${refusals.join("\n")}`);
}
