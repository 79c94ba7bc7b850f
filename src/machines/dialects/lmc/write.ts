/** Writes a program as code, then a mailbox for each variable and constant, and last the array that pointers reach. */
import { cell } from "../../../model/build.js";
import type { Capabilities } from "../../../model/capabilities.js";
import { ACCUMULATOR, instantiate } from "../../../model/effect.js";
import type { Expression } from "../../../model/program.js";
import { at } from "../../../model/walk.js";
import type { Lowering } from "../../../passes/lower/pass.js";
import { isName } from "../../../passes/simplify/jumps.js";
import { UsageError } from "../../../syntax/usage-error.js";
import { holesOf, type Row, type Table } from "../../table/table.js";
import { capabilitiesOf, writtenRows } from "../../writer/capabilities.js";
import { cover, UNUSED } from "../../writer/cover.js";
import { codeLine, comment, commentsOf, plainLine, type Listing, type ListingLine } from "../../writer/listing.js";
import { distinctNames } from "../../writer/names.js";
import { lettersAndDigits } from "../../writer/registers.js";
import { explain } from "../../writer/stretches.js";
import { prepareIndexing, type Instruction, type Operand } from "./indexing.js";
import { shareMailboxes } from "./share-mailboxes.js";
import { CODES, MAILBOXES, usesData, type Mnemonic } from "./words.js";

/** The table with the operands that this writer provides: a constant, which gets a mailbox, and a pointer. */
function withOperandForms(table: Table): Table {
  const rows = writtenRows(table).filter(({ name }) => name !== "dat");
  const forms = rows.flatMap((row): Row[] => {
    const name = holesOf(row)[0]?.name;
    if (name === undefined || !usesData(row.name)) return [];
    const follow = (used: string): Expression => {
      const held = { kind: "variable", name: used } as const;
      return used === ACCUMULATOR ? held : cell(held);
    };
    const effect = row.effect.map((step) => instantiate(step, follow, String));
    const pointer: Row = { ...row, spelling: [{ name, kind: "pointer" }], effect };
    return row.name === "sta" ? [pointer] : [pointer, { ...row, spelling: [{ name, kind: "constant" }] }];
  });
  return { ...table, registers: { first: 0n }, rows: [...rows, ...forms] };
}

export const capabilities = (table: Table): Capabilities => ({
  ...capabilitiesOf(withOperandForms(table)),
  memoryEnd: BigInt(MAILBOXES - 1),
});

export function write(lowered: Lowering, target: Capabilities, table: Table): Listing {
  const selected = select(lowered, target, withOperandForms(table));
  const code = prepareIndexing(selected);
  const hasArray = code.some(({ operand }) => operand?.kind === "pointer");
  const { low = 0n, high } = lowered.memory ?? {};
  const arraySize = !hasArray ? 0 : high === undefined || high - low >= MAILBOXES ? 1 : Number(high - low) + 1;

  // A variable keeps a mailbox of its own unless room is short, and an array can use all the room there is.
  const names = [...new Set(code.flatMap(({ operand }) => (operand?.kind === "variable" ? [operand.name] : [])))];
  const isShort = hasArray || code.length + dataOf(code, new Map()).size > MAILBOXES;
  const shareable = names.filter((name) => lowered.program.variables.has(name));
  const owners = isShort ? shareMailboxes(lowered.program, shareable) : new Map<string, string>();
  const data = dataOf(code, owners);
  const base = code.length + data.size;
  if (base + arraySize > MAILBOXES)
    throw new UsageError(`${table.name} has ${MAILBOXES} mailboxes, and this program needs ${base + arraySize}.`);

  const labels = nameMailboxes(code, data);
  const labelOf = (operand: Operand): string => labels.get(keyOf(operand, owners)) ?? "";
  const mark = at(table.commentMarks, 0);
  const margin = Math.max(NARROWEST_MARGIN, ...[...labels.values()].map(({ length }) => length + 1));
  // The longest instruction is a mnemonic and the longest label.
  const spell = (label: string, text: string, beside?: string): string =>
    label.padEnd(margin) + (beside === undefined ? text : `${text.padEnd(margin + 3)}  ${comment(beside, mark)}`);

  const lines: ListingLine[] = code.flatMap((instruction, position) => {
    const { mnemonic, operand, id, note, standsApart } = instruction;
    const { above, beside } = commentsOf(instruction, true);
    const text = mnemonic.toUpperCase() + (operand ? ` ${labelOf(operand)}` : "");
    return [
      ...(standsApart && position > 0 ? [plainLine("")] : []),
      ...above.map((remark) => plainLine(spell("", comment(remark, mark)), note.origins)),
      codeLine(spell(id === undefined ? "" : labelOf({ kind: "instruction", id }), text, beside), note.origins),
    ];
  });
  if (data.size > 0) lines.push(plainLine(""));
  for (const operand of data.values()) {
    if (operand.kind === "template") {
      const { mnemonic } = operand;
      const remark = `plus an address, this is "${mnemonic.toUpperCase()}" of its cell in the array`;
      lines.push(codeLine(spell(labelOf(operand), `DAT ${BigInt(CODES[mnemonic] + base) - low}`, remark)));
    } else lines.push(codeLine(spell(labelOf(operand), `DAT ${operand.kind === "constant" ? operand.value : 0}`)));
  }
  const places = new Map(shareable.map((name) => [name, labelOf({ kind: "variable", name })]));
  if (!hasArray) return { lines, places };

  lines.push(codeLine(spell(labels.get(ARRAY) ?? "", "DAT 0")));
  const room = `On the original simulator, pointers must stay from ${low} to ${low + BigInt(MAILBOXES - 1 - base)}`;
  const remarks = [`${room}: their cells are the array in mailboxes ${base} to ${MAILBOXES - 1}.`];
  return { lines, places, remarks, directives: ["rmx: memory unbounded"] };
}

