/** Ways to let a register do the work of an accumulator whose value crosses from one block to another. */
import { analyseLiveness } from "../../../passes/analysis/liveness.js";
import { NO_NOTE } from "../../../model/build.js";
import type { Block, Program, Variable } from "../../../model/program.js";
import { coalesce } from "../../../passes/simplify/coalesce.js";

/** After a block has begun with `x = acc`, the added `acc = x` lets the rest of the block use the register. */
export function reloadStored(program: Program): Program {
  const liveness = analyseLiveness(program);
  const roleOf = (name: string): string | undefined => program.variables.get(name)?.role;
  const blocks = program.blocks.map((block, index): Block => {
    const [first] = block.statements;
    if (first?.kind !== "assign" || first.target.kind !== "variable" || first.value.kind !== "variable") return block;
    const { target, value } = first;
    if (roleOf(value.name) !== "accumulator" || roleOf(target.name) !== "register") return block;
    if (liveness.after(index).has(value.name)) return block;
    return {
      ...block,
      statements: block.statements.toSpliced(1, 0, { kind: "assign", target: value, value: target, note: NO_NOTE }),
    };
  });
  return { ...program, blocks };
}

/** An accumulator that only carries a register's value round a loop can be that register. */
export function mergeAccumulator(program: Program): Program {
  if (program.interface.kind === "registers") return program;
  const demoted = [...program.variables].map(([name, details]): [string, Variable] => [
    name,
    details.role === "accumulator" ? { ...details, role: "temporary" } : details,
  ]);
  const candidate = { ...program, variables: new Map(demoted) };
  const merged = coalesce(candidate);
  return merged === candidate ? program : { ...merged, variables: program.variables };
}
