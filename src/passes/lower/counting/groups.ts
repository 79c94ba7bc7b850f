/** Which statements need loops, and which of those can share one. */
import { updateOf } from "../../analysis/counting/counted-loops.js";
import { isAtom, isConstant, mentions, sameExpression } from "../../analysis/effects.js";
import type { LiveSet } from "../../analysis/liveness.js";
import type { Block, Expression, Statement } from "../../../model/program.js";
import { at, operandsOf, partsOf, type Node } from "../../../model/walk.js";
import type { Abilities } from "./abilities.js";
import type { Assignment } from "./counter.js";
import { isDirect, normalise } from "./race.js";
import { sumOf } from "./terms.js";

export interface Group {
  readonly assignments: readonly Assignment[];
  readonly remainder?: Assignment;
  /** The operands whose values are needed afterwards. */
  readonly needed: ReadonlySet<string>;
}

/** Whether a node takes no loop. */
export function isBasic(node: Node, machine: Abilities): boolean {
  if (node.kind === "branch") {
    const { test } = normalise(node.condition);
    return isDirect(test, machine) && test.left.kind === "variable" && isAtom(test.right);
  }
  if (node.kind !== "assign" || node.target.kind === "cell" || node.value.kind === "cell")
    return operandsOf(node).every((operand) => isAtom(operand.kind === "cell" ? operand.address : operand));
  if (isConstant(node.value, 0n) || machine.match([node])) return true;
  if (node.value.kind === "variable") return machine.copies;
  const update = updateOf(node);
  return update !== undefined && isConstant(update.amount, 1n) && operandsOf(node).every(startsWith(node.target));
}

const startsWith = (target: Expression) => (value: Expression) =>
  value.kind === "binary" && sameExpression(value.left, target);

/** The groups of a block's statements from `first` on, by where they start. `live` is the set at the block's end. */
export function groupsOf(block: Block, first: number, live: LiveSet, machine: Abilities): Map<number, Group> {
  const { statements } = block;
  const ending = new Map<number, Omit<Group, "needed">>();
  for (let index = first; index < statements.length; index++) {
    const group = groupFrom(statements, index, machine);
    if (group.assignments.length > 0) ending.set((index += membersOf(group).length - 1), group);
  }
  const groups = new Map<number, Group>();
  live.stepBack(block.terminator);
  for (let index = statements.length - 1; index >= first; index--) {
    const group = ending.get(index);
    if (group) {
      const members = membersOf(group);
      const operands = members.flatMap(({ value }) => partsOf(value));
      const needed = new Set(
        operands.flatMap((part) => (part.kind === "variable" && live.has(part.name) ? [part.name] : [])),
      );
      for (const { target } of members) needed.delete(target.name);
      groups.set(index + 1 - members.length, { ...group, needed });
    }
    live.stepBack(at(statements, index));
  }
  return groups;
}

export const membersOf = ({ assignments, remainder }: Omit<Group, "needed">): readonly Assignment[] =>
  remainder ? [...assignments, remainder] : assignments;

/** The assignments from here on that count through the same value, and the remainder that goes with their quotient. */
function groupFrom(statements: readonly Statement[], first: number, machine: Abilities): Omit<Group, "needed"> {
  const assignments: Assignment[] = [];
  let shared: Expression | undefined;
  for (let index = first; index < statements.length; index++) {
    const statement = at(statements, index);
    if (statement.kind !== "assign" || statement.target.kind !== "variable" || isBasic(statement, machine)) break;
    const { target, value } = statement;
    const isDivision = shared?.kind === "binary" && shared.operator === "quotient" ? shared : undefined;
    if (assignments.some((earlier) => mentions(value, earlier.target.name) || earlier.target.name === target.name))
      break;
    if (isDivision && sameExpression(value, { ...isDivision, operator: "remainder" }))
      return { assignments, remainder: { target, value } };

    const { start, terms } = sumOf(target, value, () => true);
    const isCopied = start !== undefined && start.name !== target.name;
    const counted = [...(isCopied ? [[start]] : []), ...terms.map(({ factors }) => factors)].filter(
      (factors) => factors.length > 0,
    );
    const [only, ...more] = counted.flat();
    const joins = only !== undefined && counted.length === 1 && more.length === 0 && !mentions(only, target.name);
    if (index > first && !(joins && shared && sameExpression(only, shared))) break;
    assignments.push({ target, value });
    if (!joins || (only.kind === "binary" && only.operator === "remainder") || (isCopied && machine.copies)) break;
    shared = only;
  }
  return { assignments };
}
