import type { Operator, Relation } from "../../model/program.js";

/** The last letter of a calculating command: the constant, the cell at the address, or the cell that it points to. */
export type Mode = "K" | "A" | "P";

export type Command =
  | { readonly kind: "calculate"; readonly operator?: Operator; readonly mode: Mode }
  | { readonly kind: "store"; readonly mode: "A" | "P" }
  | { readonly kind: "jump"; readonly relation?: Relation }
  | { readonly kind: "anchor" | "input" | "output" | "nothing" | "halt" | "breakpoint" | "show-accumulator" };

const STEMS = { LD: undefined, AD: "add", SU: "subtract", MU: "multiply", DI: "divide" } as const;
const JUMPS = { JMP: undefined, JEZ: "==", JNE: "!=", JLZ: "<", JLE: "<=", JGZ: ">", JGE: ">=" } as const;

/** The 29 commands of the original. */
export const COMMANDS: ReadonlyMap<string, Command> = new Map<string, Command>([
  ...Object.entries(STEMS).flatMap(([stem, operator]) =>
    (["K", "A", "P"] as const).map((mode) => [stem + mode, { kind: "calculate", operator, mode }] as const),
  ),
  ["STA", { kind: "store", mode: "A" }],
  ["STP", { kind: "store", mode: "P" }],
  ["ANC", { kind: "anchor" }],
  ...Object.entries(JUMPS).map(([name, relation]) => [name, { kind: "jump", relation }] as const),
  ["INP", { kind: "input" }],
  ["OUT", { kind: "output" }],
  ["INI", { kind: "nothing" }],
  ["HLT", { kind: "halt" }],
]);

/** Commands from its manual and its other versions, with what the original needs instead. */
export const EXTRAS: ReadonlyMap<string, { readonly command: Command; readonly instead: string }> = new Map([
  ["HTL", { command: { kind: "halt" }, instead: 'Write "HLT 99".' }],
  ["BRK", { command: { kind: "breakpoint" }, instead: "Remove the line." }],
  ["OTA", { command: { kind: "show-accumulator" }, instead: "Store the accumulator with STA, and print it with OUT." }],
]);

/** The arithmetic of a related machine, which jumps to instruction numbers, with this machine's for each. */
export const RELATIVES: ReadonlyMap<string, string> = new Map([
  ["ADD", "ADA"],
  ["SUB", "SUA"],
  ["MUL", "MUA"],
  ["DIV", "DIA"],
]);

export const ignoresOperand = ({ kind }: Command): boolean =>
  kind === "nothing" || kind === "halt" || kind === "breakpoint" || kind === "show-accumulator";
