/** What each variable is called in a machine's text, and the lines that say which are the inputs and outputs. */
import { ACCUMULATOR } from "../../model/effect.js";
import { formatExact } from "../../model/number.js";
import type { Lowering } from "../../passes/lower/pass.js";
import { accumulatorOf } from "../../passes/lower/patterns.js";
import { UsageError } from "../../syntax/usage-error.js";
import { hasPointers, type Table } from "../table/table.js";
import { distinctNames, withoutAccents } from "./names.js";
import { numberVariables } from "./numbering.js";

export interface RegisterNames {
  /** As an operand. */
  readonly operands: ReadonlyMap<string, string>;
  /** As the header's sentences name it. */
  readonly places: ReadonlyMap<string, string>;
  readonly directives: readonly string[];
}

export interface NamingCustoms {
  /** Makes a register's name acceptable, on a machine with named registers. */
  readonly spellName?: (name: string) => string;
  /** Names every register, given the numbers of those that are inputs or the result. */
  readonly nameAll?: (names: readonly string[], pinned: ReadonlyMap<string, bigint>) => Map<string, string>;
}

/** Where every register up to the highest is shown at the end of a run, a far cell does not keep its number. */
const LONGEST_GAP = 10;

export const lettersAndDigits = (name: string): string =>
  withoutAccents(name.replace("-", "m").replace(".", "p")).replace(/[^A-Za-z0-9]/g, "");

const plainName = (name: string): string =>
  lettersAndDigits(name)
    .toLowerCase()
    .replace(/^(?![a-z])/, "x");

export function nameRegisters(
  lowered: Lowering,
  table: Table,
  isKeyword: (name: string) => boolean,
  { spellName = plainName, nameAll }: NamingCustoms,
): RegisterNames {
  const { program, pinned = new Map<string, bigint>() } = lowered;
  const { registers, io, accumulator } = table;
  const held = accumulatorOf(program);
  let operands: Map<string, string>;
  if (nameAll) operands = nameAll([...program.variables.keys()], pinned);
  else if (registers === "named") {
    const letter = io.kind === "registers" && io.inputs.kind === "open" ? io.inputs.prefix : "r";
    const fixed = new Map([...pinned].map(([name, number]) => [name, `${letter}${number}`]));
    const taken = new Set([...fixed.values(), ...(io.kind === "listed" ? [] : [ACCUMULATOR])]);
    const wanted = [...program.variables.keys()].filter((name) => name !== held && !fixed.has(name));
    const isReserved = (name: string): boolean => taken.has(name) || isKeyword(name);
    operands = new Map([
      ...fixed,
      ...distinctNames(
        wanted.map((name) => [name, name]),
        spellName,
        isReserved,
      ),
    ]);
  } else operands = numberRegisters(lowered, table);

  const prefix = registers === "named" ? "" : io.kind === "tapes" && hasPointers(table) ? "cell " : "r";
  const places = new Map([...operands].map(([name, operand]) => [name, prefix + operand]));
  if (held !== undefined && accumulator !== undefined) operands.set(held, String(accumulator));
  if (io.kind !== "registers" || program.interface.kind !== "registers") return { operands, places, directives: [] };

  const listed = (name: string): string => (operands.has(name) ? `${prefix}${operands.get(name)}` : ACCUMULATOR);
  const outputs = program.interface.outputs.map(listed).join(" ");
  const usual = io.outputs.kind === "fixed" ? io.outputs.names.join(" ") : undefined;
  const isUsual = outputs === usual || (usual === ACCUMULATOR && outputs === `r${accumulator}`);
  const inputs = program.interface.inputs.map(listed).join(" ");
  return { operands, places, directives: [`rmx: inputs ${inputs}`, ...(isUsual ? [] : [`rmx: outputs ${outputs}`])] };
}

function numberRegisters(
  { program, memory, pinned }: Lowering,
  { name, registers, io, accumulator }: Table,
): Map<string, string> {
  const { first, last } = typeof registers === "object" ? registers : { first: 1n, last: undefined };
  const showsAll = io.kind === "registers" && io.outputs.kind === "all";
  const numbers = numberVariables(program, {
    first,
    last: showsAll ? BigInt(Math.min(program.variables.size + LONGEST_GAP, Number(last ?? Infinity))) : last,
    any: registers === "any" && io.kind === "tapes",
    reserved: memory,
    pinned,
    accumulator,
  });
  if (last !== undefined && [...numbers.values()].some((number) => typeof number === "bigint" && number > last)) {
    const highest = [...numbers.values()].reduce((most: number, number) => Math.max(most, Number(number)), 0);
    throw new UsageError(`${name} has registers up to ${last}, and this program needs them up to ${highest}.`);
  }
  return new Map([...numbers].map(([variable, number]) => [variable, formatExact(number)]));
}
