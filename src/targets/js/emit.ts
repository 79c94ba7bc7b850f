/** A program as a JavaScript or TypeScript module. */
import type { Source } from "../../machines/dialect.js";
import type { Program } from "../../model/program.js";
import { nodesOf } from "../../model/walk.js";
import type { Callee } from "./expression.js";
import { formatModule, Pieces, type Formatted } from "./format.js";
import { pipelineFunction, programFunction, type Module, type Stage } from "./functions.js";
import { helpersOf, helperText } from "./helpers.js";
import { MAIN_NAMES, mainText } from "./script/main.js";
import { namer } from "./names.js";

export interface JavaScriptOptions {
  readonly typescript?: boolean;
  /** Adds what makes the module a script for Node. */
  readonly main?: boolean;
}

export async function emitJavaScript(source: Source, options: JavaScriptOptions = {}): Promise<Formatted> {
  const { program } = source;
  const typescript = options.typescript ?? false;
  const language = { typescript, numbers: program.domain === "float" ? "number" : "bigint" } as const;
  const fresh = namer(options.main ? MAIN_NAMES : []);
  const name = fresh(program.name);

  // A file that is called twice is one function.
  const functions = new Map<string, Stage>();
  const stages = (source.stages.length > 1 ? source.stages : []).map((stage) => {
    const key = `${stage.name} ${fileOf(stage)}`;
    const known = functions.get(key) ?? {
      name: fresh(stage.name === program.name ? `${stage.name} body` : stage.name),
      program: stage,
    };
    functions.set(key, known);
    return known;
  });

  // The program's own names come first, and the helpers take what is left.
  const spare = namer([
    name,
    ...stages.map((stage) => stage.name),
    ...source.stages.flatMap(({ variables }) => [...variables.keys()]),
  ]);
  const helpers = new Map<Callee, string>(helpersOf(language).map((helper) => [helper, spare(helper)]));
  const module: Module = { language, helpers, called: new Set(), pieces: new Pieces() };

  const parts = [
    stages.length > 0 ? pipelineFunction(name, program, stages, module) : programFunction(name, program, true, module),
  ];
  for (const stage of functions.values()) parts.push(programFunction(stage.name, stage.program, false, module));
  for (const helper of helpersOf(language)) {
    if (module.called.has(helper)) parts.push(helperText(helper, helpers.get(helper) ?? helper, language));
  }
  if (options.main) parts.push(mainText(name, source, language));
  return formatModule(parts.join("\n\n"), module.pieces, typescript);
}

function fileOf({ blocks }: Program): string | undefined {
  return blocks.flatMap(nodesOf).find(({ note }) => note.origins.length > 0)?.note.origins[0]?.file;
}
