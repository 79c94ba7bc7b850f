import { operationOf, spelling, type Operation } from "../../writer/accumulator-form.js";
import { layOut, type Instruction } from "../../writer/layout.js";
import { linesOf, type Listing } from "../../writer/listing.js";
import { distinctNames, withoutAccents } from "../../writer/names.js";
import { numberVariables } from "../../writer/numbering.js";
import type { Lowering } from "../../../passes/lower/pass.js";
import { formatExact } from "../../../model/number.js";
import type { Expression } from "../../../model/program.js";
import { isName } from "../../../passes/simplify/jumps.js";
import { capabilities } from "./capabilities.js";

const WORDS = {
  load: "load",
  store: "store",
  read: "read",
  write: "write",
  add: "add",
  subtract: "sub",
  multiply: "mult",
  quotient: "div",
};
const JUMPS = { "==": "jzero", ">": "jgtz" };
const KEYWORDS = new Set([...Object.values(WORDS), ...Object.values(JUMPS), "jump", "halt"]);
const NARROWEST_MARGIN = 9;

export function write({ program, memory }: Lowering): Listing {
  const cells = numberVariables(program, { first: 1n, last: 2n ** 31n - 1n, reserved: memory });
  const instructions = layOut(program, capabilities.tests);
  const labels = nameLabels(instructions);
  const margin = [...labels.values()].reduce((widest, label) => Math.max(widest, label.length + 2), NARROWEST_MARGIN);

  const operand = (value: Expression): string => {
    if (value.kind === "constant") return `=${formatExact(value.value)}`;
    if (value.kind === "cell") return `*${operand(value.address)}`;
    return formatExact((value.kind === "variable" && cells.get(value.name)) || 0n);
  };
  const spell = (operation: Operation): string => {
    if (operation.kind === "halt") return "halt";
    if (operation.kind !== "jump") return `${spelling(WORDS, operation.kind)} ${operand(operation.operand)}`;
    return `${operation.test ? spelling(JUMPS, operation.test) : "jump"} ${labels.get(operation.target)}`;
  };

  const lines = instructions.flatMap((instruction, index) => {
    const label = labels.has(index) ? `${labels.get(index)}:` : "";
    const text = label.padEnd(margin) + spell(operationOf(instruction, program, "quotient"));
    return linesOf(instruction, text, { indent: " ".repeat(margin), beside: true });
  });
  return { lines, places: new Map([...cells].map(([name, cell]) => [name, `cell ${formatExact(cell)}`])) };
}

function nameLabels(instructions: readonly Instruction[]): Map<number, string> {
  const loopHeads = new Set(
    instructions.flatMap(({ node }, index) => {
      const target = node.kind === "jump" ? node.target : node.kind === "branch" ? node.whenTrue : Infinity;
      return target <= index ? [target] : [];
    }),
  );
  const counts = { loop: 0, next: 0 };
  const wanted = instructions.flatMap(({ label, isTarget }, index): [number, string][] => {
    if (label !== undefined && (isTarget || isName(label))) return [[index, label]];
    const stem = loopHeads.has(index) ? "loop" : "next";
    return isTarget ? [[index, `${stem}${++counts[stem]}`]] : [];
  });
  const spell = (label: string): string =>
    withoutAccents(label)
      .toLowerCase()
      .replace(/[^a-z0-9_]+/g, "_")
      .replace(/^_*(?![a-z])/, "label")
      .slice(0, 30);
  return distinctNames(wanted, spell, (name) => KEYWORDS.has(name));
}
