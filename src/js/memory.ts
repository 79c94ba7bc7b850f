/** The `load` and `store` functions through which pointers reach cells and variables. */
import type { Program } from "../model/program.js";
import { someExpression, someNode, storedAt } from "../model/walk.js";
import { throwing, typed, zeroOf, type Language } from "./helpers.js";

export const MEMORY_NAMES = ["memory", "load", "store", "address", "value"];

/** Beyond this many, registers that pointers can reach are left in the memory rather than listed one by one. */
const MOST_ALIASES = 32;

/** The variables that are kept in the memory, in a program with pointers. */
export function storedVariables({ variables, interface: io }: Program): Set<string> {
  const listed = new Set(io.kind === "registers" ? [...io.inputs, ...io.outputs] : []);
  const reachable = [...variables].filter(
    ([name, { role, address }]) => address !== undefined && role === "register" && !listed.has(name),
  );
  return new Set(reachable.slice(MOST_ALIASES).map(([name]) => name));
}

/** `aliases` gives the local variable for each address that has one. */
export function memoryText(program: Program, aliases: ReadonlyMap<string, string>, language: Language): string {
  const zero = zeroOf(language);
  const check = program.addresses === "natural" ? `if (address < ${zero}) ${throwing("bad-address")}` : "";
  const locals = [...aliases];
  const someStored = storedVariables(program).size > 0;
  const load = `${typed("function load(address«: Word»)«: Word»", language)} { ${check}
    ${locals.map(([address, name]) => `if (address === ${address}) return ${name};\n`).join("")} return memory.get(address) ?? ${zero}; }`;
  const store = `${typed("function store(address«: Word», value«: Word»)«: void»", language)} { ${check}
    ${locals.map(([address, name]) => `if (address === ${address}) ${name} = value; else `).join("")} memory.set(address, value); }`;
  return [
    typed("const memory = new Map«<Word, Word>»();", language),
    ...(someStored || someExpression(program, ({ kind }) => kind === "cell") ? [load] : []),
    ...(someStored || someNode(program, (node) => storedAt(node) !== undefined) ? [store] : []),
  ].join("\n\n");
}
