import { statSync } from "node:fs";
import { basename, dirname, relative, sep } from "node:path";
import { inputGuessWarnings } from "../../../api/input-guess.js";
import { emitJavaScript } from "../../../targets/js/emit.js";
import { sourceMap } from "../../../targets/js/source-map.js";
import type { MachineOptions } from "../commands/machine-options.js";
import { EXIT, type ExitCode } from "../exit-code.js";
import { say } from "../messages.js";
import { readProgram } from "../read-program.js";
import type { Terminal } from "../terminal.js";
import { writeResult } from "../write-result.js";

export interface ToJsOptions extends MachineOptions {
  readonly output?: string;
  readonly ts?: boolean;
  readonly main?: boolean;
  readonly sourceMap?: boolean;
}

export async function fileToJs(file: string, options: ToJsOptions, terminal: Terminal): Promise<ExitCode> {
  const { source, paths } = readProgram(file, options, terminal);
  if (!source) return EXIT.usage;
  const typescript = options.ts ?? /\.[cm]?ts$/i.test(options.output ?? "");
  const emitted = await emitJavaScript(source, { typescript, main: options.main });
  for (const warning of inputGuessWarnings(source)) say(terminal, "warning", warning);
  if (!options.sourceMap) {
    writeResult(emitted.code, options.output, paths, terminal);
    return EXIT.success;
  }

  const output = isFile(options.output) ? options.output : undefined;
  const map = sourceMap(emitted, source.texts, (path) => urlOf(relative(dirname(output ?? "."), path)));
  const url = output
    ? urlOf(`${basename(output)}.map`)
    : `data:application/json;base64,${Buffer.from(map).toString("base64")}`;
  writeResult(`${emitted.code}//# sourceMappingURL=${url}\n`, options.output, paths, terminal);
  if (output) writeResult(map, `${output}.map`, paths, terminal);
  return EXIT.success;
}

const urlOf = (path: string): string => path.split(sep).map(encodeURIComponent).join("/");

/** Standard output, a pipe or a device has no place beside it for a map. */
function isFile(path: string | undefined): path is string {
  if (path === undefined || path === "-") return false;
  try {
    return statSync(path).isFile();
  } catch {
    // It is new, or writing it will say what is wrong.
    return true;
  }
}
