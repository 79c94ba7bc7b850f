/** A program as a JavaScript or TypeScript module. */
import type { Source } from "../dialects/dialect.js";
import { formatModule, Pieces, type Formatted } from "./format.js";
import { pipelineFunction, programFunction, type Module } from "./functions.js";
import { helpersOf, helperText } from "./helpers.js";
import { MAIN_NAMES, mainText } from "./main.js";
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
  const module: Module = { language, helpers: new Set(), pieces: new Pieces() };
  const helpers = helpersOf(language);
  const fresh = namer([...helpers, ...(options.main ? MAIN_NAMES : [])]);
  const name = fresh(program.name);

  const parts: string[] = [];
  if (source.stages.length > 1) {
    const stages = source.stages.map((stage) => ({
      name: fresh(stage.name === program.name ? `${stage.name} body` : stage.name),
      program: stage,
    }));
    parts.push(pipelineFunction(name, program, stages, module));
    for (const stage of stages) parts.push(programFunction(stage.name, stage.program, false, module));
  } else parts.push(programFunction(name, program, true, module));
  for (const helper of helpers) if (module.helpers.has(helper)) parts.push(helperText(helper, language));
  if (options.main) parts.push(mainText(name, source, language));
  return formatModule(parts.join("\n\n"), module.pieces, typescript);
}
