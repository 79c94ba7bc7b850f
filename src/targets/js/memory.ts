/** The array, or the `load` and `store` functions, through which pointers reach cells and variables. */
import { canBeNegative } from "../../passes/analysis/interval.js";
import { analyseRanges, survey } from "../../passes/analysis/ranges.js";
import { INTEGERS } from "../../model/range.js";
import type { Program } from "../../model/program.js";
import type { Callee } from "./expression.js";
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

/** Whether a run may come to an address that does not exist. */
export function needsAddressCheck(program: Program): boolean {
  if (program.addresses !== "natural") return false;
  const { addresses } = survey(program, analyseRanges(program), INTEGERS);
  return addresses !== undefined && canBeNegative(addresses);
}

export interface Memory {
  /** The address of each variable that pointers can reach, as a literal. Those that are no parameters are declared here. */
  readonly aliases: ReadonlyMap<string, string>;
  readonly parameters: readonly string[];
  readonly checked: boolean;
  readonly called: ReadonlySet<Callee>;
  /** Where no pointer can name a variable or fail, an array will do. */
  readonly indexesMemory: boolean;
}

export function memoryText(
  { aliases, parameters, checked, called, indexesMemory }: Memory,
  language: Language,
): string {
  const zero = zeroOf(language);
  const check = checked ? `if (address < ${zero}) ${throwing("bad-address")}` : "";
  const each = (spell: (name: string, address: string) => string): string =>
    [...aliases].map(([name, address]) => spell(name, address)).join("");
  const declarations = each((name) => (parameters.includes(name) ? "" : `let ${name} = ${zero};`));
  const loads = each((name, address) => `if (address === ${address}) return ${name};`);
  const stores = each((name, address) => `if (address === ${address}) ${name} = value; else `);

  const load = `function load(address«: Word»)«: Word» { ${check} ${loads} return memory.get(address) ?? ${zero}; }`;
  const store = `function store(address«: Word», value«: Word»)«: void» { ${check} ${stores} memory.set(address, value); }`;
  const functions = [...(called.has("load") ? [load] : []), ...(called.has("store") ? [store] : [])];
  if (functions.length === 0) return declarations;
  if (indexesMemory) return typed("const memory«: Word[]» = [];\n", language);
  const parts = [`${declarations} const memory = new Map«<Word, Word>»();`, ...functions];
  return `${typed(parts.join("\n\n"), language)}\n`;
}
