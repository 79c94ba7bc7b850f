/** Gives a temporary and a variable that it is copied to or from one name, where their values never differ while needed. */
import { analyseLiveness } from "../analysis/liveness.js";
import type { Program } from "../../model/program.js";
import { renameVariables } from "../../model/rename.js";
import { assignedBy, forEachNodeOf, nodesOf, type Node } from "../../model/walk.js";

/** Keeps the work for each statement constant. */
const MOST_PARTNERS = 8;

function copiedBy(node: Node): string | undefined {
  return node.kind === "assign" && node.value.kind === "variable" ? node.value.name : undefined;
}

export function coalesce(program: Program): Program {
  const partners = findCopies(program);
  if (partners.size === 0) return program;
  dropInterfering(program, partners);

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

function findCopies(program: Program): Map<string, Set<string>> {
  const { variables } = program;
  const partners = new Map<string, Set<string>>();
  const partnersOf = (name: string): Set<string> => partners.get(name) ?? new Set();
  const canShare = (name: string): boolean =>
    variables.get(name)?.address === undefined && (partners.get(name)?.size ?? 0) < MOST_PARTNERS;
  const isTemporary = (name: string): boolean => variables.get(name)?.role === "temporary";
  forEachNodeOf(program, (node) => {
    const target = assignedBy(node);
    const source = copiedBy(node);
    if (target === undefined || source === undefined || target === source) return;
    if (!(isTemporary(target) || isTemporary(source)) || !canShare(target) || !canShare(source)) return;
    partners.set(target, partnersOf(target).add(source)).set(source, partnersOf(source).add(target));
  });
  return partners;
}

/** Two variables interfere if one is set while the other is live, other than by copying it. */
function dropInterfering(program: Program, partners: ReadonlyMap<string, Set<string>>): void {
  const separate = (name: string, interferes: (other: string) => boolean): void => {
    for (const other of partners.get(name) ?? []) {
      if (!interferes(other)) continue;
      partners.get(name)?.delete(other);
      partners.get(other)?.delete(name);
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
