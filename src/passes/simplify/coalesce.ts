/** Gives a temporary and a variable that it is copied to or from one name, where their values never differ while needed. */
import { analyseLiveness } from "../analysis/liveness.js";
import type { Program } from "../../model/program.js";
import { renameVariables } from "../../model/rename.js";
import { assignedBy, nodesOf, type Node } from "../../model/walk.js";

/** Keeps the work for each statement constant. */
const MOST_PARTNERS = 8;

function copiedBy(node: Node): string | undefined {
  return node.kind === "assign" && node.value.kind === "variable" ? node.value.name : undefined;
}

export function coalesce(program: Program): Program {
  const partners = findCopies(program);
  if (partners.size === 0) return program;
  separateRivals(program, partners);

  const names = new Map<string, string>();
  const isTemporary = (name: string): boolean => program.variables.get(name)?.role === "temporary";
  for (const [name, candidates] of partners) {
    const partner = [...candidates].find((candidate) => !names.has(candidate));
    if (partner === undefined || names.has(name) || !isTemporary(name)) continue;
    // Between two temporaries, the one that was made first has the more telling name.
    const older = [...program.variables.keys()].find((other) => other === name || other === partner) ?? partner;
    const kept = isTemporary(partner) ? older : partner;
    names.set(name, kept).set(partner, kept);
  }
  return names.size === 0 ? program : renameVariables(program, (name) => names.get(name) ?? name);
}

function findCopies({ blocks, variables }: Program): Map<string, Set<string>> {
  const partners = new Map<string, Set<string>>();
  const partnersOf = (name: string): Set<string> => partners.get(name) ?? new Set();
  for (const statement of blocks.flatMap((block) => block.statements)) {
    const [target, source] = [assignedBy(statement), copiedBy(statement)];
    if (target === undefined || source === undefined || target === source) continue;
    const pair = [variables.get(target), variables.get(source)];
    if (
      !pair.some((details) => details?.role === "temporary") ||
      pair.some((details) => details?.address !== undefined)
    )
      continue;
    if (partnersOf(target).size >= MOST_PARTNERS || partnersOf(source).size >= MOST_PARTNERS) continue;
    partners.set(target, partnersOf(target).add(source)).set(source, partnersOf(source).add(target));
  }
  return partners;
}

/** Two variables are rivals if one is set while the other is live, other than by copying it. */
function separateRivals(program: Program, partners: ReadonlyMap<string, Set<string>>): void {
  const separate = (name: string, isRival: (other: string) => boolean): void => {
    for (const other of partners.get(name) ?? []) {
      if (isRival(other))
        for (const [a, b] of [
          [name, other],
          [other, name],
        ] as const)
          partners.get(a)?.delete(b);
    }
  };
  const liveness = analyseLiveness(program);
  program.blocks.forEach((block, index) => {
    const live = liveness.after(index);
    for (const node of nodesOf(block).reverse()) {
      const target = assignedBy(node);
      if (target !== undefined) separate(target, (other) => live.has(other) && other !== copiedBy(node));
      live.stepBack(node);
    }
  });
  const io = program.interface;
  if (io.kind === "tapes") return;
  for (const name of io.inputs) separate(name, (other) => io.inputs.includes(other) || liveness.before(0).has(other));
  for (const name of io.outputs) separate(name, (other) => io.outputs.includes(other));
}
