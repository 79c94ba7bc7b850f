import { countedLoops } from "../../analysis/counting/counted-loops.js";
import { canFail, isConstant, mentions } from "../../analysis/effects.js";
import { predecessors } from "../../analysis/graph.js";
import { analyseLiveness } from "../../analysis/liveness.js";
import { binary, compare, NO_NOTE, ONE, variable, ZERO } from "../../../model/build.js";
import type { Block, Condition, Program } from "../../../model/program.js";
import type { Range } from "../../../model/range.js";
import { freshName } from "../../../model/rename.js";
import { at, operandsOf, retarget, successors, usesPointers, withCode, type Node } from "../../../model/walk.js";
import { reorder } from "../../simplify/jumps.js";
import { foldRegisters, summariseLoops, withPlainLoops } from "../../simplify/summarise-loops.js";
import { withoutLoops } from "../meanings.js";
import type { Pass } from "../pass.js";
import { abilitiesOf, type Abilities } from "./abilities.js";
import { coalesceRegisters } from "./economies.js";
import { threadFlags } from "./flags.js";
import { raceForExtrema } from "./extrema.js";

/** The first round ends the loops over flags, and the second the tests that they leave. */
const MOST_THREADINGS = 3;

/** Each machine has its own way to count, so the source's way is first forgotten. */
export const arithmetic: Pass = {
  name: "counting loops",
  run({ program, inputs, meanings }, target) {
    const machine = abilitiesOf(target);
    if (!machine) return undefined;
    const replaced: Node[][] = [];
    // A race whose tests the target can make is as short as any that a comparison would become.
    const summarise = (loops: Program): Program =>
      summariseLoops(
        loops,
        inputs,
        (test) => !isCheap(test, machine),
        (nodes) => replaced.push(nodes),
      );
    let summarised = summarise(program);
    for (let round = 0; round < MOST_THREADINGS; round++) {
      const threaded = threadFlags(summarised, inputs);
      if (threaded === summarised) break;
      summarised = summarise(foldRegisters(threaded, inputs));
    }
    const counted = countRoundsDown(withPlainLoops(summarised), inputs, machine);
    return {
      program: sinkPastTests(counted),
      meanings: withoutLoops(meanings, replaced),
      reason: "Loops that only count are read as arithmetic, to be written again in the way that suits the target.",
    };
  },
};

/** On a counting machine a move may be a loop, or two. */
export const registerChoice: Pass = {
  name: "choice of registers",
  run({ program, inputs, pinned }, target) {
    const machine = abilitiesOf(target);
    if (!machine) return undefined;
    const folded = foldRegisters(coalesceRegisters(foldRegisters(program, inputs), pinned), inputs);
    return {
      program: coalesceRegisters(raceForExtrema(folded, machine), pinned),
      reason: "A value is worked out in the register that needs it, and a copy shares its original's where it can.",
    };
  },
};

const isCheap = ({ relation, right }: Condition, { comparesRegisters }: Abilities): boolean =>
  relation === "!=" && (comparesRegisters || isConstant(right, 0n));

/** An assignment that only one side of a test needs moves there, where it can often be folded into its use. */
function sinkPastTests(program: Program): Program {
  if (usesPointers(program)) return program;
  const liveness = analyseLiveness(program);
  const sources = predecessors(program.blocks);
  const blocks = [...program.blocks];
  program.blocks.forEach(({ statements, terminator }, index) => {
    const last = statements.at(-1);
    if (terminator.kind !== "branch" || last?.kind !== "assign" || last.target.kind !== "variable") return;
    const { name } = last.target;
    if (canFail(last.value, program) || operandsOf(terminator).some((side) => mentions(side, name))) return;
    const [user, other] = successors(terminator).filter((next) => liveness.before(next).has(name));
    if (user === undefined || other !== undefined || user <= index || at(sources, user).length > 1) return;
    blocks[index] = withCode(at(blocks, index), at(blocks, index).statements.slice(0, -1));
    blocks[user] = withCode(at(blocks, user), [last, ...at(blocks, user).statements]);
  });
  return { ...program, blocks };
}

/** A loop that compares its counter with a bound in every round gets a count of the rounds that are left. */
function countRoundsDown(program: Program, inputs: Range, machine: Abilities): Program {
  const blocks = [...program.blocks];
  const variables = new Map(program.variables);
  const before = new Map<number, number>();
  const after = new Map<number, number>();
  const entries: { head: number; entry: number; body: ReadonlySet<number> }[] = [];
  for (const { head, inside, exit, blocks: body, test, rounds } of countedLoops(program, inputs)) {
    if (isCheap(test, machine) || inside === head || (rounds.kind === "binary" && rounds.operator === "quotient"))
      continue;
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
