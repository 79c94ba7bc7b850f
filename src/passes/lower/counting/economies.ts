/** What a person would leave out of a counting program, where even clearing or moving a register may be a loop. */
import { analyseEqualities } from "../../analysis/equalities.js";
import { isConstant } from "../../analysis/effects.js";
import { compare, variable, ZERO } from "../../../model/build.js";
import type { Expression, Program, Statement, Variable } from "../../../model/program.js";
import { mapBlocks, mapOperands, usesPointers, withCode } from "../../../model/walk.js";
import { coalesce } from "../../simplify/coalesce.js";
import { dropDeadStores } from "../../simplify/fold.js";
import { threadJumps } from "../../simplify/jumps.js";
import { skip } from "../../simplify/notes.js";
import { dropUnusedVariables } from "../../simplify/simplify.js";
import { expand } from "../expand.js";
import type { Lowering, Pass } from "../pass.js";
import { abilitiesOf, type Abilities } from "./abilities.js";
import { fuseDecrements } from "./fused-decrements.js";

/** The analysis keeps a value for each variable in each block. */
const MOST_VALUES = 200_000;

export const economies: Pass = {
  name: "known values",
  run({ program: original, pinned }, target) {
    const machine = abilitiesOf(target);
    if (!machine) return undefined;
    const clean = (program: Program): Program => dropUnusedVariables(threadJumps(dropDeadStores(program)));
    let program = clean(original);
    for (let round = 0; round < 2; round++) {
      program = clean(useEqualities(program, machine));
      if (machine.copies) program = coalesceRegisters(program, pinned);
    }
    if (!machine.clears) program = countToZero(program);
    return {
      program: machine.fusesDecrement ? fuseDecrements(program) : program,
      reason: "A register is not set to what it holds already, nor to a value that nothing needs.",
    };
  },
};

/** Clearing is left to the last, so that what is known to be 0 is not cleared. */
const countToZero = (program: Program): Program =>
  threadJumps(
    expand(program, (node, { code }) => {
      if (node.kind !== "assign" || node.target.kind !== "variable" || !isConstant(node.value, 0n))
        return code.emit(node);
      const { target } = node;
      code.while(compare(target, "!=", ZERO), () => code.decrease(target));
    }),
  );

/** Lets a variable and its copy be one register, the author's too, unless both have a place of their own. */
export function coalesceRegisters(program: Program, pinned: Lowering["pinned"]): Program {
  const io = program.interface;
  const fixed = new Set([...(pinned?.keys() ?? []), ...(io.kind === "registers" ? [...io.inputs, ...io.outputs] : [])]);
  const roles = [...program.variables].map(([name, { address }]): [string, Variable] => [
    name,
    { role: fixed.has(name) ? "register" : "temporary", address },
  ]);
  const merged = coalesce(coalesce({ ...program, variables: new Map(roles) }));
  const kept = mapBlocks(merged, (block) => withCode(block, block.statements.map(unlessIdle)));
  return threadJumps({
    ...kept,
    variables: new Map([...program.variables].filter(([name]) => kept.variables.has(name))),
  });
}

function unlessIdle(statement: Statement): Statement {
  if (statement.kind !== "assign" || statement.target.kind !== "variable") return statement;
  const { target, value, note } = statement;
  return value.kind === "variable" && value.name === target.name ? skip(note) : statement;
}

/** Drops what changes nothing. Of several registers with one value only the first is read, so the others may fall idle. */
function useEqualities(program: Program, { copies, fusesDecrement }: Abilities): Program {
  if (usesPointers(program) || program.blocks.length * program.variables.size > MOST_VALUES) return program;
  const entering = analyseEqualities(program);
  return mapBlocks(program, (block, index) => {
    const known = entering[index]?.copy();
    if (!known) return block;
    const first = (operand: Expression): Expression => {
      if (operand.kind !== "variable" || !copies || fusesDecrement) return operand;
      return known.difference(operand, ZERO) === 0n ? operand : variable(known.holderOf(operand) ?? operand.name);
    };
    const statements = block.statements.map((statement): Statement => {
      let simpler = mapOperands(statement, first);
      if (statement.kind === "assign") {
        if (known.difference(statement.target, statement.value) === 0n) simpler = skip(statement.note);
        else if (statement.value.kind === "variable" && known.difference(statement.value, ZERO) === 0n)
          simpler = { ...statement, value: ZERO };
      }
      known.apply(statement);
      return simpler;
    });
    const { terminator } = block;
    if (terminator.kind !== "branch") return withCode(block, statements, terminator);
    const [only, other] = [true, false].filter((outcome) => known.copy().assume(terminator.condition, outcome));
    if (other !== undefined) return withCode(block, statements, mapOperands(terminator, first));
    const target = only ? terminator.whenTrue : terminator.whenFalse;
    return withCode(block, statements, { kind: "jump", target, note: terminator.note });
  });
}
