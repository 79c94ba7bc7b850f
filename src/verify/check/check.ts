import { parse, type Parsed, type ParseOptions } from "../../machines/parse.js";
import type { Source } from "../../machines/dialect.js";
import type { Program } from "../../model/program.js";
import { inTextOrder, type Diagnostic } from "../../syntax/diagnostic.js";
import { endlessLoops } from "./endless-loops.js";
import { analyseFlow } from "./flow.js";
import { distinctStages, slipsIn } from "./slips.js";
import { unreachableCode } from "./unreachable-code.js";
import { unsetCells } from "./unset-cells.js";

/** Reads a program, and adds warnings about what it would do. Those need a program that could be read. */
export function check(content: string | Uint8Array, options: ParseOptions = {}): Parsed {
  const parsed = parse(content, options);
  // A spelling that the original refuses hides nothing from rmx.
  const source = parsed.source ?? (options.strict ? parse(content, { ...options, strict: false }).source : undefined);
  if (!source) return parsed;
  const warnings = [...slipsIn(source), ...distinctStages(source).flatMap((stage) => warningsAbout(stage, source))];
  return { ...parsed, diagnostics: inTextOrder([...parsed.diagnostics, ...warnings], source.texts.keys()) };
}

function warningsAbout(program: Program, { dialect }: Source): Diagnostic[] {
  const flow = analyseFlow(program);
  return [...unreachableCode(program), ...unsetCells(program, flow, dialect), ...endlessLoops(program, flow)];
}
