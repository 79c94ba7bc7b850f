import type { Dialect } from "../../dialects/dialect.js";
import { emitJavaScript } from "../../js/emit.js";
import { EXIT, type ExitCode } from "../exit-code.js";
import { readProgram } from "../read-program.js";
import type { Terminal } from "../terminal.js";
import { writeResult } from "../write-result.js";

export interface ToJsOptions {
  readonly from?: Dialect;
  readonly output?: string;
  readonly ts?: boolean;
  readonly main?: boolean;
}

export async function fileToJs(file: string, options: ToJsOptions, terminal: Terminal): Promise<ExitCode> {
  const { source, paths } = readProgram(file, { dialect: options.from }, terminal);
  if (!source) return EXIT.usage;
  const typescript = options.ts ?? /\.[cm]?ts$/i.test(options.output ?? "");
  const { code } = await emitJavaScript(source, { typescript, main: options.main });
  writeResult(code, options.output, paths, terminal);
  return EXIT.success;
}
