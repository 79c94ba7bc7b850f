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

/** `aliases` gives the local variable for each address that has one. Those that are no parameters are declared here. */
export function memoryText(
  program: Program,
  aliases: ReadonlyMap<string, string>,
  parameters: readonly string[],
  language: Language,
): string {
  const zero = zeroOf(language);
  const check = program.addresses === "natural" ? `if (address < ${zero}) ${throwing("bad-address")}` : "";
  const each = (spell: (name: string, address: string) => string): string =>
    [...aliases].map(([address, name]) => spell(name, address)).join("");
  const declarations = each((name) => (parameters.includes(name) ? "" : `let ${name} = ${zero};`));
  const loads = each((name, address) => `if (address === ${address}) return ${name};`);
  const stores = each((name, address) => `if (address === ${address}) ${name} = value; else `);

  const parts = [`${declarations} const memory = new Map«<Word, Word>»();`];
  const someStored = storedVariables(program).size > 0;
  if (someStored || someExpression(program, ({ kind }) => kind === "cell")) {
    parts.push(`function load(address«: Word»)«: Word» { ${check} ${loads} return memory.get(address) ?? ${zero}; }`);
  }
  if (someStored || someNode(program, (node) => storedAt(node) !== undefined)) {
    parts.push(
      `function store(address«: Word», value«: Word»)«: void» { ${check} ${stores} memory.set(address, value); }`,
    );
  }
  return typed(parts.join("\n\n"), language);
}
