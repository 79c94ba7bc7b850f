/** Takes a program down to what a target can do, one pass at a time. */
import type { Capabilities } from "../../model/capabilities.js";
import type { Program } from "../../model/program.js";
import { threadJumps } from "../simplify/jumps.js";
import { dropUnusedVariables, simplify } from "../simplify/simplify.js";
import { accumulator } from "./accumulator.js";
import { checks } from "./checks.js";
import { comparisons } from "./comparisons.js";
import { constants, decimalConstants } from "./constants.js";
import { convention } from "./convention.js";
import { arithmetic, registerChoice } from "./counting/arithmetic.js";
import { countUp } from "./counting/count-up.js";
import { counting } from "./counting/counting.js";
import { economies } from "./counting/economies.js";
import { placement } from "./counting/placement.js";
import { division, plainDivision } from "./division.js";
import { earlyTests } from "./early-tests.js";
import { failure } from "./failure.js";
import { fractions } from "./fractions.js";
import { initialValues } from "./initial-values.js";
import { meaningsOf } from "./meanings.js";
import { checkLowered } from "./missing.js";
import { monus } from "./monus.js";
import { multiplication, plainMultiplication } from "./multiplication.js";
import { packedMemory } from "./packed-memory.js";
import type { Lowering, Pass } from "./pass.js";
import { pointers } from "./pointers.js";
import { registerLists } from "./register-lists.js";
import { registersOnTapes } from "./registers-on-tapes.js";
import { reloads } from "./reloads.js";
import { relocation } from "./relocation.js";
import { remainders } from "./remainders.js";
import { rounding } from "./rounding.js";
import { selection } from "./selection.js";
import { signs } from "./signs.js";
import { startingZeros } from "./starting-zeros.js";
import { tapesOnRegisters } from "./tapes-on-registers.js";
import { threeAddress } from "./three-address.js";

/** Each may use whatever a later one removes, and the simplifier cleans up after it. */
const MEANING: readonly Pass[] = [
  registersOnTapes,
  checks,
  pointers,
  fractions,
  earlyTests,
  signs,
  // What multiplies or divides after these two comes from packing, whose numbers need the fast routines.
  plainDivision,
  plainMultiplication,
  tapesOnRegisters,
  failure,
  registerLists,
  packedMemory,
  constants,
  division,
  multiplication,
  monus,
];

/** These take apart what the simplifier would put together again, so only jumps are threaded after them. */
const FORM: readonly Pass[] = [
  remainders,
  rounding,
  relocation,
  // The simplifier would fold a constant of a few digits again.
  decimalConstants,
  // That, a remainder and a moved address bring new products.
  multiplication,
  arithmetic,
  convention,
  startingZeros,
  registerChoice,
  counting,
  countUp,
  economies,
  comparisons,
  threeAddress,
  initialValues,
  accumulator,
  selection,
  reloads,
  placement,
];

/** The program after one pass. */
export interface Stage extends Lowering {
  readonly name: string;
  readonly reason: string;
}

/** `observe` sees the result of each pass that changed the code. */
export function lower(start: Lowering, target: Capabilities, observe?: (stage: Stage) => void): Lowering {
  // Floats are followed exactly, as the fractions that they stand for.
  const domain = start.program.domain === "float" ? "rational" : start.program.domain;
  let state: Lowering = { ...start, program: simplify({ ...start.program, domain }, start.inputs) };
  const reason = "Loads, stores and jumps are folded into expressions and comparisons, to show what the program needs.";
  observe?.({ ...state, name: "simplify", reason });
  state = { ...state, meanings: meaningsOf(state.program, start.program) };

  const apply = (pass: Pass, cleanUp: (state: Lowering) => Program): void => {
    const { reason, ...changes } = pass.run(state, target) ?? {};
    state = { ...state, ...changes };
    if (reason === undefined) return;
    state = { ...state, program: cleanUp(state) };
    observe?.({ ...state, name: pass.name, reason });
  };
  for (const pass of MEANING) apply(pass, ({ program, inputs }) => simplify(program, inputs));
  for (const pass of target.form === "nested" ? [convention] : FORM) apply(pass, ({ program }) => threadJumps(program));
  checkLowered(state.program, target);
  // The writer may need the accumulator to jump or to fail, even if no statement names it.
  const { variables } = dropUnusedVariables(state.program);
  const kept = [...state.program.variables].filter(([name, { role }]) => variables.has(name) || role === "accumulator");
  return { ...state, program: { ...state.program, variables: new Map(kept) } };
}
