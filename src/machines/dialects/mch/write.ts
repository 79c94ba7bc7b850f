import { operationOf, spelling, type Operation } from "../../writer/accumulator-form.js";
import { layOut } from "../../writer/layout.js";
import { codeLine, linesOf, type Listing } from "../../writer/listing.js";
import { numberVariables } from "../../writer/numbering.js";
import type { Lowering } from "../../../passes/lower/pass.js";
import { formatExact } from "../../../model/number.js";
import { registersOf } from "../../../model/walk.js";
import { capabilities } from "./capabilities.js";
import { DEFAULT_REGISTERS } from "./console.js";

const WORDS = {
  load: "LOAD",
  store: "STORE",
  add: "ADD",
  subtract: "SUB",
  monus: "SUB",
  multiply: "MULT",
  quotient: "DIV",
};

/** Every register up to the highest is shown at the end of a run, so a far cell does not keep its number. */
const LONGEST_GAP = 10;

export function write({ program }: Lowering): Listing {
  const registers = numberVariables(program, { first: 2n, last: BigInt(program.variables.size + LONGEST_GAP) });
  const numberOf = (name: string): string => formatExact(registers.get(name) ?? 1n);

  const spell = (operation: Operation): string => {
    if (operation.kind === "halt") return "END";
    if (operation.kind === "jump") return `${operation.test ? "IF r1=0 " : ""}GOTO ${operation.target + 1}`;
    const { operand } = operation;
    const word = spelling(WORDS, operation.kind);
    if (operand.kind === "variable") return `${word} ${numberOf(operand.name)}`;
    if (operand.kind === "constant") return `C${word} ${formatExact(operand.value)}`;
    throw new TypeError("This machine has no pointers.");
  };

  const instructions = layOut(program, capabilities.tests);
  const lines = instructions.flatMap((instruction) =>
    linesOf(instruction, spell(operationOf(instruction, program, "quotient")), { labelAsComment: true }),
  );
  if (!instructions.some(({ node }) => node.kind === "halt")) lines.push(codeLine("END"));

  const { inputs, outputs } = registersOf(program);
  const list = (names: readonly string[]): string => names.map((name) => `r${numberOf(name)}`).join(" ");
  const count = [...registers.values()].reduce((highest: number, number) => Math.max(highest, Number(number)), 1);
  return {
    lines,
    places: new Map([...registers.keys()].map((name) => [name, `r${numberOf(name)}`])),
    remarks: count > DEFAULT_REGISTERS ? [`The original simulator needs -c ${count} to run it.`] : [],
    directives: [
      ...(count > DEFAULT_REGISTERS ? [`rmx: registers ${count}`] : []),
      `rmx: inputs ${list(inputs)}`,
      `rmx: outputs ${list(outputs)}`,
    ],
  };
}
