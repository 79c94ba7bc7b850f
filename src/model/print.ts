/** The model as text for people: to show a program between two passes, or a block in a picture. */
import { formatExact } from "./number.js";
import type { Condition, Expression, Operator, Program } from "./program.js";
import { nodesOf, successors, type Node } from "./walk.js";

const SYMBOLS: Readonly<Record<Operator, string>> = {
  add: "+",
  subtract: "-",
  monus: "∸",
  multiply: "*",
  quotient: "div",
  remainder: "mod",
  divide: "/",
};

const strength = (operator: Operator): number =>
  operator === "add" || operator === "subtract" || operator === "monus" ? 1 : 2;

export function printExpression(expression: Expression, needed = 0): string {
  switch (expression.kind) {
    case "constant":
      return formatExact(expression.value);
    case "variable":
      return expression.name;
    case "cell":
      return `memory[${printExpression(expression.address)}]`;
    case "binary": {
      const own = strength(expression.operator);
      const text = `${printExpression(expression.left, own)} ${SYMBOLS[expression.operator]} ${printExpression(expression.right, own + 1)}`;
      return own < needed ? `(${text})` : text;
    }
  }
}

function printCondition({ left, relation, right }: Condition): string {
  return `${printExpression(left)} ${relation} ${printExpression(right)}`;
}

export function printNode(node: Node, labelOf: (block: number) => string): string {
  switch (node.kind) {
    case "assign":
      return `${printExpression(node.target)} = ${printExpression(node.value)}`;
    case "read":
      return `read ${printExpression(node.target)}`;
    case "write":
      return `write ${printExpression(node.value)}`;
    case "skip":
      return node.signal ?? "skip";
    case "jump":
      return `goto ${labelOf(node.target)}`;
    case "branch":
      return `if ${printCondition(node.condition)} goto ${labelOf(node.whenTrue)} else ${labelOf(node.whenFalse)}`;
    case "halt":
      return "halt";
    case "fail":
      return `fail ${node.failure}`;
  }
}

export function printProgram({ blocks, interface: io }: Program): string {
  const labelOf = (block: number): string => `${blocks[block]?.label ?? ""}@${block}`;
  const targets = new Set(blocks.flatMap(({ terminator }) => successors(terminator)));
  const lines = blocks.flatMap((block, index) => [
    ...(targets.has(index) ? [`${labelOf(index)}:`] : []),
    ...nodesOf(block).flatMap((node) => [
      ...node.note.comments.map(({ text }) => `  # ${text}`),
      `  ${printNode(node, labelOf)}`,
    ]),
  ]);
  const lists = io.kind === "registers" ? [`inputs ${io.inputs.join(" ")}`, `outputs ${io.outputs.join(" ")}`] : [];
  return [...lists, ...lines, ""].join("\n");
}

/** With the ASCII signs that users write, which are also all that some simulators read. */
export const spellExpression = (expression: Expression): string =>
  printExpression(expression).replaceAll(" ∸ ", " - ").replaceAll(" div ", " / ").replaceAll(" mod ", " % ");
