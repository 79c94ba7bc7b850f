/** Routing through a state variable, for the jumps that nested statements cannot express. */
import { compare, constant, NO_NOTE, variable } from "../../model/build.js";
import type { Block } from "../../model/program.js";
import { at, retarget } from "../../model/walk.js";

/** The state variable. The space keeps it apart from every name in a program. */
export const STATE = "next part";

export const jumpTo = (target: number): Block => ({
  statements: [],
  terminator: { kind: "jump", target, note: NO_NOTE },
});

export function redirect(block: Block, move: (target: number) => number): Block {
  return { ...block, terminator: retarget(block.terminator, move) };
}

/**
 * Makes each edge from `sources` to `targets` set the state and pass through one new block, from which a binary search
 * leads on. The state is used as soon as it is set, so nested dispatchers share it. New blocks are appended.
 */
export function addDispatcher(blocks: Block[], sources: Iterable<number>, targets: readonly number[]): void {
  const search = (low: number, high: number): number => {
    if (low === high) return at(targets, low);
    const middle = Math.floor((low + high) / 2);
    const condition = compare(variable(STATE), low === middle ? "==" : "<=", constant(BigInt(middle)));
    const whenTrue = search(low, middle);
    const whenFalse = search(middle + 1, high);
    const terminator = { kind: "branch", condition, whenTrue, whenFalse, note: NO_NOTE } as const;
    return blocks.push({ statements: [], terminator }) - 1;
  };
  const dispatcher = search(0, targets.length - 1);
  const states = new Map(targets.map((target, state) => [target, constant(BigInt(state))]));
  for (const source of sources) {
    blocks[source] = redirect(at(blocks, source), (target) => {
      const value = states.get(target);
      if (!value) return target;
      const statements = [{ kind: "assign", target: variable(STATE), value, note: NO_NOTE } as const];
      return blocks.push({ ...jumpTo(dispatcher), statements }) - 1;
    });
  }
}
