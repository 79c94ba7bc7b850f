/** Replaces the loops of a program over naturals that only count by the sums, products and quotients that they compute. */
import {
  asZeroTest,
  countedLoops,
  updateOf,
  type CountedExit,
  type CountedLoop,
} from "../analysis/counting/counted-loops.js";
import { canFail, isConstant, mentions, sameExpression } from "../analysis/effects.js";
import { predecessors } from "../analysis/graph.js";
import { analyseLiveness } from "../analysis/liveness.js";
import { analyseRanges } from "../analysis/ranges.js";
import { binary, compare, mergeNotes, NO_NOTE, variable, ZERO } from "../../model/build.js";
import { printExpression } from "../../model/print.js";
import type {
  Block,
  Condition,
  Expression,
  Note,
  Origin,
  Program,
  Statement,
  Terminator,
  Variable,
  VariableUse,
} from "../../model/program.js";
import type { Range } from "../../model/range.js";
import { freshName } from "../../model/rename.js";
import {
  assignedBy,
  at,
  mapBlocks,
  nodesOf,
  operandsOf,
  retarget,
  rewrite,
  withCode,
  type Node,
} from "../../model/walk.js";
import { simplifyOperation } from "./algebra.js";
import { boundedDivision } from "./bounded-division.js";
import { foldExpressions } from "./fold.js";
import { reorder, threadJumps } from "./jumps.js";
import { skip } from "./notes.js";
import { propagateFacts } from "./propagate.js";

/** Each round takes one level of a nest. */
const MOST_ROUNDS = 6;
const LONGEST_WAY_BACK = 8;

const jump = (target: number, note: Note = NO_NOTE): Terminator => ({ kind: "jump", target, note });

/**
 * Gives back the very program if it has no such loop. No variable is renamed. A race between two counters becomes a
 * comparison if `comparesFor` its first test says so. `observe` sees the nodes of each loop that is replaced.
 */
export function summariseLoops(
  original: Program,
  inputs: Range | undefined,
  comparesFor: (test: Condition) => boolean,
  observe?: (nodes: Node[]) => void,
): Program {
  let result = original;
  let program = foldRegisters(original, inputs);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const plain = withPlainLoops(program);
    const summarised = replaceLoops(plain, inputs, comparesFor, observe);
    if (summarised === plain) break;
    result = program = foldRegisters(dropIdleGuards(foldRegisters(summarised, inputs)), inputs);
  }
  return result;
}

/** Propagates and folds the author's registers as the simplifier does temporaries. */
export function foldRegisters(program: Program, inputs?: Range): Program {
  const loosened = [...program.variables].map(([name, { address }]): [string, Variable] => [
    name,
    { role: "temporary", address },
  ]);
  let folded: Program = { ...program, variables: new Map(loosened) };
  for (let round = 0; round < 2; round++) folded = foldExpressions(threadJumps(propagateFacts(folded, inputs)));
  return threadJumps({ ...folded, variables: new Map([...folded.variables, ...program.variables]) });
}

/** Every loop has an edge into it, and one that is tested both before it and at its bottom has one test, at its top. */
export function withPlainLoops(program: Program): Program {
  const shifted = program.blocks.map((block) =>
    withCode(
      block,
      block.statements,
      retarget(block.terminator, (target) => target + 1),
    ),
  );
  const opened = { ...program, blocks: [{ statements: [], terminator: jump(1) }, ...shifted] };
  return threadJumps(shareTests(skipRepeatedTests(dropIdleGuards(opened))));
}

/** An inner loop that goes back to the outer loop's test, with nothing of that test changed, can go past it. */
function skipRepeatedTests(program: Program): Program {
  const { blocks } = program;
  const sources = predecessors(blocks);
  return mapBlocks(program, (block, index) => {
    const { terminator } = block;
    if (terminator.kind !== "jump") return block;
    const head = at(blocks, terminator.target);
    if (head.terminator.kind !== "branch" || head.statements.length > 0) return block;
    const tested = operandsOf(head.terminator);
    const isFixed = (part: Expression): boolean =>
      part.kind === "constant" || (part.kind === "variable" && program.variables.get(part.name)?.address === undefined);
    const changes = (statement: Statement): boolean =>
      tested.some((side) => mentions(side, assignedBy(statement) ?? ""));
    if (!tested.every(isFixed)) return block;
    for (let current = index, length = 0; length < LONGEST_WAY_BACK; length++) {
      const [source, other] = at(sources, current);
      if (source === undefined || other !== undefined || at(blocks, current).statements.some(changes)) break;
      if (source === terminator.target) return withCode(block, block.statements, jump(current, terminator.note));
      current = source;
    }
    return block;
  });
}

