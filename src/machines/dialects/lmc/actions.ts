/** What the compiled mailboxes and the fetch-and-decode loop are both written with. */
import { binary, cell, compare, constant } from "../../../model/build.js";
import { ACCUMULATOR, instantiate } from "../../../model/effect.js";
import type { Expression, Relation, VariableUse } from "../../../model/program.js";
import type { Action, Entry, Instruction } from "../../reader/assemble.js";
import type { Table } from "../../table/table.js";
import { CODES, type Mnemonic } from "./words.js";

export type Actions = Instruction["actions"];

/** The variables that the machine has besides its mailboxes. */
export interface Processor {
  readonly table: Table;
  readonly accumulator: VariableUse;
  readonly counter: VariableUse;
  readonly instruction: VariableUse;
}

export const number = (value: number | bigint): Expression => constant(BigInt(value));
export const mailboxAt = (address: number): ReturnType<typeof cell> => cell(number(address));
export const goTo = (target: string): Action => ({ kind: "jump", target });

export const jumpIf = (left: Expression, relation: Relation, right: number | bigint, target: string): Action => ({
  kind: "branch",
  condition: compare(left, relation, number(right)),
  target,
});

export const NO_INSTRUCTION: Action = { kind: "fail", failure: "bad-jump" };

/** The address in a word that is known to be this instruction. */
export const addressIn = (word: Expression, mnemonic: Mnemonic): Expression =>
  binary("subtract", word, number(CODES[mnemonic]));

/** The effect that the table gives an instruction, on this operand or with this target. */
export function effectOf(
  { table, accumulator }: Processor,
  mnemonic: Mnemonic,
  operand: Expression,
  target = "",
): Action[] {
  const effect = table.rows.find(({ name }) => name === mnemonic)?.effect ?? [];
  const valueOf = (name: string): Expression => (name === ACCUMULATOR ? accumulator : operand);
  return effect.map((step) => instantiate(step, valueOf, () => target) as Action);
}

/** Code that no line of the program stands for, with a comment on it. */
export function implied(actions: Actions, remark?: string): Entry[] {
  const line = { number: 0, text: "", code: "implied" };
  const comment = { mark: { text: "", line: 0, column: 1 }, text: remark ?? "" };
  return [...(remark ? [{ line: { ...line, comment } }] : []), { line, instruction: { actions } }];
}
