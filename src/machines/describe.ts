/** What a machine's table says, in words for its users. */
import type { Step } from "../model/effect.js";
import type { Dialect } from "./dialect.js";
import { exampleOf, settingsOf, spell, type Hole, type RegisterList, type Row, type Table } from "./table/table.js";

/** A label and its text. */
export type Entry = readonly [string, string];

const isArithmetic = (step: Step): boolean => step.kind === "assign" && step.value.kind === "binary";

const TYPICAL: readonly ((step: Step) => boolean)[] = [
  ({ kind }) => kind === "read",
  (step) => step.kind === "assign" && !isArithmetic(step),
  isArithmetic,
  ({ kind }) => kind === "branch",
  ({ kind }) => kind === "halt",
];

const MOST_TYPICAL = 4;

/** A few instructions of different kinds, by which a student can recognise the machine. */
export function typicalInstructions({ table, compounds = [] }: Dialect): string[] {
  if (table.typical.length > 0) return [...table.typical];
  const rows = table.rows.filter(({ isOriginal }) => isOriginal);
  const chosen = new Set([...TYPICAL.flatMap((test) => rows.find(({ effect }) => effect.some(test)) ?? []), ...rows]);
  const examples = [...compounds.map(({ example }) => example), ...[...chosen].map((row) => exampleOf(row, table))];
  return [...new Set(examples)].slice(0, MOST_TYPICAL);
}

const HOLE_MARKS: Record<Hole["kind"], string> = { register: "", pointer: "", constant: "=", target: "@" };

/** Each row as a machine file spells it, with its effect. */
export function instructionsOf(rows: readonly Row[]): Entry[] {
  return rows.map((row) => [
    spell(row, ({ kind, name }) => `<${HOLE_MARKS[kind]}${name}>`),
    row.meaning + (row.when ? `   (with ${row.when.setting}=${row.when.value})` : ""),
  ]);
}

const NUMBERS: Record<Table["numbers"], string> = {
  integer: "integers",
  natural: "naturals: subtraction stops at 0",
  float: "floating-point numbers",
};

export function conventionsOf({ table, summary, compounds }: Dialect): Entry[] {
  const { numbers, accumulator, word, extensions, commentMarks, pastTheEnd, missingTarget, original } = table;
  const entries: (Entry | false)[] = [
    [
      "Numbers",
      NUMBERS[numbers] +
        (word ? `; the original's have ${"bits" in word ? `${word.bits} bits` : `${word.digits} digits`}` : ""),
    ],
    ["Memory", summary.memory + (accumulator === undefined ? "" : `; r${accumulator} is the accumulator`)],
    ["Input and output", describeInterface(table)],
    !compounds && ["Jumps", `${describeJumps(table)}; a jump to a missing target ${missingTarget}`],
    ["End", `passing the last instruction ${pastTheEnd}`],
    ["Comments", `start with ${commentMarks.join(" or ")}`],
    extensions.length > 0 && ["Files", extensions.join(" ")],
    original !== undefined && ["Original", original],
  ];
  return entries.filter((entry) => entry !== false);
}

function describeInterface({ io, rows }: Table): string {
  // A table calls its registers r0, r1 and so on, where its programs may have another letter.
  const letter =
    /^[a-z]$/i.exec(rows.map(({ spelling: [first] }) => (typeof first === "string" ? first : ""))[0] ?? "")?.[0] ?? "r";
  const spelt = (list: RegisterList): string => describeList(list).replace(/\br(?=\d)/g, letter);
  if (io.kind === "registers") return `inputs go to ${spelt(io.inputs)}; outputs are ${spelt(io.outputs)}`;
  return io.kind === "tapes" ? "an input tape and an output tape" : "each program lists its own registers";
}

function describeList(list: RegisterList): string {
  if (list.kind === "open") return `${list.prefix}${list.from}, ${list.prefix}${list.from + 1n} and so on`;
  return list.kind === "all" ? "all registers" : list.names.join(", ");
}

function describeJumps({ jumps, firstLine }: Table): string {
  if (jumps === "labels" || jumps === "anchors") return `to ${jumps}`;
  return `to ${jumps === "lines" ? "lines of the file" : "instructions"}, counted from ${firstLine}`;
}

const COMMON_SETTINGS: Readonly<Record<string, string>> = {
  inputs: "the registers that take the inputs, such as R1,R2",
  outputs: "the registers that are the outputs",
  "first-line": "the number of the first instruction: ",
};

export function describeSettings({ table }: Dialect): Entry[] {
  const hasDefault = (name: string): boolean =>
    name === "first-line"
      ? table.jumps !== "labels"
      : !table.settings.some((each) => each.name === name && each.isRequired);
  return [...settingsOf(table)].map(([name, values = []]) => {
    const choices = values
      .map((value, index) => (index === 0 && hasDefault(name) ? `${value} (the default)` : value))
      .join(" or ");
    return [name, (Object.hasOwn(COMMON_SETTINGS, name) ? COMMON_SETTINGS[name] : "") + choices];
  });
}