const NARROWEST_MARGIN = 8;
const LONGEST_LABEL = 20;
const ARRAY = "array";

function select(lowered: Lowering, target: Capabilities, table: Table): Instruction[] {
  const selected = explain(cover(lowered, target, table, UNUSED), lowered, target);
  const jumpedTo = new Set(selected.flatMap(({ targets }) => [...targets.values()]));
  return selected.map(({ pattern, values, targets, note, label, failure, standsApart }, position): Instruction => {
    const row = at(table.rows, pattern);
    const [value] = values.values();
    const [id] = targets.values();
    let operand: Operand | undefined = id === undefined ? undefined : { kind: "instruction", id };
    if (value?.kind === "variable")
      operand = { kind: holesOf(row)[0]?.kind === "pointer" ? "pointer" : "variable", name: value.name };
    else if (value?.kind === "constant" && typeof value.value === "bigint")
      operand = { kind: "constant", value: value.value };
    const isNamed = jumpedTo.has(position) || isName(label);
    const place = isNamed ? { id: position, label } : {};
    return { mnemonic: row.name as Mnemonic, operand, note, failure, standsApart, ...place };
  });
}

/** Operands with one key are one mailbox. */
function keyOf(operand: Operand, owners: ReadonlyMap<string, string>): string {
  switch (operand.kind) {
    case "variable":
      return `variable ${owners.get(operand.name) ?? operand.name}`;
    case "constant":
      return `constant ${operand.value}`;
    case "template":
      return `template ${operand.mnemonic}`;
    case "instruction":
      return `instruction ${operand.id}`;
    case "pointer":
      return ARRAY;
  }
}

/** Variables come first, then constants. */
function dataOf(code: readonly Instruction[], owners: ReadonlyMap<string, string>): Map<string, Operand> {
  const operands = ["variable", "constant", "template"].flatMap((kind) =>
    code.flatMap(({ operand }) => (operand?.kind === kind ? [operand] : [])),
  );
  const data = new Map<string, Operand>();
  for (const operand of operands) if (!data.has(keyOf(operand, owners))) data.set(keyOf(operand, owners), operand);
  return data;
}

const SMALL_NUMBERS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];
const RESERVED = new Set([...Object.keys(CODES), "dat", "sto", "cob", "in", "br", "acc", "sout"]);

function nameOf(operand: Operand): string {
  if (operand.kind === "template") return `${operand.mnemonic}array`;
  if (operand.kind !== "constant") return "name" in operand ? operand.name : "";
  const { value } = operand;
  return value < 0n ? `minus${-value}` : (SMALL_NUMBERS[Number(value)] ?? `const${value}`);
}

function nameMailboxes(code: readonly Instruction[], data: ReadonlyMap<string, Operand>): Map<string, string> {
  const counts = { index: 0, loop: 0, next: 0 };
  const wanted = code.flatMap(({ id, label }, position): [string, string][] => {
    if (id === undefined) return [];
    const isLoop = code.slice(position).some(({ operand }) => operand?.kind === "instruction" && operand.id === id);
    const stem = id < 0 ? "index" : isLoop ? "loop" : "next";
    return [[keyOf({ kind: "instruction", id }, new Map()), label ?? `${stem}${++counts[stem]}`]];
  });
  for (const [key, operand] of data) wanted.push([key, nameOf(operand)]);
  if (code.some(({ operand }) => operand?.kind === "pointer")) wanted.push([ARRAY, ARRAY]);
  const spell = (name: string): string =>
    lettersAndDigits(name)
      .toLowerCase()
      .replace(/^(?![a-z])/, "x")
      .slice(0, LONGEST_LABEL);
  return distinctNames(wanted, spell, (name) => RESERVED.has(name));
}
