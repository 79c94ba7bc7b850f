/** How often each block of a program is entered on some inputs, and with what values. */
import { analyseLiveness } from "../../../passes/analysis/liveness.js";
import type { Loaded } from "../../../syntax/header/loaded.js";
import { bitLength, denominatorOf, formatValue, numeratorOf, type Exact } from "../../../model/number.js";
import type { Program } from "../../../model/program.js";
import { at, type Node } from "../../../model/walk.js";
import { Run } from "../../../run/execute.js";
import { referenceEngine } from "../../../run/reference.js";
import { withoutRounding } from "../../test/subject.js";

const LONGEST_RUN = 3000;
const VISITS_RECORDED = 4;
const MOST_BITS = 512;

export interface BlockProfile {
  visits: number;
  /** For each live variable, and for the two tapes, the values on the first few visits. */
  readonly values: Map<string, string>;
}

/** For each input, a profile of each block, or nothing if the run was too long. */
export function profile(
  { program, header }: Loaded,
  inputs: readonly (readonly bigint[])[],
): (BlockProfile[] | undefined)[] {
  const loaded = withoutRounding({ program: blockwise(program), header });
  const start = referenceEngine(loaded.program);
  const liveness = analyseLiveness(program);
  return inputs.map((input) => {
    const blocks = program.blocks.map((): BlockProfile => ({ visits: 0, values: new Map() }));
    const tapes = { read: 0n, written: 0n };
    const run = new Run(loaded, start, {
      input,
      write: () => void tapes.written++,
      raw: { read: () => void tapes.read++, write: () => undefined },
    });
    for (let ending = run.advance(0); !ending; ending = run.advance(1)) {
      const { position, steps } = run.machine;
      const block = at(blocks, position.block);
      if (steps > LONGEST_RUN) return undefined;
      if (++block.visits > VISITS_RECORDED && steps % 8n !== 0n) continue;
      const variables = [...run.machine.state().variables] as [string, Exact][];
      if (variables.some(([, value]) => isHuge(value))) return undefined;
      if (block.visits > VISITS_RECORDED) continue;
      const live = variables.filter(([name]) => liveness.before(position.block).has(name));
      for (const [name, value] of [...live, ["values read", tapes.read], ["values written", tapes.written]] as const) {
        block.values.set(name, `${block.values.get(name) ?? ""} ${formatValue(value)}`);
      }
    }
    return blocks;
  });
}

export const isHuge = (value: Exact): boolean =>
  bitLength(numeratorOf(value)) + bitLength(denominatorOf(value)) > MOST_BITS;

/** The same program with each block as one step. */
function blockwise(program: Program): Program {
  const marked = <Kind extends Node>(node: Kind, step: boolean): Kind => ({ ...node, note: { ...node.note, step } });
  const blocks = program.blocks.map(({ statements, terminator }) => ({
    statements: statements.map((statement, index) => marked(statement, index === 0)),
    terminator: marked(terminator, statements.length === 0),
  }));
  return { ...program, blocks };
}
