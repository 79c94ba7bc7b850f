/** Covers a row of statements and jumps with as few of the machine's instructions as it can. */
import { mergeNotes, NEGATED, NO_NOTE, ONE, variable, ZERO, binary } from "../../model/build.js";
import type { Capabilities } from "../../model/capabilities.js";
import { ACCUMULATOR, instantiate, type Step } from "../../model/effect.js";
import type { Condition, Note } from "../../model/program.js";
import { at } from "../../model/walk.js";
import { testOf } from "../../passes/lower/direct-tests.js";
import { missing } from "../../passes/lower/missing.js";
import type { Lowering } from "../../passes/lower/pass.js";
import { accumulatorOf, matcher, NEXT, type Match } from "../../passes/lower/patterns.js";
import { assign, minus } from "../../passes/lower/recipes.js";
import { failingStep } from "../../passes/lower/selection.js";
import { isName } from "../../passes/simplify/jumps.js";
import { remark } from "../../passes/simplify/notes.js";
import { UsageError } from "../../syntax/usage-error.js";
import type { Table } from "../table/table.js";
import { dropBypassedTests } from "./bypassed-tests.js";
import { layOut, type Instruction } from "./layout.js";
import type { Selected } from "./selected.js";

/** The target of a jump that is meant to fail. */
export const NOWHERE = -1;

/** The instructions for `length` nodes, and how many are needed from there to the end. */
interface Choice {
  readonly matches: readonly Match[];
  readonly length: number;
  readonly total: number;
}

const NO_TARGETS: ReadonlyMap<string, number> = new Map();

