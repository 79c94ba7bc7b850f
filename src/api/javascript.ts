import { emitJavaScript } from "../js/emit.js";
import { sourceOf, type Program } from "./program.js";

export interface JavaScriptOptions {
  readonly typescript?: boolean;
  /** Make the module a script that takes its inputs as arguments. */
  readonly main?: boolean;
}

/** Shows a program as a JavaScript or TypeScript module. */
export function toJavaScript(program: Program, options: JavaScriptOptions = {}): Promise<{ code: string }> {
  return emitJavaScript(sourceOf(program), options);
}
