/** Finds the loops over naturals whose number of rounds is known on entry, as an expression in the variables. */
import { binary, compare, constant, MIRRORED, NEGATED, ONE, ZERO } from "../../../model/build.js";
import type { Condition, Expression, Program, Statement, VariableUse } from "../../../model/program.js";
import type { Range } from "../../../model/range.js";
import { assignedBy, at, usesPointers } from "../../../model/walk.js";
import { dominators } from "../dominators.js";
import { canFail, isConstant, sameExpression, somePart, wholeConstant } from "../effects.js";
import type { Facts } from "../facts.js";
import { predecessors } from "../graph.js";
import { naturalLoops } from "../loops.js";
import { analyseRanges } from "../ranges.js";

/** A test that ends a loop after a known number of rounds, unless another ends it before. */
export interface CountedExit {
  /** Where the test leads within the loop, and out of it. */
  readonly inside: number;
  readonly exit: number;
  /** The test for going on, with the counter on its left. */
  readonly test: Condition;
  readonly counter: VariableUse;
  /** The number of times that it goes on and the counter's last value, from the values on entry. */
  readonly rounds: Expression;
  readonly last: Expression;
}

/** Its exit is the test that ends its head. */
export interface CountedLoop extends CountedExit {
  readonly head: number;
  readonly blocks: ReadonlySet<number>;
  /** The test that ends the block after the head, if that is counted too: the two counters race. */
  readonly second?: CountedExit;
  /** Whether an expression has the same value throughout the loop. */
  readonly isInvariant: (value: Expression) => boolean;
  /** What is known on each edge into the loop. */
  readonly entries: readonly Facts[];
}

export interface Update {
  readonly operator: "add" | "subtract" | "monus";
  readonly amount: Expression;
}

const MOST_BLOCKS = 64;

/** What a statement adds to its own target, or takes from it. */
export function updateOf(statement: Statement): Update | undefined {
  if (statement.kind !== "assign" || statement.value.kind !== "binary") return undefined;
  const { target } = statement;
  const { operator, left, right } = statement.value;
  if (operator !== "add" && operator !== "subtract" && operator !== "monus") return undefined;
  if (sameExpression(left, target)) return { operator, amount: right };
  if (operator === "add" && sameExpression(right, target)) return { operator, amount: left };
  const inner = updateOf({ ...statement, value: left });
  return inner?.operator === operator ? { operator, amount: binary("add", inner.amount, right) } : undefined;
}

/** Among naturals, a comparison that only tells 0 from the rest is written with `==` or `!=`. */
export function asZeroTest(condition: Condition): Condition {
  const { left, relation, right } = condition;
  if (left.kind === "constant" && right.kind !== "constant")
    return asZeroTest(compare(right, MIRRORED[relation], left));
  const bound = wholeConstant(right);
  if ((bound === 0n && relation === ">") || (bound === 1n && relation === ">=")) return compare(left, "!=", ZERO);
  if ((bound === 0n && relation === "<=") || (bound === 1n && relation === "<")) return compare(left, "==", ZERO);
  return condition;
}