/** `spare` names a variable that a jump may test. */
export function cover({ program }: Lowering, target: Capabilities, table: Table, spare: string): Selected[] {
  const accumulator = accumulatorOf(program);
  const match = matcher(target, accumulator);
  const halt = match([{ kind: "halt" }]);
  const failing = failingStep(target, accumulator, match);
  const isTwoWay = target.patterns.every(({ effect }) => {
    const kinds = effect.map(({ kind }) => kind);
    return !kinds.includes("branch") || kinds.join() === "branch,jump";
  });
  // Turning a test round could part it from the statement that shares its instruction.
  const sharesTests = target.patterns.some(
    ({ effect }) => effect[0]?.kind === "branch" && effect[1]?.kind === "assign",
  );
  const canTurn = (condition: Condition): boolean =>
    !sharesTests && match([testOf({ ...condition, relation: NEGATED[condition.relation] })]) !== undefined;
  const nodes = layOut(program, isTwoWay ? undefined : canTurn);
  const end = nodes.length;
  if (!halt && table.pastTheEnd === "fails" && nodes.some(({ node }) => node.kind === "halt"))
    throw missing(target, "halt");

  const jumpTo = (position: number): Step => ({ kind: "jump", target: String(position) });
  const stepsOf = (node: Instruction["node"]): Step[] => {
    if (node.kind === "halt") return [halt ? node : jumpTo(end)];
    if (node.kind === "fail") return [failing ?? jumpTo(NOWHERE)];
    if (node.kind === "jump") return [jumpTo(node.target)];
    if (node.kind !== "branch") return [node];
    const test: Step = { kind: "branch", condition: node.condition, target: String(node.whenTrue) };
    return isTwoWay ? [test, jumpTo(node.whenFalse)] : [test];
  };
  const indirectJump = (label: string): Match[] => {
    const landing = nodes[Number(label)]?.node;
    // A jump to a test with two targets repeats the test.
    const repeated = isTwoWay && landing?.kind === "branch" && match(stepsOf(landing));
    if (repeated) return [repeated];
    if (!target.jump) throw missing(target, label === String(end) ? "halt" : "jump");
    const fill = (step: Step): Step =>
      instantiate(
        step,
        (name) => variable(name === ACCUMULATOR ? (accumulator ?? name) : name === "y" ? UNUSED : spare),
        () => label,
      );
    return target.jump.instructions.map((effect) => {
      const found = match(effect.map(fill));
      if (!found) throw missing(target, "jump");
      return found;
    });
  };

  const longest = Math.max(...target.patterns.map(({ effect }) => effect.length));
  const choices = new Array<Choice | undefined>(end + 1);
  choices[end] = { matches: [], length: 0, total: 0 };
  for (let start = end - 1; start >= 0; start--) {
    const consider = (matches: readonly Match[], length: number): void => {
      const total = matches.length + (choices[start + length]?.total ?? Infinity);
      if (total < (choices[start]?.total ?? Infinity)) choices[start] = { matches, length, total };
    };
    const steps: Step[] = [];
    for (
      let next = start;
      next < end && steps.length < longest && (next === start || !at(nodes, next).isTarget);
      next++
    ) {
      const { node } = at(nodes, next);
      // An instruction that names its successor can name the closing halt, and needs no halt of its own.
      const haltsLater = node.kind === "halt" && next > start && next < end - 1 && nodes.at(-1)?.node.kind === "halt";
      const named = haltsLater ? match([...steps, jumpTo(end - 1)]) : undefined;
      steps.push(...stepsOf(node));
      const found = named ?? match(steps);
      if (found) consider([found], next - start + 1);
    }
    const [first] = steps;
    if (first?.kind !== "jump") continue;
    if (start === end - 1 && first.target === String(end)) consider([], 1);
    else if (!choices[start] && (target.jump || start === 0 || !match([...stepsOf(at(nodes, start - 1).node), first])))
      consider(indirectJump(first.target), 1);
  }

  const taken: { readonly start: number; readonly choice: Choice }[] = [];
  const positions = new Map<number, number>();
  const count = choices[0]?.total ?? 0;
  for (let start = 0; start < end;) {
    const choice = choices[start];
    if (!choice) throw new UsageError(`${target.name} has no way to do a step of this program by itself.`);
    taken.push({ start, choice });
    positions.set(start, count - choice.total);
    start += choice.length;
  }
  positions.set(end, count);

  const resolved: Selected[] = [];
  const resolve = (label: string): number =>
    label === NEXT ? resolved.length + 1 : (positions.get(Number(label)) ?? NOWHERE);
  for (const { start, choice } of taken) {
    const { node, label } = at(nodes, start);
    const note = noteOf(nodes.slice(start, start + choice.length));
    const failure = node.kind === "fail" ? node.failure : undefined;
    choice.matches.forEach(({ pattern, values, targets: labels }, index) => {
      const targets = labels.size === 0 ? NO_TARGETS : new Map([...labels].map(([hole, to]) => [hole, resolve(to)]));
      if (index === 0) resolved.push({ pattern, values, targets, note, label, failure });
      else resolved.push({ pattern, values, targets, note: { ...note, comments: [] } });
    });
  }
  const selected = isTwoWay ? dropBypassedTests(resolved, target) : resolved;

  const isCounted = table.jumps === "count" || table.jumps === "lines";
  const jumpsToEnd = selected.some(({ targets }) => [...targets.values()].includes(selected.length));
  const needsLanding = selected.length === 0 || (jumpsToEnd && isCounted && table.missingTarget === "fails");
  const halts = ({ pattern }: Selected): boolean => pattern === halt?.pattern;
  const needsHalt = table.endsWithHalt ? !selected.slice(-1).some(halts) : isCounted && !selected.some(halts);
  if (!needsLanding && !(halt && needsHalt)) return selected;
  const landing =
    halt ??
    harmless(spare, accumulator)
      .map((step) => match([step]))
      .find((found) => found?.targets.size === 0);
  if (!landing && selected.length > 0) throw missing(target, "halt");
  return landing ? [...selected, { ...landing, targets: new Map(), note: NO_NOTE }] : selected;
}

/** For nodes that become one instruction. The author's labels on all but the first become remarks. */
const noteOf = (covered: readonly Instruction[]): Note =>
  covered.reduce((all, { label, note }, index) => {
    const named = index > 0 && isName(label) ? mergeNotes(all, remark(`${label}:`)) : all;
    return mergeNotes(named, note);
  }, NO_NOTE);

/** Steps that change nothing that matters at the end, for a jump to land on. */
function harmless(spare: string, accumulator: string | undefined): Step[] {
  const register = variable(spare);
  const held = variable(accumulator ?? spare);
  const unchanged = [register, held].flatMap((each) =>
    [each, binary("add", each, ZERO), minus(each, ZERO)].map((value) => assign(each, value)),
  );
  const junk = variable(UNUSED);
  const values = [
    ZERO,
    ONE,
    held,
    binary("add", junk, ONE),
    minus(junk, ONE),
    binary("add", junk, junk),
    minus(junk, junk),
  ];
  return [{ kind: "skip" }, ...unchanged, ...values.map((value) => assign(junk, value))];
}

/** A variable that no program has. It is 0 until the last instruction. */
export const UNUSED = "unused register";
