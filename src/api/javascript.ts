import { emitJavaScript } from "../targets/js/emit.js";
import { sourceMap } from "../targets/js/source-map.js";
import { inputGuessWarnings } from "./input-guess.js";
import { sourceOf, type Program } from "./program.js";

export interface JavaScriptOptions {
  readonly typescript?: boolean;
  /** Make the module a script that takes its inputs as arguments. */
  readonly main?: boolean;
  readonly sourceMap?: boolean;
}

export interface JavaScript {
  readonly code: string;
  /** The source map as JSON, if it was asked for. */
  readonly sourceMap?: string;
  /** Present if the code rests on a guess at the number of inputs. */
  readonly warnings?: readonly string[];
}

/** Shows a program as a JavaScript or TypeScript module. */
export async function toJavaScript(program: Program<string>, options: JavaScriptOptions = {}): Promise<JavaScript> {
  const source = sourceOf(program);
  const emitted = await emitJavaScript(source, options);
  const warnings = inputGuessWarnings(source);
  const result = { code: emitted.code, ...(warnings.length > 0 && { warnings }) };
  return options.sourceMap ? { ...result, sourceMap: sourceMap(emitted, source.texts, (file) => file) } : result;
}