/** A loop at the very first block is not found, since nothing leads into it. */
export function countedLoops(program: Program, inputs?: Range): CountedLoop[] {
  const { blocks } = program;
  const dominance = dominators(blocks);
  const { innermost, reducible } = naturalLoops(blocks, dominance);
  const sources = predecessors(blocks);
  const ranges = analyseRanges(program, inputs);
  const hasPointers = usesPointers(program);

  function bodyOf(head: number, latches: readonly number[]): Set<number> | undefined {
    const body = new Set([head, ...latches]);
    for (const block of body) {
      if (body.size > MOST_BLOCKS) return undefined;
      if (block !== head) for (const source of at(sources, block)) body.add(source);
    }
    return body;
  }

  function factsOnEdge(source: number, target: number): Facts[] {
    const facts = ranges(source);
    if (!facts) return [];
    const { statements, terminator } = at(blocks, source);
    for (const statement of statements) facts.apply(statement);
    if (terminator.kind !== "branch" || terminator.whenTrue === terminator.whenFalse) return [facts];
    return facts.assume(terminator.condition, terminator.whenTrue === target) ? [facts] : [];
  }

  return blocks.flatMap(({ terminator }, head): CountedLoop[] => {
    if (head === 0 || innermost[head] !== head || terminator.kind !== "branch") return [];
    // A block that repeats itself is a loop of its own, even if a loop around it starts there too.
    const closing = at(sources, head).filter((source) => dominance.dominates(head, source));
    const latches = closing.includes(head) ? [head] : closing;
    const body = bodyOf(head, latches);
    if (!body || (!reducible && body.size > 2)) return [];

    const statements = [...body].flatMap((block) => at(blocks, block).statements.map((each) => ({ block, each })));
    const assigned = new Set(statements.map(({ each }) => assignedBy(each)));
    const isShared = (part: Expression): boolean =>
      part.kind === "cell" ||
      (part.kind === "variable" && hasPointers && program.variables.get(part.name)?.address !== undefined);
    const isInvariant = (value: Expression): boolean =>
      !canFail(value, program) &&
      !somePart(value, (part) => isShared(part) || (part.kind === "variable" && assigned.has(part.name)));
    const entries = at(sources, head).flatMap((source) => (body.has(source) ? [] : factsOnEdge(source, head)));
    const holdsOnEntry = (fact: Condition): boolean => entries.every((facts) => facts.decide(fact) === true);

    const exitAt = (block: number): CountedExit | undefined => {
      const branch = at(blocks, block).terminator;
      if (branch.kind !== "branch" || body.has(branch.whenTrue) === body.has(branch.whenFalse)) return undefined;
      const { condition, whenTrue, whenFalse } = branch;
      const [inside, exit] = body.has(whenTrue) ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
      const goesOn = asZeroTest(
        inside === whenTrue ? condition : { ...condition, relation: NEGATED[condition.relation] },
      );
      const test = isInvariant(goesOn.right) ? goesOn : compare(goesOn.right, MIRRORED[goesOn.relation], goesOn.left);
      const counter = test.left;
      if (counter.kind !== "variable" || isShared(counter) || !isInvariant(test.right)) return undefined;

      // The counter takes one step in every round: after the test, or before it in a loop of one block.
      const [step, another] = statements.filter(({ each }) => assignedBy(each) === counter.name);
      const update = step && !another ? updateOf(step.each) : undefined;
      if (!step || !update || !isInvariant(update.amount) || innermost[step.block] !== head) return undefined;
      if (!latches.every((latch) => dominance.dominates(step.block, latch))) return undefined;
      if ((step.block === head || step.block === block) && (body.size > 1 || !holdsOnEntry(test))) return undefined;
      const count = countRounds(test, update, holdsOnEntry);
      return count && { inside, exit, test, counter, ...count };
    };
    const first = exitAt(head);
    const second =
      first && first.inside !== head && innermost[first.inside] === head ? exitAt(first.inside) : undefined;
    return first ? [{ ...first, head, blocks: body, second, isInvariant, entries }] : [];
  });
}

function countRounds(
  { left: counter, relation, right: bound }: Condition,
  { operator, amount }: Update,
  holdsOnEntry: (fact: Condition) => boolean,
): Pick<CountedExit, "rounds" | "last"> | undefined {
  const rises = operator === "add";
  if (!isConstant(amount, 1n)) {
    const known = wholeConstant(bound);
    const least = relation === ">=" ? bound : relation === ">" && known !== undefined && constant(known + 1n);
    if (rises || !least || !sameExpression(least, amount) || !holdsOnEntry(compare(amount, ">", ZERO)))
      return undefined;
    return { rounds: binary("quotient", counter, amount), last: binary("remainder", counter, amount) };
  }
  const [high, low] = rises ? [bound, counter] : [counter, bound];
  if (relation === "!=") {
    // A counter that starts beyond its bound never meets it.
    if (isConstant(low, 0n)) return { rounds: high, last: bound };
    return holdsOnEntry(compare(low, "<=", high)) ? { rounds: binary("subtract", high, low), last: bound } : undefined;
  }
  const isStrict = relation === (rises ? "<" : ">");
  const includesBound = rises ? relation === "<=" : relation === ">=" && holdsOnEntry(compare(bound, ">", ZERO));
  if (!isStrict && !includesBound) return undefined;
  const rounds = binary("monus", isStrict ? high : binary("add", high, ONE), low);
  return { rounds, last: binary(operator, counter, rounds) };
}
