/** A machine as data: what a machine file says. docs/machine-files.md gives the line for each field. */
import { expressionsOf, type Effect } from "../../model/effect.js";
import { memoise } from "../../model/memoise.js";
import { partsOf } from "../../model/walk.js";
import type { Word } from "../../model/word.js";

/** The version of machine files that this release reads. Every earlier one must stay readable. */
export const MACHINE_FORMAT = 1;

/** The place of an operand in a spelling. Two holes of one name hold the same operand. */
export interface Hole {
  readonly name: string;
  /** A `pointer` is a register that is written as one, like `*5`. */
  readonly kind: "register" | "pointer" | "constant" | "target";
  /** The only constant that may stand here. */
  readonly only?: bigint;
}

/** Literal text and holes. */
export type Spelling = readonly (string | Hole)[];

/** One instruction with one choice of operand forms. */
export interface Row {
  /** The case of the machine's own grammar that it belongs to. */
  readonly name: string;
  readonly spelling: Spelling;
  readonly effect: Effect;
  /** The effect in the words of the machine file. */
  readonly meaning: string;
  /** Whether the original has it. rmx reads the other rows too, but never writes them. */
  readonly isOriginal: boolean;
  /** The value of a setting under which it applies. */
  readonly when?: { readonly setting: string; readonly value: string };
}

/** `open` runs from one register up, as far as the program or its user needs. `all` is every register up to the highest named. */
export type RegisterList =
  | { readonly kind: "fixed"; readonly names: readonly string[] }
  | { readonly kind: "open"; readonly prefix: string; readonly from: bigint }
  | { readonly kind: "all" };

/** With `listed`, each program names its own input and output registers. */
export type TableInterface =
  | { readonly kind: "tapes" | "listed" }
  | { readonly kind: "registers"; readonly inputs: RegisterList; readonly outputs: RegisterList };

/** Advice for a word that is no instruction. `isAddition` says that some courses have it as one. */
export interface Hint {
  readonly words: readonly string[];
  readonly advice: string;
  readonly isAddition: boolean;
}

export interface Table {
  readonly name: string;
  readonly title: string;
  readonly family: string;
  readonly help: readonly string[];
  /** Instructions by which a student recognises the machine. Without any, rmx picks some rows. */
  readonly typical: readonly string[];
  /** The simulator or the book that defines the machine. */
  readonly original?: string;
  /** With their dots. The first is the usual one. */
  readonly extensions: readonly string[];

  readonly numbers: "integer" | "natural" | "float";
  /** With `any`, every number names a register. `last` binds only the original, and so what rmx writes. `lowest` is for reading. */
  readonly registers: "named" | "any" | { readonly first: bigint; readonly last?: bigint; readonly lowest?: bigint };
  /** The number of the register that is the accumulator, unless that is separate. */
  readonly accumulator?: bigint;
  readonly io: TableInterface;

  /** With `count`, jumps name instructions by their position. `lines` counts comments and empty lines too. */
  readonly jumps: "labels" | "anchors" | "count" | "lines";
  /** The number of the first instruction. */
  readonly firstLine: number;
  /** Whether programs also count their instructions from another number, which rmx then has to work out. */
  readonly isCountingOpen: boolean;
  /** Where a label may stand: `usual` goes by `jumps`. With `any-signs`, a label is any run without white space. */
  readonly labels: "usual" | "also" | "any-signs";
  /** A label that programs jump to in order to halt, perhaps with a number after it, although no line has it. */
  readonly exitLabel?: string;
  /** Whether each instruction is written with its number. */
  readonly isNumbered: boolean;
  readonly pastTheEnd: "halts" | "fails";
  readonly missingTarget: "halts" | "fails";
  /** Whether a jump to the place after the last instruction passes it, rather than missing its target. */
  readonly endIsTarget: boolean;
  /** Which of two labels of one name counts. */
  readonly equalLabels: "first" | "last";

