/** Register allocation by greedy colouring: variables that are never needed at the same time share a mailbox. */
import type { Program } from "../../../model/program.js";
import { assignedBy } from "../../../model/walk.js";
import { analyseLiveness } from "../../../passes/analysis/liveness.js";

/** For each of the variables, the one whose mailbox it uses. */
export function shareMailboxes(program: Program, names: readonly string[]): Map<string, string> {
  const rivals = new Map(names.map((name) => [name, new Set<string>()]));
  const liveness = analyseLiveness(program);
  program.blocks.forEach(({ statements, terminator }, block) => {
    const live = liveness.after(block);
    live.stepBack(terminator);
    for (const statement of statements.toReversed()) {
      const assigned = assignedBy(statement) ?? "";
      for (const name of rivals.has(assigned) ? names : []) {
        if (!live.has(name)) continue;
        rivals.get(name)?.add(assigned);
        rivals.get(assigned)?.add(name);
      }
      live.stepBack(statement);
    }
  });

  const groups: string[][] = [];
  for (const name of names) {
    const group = groups.find((members) => !members.some((member) => rivals.get(name)?.has(member)));
    if (group) group.push(name);
    else groups.push([name]);
  }
  return new Map(groups.flatMap((members) => members.map((name) => [name, members[0] ?? name])));
}