function shareTests(program: Program): Program {
  const blocks = [...program.blocks];
  const alike = new Map<string, number[]>();
  blocks.forEach(({ terminator }, index) => {
    if (terminator.kind !== "branch") return;
    const { left, relation, right } = asZeroTest(terminator.condition);
    const { whenTrue, whenFalse } = terminator;
    const ways = relation === "!=" ? ["==", whenFalse, whenTrue] : [relation, whenTrue, whenFalse];
    const key = JSON.stringify([printExpression(left), printExpression(right), ...ways]);
    alike.set(key, [...(alike.get(key) ?? []), index]);
  });
  const following = new Map<number, number>();
  for (const members of alike.values()) {
    if (members.length === 1) continue;
    const first = at(members, 0);
    const shared = blocks.push({ statements: [], terminator: at(blocks, first).terminator }) - 1;
    following.set(first, shared);
    for (const index of members) {
      const block = at(blocks, index);
      blocks[index] = withCode(
        block,
        block.statements,
        jump(shared, index === first ? NO_NOTE : block.terminator.note),
      );
    }
  }
  const order = program.blocks.flatMap((_, index) => [index, following.get(index) ?? []].flat());
  return { ...program, blocks: reorder(blocks, order) };
}

/** `if (x != 0) y += x` needs no test: where x is 0, its statements change nothing. */
function dropIdleGuards(program: Program): Program {
  const sources = predecessors(program.blocks);
  const unguarded = mapBlocks(program, (block, index) => {
    const { terminator } = block;
    if (terminator.kind !== "branch") return block;
    const { left, relation, right } = asZeroTest(terminator.condition);
    if (left.kind !== "variable" || !isConstant(right, 0n) || (relation !== "==" && relation !== "!=")) return block;
    const { whenTrue, whenFalse, note } = terminator;
    const [inside, after] = relation === "!=" ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
    const guarded = at(program.blocks, inside);
    const rest = at(program.blocks, after);
    const rejoins =
      guarded.terminator.kind === "jump"
        ? guarded.terminator.target === after
        : guarded.terminator.kind === "halt" && rest.terminator.kind === "halt" && rest.statements.length === 0;
    if (!rejoins || inside === 0 || at(sources, inside).length > 1) return block;

    const atZero = (value: Expression): Expression =>
      rewrite(value, (part) =>
        part.kind === "binary" ? simplifyOperation(part, program) : sameExpression(part, left) ? ZERO : part,
      );
    const isZero = (register: Expression): boolean => {
      const facts = analyseRanges(program)(index);
      for (const statement of block.statements) facts?.apply(statement);
      return facts?.constant(register) === 0n;
    };
    // The test may have been what kept a difference from going below 0.
    const stopping = (part: Expression): Expression =>
      part.kind === "binary" && part.operator === "subtract" ? binary("monus", part.left, part.right) : part;
    const idle = guarded.statements.flatMap((statement) => {
      if (statement.kind !== "assign" || statement.target.kind === "cell" || canFail(statement.value, program))
        return [];
      const value = rewrite(statement.value, stopping);
      const result = atZero(value);
      const isIdle =
        sameExpression(result, atZero(statement.target)) || (isConstant(result, 0n) && isZero(statement.target));
      return isIdle ? [{ ...statement, value }] : [];
    });
    if (idle.length < guarded.statements.length) return block;
    return withCode(block, [...block.statements, skip(note), ...idle], guarded.terminator);
  });
  // What is left may be all that another test guards.
  return unguarded === program ? program : dropIdleGuards(threadJumps(unguarded));
}

function replaceLoops(
  program: Program,
  inputs: Range | undefined,
  comparesFor: (test: Condition) => boolean,
  observe?: (nodes: Node[]) => void,
): Program {
  const blocks = [...program.blocks];
  const following = new Map<number, number[]>();
  const temporary = (hint: string): VariableUse => variable(freshName(hint, program.variables));
  const rounds = temporary("rounds");
  const results = [temporary("quotient"), temporary("remainder")] as const;
  for (const loop of countedLoops(program, inputs)) {
    const race = comparesFor(loop.test) ? decideRace(program, loop, rounds) : [];
    for (const [index, block] of race) blocks[index] = block;
    const summary = summarise(program, loop);
    const division = boundedDivision(program, loop, results);
    if (!summary && !division && race.length === 0) continue;
    const nodes = [...loop.blocks].flatMap((index) => nodesOf(at(program.blocks, index)));
    observe?.(nodes);
    const { head, exit, test } = loop;
    const { label, terminator } = at(blocks, head);
    if (division) {
      const origins = nodes.flatMap((node) => node.note.origins);
      const ways = division.cases.map((statements) => ({
        statements: statements.map((each) => comingFrom(each, origins)),
        terminator: jump(exit),
      }));
      const whenFalse = blocks.push(...ways) - 1;
      const condition = compare(division.divisor, "!=", ZERO);
      const { note } = terminator;
      blocks[head] = {
        label,
        statements: [],
        terminator: { kind: "branch", condition, whenTrue: whenFalse - 1, whenFalse, note },
      };
      following.set(head, [whenFalse, whenFalse - 1]);
    }
    if (!summary) continue;
    if (summary.needsTest) {
      const inside = blocks.push({ statements: summary.statements, terminator: jump(exit) }) - 1;
      const once: Terminator = { ...terminator, kind: "branch", condition: test, whenTrue: inside, whenFalse: exit };
      blocks[head] = { label, statements: [], terminator: once };
      following.set(head, [inside]);
    } else {
      const statements = [skip(terminator.note), ...summary.statements];
      blocks[head] = { label, statements, terminator: jump(exit) };
    }
  }
  if (blocks.every((block, index) => block === program.blocks[index])) return program;
  const order = program.blocks.flatMap((_, index) => [index, following.get(index) ?? []].flat());
  const variables = new Map(program.variables);
  for (const { name } of [rounds, ...results]) variables.set(name, { role: "temporary" });
  return threadJumps({ ...program, variables, blocks: reorder(blocks, order) });
}

