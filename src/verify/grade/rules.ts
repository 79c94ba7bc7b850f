/** The rules of a task that a program's text can break, before it is run. */
import type { Source } from "../../machines/dialect.js";
import { orList } from "../../syntax/phrases.js";
import { quote } from "../../syntax/printable.js";
import type { Assignment } from "./assignment.js";
import { instructionsOf, testFor } from "./forbid.js";
import { describeLine, plainMistake, type Mistake } from "./mistake.js";

/** The first that is broken. A rule that cannot be applied goes to `warnings`. */
export function brokenRule(
  { task, dialects }: Assignment,
  { program, dialect, file }: Source,
  warnings: string[],
): Mistake | undefined {
  if (dialects && !dialects.includes(dialect)) {
    const allowed = orList(dialects.map(({ name }) => name));
    return plainMistake(`The program is written for ${dialect.name}, but the task asks for ${allowed}.`);
  }
  const { forbid = [], mostInstructions = Infinity } = task;
  if (forbid.length === 0 && mostInstructions === Infinity) return undefined;
  const instructions = instructionsOf(program, dialect);

  const bans = forbid.map((word) => ({ word, forbids: testFor(dialect, word) }));
  const unknown = bans.filter(({ forbids }) => !forbids).map(({ word }) => quote(word));
  if (unknown.length > 0)
    warnings.push(`The task forbids ${unknown.join(", ")}, which means nothing in ${dialect.name}.`);
  for (const instruction of instructions) {
    const word = bans.find(({ forbids }) => forbids?.(instruction))?.word;
    if (word === undefined) continue;
    const { origin } = instruction;
    const sentence = `${describeLine(origin, file)} has ${quote(origin.text.replace(/\s+/g, " "))}, but the task forbids ${word}.`;
    return {
      sentence,
      kind: `The program uses ${word}, which the task forbids.`,
      line: origin.file === file ? origin.line : undefined,
    };
  }

  const surplus = instructions[mostInstructions]?.origin;
  if (!surplus) return undefined;
  const line = surplus.file === file ? surplus.line : undefined;
  const sentence = `The program has ${instructions.length} instructions, but the task allows at most ${mostInstructions}${line === undefined ? "" : `: line ${line} is the first too many`}.`;
  return { sentence, kind: `The program has more than ${mostInstructions} instructions.`, line };
}
