import { type Callee, type Expression } from "./expression.js";
import { typed, zeroOf, type Language } from "./helpers.js";

export interface Spelling {
  readonly language: Language;
  readonly helpers: ReadonlyMap<Callee, string>;
  /** Collects the functions that are called. */
  readonly called: Set<Callee>;
  /** Whether the memory is an array, which needs no `load` and `store`. */
  readonly indexesMemory: boolean;
}

/** As prettier spells it, which drops the plus of an exponent. */
export function spellNumber(value: bigint | number): string {
  if (typeof value === "bigint") return `${value}n`;
  return Object.is(value, -0) ? "-0" : String(value).replace("+", "");
}

/** Every operation gets parentheses; prettier keeps the ones that matter. */
export function printExpression(whole: Expression, { language, helpers, called, indexesMemory }: Spelling): string {
  // JavaScript takes a bigint as an index, exactly and at any size, but TypeScript does not know that.
  const cast = language.numbers === "bigint" ? typed("« as unknown as number»", language) : "";

  function print(node: Expression): string {
    switch (node.kind) {
      case "literal":
        return spellNumber(node.value);
      case "name":
        return node.name;
      case "call":
        called.add(node.callee);
        if (indexesMemory && (node.callee === "load" || node.callee === "store")) {
          const [address, value] = node.operands.map(print);
          const element = `memory[${address}${cast}]`;
          return value === undefined ? `(${element} ?? ${zeroOf(language)})` : `${element} = ${value}`;
        }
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
