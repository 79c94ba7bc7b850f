import { NO_NOTE, variable } from "./build.js";
import type { Block, Program, Statement, Variable } from "./program.js";
import { freshName, renameVariables } from "./rename.js";
import { at, registersOf, retarget } from "./walk.js";

/**
 * Joins a pipeline of register programs into one. Each stage gets registers of its own, and takes the outputs of the
 * one before by position; the caller has checked that there are enough. Passing them on takes no steps.
 */
export function chain(name: string, description: readonly string[], stages: readonly Program[]): Program {
  const variables = new Map<string, Variable>();
  const renamed = stages.map((stage, index) => {
    const names = new Map<string, string>();
    for (const [original, details] of stage.variables) {
      const fresh = freshName(variables.has(original) ? `${original}${index + 1}` : original, variables);
      names.set(original, fresh);
      variables.set(fresh, details);
    }
    return renameVariables(stage, (original) => names.get(original) ?? original);
  });

  const blocks: Block[] = [];
  renamed.forEach((stage, index) => {
    const next = renamed[index + 1];
    const start = blocks.length;
    const end = blocks.length + stage.blocks.length;
    for (const block of stage.blocks) {
      const terminator = retarget(block.terminator, (target) => target + start);
      const continues = next !== undefined && terminator.kind === "halt";
      blocks.push({
        ...block,
        terminator: continues ? { kind: "jump", target: end, note: terminator.note } : terminator,
      });
    }
    if (next) blocks.push(handOver(stage, next, end + 1));
  });

  const first = at(renamed, 0);
  const last = at(renamed, renamed.length - 1);
  const { outputs } = registersOf(last);
  return { ...first, name, description, variables, blocks, interface: { ...registersOf(first), outputs } };
}

function handOver(from: Program, to: Program, target: number): Block {
  const { outputs } = registersOf(from);
  const statements = registersOf(to).inputs.map((input, position): Statement => {
    return { kind: "assign", target: variable(input), value: variable(at(outputs, position)), note: NO_NOTE };
  });
  const comments = [`Next stage: ${to.name}.`, ...to.description].map(
    (text) => ({ text, placement: "above" }) as const,
  );
  return {
    statements: [{ kind: "skip", note: { ...NO_NOTE, comments } }, ...statements],
    terminator: { kind: "jump", target, note: NO_NOTE },
  };
}
