/** One function for a program, and one for a pipeline of them. */
import { constant } from "../../model/build.js";
import type { Program } from "../../model/program.js";
import { at, registersOf, usesPointers } from "../../model/walk.js";
import type { Callee } from "./expression.js";
import { flatForm } from "./flat.js";
import { structure } from "../../passes/structure/structure.js";
import { STATE } from "../../passes/structure/dispatch.js";
import type { Pieces } from "./format.js";
import { typed, zeroOf, type Language } from "./helpers.js";
import { MEMORY_NAMES, memoryText, needsAddressCheck, storedVariables } from "./memory.js";
import { documentation, namer } from "./names.js";
import { applyIdioms } from "./idioms/idioms.js";
import { printBody } from "./print.js";
import { spellNumber } from "./print-expression.js";
import { prepareModel } from "./prepare/prepare.js";
import { addReturns } from "./returns.js";
import { numberOf, translator, type Scope } from "./translator.js";
import { readsOf, statementsOf } from "./tree.js";

/** What the functions of one module share. */
export interface Module {
  readonly language: Language;
  /** The name of each helper, which no variable has. */
  readonly helpers: ReadonlyMap<Callee, string>;
  /** Collects the functions that are called. */
  readonly called: Set<Callee>;
  readonly pieces: Pieces;
}

/** One value stands for itself; any other number of them is an array. */
const tuple = (items: readonly string[]): string => (items.length === 1 ? at(items, 0) : `[${items.join(", ")}]`);

function signature(
  name: string,
  { interface: io }: Program,
  parameters: readonly string[],
  language: Language,
): string {
  if (io.kind === "tapes") {
    return `function ${name}${typed("(read«: () => Word», write«: (value: Word) => void»)«: void»", language)}`;
  }
  const suffix = typed("«: Word»", language) + (io.padded ? ` = ${zeroOf(language)}` : "");
  const result = typed(`«: ${tuple(io.outputs.map(() => "Word"))}»`, language);
  return `function ${name}(${parameters.map((parameter) => parameter + suffix).join(", ")})${result}`;
}

export function programFunction(name: string, original: Program, exported: boolean, module: Module): string {
  const { language, helpers, pieces } = module;
  const program = prepareModel(original);
  const { interface: io, domain, variables } = program;
  const pointers = usesPointers(program);
  const fresh = namer([
    ...helpers.values(),
    ...(io.kind === "tapes" ? ["read", "write"] : []),
    ...(pointers ? MEMORY_NAMES : []),
  ]);
  const locals = new Map([...variables.keys()].map((variable) => [variable, fresh(variable)]));
  const local = (variable: string): string => {
    const known = locals.get(variable) ?? fresh(variable);
    locals.set(variable, known);
    return known;
  };

  const stored = pointers ? storedVariables(program) : new Set<string>();
  const aliases = new Map<string, string>();
  for (const [variable, { address }] of pointers ? variables : []) {
    if (address !== undefined && !stored.has(variable))
      aliases.set(local(variable), spellNumber(numberOf(address, domain)));
  }
  const locate: Scope["locate"] = (variable) => {
    const address = variables.get(variable)?.address;
    return address !== undefined && stored.has(variable) ? constant(address) : local(variable);
  };

  const { inputs, outputs } = io.kind === "registers" ? io : { inputs: [], outputs: [] };
  // A register that is listed twice takes the later value.
  const positions = new Map(inputs.map((input, position) => [input, position]));
  const parameters = inputs.map((input, position) =>
    positions.get(input) === position ? local(input) : fresh("unused"),
  );
  const spell = translator({ domain, locate });
  const state = local(STATE);
  const structured = structure(program);
  const flow = structured ? spell.body(structured) : flatForm(program.blocks, spell, state);
  const checked = pointers && needsAddressCheck(program);
  const carriers = new Set(
    [...variables].flatMap(([variable, { role }]) => (role === "register" ? [] : [local(variable)])),
  );
  const body = applyIdioms(io.kind === "tapes" ? flow : addReturns(flow, outputs.map(local), carriers), {
    parameters,
    fresh,
    carriers,
    foldsRegisters: [...original.variables.values()].some(({ role }) => role === "accumulator"),
    aliases: new Set(aliases.keys()),
    loadCanFail: checked,
    floats: domain === "float",
    zero: numberOf(0n, domain),
  });

  const called = new Set<Callee>();
  const indexesMemory = aliases.size === 0 && !checked;
  const text = printBody(body, { language, helpers, called, indexesMemory }, pieces);
  for (const callee of called) module.called.add(callee);
  if (aliases.size > 0 && !called.has("load")) {
    const read = new Set(statementsOf(body).flatMap(readsOf));
    for (const alias of aliases.keys()) if (!read.has(alias)) aliases.delete(alias);
  }
  const head = `${documentation(program.description)}${exported ? "export " : ""}${signature(name, program, parameters, language)}`;
  return [`${head} {`, memoryText({ aliases, parameters, checked, called, indexesMemory }, language), text, "}"].join(
    "\n",
  );
}

export interface Stage {
  readonly name: string;
  readonly program: Program;
}

/** Each stage takes the outputs of the one before by position, and extra ones are dropped. */
export function pipelineFunction(name: string, whole: Program, stages: readonly Stage[], { language }: Module): string {
  const fresh = namer(stages.map((stage) => stage.name));
  const parameters = registersOf(at(stages, 0).program).inputs.map(fresh);
  let values = parameters;
  const lines = stages.map((stage, index) => {
    const called = `${stage.name}(${values.join(", ")})`;
    const next = stages[index + 1];
    if (!next) return `return ${called};`;
    const { outputs } = registersOf(stage.program);
    values = outputs.slice(0, registersOf(next.program).inputs.length).map(fresh);
    if (values.length === 0) return `${called};`;
    return `const ${outputs.length === 1 ? tuple(values) : `[${values.join(", ")}]`} = ${called};`;
  });
  return `${documentation(whole.description)}export ${signature(name, whole, parameters, language)} {\n${lines.join("\n")}\n}`;
}
