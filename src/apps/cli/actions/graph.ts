import { toDot } from "../../../targets/graph/dot.js";
import { flowGraph } from "../../../targets/graph/flow-graph.js";
import { toSvg } from "../../../targets/graph/svg.js";
import type { MachineOptions } from "../commands/machine-options.js";
import { EXIT, type ExitCode } from "../exit-code.js";
import { readProgram } from "../read-program.js";
import type { Terminal } from "../terminal.js";
import { writeResult } from "../write-result.js";

export interface GraphOptions extends MachineOptions {
  readonly output?: string;
  readonly dot?: boolean;
}

export function graphFile(file: string, options: GraphOptions, terminal: Terminal): ExitCode {
  const { source, paths } = readProgram(file, options, terminal);
  if (!source) return EXIT.usage;
  const draw = (options.dot ?? /\.(dot|gv)$/i.test(options.output ?? "")) ? toDot : toSvg;
  writeResult(draw(flowGraph(source.program)), options.output, paths, terminal);
  return EXIT.success;
}
