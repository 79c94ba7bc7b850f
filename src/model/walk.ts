/**
 * Ways to look into and rebuild the model's nodes without a switch at every use.
 *
 * Every pass comes through here, so what does not change is shared, not copied, and what does is built field by field:
 * spreading objects of many shapes is several times slower.
 */
import type { Block, Expression, Place, Program, RegisterInterface, Statement, Terminator } from "./program.js";

export type Node = Statement | Terminator;

/** Indexing for places where a miss would be a bug in rmx, such as a block number. */
export function at<Item>(items: ArrayLike<Item>, index: number): Item {
  const item = items[index];
  if (item === undefined) throw new RangeError(`There is no item ${index} among ${items.length}.`);
  return item;
}

/** As `map`, but gives the very same array if every item stays the same. */
export function mapShared<Item>(items: readonly Item[], change: (item: Item, index: number) => Item): readonly Item[] {
  let copy: Item[] | undefined;
  items.forEach((item, index) => {
    const changed = change(item, index);
    if (changed !== item) (copy ??= items.slice())[index] = changed;
  });
  return copy ?? items;
}

/** The program with each block replaced, and the very same program if none changes. */
export function mapBlocks(program: Program, change: (block: Block, index: number) => Block): Program {
  const blocks = mapShared(program.blocks, change);
  return blocks === program.blocks ? program : { ...program, blocks };
}

/** The block with other code under its label. */
export function withCode(block: Block, statements: readonly Statement[], terminator = block.terminator): Block {
  if (statements === block.statements && terminator === block.terminator) return block;
  return { label: block.label, statements, terminator };
}

export const nodesOf = (block: Block): Node[] => (block.statements as readonly Node[]).concat([block.terminator]);

export function forEachNodeOf({ blocks }: Program, visit: (node: Node) => void): void {
  for (const { statements, terminator } of blocks) {
    for (const statement of statements) visit(statement);
    visit(terminator);
  }
}

export function successors(terminator: Terminator): number[] {
  if (terminator.kind === "jump") return [terminator.target];
  return terminator.kind === "branch" ? [terminator.whenTrue, terminator.whenFalse] : [];
}

/** The same terminator, and the very same object if no target moves. */
export function retarget(terminator: Terminator, move: (target: number) => number): Terminator {
  if (terminator.kind === "jump") {
    const target = move(terminator.target);
    return target === terminator.target ? terminator : { kind: "jump", target, note: terminator.note };
  }
  if (terminator.kind !== "branch") return terminator;
  const whenTrue = move(terminator.whenTrue);
  const whenFalse = move(terminator.whenFalse);
  return whenTrue === terminator.whenTrue && whenFalse === terminator.whenFalse
    ? terminator
    : { kind: "branch", condition: terminator.condition, whenTrue, whenFalse, note: terminator.note };
}

/** The expressions that a node evaluates, in order. The address of a target is one of them. */
export function operandsOf(node: Node): Expression[] {
  switch (node.kind) {
    case "assign":
      return node.target.kind === "cell" ? [node.value, node.target.address] : [node.value];
    case "read":
      return node.target.kind === "cell" ? [node.target.address] : [];
    case "write":
      return [node.value];
    case "branch":
      return [node.condition.left, node.condition.right];
    default:
      return [];
  }
}

/** The same node with each of `operandsOf` replaced, in that order. */
export function mapOperands<Kind extends Node>(node: Kind, change: (operand: Expression) => Expression): Kind;
export function mapOperands(node: Node, change: (operand: Expression) => Expression): Node {
  switch (node.kind) {
    case "assign": {
      const value = change(node.value);
      const target = mapAddress(node.target, change);
      return value === node.value && target === node.target ? node : { kind: "assign", target, value, note: node.note };
    }
    case "read": {
      const target = mapAddress(node.target, change);
      return target === node.target ? node : { kind: "read", target, note: node.note };
    }
    case "write": {
      const value = change(node.value);
      return value === node.value ? node : { kind: "write", value, note: node.note };
    }
    case "branch": {
      const { condition, whenTrue, whenFalse, note } = node;
      const left = change(condition.left);
      const right = change(condition.right);
      if (left === condition.left && right === condition.right) return node;
      return { kind: "branch", condition: { relation: condition.relation, left, right }, whenTrue, whenFalse, note };
    }
    default:
      return node;
  }
}

