import { isConstant } from "../analysis/effects.js";
import { predecessors } from "../analysis/graph.js";
import { NO_NOTE } from "../../model/build.js";
import { assignedBy, at, mapShared, storedAt, withCode } from "../../model/walk.js";
import { skip } from "../simplify/notes.js";
import type { Pass } from "./pass.js";

/** Where registers start at 0, the opening statements need not clear them. One that the author comments on stays. */
export const startingZeros: Pass = {
  name: "starting zeros",
  run({ program }, target) {
    const { blocks, interface: io } = program;
    if (target.needsInitialValues || at(predecessors(blocks), 0).length > 0) return undefined;
    const entry = at(blocks, 0);
    const changed = new Set<string | undefined>(io.kind === "registers" ? io.inputs : []);
    let hasStored = false;
    const statements = mapShared(entry.statements, (statement) => {
      const name = assignedBy(statement);
      hasStored ||= storedAt(statement) !== undefined;
      const clears = statement.kind === "assign" && isConstant(statement.value, 0n) && name !== undefined;
      if (clears && !hasStored && !changed.has(name) && statement.note.comments.length === 0) return skip(NO_NOTE);
      changed.add(name);
      return statement;
    });
    if (statements === entry.statements) return undefined;
    return {
      program: { ...program, blocks: blocks.with(0, withCode(entry, statements)) },
      reason: "The target's registers start at 0, so they need not be cleared first.",
    };
  },
};
