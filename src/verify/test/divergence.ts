/** Where two runs diverge: the source lines of the first thing that they do differently. */
import type { Loaded } from "../../syntax/header/loaded.js";
import { sameValue, type Value } from "../../model/number.js";
import { Run } from "../../run/execute.js";
import { referenceEngine } from "../../run/reference.js";
import { firstDisagreement, outputAt } from "./judge.js";
import type { Behaviour, Example, Input, Pair, Divergence } from "./verdict.js";

/** Following a run step by step is slow, so a longer one is placed only by its last line. */
const MOST_WORK = 400_000;

/** A side without a program, such as the expected outputs of a case, has no line. */
export function findDivergence(programs: Partial<Pair<Loaded>>, { input, a, b }: Example): Divergence {
  const shorter = Math.min(
    ...[a, b].map((run) => (run.status === "endless" && run.period > 0 ? Infinity : run.outputs.length)),
  );
  const index = firstDisagreement(a, b) ?? shorter;
  const writes = (run: Behaviour): boolean => outputAt(run, index) !== undefined;
  const lineOf = (loaded: Loaded | undefined, run: Behaviour): number | undefined =>
    (loaded && writes(run) ? lineOfOutput(loaded, input, index) : undefined) ?? run.line;
  return {
    output: writes(a) || writes(b) ? index + 1 : undefined,
    lines: { a: lineOf(programs.a, a), b: lineOf(programs.b, b) },
  };
}

/** The line that writes an output or, if that is a register, the last one to change it. */
function lineOfOutput(loaded: Loaded, input: Input, index: number): number | undefined {
  const { program, header } = loaded;
  const register =
    program.interface.kind === "registers" && header.output.length === 0 ? program.interface.outputs[index] : undefined;
  let written = 0;
  const run = new Run(loaded, referenceEngine(program), { input, write: () => void written++ });
  const held = (): Value | undefined => (register === undefined ? 0n : run.machine.variables().get(register));
  let ending = run.advance(0);
  let value: Value = held() ?? 0n;
  let changedAt: number | undefined = undefined;
  for (let work = 0; !ending && written <= index; work += register === undefined ? 4 : program.variables.size) {
    if (work > MOST_WORK) return undefined;
    ending = run.advance(1);
    const now = held() ?? 0n;
    if (!sameValue(now, value)) [value, changedAt] = [now, run.machine.last?.line];
  }
  return changedAt ?? run.machine.last?.line;
}
