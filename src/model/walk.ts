/** Ways to look into and rebuild the model's nodes without a switch at every use. */
import type { Block, Expression, Program, RegisterInterface, Statement, Terminator } from "./program.js";

export type Node = Statement | Terminator;

/** Indexing for places where a miss would be a bug in rmx, such as a block number. */
export function at<Item>(items: ArrayLike<Item>, index: number): Item {
  const item = items[index];
  if (item === undefined) throw new RangeError(`There is no item ${index} among ${items.length}.`);
  return item;
}

export const nodesOf = (block: Block): Node[] => [...block.statements, block.terminator];

export function successors(terminator: Terminator): number[] {
  if (terminator.kind === "jump") return [terminator.target];
  return terminator.kind === "branch" ? [terminator.whenTrue, terminator.whenFalse] : [];
}

/** The same terminator, and the very same object if no target moves. */
export function retarget(terminator: Terminator, move: (target: number) => number): Terminator {
  if (terminator.kind === "jump") {
    const target = move(terminator.target);
    return target === terminator.target ? terminator : { ...terminator, target };
  }
  if (terminator.kind !== "branch") return terminator;
  const [whenTrue, whenFalse] = [move(terminator.whenTrue), move(terminator.whenFalse)];
  return whenTrue === terminator.whenTrue && whenFalse === terminator.whenFalse
    ? terminator
    : { ...terminator, whenTrue, whenFalse };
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
      if (node.target.kind === "variable") return { ...node, value };
      return { ...node, value, target: { kind: "cell", address: change(node.target.address) } };
    }
    case "read":
      if (node.target.kind === "variable") return node;
      return { ...node, target: { kind: "cell", address: change(node.target.address) } };
    case "write":
      return { ...node, value: change(node.value) };
    case "branch": {
      const { relation, left, right } = node.condition;
      return { ...node, condition: { relation, left: change(left), right: change(right) } };
    }
    default:
      return node;
  }
}

/** Rebuilds an expression from the leaves up, in the order of evaluation. */
export function rewrite(expression: Expression, change: (part: Expression) => Expression): Expression {
  if (expression.kind === "cell") {
    const address = rewrite(expression.address, change);
    return change(address === expression.address ? expression : { kind: "cell", address });
  }
  if (expression.kind !== "binary") return change(expression);
  const [left, right] = [rewrite(expression.left, change), rewrite(expression.right, change)];
  return change(left === expression.left && right === expression.right ? expression : { ...expression, left, right });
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
  for (const operand of operandsOf(node)) visitParts(operand, visit);
}

/** An expression and everything inside it, in the order of evaluation. */
export function partsOf(expression: Expression): Expression[] {
  const parts: Expression[] = [];
  visitParts(expression, (part) => parts.push(part));
  return parts;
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
  return someNode(program, (node) => partsOfNode(node).some(test));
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
