/** Cutland's numbering. */
import { at } from "../../model/walk.js";
import { quote } from "../../syntax/printable.js";
import { holesOf } from "../table/table.js";
import { refuseShorthand, type Numbering } from "./numbering.js";
import { linear, packList, pair, unpackList, unpair } from "./term.js";

export const URM_NUMBERING: Numbering = {
  encode(instruction) {
    const { row, operands, refuse } = instruction;
    const holes = holesOf(row);
    const zero = operands.find(({ text }, index) => at(holes, index).kind === "register" && BigInt(text) === 0n);
    if (zero) {
      const hint = '"rmx translate --to urm" writes the program without R0. Number that.';
      return refuse(zero, "R0 has no code, since Cutland's registers count from 1.", hint);
    }
    // By the hole's name, because the spellings of a copy differ in their order.
    const register = (name: string): bigint =>
      BigInt(
        at(
          operands,
          holes.findIndex((hole) => hole.name === name),
        ).text,
      ) - 1n;
    const step = at(row.effect, 0);
    if (row.name === "z") return 4n * register("n");
    if (row.name === "s") return 4n * register("n") + 1n;
    if (step.kind === "assign" && step.target.kind === "variable" && step.value.kind === "variable")
      return linear(4n, pair(register(step.value.name), register(step.target.name)), 2n);
    if (step.kind !== "branch") return refuseShorthand(instruction, "urm");

    const target = at(operands, 2);
    const position = instruction.positionOf(target) ?? -1n;
    if (position >= 0n) return linear(4n, pair(pair(register("m"), register("n")), position), 3n);
    const message = `A jump to ${quote(target.text)} has no code, since Cutland's instructions count from 1.`;
    return refuse(target, message, `To halt, jump to ${instruction.length + 1}.`);
  },

  decode(code, position) {
    const rest = code / 4n;
    const [first, second] = unpair(rest);
    const kind = Number(code % 4n);
    const operands = kind < 2 ? [rest] : kind === 2 ? [first, second] : [...unpair(first), second];
    return `${position + 1}: ${"ZSTJ".charAt(kind)}(${operands.map((operand) => operand + 1n).join(",")})`;
  },

  join(codes) {
    const packed = packList(codes);
    return packed === undefined ? undefined : packed - 1n;
  },
  split: (number) => unpackList(number + 1n),
};
