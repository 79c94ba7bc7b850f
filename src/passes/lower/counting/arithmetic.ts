import { countedLoops } from "../../analysis/counting/counted-loops.js";
import { isConstant } from "../../analysis/effects.js";
import { binary, compare, NO_NOTE, ONE, variable, ZERO } from "../../../model/build.js";
import type { Block, Program } from "../../../model/program.js";
import type { Range } from "../../../model/range.js";
import { freshName } from "../../../model/rename.js";
import { at, retarget, withCode } from "../../../model/walk.js";
import { reorder } from "../../simplify/jumps.js";
import { foldRegisters, summariseLoops, withPlainLoops } from "../../simplify/summarise-loops.js";
import type { Pass } from "../pass.js";
import { abilitiesOf, type Abilities } from "./abilities.js";
import { coalesceRegisters } from "./economies.js";

/** Each machine has its own way to count, so the source's way is first forgotten. */
export const arithmetic: Pass = {
  name: "counting loops",
  run({ program, inputs, pinned }, target) {
    const machine = abilitiesOf(target);
    if (!machine) return undefined;
    const counted = countRoundsDown(withPlainLoops(summariseLoops(program, inputs)), inputs, machine);
    const folded = foldRegisters(coalesceRegisters(foldRegisters(counted, inputs), pinned), inputs);
    return {
      program: folded,
      reason: "Loops that only count are read as arithmetic, and registers are chosen so that few values have to move.",
    };
  },
};

/** A loop that compares its counter with a bound in every round gets a count of the rounds that are left. */
function countRoundsDown(program: Program, inputs: Range, machine: Abilities): Program {
  const blocks = [...program.blocks];
  const variables = new Map(program.variables);
  const before = new Map<number, number>();
  const after = new Map<number, number>();
  const entries: { head: number; entry: number; body: ReadonlySet<number> }[] = [];
  for (const { head, inside, exit, blocks: body, test, rounds } of countedLoops(program, inputs)) {
    const isCheap = test.relation === "!=" && (machine.comparesRegisters || isConstant(test.right, 0n));
    if (isCheap || inside === head || (rounds.kind === "binary" && rounds.operator === "quotient")) continue;
    const left = variable(freshName("roundsLeft", variables));
    variables.set(left.name, { role: "temporary" });
    const setting = (value: typeof rounds, target: number): number => {
      const block: Block = {
        statements: [{ kind: "assign", target: left, value, note: NO_NOTE }],
        terminator: { kind: "jump", target, note: NO_NOTE },
      };
      return blocks.push(block) - 1;
    };
    const entry = setting(rounds, head);
    const whenFalse = setting(binary("subtract", left, ONE), inside);
    const block = at(blocks, head);
    const { note } = block.terminator;
    const condition = compare(left, "==", ZERO);
    blocks[head] = withCode(block, block.statements, { kind: "branch", condition, whenTrue: exit, whenFalse, note });
    before.set(head, entry);
    after.set(head, whenFalse);
    entries.push({ head, entry, body });
  }
  const entryOf = new Map(entries.map((each) => [each.head, each]));
  const owners = new Map([...after].map(([head, block]) => [block, head]));
  const entered = blocks.map((block, index) => {
    const through = (target: number): number => {
      const loop = entryOf.get(target);
      return !loop || loop.entry === index || loop.body.has(owners.get(index) ?? index) ? target : loop.entry;
    };
    return withCode(block, block.statements, retarget(block.terminator, through));
  });
  const order = program.blocks.flatMap((_, index) => [before.get(index) ?? [], index, after.get(index) ?? []].flat());
  return { ...program, variables, blocks: reorder(entered, order) };
}