/** New code for the three blocks of a loop with two tests. The test with fewer rounds ends it, and the first wins a tie. */
function decideRace(program: Program, loop: CountedLoop, rounds: VariableUse): [number, Block][] {
  const { head, inside, second, isInvariant } = loop;
  if (!second || loop.blocks.size !== 3 || second.inside === head) return [];
  const top = at(program.blocks, head);
  const middle = at(program.blocks, inside);
  const bottom = at(program.blocks, second.inside);
  const steps = [...middle.statements, ...bottom.statements];
  if (top.statements.length > 0 || bottom.terminator.kind !== "jump") return [];
  const repeated = steps.flatMap((step): Statement[] => {
    const update = updateOf(step);
    if (step.kind !== "assign" || step.target.kind === "cell" || !update || !isInvariant(update.amount)) return [];
    return [{ ...step, value: binary(update.operator, step.target, binary("multiply", rounds, update.amount)) }];
  });
  if (repeated.length < steps.length || new Set(steps.map(assignedBy)).size < steps.length) return [];

  const ending = ({ rounds: value, exit }: CountedExit, rest: readonly Statement[], note: Note): Block => ({
    statements: [{ kind: "assign", target: rounds, value, note }, ...repeated, ...rest],
    terminator: jump(exit),
  });
  const condition = compare(loop.rounds, "<=", second.rounds);
  const { note } = top.terminator;
  return [
    [head, withCode(top, [], { kind: "branch", condition, whenTrue: inside, whenFalse: second.inside, note })],
    [inside, ending(loop, [], bottom.terminator.note)],
    [second.inside, ending(second, middle.statements, middle.terminator.note)],
  ];
}

/** A variable that each round sets to the same value keeps its old one if there is no round, which takes a test. */
function summarise(
  program: Program,
  { head, inside, exit, blocks, counter, rounds, last, isInvariant }: CountedLoop,
): { statements: Block["statements"]; needsTest: boolean } | undefined {
  const body = at(program.blocks, inside);
  const isStraight = body.terminator.kind === "jump" && at(program.blocks, head).statements.length === 0;
  if (inside !== head && (blocks.size > 2 || !isStraight)) return undefined;
  if (new Set(body.statements.map(assignedBy)).size < body.statements.length) return undefined;

  const live = analyseLiveness(program).before(exit);
  const statements: Statement[] = [];
  let needsTest = false;
  let note = inside === head ? NO_NOTE : body.terminator.note;
  for (const statement of body.statements) {
    if (statement.kind !== "assign" || statement.target.kind !== "variable") return undefined;
    const { target } = statement;
    const update = updateOf(statement);
    if (!isInvariant(update?.amount ?? statement.value)) return undefined;
    if (target.name === counter.name || !live.has(target.name)) note = mergeNotes(statement.note, note);
    else if (update) {
      const total = simplifyOperation(binary("multiply", rounds, update.amount), program);
      statements.push({ ...statement, value: binary(update.operator, target, total) });
    } else {
      statements.push(statement);
      needsTest = true;
    }
  }
  statements.push(live.has(counter.name) ? { kind: "assign", target: counter, value: last, note } : skip(note));
  const origins = [...blocks]
    .flatMap((index) => nodesOf(at(program.blocks, index)))
    .flatMap((node) => node.note.origins);
  return { statements: statements.map((statement) => comingFrom(statement, origins)), needsTest };
}

/** A statement that does the work of all rounds comes from the whole loop. Its own origins stay last. */
function comingFrom(statement: Statement, loop: readonly Origin[]): Statement {
  if (statement.kind === "skip") return statement;
  const { note } = statement;
  const others = [...new Set(loop)].filter((origin) => !note.origins.includes(origin));
  return { ...statement, note: { ...note, origins: [...others, ...note.origins] } };
}
