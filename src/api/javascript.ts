import { emitJavaScript } from "../js/emit.js";
import { sourceOf, type Program } from "./program.js";

export interface JavaScriptOptions {
  readonly typescript?: boolean;
  /** Make the module a script that takes its inputs as arguments. */
  readonly main?: boolean;
}

/** Shows a program as a JavaScript or TypeScript module. */
export async function toJavaScript(program: Program, options: JavaScriptOptions = {}): Promise<{ code: string }> {
  const { code } = await emitJavaScript(sourceOf(program), options);
  return { code };
}
