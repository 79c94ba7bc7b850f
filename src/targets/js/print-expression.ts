import { type Callee, type Expression } from "./expression.js";
import { typed, type Language } from "./helpers.js";

export interface Spelling {
  readonly language: Language;
  readonly helpers: ReadonlyMap<Callee, string>;
  /** Collects the functions that are called. */
  readonly called: Set<Callee>;
}

/** As prettier spells it, which drops the plus of an exponent. */
export function spellNumber(value: bigint | number): string {
  if (typeof value === "bigint") return `${value}n`;
  return Object.is(value, -0) ? "-0" : String(value).replace("+", "");
}

/** Every operation gets parentheses; prettier keeps the ones that matter. */
export function printExpression(whole: Expression, { language, helpers, called }: Spelling): string {
  function print(node: Expression): string {
    switch (node.kind) {
      case "literal":
        return spellNumber(node.value);
      case "name":
        return node.name;
      case "call":
        called.add(node.callee);
        return `${helpers.get(node.callee) ?? node.callee}(${node.operands.map(print).join(", ")})`;
      case "array":
        return `[${node.operands.map(print).join(", ")}]`;
      case "conditional": {
        const [test, yes, no] = node.operands.map(print);
        return `(${test} ? ${yes} : ${no})`;
      }
      case "not":
        return `!${print(node.operand)}`;
      case "negative":
        return `-(${print(node.operand)})`;
      case "widened":
        return `(${print(node.operand)}${typed("« as Word»", language)})`;
      case "binary":
        return `(${print(node.left)} ${node.operator} ${print(node.right)})`;
    }
  }
  return print(whole);
}
