/** For a machine that cannot fail: the last output is 0, or the `failureCode` of a failed run. */
import { FAILURES, type Failure } from "../../../model/program.js";
import type { OutputCodec } from "./codec.js";
import { atEnd, WHOLE } from "./decoders.js";

export const failureCode = (failure: Failure): bigint => BigInt(FAILURES.indexOf(failure) + 1);

/** The later failures arise only in strict runs, and so never in a translation. */
const LEGEND = FAILURES.slice(0, 4)
  .map((failure) => `${failureCode(failure)} ${failure}`)
  .join(", ");

const withStatusText = (
  messages: Readonly<Record<Failure, string>>,
): string => `/** The last value is 0, or says how the run failed. */
function withStatus(outer«: Sink», keepsOutputs«: boolean»)«: Sink» {
  const failures = ${JSON.stringify(FAILURES.map((failure) => messages[failure]))};
  const values«: bigint[]» = [];
  return {
    write: (value) => values.push(whole(value)),
    end() {
      const status = Number(values.pop() ?? 0n);
      if (status === 0 || (keepsOutputs && values.length > 0)) {
        for (const value of values) outer.write(value);
        outer.end();
      }
      if (status !== 0) throw new Error(failures[status - 1] ?? "Unknown failure");
    },
  };
}`;

function withStatus(keepsOutputs: boolean): OutputCodec {
  const outcome = keepsOutputs ? "after this output" : "and has no output";
  return {
    streams: false,
    description: `one more register is 0, unless the program failed ${outcome} (${LEGEND})`,
    decoder: (outer) =>
      atEnd(outer, (values) => {
        const code = values.pop() ?? 0n;
        if (code === 0n) return { values };
        return { values: keepsOutputs ? values : [], failure: FAILURES[Number(code) - 1] ?? "bad-jump" };
      }),
    script: (messages) => ({
      sink: `withStatus(output, ${keepsOutputs})`,
      functions: { withStatus: withStatusText(messages), whole: WHOLE },
    }),
  };
}

/** A failed run has no outputs. */
export const output = withStatus(false);

/** The other values are what was written before the failure. */
export const lateOutput = withStatus(true);
