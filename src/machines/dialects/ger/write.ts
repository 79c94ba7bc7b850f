import { operationOf, spelling, type Operation } from "../../writer/accumulator-form.js";
import { layOut, type Instruction } from "../../writer/layout.js";
import { codeLine, comment, linesOf, plainLine, type Listing } from "../../writer/listing.js";
import { numberVariables } from "../../writer/numbering.js";
import type { Lowering } from "../../../passes/lower/pass.js";
import { formatExact } from "../../../model/number.js";
import type { Expression } from "../../../model/program.js";
import { isName } from "../../../passes/simplify/jumps.js";
import { capabilities } from "./capabilities.js";

const STEMS = { load: "LD", store: "ST", add: "AD", subtract: "SU", multiply: "MU", divide: "DI" };
const MODES = { constant: "K", variable: "A", cell: "P" };
const JUMPS = { "==": "JEZ", "!=": "JNE", "<": "JLZ", "<=": "JLE", ">": "JGZ", ">=": "JGE" };
const HALT = "HLT 99";

export function write({ program, memory }: Lowering): Listing {
  const cells = numberVariables(program, { first: 1n, any: true, reserved: memory });
  const instructions = layOut(program, capabilities.tests);
  const anchors = numberAnchors(instructions);

  const number = (value: Expression): string => {
    if (value.kind === "cell") return number(value.address);
    return formatExact(
      value.kind === "constant" ? value.value : (value.kind === "variable" && cells.get(value.name)) || 0n,
    );
  };
  const spell = (operation: Operation): string => {
    switch (operation.kind) {
      case "halt":
        return HALT;
      case "jump":
        return `${operation.test ? JUMPS[operation.test] : "JMP"} ${anchors.get(operation.target)}`;
      case "read":
        return `INP ${number(operation.operand)}`;
      case "write":
        return `OUT ${number(operation.operand)}`;
      default:
        return `${spelling(STEMS, operation.kind)}${spelling(MODES, operation.operand.kind)} ${number(operation.operand)}`;
    }
  };

  const lines = instructions.flatMap((instruction, index) => {
    const { label, note, isTarget } = instruction;
    const own = linesOf(instruction, spell(operationOf(instruction, program, "divide")), {
      beside: true,
      labelAsComment: !isTarget,
    });
    if (!isTarget) return own;
    return [plainLine(`ANC ${anchors.get(index)}${isName(label) ? ` ${comment(label)}` : ""}`, note.origins), ...own];
  });
  if (instructions.at(-1)?.node.kind !== "halt") lines.push(codeLine(HALT));
  return { lines, places: new Map([...cells].map(([name, cell]) => [name, `cell ${formatExact(cell)}`])) };
}

function numberAnchors(instructions: readonly Instruction[]): Map<number, number> {
  const targets = instructions.flatMap(({ isTarget }, index) => (isTarget ? [index] : []));
  return new Map(targets.map((index, position) => [index, position + 1]));
}
