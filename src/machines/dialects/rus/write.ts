import { layOut, type Instruction } from "../../writer/layout.js";
import { codeLine, linesOf, plainLine, type Listing } from "../../writer/listing.js";
import { distinctNames, withoutAccents } from "../../writer/names.js";
import type { Lowering } from "../../../passes/lower/pass.js";
import { formatExact } from "../../../model/number.js";
import type { Expression } from "../../../model/program.js";
import { at, registersOf } from "../../../model/walk.js";

/** The original takes any word that starts like a keyword for that keyword. */
const UNFIT_START = /^(?![a-z])|^(?:if|then|else|goto|stop|call)/i;

function spellName(name: string): string {
  const plain = withoutAccents(name.replace("-", "m").replace(".", "p")).replace(/[^A-Za-z0-9]/g, "");
  return UNFIT_START.test(plain) ? `x${plain}` : plain;
}

function write({ program }: Lowering, hasGoto: boolean): Listing {
  const wanted = [...program.variables.keys()].map((name) => [name, name] as const);
  const names = distinctNames(wanted, spellName);
  const nameOf = (name: string): string => names.get(name) ?? name;
  const { inputs, outputs } = registersOf(program);
  const instructions = layOut(program);

  const expression = (value: Expression): string => {
    if (value.kind === "constant") return formatExact(value.value);
    if (value.kind === "variable") return nameOf(value.name);
    if (value.kind === "cell") throw new TypeError("This machine has no pointers.");
    return `${expression(value.left)} ${value.operator === "add" ? "+" : "-"} ${expression(value.right)}`;
  };
  const spell = (node: Instruction["node"]): string => {
    switch (node.kind) {
      case "assign":
        return `${expression(node.target)} <- ${expression(node.value)}`;
      case "branch":
        return `if ${expression(node.condition.left)} == 0 then goto ${node.whenTrue} else goto ${node.whenFalse}`;
      case "jump": {
        if (hasGoto) return `goto ${node.target}`;
        // A jump to a test repeats the test. Any other is a test whose two ways are the same.
        const landing = at(instructions, node.target).node;
        if (landing.kind === "branch") return spell(landing);
        return `if ${nameOf(at(inputs, 0))} == 0 then goto ${node.target} else goto ${node.target}`;
      }
      case "halt":
        return "stop";
      default:
        throw new TypeError(`This machine cannot ${node.kind}.`);
    }
  };

  const body = instructions.flatMap((instruction, index) =>
    linesOf(instruction, `${index}: ${spell(instruction.node)}`, { labelAsComment: true }),
  );
  if (!instructions.some(({ node }) => node.kind === "halt")) body.push(codeLine(`${instructions.length}: stop`));
  const list = (registers: readonly string[]): string => registers.map(nameOf).join(" ");
  return { lines: [plainLine(list(inputs)), ...body, plainLine(list(outputs))], places: names };
}

export const writeExtended = (lowered: Lowering): Listing => write(lowered, true);
export const writeBasic = (lowered: Lowering): Listing => write(lowered, false);