function mapAddress(place: Place, change: (address: Expression) => Expression): Place {
  if (place.kind === "variable") return place;
  const address = change(place.address);
  return address === place.address ? place : { kind: "cell", address };
}

/** Rebuilds an expression from the leaves up, in the order of evaluation. */
export function rewrite(expression: Expression, change: (part: Expression) => Expression): Expression {
  if (expression.kind === "cell") {
    const address = rewrite(expression.address, change);
    return change(address === expression.address ? expression : { kind: "cell", address });
  }
  if (expression.kind !== "binary") return change(expression);
  const left = rewrite(expression.left, change);
  const right = rewrite(expression.right, change);
  if (left === expression.left && right === expression.right) return change(expression);
  return change({ kind: "binary", operator: expression.operator, left, right });
}

function visitParts(expression: Expression, visit: (part: Expression) => void): void {
  if (expression.kind === "cell") visitParts(expression.address, visit);
  else if (expression.kind === "binary") {
    visitParts(expression.left, visit);
    visitParts(expression.right, visit);
  }
  visit(expression);
}

/** Visits every expression and subexpression that a node evaluates, in the order of evaluation. */
export function forEachPart(node: Node, visit: (part: Expression) => void): void {
  const { kind } = node;
  if (kind === "assign" || kind === "write") visitParts(node.value, visit);
  if (kind === "assign" || kind === "read") {
    if (node.target.kind === "cell") visitParts(node.target.address, visit);
  } else if (kind === "branch") {
    visitParts(node.condition.left, visit);
    visitParts(node.condition.right, visit);
  }
}

/** An expression and everything inside it, in the order of evaluation. */
export function partsOf(expression: Expression): Expression[] {
  const parts: Expression[] = [];
  visitParts(expression, (part) => parts.push(part));
  return parts;
}

/** The number of an expression's parts. */
export function sizeOf(expression: Expression): number {
  if (expression.kind === "cell") return 1 + sizeOf(expression.address);
  return expression.kind === "binary" ? 1 + sizeOf(expression.left) + sizeOf(expression.right) : 1;
}

export function partsOfNode(node: Node): Expression[] {
  const parts: Expression[] = [];
  forEachPart(node, (part) => parts.push(part));
  return parts;
}

export function someNode(program: Program, test: (node: Node) => boolean): boolean {
  return program.blocks.some((block) => block.statements.some(test) || test(block.terminator));
}

export function someExpression(program: Program, test: (part: Expression) => boolean): boolean {
  let found = false;
  const check = (part: Expression): void => void (found ||= test(part));
  return someNode(program, (node) => {
    forEachPart(node, check);
    return found;
  });
}

/** The variable that a node sets by name. */
export function assignedBy(node: Node): string | undefined {
  return (node.kind === "assign" || node.kind === "read") && node.target.kind === "variable"
    ? node.target.name
    : undefined;
}

/** The address that a node stores through. */
export function storedAt(node: Node): Expression | undefined {
  return (node.kind === "assign" || node.kind === "read") && node.target.kind === "cell"
    ? node.target.address
    : undefined;
}

export function usesPointers(program: Program): boolean {
  return (
    someNode(program, (node) => storedAt(node) !== undefined) || someExpression(program, (part) => part.kind === "cell")
  );
}

/** For callers that know the program to have registers. */
export function registersOf(program: Program): RegisterInterface {
  if (program.interface.kind !== "registers") throw new TypeError("This program has tapes, not registers.");
  return program.interface;
}
