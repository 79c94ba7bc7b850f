import { parse, type Parsed, type ParseOptions } from "../dialects/parse.js";
import type { Program } from "../model/program.js";
import { inTextOrder, type Diagnostic } from "../source/diagnostic.js";
import { endlessLoops } from "./endless-loops.js";
import { analyseFlow } from "./flow.js";
import { unreachableCode } from "./unreachable-code.js";
import { unsetCells } from "./unset-cells.js";

/** Reads a program, and adds warnings about what it would do. Those need a program that could be read. */
export function check(content: string | Uint8Array, options: ParseOptions = {}): Parsed {
  const parsed = parse(content, options);
  // A spelling that the original refuses hides nothing from rmx.
  const source = parsed.source ?? (options.strict ? parse(content, { ...options, strict: false }).source : undefined);
  if (!source) return parsed;
  // A file that is called several times is checked once.
  const stages = new Map(source.stages.map((stage) => [stage.blocks, stage]));
  const warnings = [...stages.values()].flatMap(warningsAbout);
  return { ...parsed, diagnostics: inTextOrder([...parsed.diagnostics, ...warnings], source.texts.keys()) };
}

function warningsAbout(program: Program): Diagnostic[] {
  const flow = analyseFlow(program);
  return [...unreachableCode(program), ...unsetCells(program, flow), ...endlessLoops(program, flow)];
}
