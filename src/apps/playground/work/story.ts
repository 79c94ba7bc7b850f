/** What the Passes view shows. */
import { chapters, sourceSize, type Chapter } from "../../../api/translation/explain.js";
import { printProgram } from "../../../model/print.js";
import { UsageError } from "../../../syntax/usage-error.js";
import type { Setup } from "../session/session.js";
import { programsOf } from "./programs.js";

export interface Story {
  readonly conditions: readonly string[];
  /** The program as read, and then after each pass. */
  readonly chapters: readonly (Omit<Chapter, "program"> & { readonly text: string })[];
}

export function story(setup: Setup): Story | undefined {
  const { translation, problem } = programsOf(setup);
  if (problem !== undefined) throw new UsageError(problem);
  if (!translation) return undefined;
  const { program, dialect } = translation.source;
  const reason = `The ${dialect.name} program is read into a model that all machines share.`;
  const opening = { name: "read", reason, instructions: sourceSize(program), cost: 0, program };
  const all = [opening, ...chapters(translation)];
  return {
    conditions: translation.conditions,
    chapters: all.map(({ program, ...chapter }) => ({ ...chapter, text: printProgram(program) })),
  };
}
