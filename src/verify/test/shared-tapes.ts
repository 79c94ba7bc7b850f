/** Bending a tape into a valid input costs more than most runs, so the comparisons of a class share the results. */
import { memoise } from "../../model/memoise.js";
import { at } from "../../model/walk.js";
import type { ValidInputs } from "../given/generate.js";
import { Recent } from "./recent.js";
import type { Tape } from "./tapes.js";

interface Recording {
  readonly made: Tape[];
  readonly rest: Iterator<Tape>;
}

const MOST_RECORDINGS = 64;

const recordingsOf = memoise<ValidInputs, Recent<Recording>>(() => new Recent(MOST_RECORDINGS));

/** The tapes of an earlier call with this `key`, which must name all that they depend on. If there was none, `tapes`. */
export function* sharedTapes(valid: ValidInputs, key: string, tapes: Iterator<Tape>): Generator<Tape> {
  const { made, rest } = recordingsOf(valid).get(key, () => ({ made: [], rest: tapes }));
  for (let index = 0; ; index++) {
    if (index === made.length) {
      const next = rest.next();
      if (next.done) return;
      made.push(next.value);
    }
    yield at(made, index);
  }
}
