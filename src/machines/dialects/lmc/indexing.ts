/**
 * The machine has no pointers. To reach a cell by one, a program adds it to the number of an instruction that names the
 * array, stores the sum among its own code, and runs it.
 */
import { NO_NOTE } from "../../../model/build.js";
import type { Failure, Note } from "../../../model/program.js";
import { at } from "../../../model/walk.js";
import type { Mnemonic } from "./words.js";

export type Operand =
  | { readonly kind: "variable"; readonly name: string }
  | { readonly kind: "constant"; readonly value: bigint }
  /** The cell that the variable of this name points to. */
  | { readonly kind: "pointer"; readonly name: string }
  /** The number of this instruction, for the address 0 of the source's memory. */
  | { readonly kind: "template"; readonly mnemonic: Mnemonic }
  /** The mailbox of the instruction with this `id`. */
  | { readonly kind: "instruction"; readonly id: number };

export interface Instruction {
  readonly mnemonic: Mnemonic;
  readonly operand?: Operand;
  readonly note: Note;
  readonly failure?: Failure;
  /** How other instructions name it, if they do. */
  readonly id?: number;
  /** The author's name for this place. */
  readonly label?: string;
  /** Whether it starts a block, and so has an empty line above it. */
  readonly standsApart?: boolean;
}

/** No variable can have this name. */
const SAVED: Operand = { kind: "variable", name: " saved" };

const isVariable = (operand: Operand | undefined, name: string): boolean =>
  operand?.kind === "variable" && operand.name === name;

/** Puts the code that sets each instruction with a pointer before it. Such instructions get ids below 0. */
export function prepareIndexing(instructions: readonly Instruction[]): Instruction[] {
  const before = instructions.map((): Instruction[] => []);
  const slots = instructions.map((instruction, position): Instruction => {
    const { mnemonic, operand, note } = instruction;
    if (operand?.kind !== "pointer") return instruction;
    const step = (mnemonic: Mnemonic, operand: Operand): Instruction => ({
      mnemonic,
      operand,
      note: { ...NO_NOTE, origins: note.origins },
    });
    const setting = [
      step("lda", { kind: "variable", name: operand.name }),
      step("add", { kind: "template", mnemonic }),
      step("sta", { kind: "instruction", id: ~position }),
    ];
    const free = whereAccumulatorIsFree(instructions, position, operand.name);
    if (free !== undefined) at(before, free).push(...setting);
    else at(before, position).push(step("sta", SAVED), ...setting, step("lda", SAVED));
    return { ...instruction, id: ~position };
  });

  // Jumps and comments go to the first of the instructions that now stand for one.
  const expanded = instructions.flatMap(({ id, label, note, standsApart }, position): Instruction[] => {
    const [first, ...rest] = at(before, position);
    const slot = at(slots, position);
    if (!first) return [slot];
    const { mnemonic, operand, failure } = slot;
    const moved = { mnemonic, operand, failure, id: slot.id === id ? undefined : slot.id, note: first.note };
    return [{ ...first, id, label, note, standsApart }, ...rest, moved];
  });
  return expanded.filter((instruction, position) => !isReload(instruction, expanded[position - 1]));
}

/** The nearest load or input up to this position from which the run comes straight here, with the pointer unchanged. */
function whereAccumulatorIsFree(
  instructions: readonly Instruction[],
  position: number,
  pointer: string,
): number | undefined {
  for (let index = position; index >= 0; index--) {
    const { mnemonic, operand, id } = at(instructions, index);
    if (mnemonic === "sta" && isVariable(operand, pointer)) return undefined;
    if (mnemonic === "lda" || mnemonic === "inp") return index;
    if (id !== undefined || operand?.kind === "instruction") return undefined;
  }
  return undefined;
}

function isReload({ mnemonic, operand, id, label, note }: Instruction, previous: Instruction | undefined): boolean {
  if (mnemonic !== "lda" || operand?.kind !== "variable" || previous?.mnemonic !== "sta") return false;
  return (
    id === undefined && label === undefined && note.comments.length === 0 && isVariable(previous.operand, operand.name)
  );
}