  /** What starts a comment after an instruction. The first is the one that is written. */
  readonly commentMarks: readonly string[];
  /** Whether the words after an instruction and its number are a comment without any mark. */
  readonly hasUnmarkedComments: boolean;
  /** Where the original takes a comment: on a line of its own, after an instruction, or after the last one. */
  readonly commentPlaces: readonly ("above" | "beside" | "end")[];

  /** The rest says where the original is narrower than the ideal machine. */
  readonly word?: Word;
  readonly literalBits?: number;
  /** Whether a constant cannot be written with a minus sign, although the machine has negative numbers. */
  readonly hasUnsignedLiterals?: boolean;
  readonly mostInstructions?: number;
  /** What reading a register does before it is set. With `unreliable`, rmx reads 0 but writes code that sets it. */
  readonly unset: "zero" | "fails" | "unreliable";
  /** Whether the last instruction has to be the one that halts. */
  readonly endsWithHalt: boolean;

  /** The machine's own settings, each with its values. The first is the default, unless a program has to say. */
  readonly settings: readonly {
    readonly name: string;
    readonly values: readonly string[];
    readonly isRequired: boolean;
  }[];
  readonly hints: readonly Hint[];
  /** Text that speaks for this machine, where a file fits others too. */
  readonly signs: readonly string[];
  /** The machines that give way to this one, with a warning, where nothing else decides. */
  readonly assumedOver: readonly string[];
  /** How lines start in programs for a relative of this machine, or with a private addition, and what to call that. */
  readonly refusals: readonly { readonly starts: readonly string[]; readonly cause: string }[];
  readonly rows: readonly Row[];
}

export const holesOf = ({ spelling }: Pick<Row, "spelling">): Hole[] =>
  spelling.filter((piece) => typeof piece !== "string");

/** The word that an instruction starts with, if it starts with one. */
export const mnemonicOf = memoise(({ spelling: [first] }: Pick<Row, "spelling">): string | undefined =>
  typeof first === "string" ? /^\p{L}[\p{L}\d_]*/u.exec(first)?.[0] : undefined,
);

export const hasPointers = ({ rows }: Table): boolean =>
  rows.some(({ effect }) =>
    effect
      .flatMap(expressionsOf)
      .flatMap(partsOf)
      .some(({ kind }) => kind === "cell"),
  );

/** An instruction's text, with the text of each operand from `fill`. */
export const spell = ({ spelling }: Pick<Row, "spelling">, fill: (hole: Hole) => string): string =>
  spelling.map((piece) => (typeof piece === "string" ? piece : (piece.only?.toString() ?? fill(piece)))).join("");

/** A row as messages show it, with sample operands. */
export function exampleOf(row: Row, { registers, jumps, io, exitLabel }: Table): string {
  const names = [...new Set(holesOf(row).map(({ name }) => name))];
  const targets = holesOf(row).filter(({ kind }) => kind === "target");
  const prefix = io.kind === "registers" && io.inputs.kind === "open" ? io.inputs.prefix : "r";
  return spell(row, (hole) => {
    const position = names.indexOf(hole.name);
    if (hole.kind === "constant") return "5";
    if (hole.kind === "target" && jumps !== "labels") return String(5 + position);
    if (hole.kind === "target")
      return exitLabel ? `L${targets.indexOf(hole) + 1}` : hole === targets.at(-1) ? "done" : "next";
    if (registers !== "named") return String(2 + position);
    return prefix === "r" ? "xyz".charAt(position % 3) : `${prefix}${position + 1}`;
  });
}

/** The settings that apply to a machine, each with the values that it takes, unless those are registers. */
export function settingsOf({
  io,
  jumps,
  firstLine,
  settings,
  rows,
}: Table): Map<string, readonly string[] | undefined> {
  const all = new Map<string, readonly string[] | undefined>();
  if (io.kind === "registers") all.set("inputs", undefined).set("outputs", undefined);
  const hasJumps = rows.flatMap(holesOf).some(({ kind }) => kind === "target");
  if (jumps !== "anchors" && hasJumps) all.set("first-line", firstLine === 0 ? ["0", "1"] : ["1", "0"]);
  for (const { name, values } of settings) all.set(name, values);
  return all;
}
