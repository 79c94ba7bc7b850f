/** The lines of a machine file that say something about the whole machine: a key, and then its value. */
import { ACCUMULATOR } from "../../model/effect.js";
import { MACHINE_FORMAT, type RegisterList, type Table } from "./table.js";

interface Property {
  /** The forms of the line, for the message about one that has none of them. */
  readonly examples: readonly string[];
  /** Whether the line may stand more than once. */
  readonly repeats?: boolean;
  /** What the line changes in the table so far. Nothing if the value has none of the forms. */
  read(value: string, table: Table): Partial<Table> | undefined;
}

export const REQUIRED = ["format", "name", "numbers"];

export const DEFAULTS: Table = {
  name: "",
  title: "A machine from a file",
  family: "From a machine file",
  help: [],
  typical: [],
  extensions: [],
  numbers: "integer",
  registers: { first: 0n },
  io: { kind: "tapes" },
  jumps: "labels",
  firstLine: 0,
  isCountingOpen: false,
  labels: "usual",
  isNumbered: false,
  pastTheEnd: "halts",
  missingTarget: "fails",
  endIsTarget: true,
  equalLabels: "last",
  commentMarks: ["#"],
  commentPlaces: ["above", "beside"],
  unset: "zero",
  endsWithHalt: false,
  settings: [],
  hints: [],
  signs: [],
  assumedOver: [],
  refusals: [],
  hasUnmarkedComments: false,
  rows: [],
};

/** A property whose value matches a pattern. `read` is given the pattern's groups. */
function matching(
  pattern: RegExp,
  examples: string[],
  read: (...groups: string[]) => Partial<Table> | undefined,
): Property {
  return {
    examples,
    read(value) {
      const [whole, ...groups] = pattern.exec(value) ?? [];
      return whole === undefined ? undefined : read(...(groups.length > 0 ? groups : [whole]));
    },
  };
}

/** A property whose value is one of a few words. */
function oneOf<Key extends keyof Table>(key: Key, ...words: (Table[Key] & string)[]): Property {
  return { examples: words, read: (value) => (words.some((word) => word === value) ? { [key]: value } : undefined) };
}

const wordsOf = (text: string): string[] => text.match(/[^\s,]+/g) ?? [];

const LONGEST_LIST = 1000;

/** A number alone, or after `r`, is a numbered register. Other names stay as they are written. */
export function registerList(text: string): RegisterList | undefined {
  if (text === "all") return { kind: "all" };
  const prefixOf = (letter = ""): string => (/^r?$/i.test(letter) ? "r" : letter);
  const [, letter, from] = /^([a-z]?)(\d{1,4}) *\.\.\.?$/i.exec(text) ?? [];
  if (from !== undefined) return { kind: "open", prefix: prefixOf(letter), from: BigInt(from) };
  const names = wordsOf(text).flatMap((word) => {
    const [, start, first, last = first] = /^([a-z]?)(\d{1,9})(?:\.\.\1?(\d{1,9}))?$/i.exec(word) ?? [];
    if (first === undefined)
      return [word.toLowerCase() === ACCUMULATOR ? ACCUMULATOR : /^[a-z]$/i.test(word) ? word : ""];
    const length = Number(last) - Number(first) + 1;
    if (length < 1 || length > LONGEST_LIST) return [""];
    return Array.from({ length }, (_, index) => `${prefixOf(start)}${Number(first) + index}`);
  });
  const isSound = names.length > 0 && !names.includes("") && new Set(names).size === names.length;
  return isSound ? { kind: "fixed", names } : undefined;
}

function readInterface(kind?: string, from = "", to = ""): Partial<Table> | undefined {
  if (kind === "tapes" || kind === "listed") return { io: { kind } };
  const inputs = registerList(from.trim());
  const outputs = registerList(to.trim());
  return inputs && outputs && { io: { kind: "registers", inputs, outputs } };
}

function readRegisters(kind?: string, first = "0", last?: string, lowest?: string): Partial<Table> | undefined {
  if (kind === "named" || kind === "any") return { registers: kind };
  if (last !== undefined && BigInt(last) < BigInt(first)) return undefined;
  return {
    registers: {
      first: BigInt(first),
      last: last === undefined ? undefined : BigInt(last),
      ...(lowest && { lowest: 0n }),
    },
  };
}

function readJumps(kind?: string, lines?: string, first?: string, other?: string): Partial<Table> {
  if (kind === "labels" || kind === "anchors") return { jumps: kind, isCountingOpen: other !== undefined };
  return { jumps: lines ? "lines" : "count", firstLine: Number(first), isCountingOpen: other !== undefined };
}

export const PROPERTIES: ReadonlyMap<string, Property> = new Map(
  Object.entries({
    format: {
      examples: [String(MACHINE_FORMAT)],
      read: (value) => (value === String(MACHINE_FORMAT) ? {} : undefined),
    },
    name: matching(/^[a-z][\w-]{0,29}$/i, ["tiny"], (name) => ({ name: name.toLowerCase() })),
    title: matching(/^.+$/, ["The machine of lecture 3"], (title) => ({ title })),
    family: matching(/^.+$/, ["Counter machines"], (family) => ({ family })),
    original: matching(/^.+$/, ["the course's simulator"], (original) => ({ original })),
    help: { examples: ["R0 holds the result."], repeats: true, read: (line, { help }) => ({ help: [...help, line] }) },
    typical: matching(/^.+$/, ["GET R1 | ADD R1, R2"], (list) => ({ typical: list.split(/ +\| +/) })),
    extensions: matching(/^\.\w{1,12}(?: +\.\w{1,12})*$/, [".tiny .tny"], (list) => ({
      extensions: wordsOf(list.toLowerCase()),
    })),
    // Only the build looks at this line, for the machines that come with rmx.
    grammar: matching(/^[a-z-]+$/, ["ram"], () => ({})),
    numbers: oneOf("numbers", "integer", "natural", "float"),
    registers: matching(
      /^(?:(named|any)|(\d{1,4}) *\.\. *(\d{1,18})?( +also +0)?)$/,
      ["1..", "0..15", "named"],
      readRegisters,
    ),
    accumulator: matching(/^r?(\d{1,4})$/i, ["0"], (number) => ({ accumulator: BigInt(number) })),
    io: matching(
      /^(?:(tapes|listed)|registers (.+)->(.+))$/,
      ["tapes", "registers r1.. -> acc", "registers r1 r2 -> r0"],
      readInterface,
    ),
    jumps: matching(
      /^(?:(labels|anchors)|(to lines +)?from +([01]))( +or +(?:[01]|count))?$/,
      ["labels", "from 0", "from 1"],
      readJumps,
    ),
    labels: oneOf("labels", "usual", "also", "any-signs"),
    "exit-label": matching(/^[a-z]+$/i, ["E"], (exitLabel) => ({ exitLabel })),
    "unmarked-comments": matching(/^$/, [""], () => ({ hasUnmarkedComments: true })),
    "assumed-over": matching(/^.+$/, ["textbook"], (names) => ({ assumedOver: wordsOf(names) })),
    refuse: {
      examples: ["MACRO | import: macros"],
      repeats: true,
      read(value, { refusals }) {
        const [, starts, cause] = /^(.+?): (.+)$/.exec(value) ?? [];
        return starts && cause ? { refusals: [...refusals, { starts: starts.split(/ +\| +/), cause }] } : undefined;
      },
    },
    numbered: matching(/^$/, [""], () => ({ isNumbered: true })),
    "past-the-end": oneOf("pastTheEnd", "halts", "fails"),
    "missing-target": matching(/^(?:fails|halts)$/, ["fails", "halts"], (outcome) => ({
      missingTarget: outcome === "fails" ? "fails" : "halts",
      endIsTarget: false,
    })),
    "equal-labels": oneOf("equalLabels", "last", "first"),
    comment: matching(/^[^\s\d:]{1,4}(?: +[^\s\d:]{1,4})*$/, [";", "// #"], (marks) => ({
      commentMarks: marks.split(/ +/),
    })),
    comments: matching(/^(?:above|end)(?: +beside)?$/, ["above beside", "above", "end beside", "end"], (places) => ({
      commentPlaces: wordsOf(places) as Table["commentPlaces"],
    })),
    word: matching(/^([4-9]|[1-9]\d{1,2}) +(wraps|fails)$/, ["32 wraps", "16 fails"], (bits, overflow) => ({
      word: { bits: Number(bits), overflow: overflow === "wraps" ? "wrap" : "fail" },
    })),
    digits: matching(/^(?:[2-9]|[1-9]\d)$/, ["3"], (digits) => ({
      word: { digits: Number(digits), overflow: "fail" },
    })),
    literals: matching(/^(?:[5-9]|[1-9]\d{1,2})$/, ["32"], (bits) => ({ literalBits: Number(bits) })),
    "unsigned-literals": matching(/^$/, [""], () => ({ hasUnsignedLiterals: true })),
    "most-instructions": matching(/^[1-9]\d{0,8}$/, ["256"], (count) => ({ mostInstructions: Number(count) })),
    unset: oneOf("unset", "zero", "fails", "unreliable"),
    "last-instruction": matching(/^halt$/, ["halt"], () => ({ endsWithHalt: true })),
    setting: {
      examples: ["division truncate floor"],
      repeats: true,
      read(value, { settings }) {
        const [name, ...words] = wordsOf(value.toLowerCase());
        const values = words.filter((word) => word !== "required");
        const isSound = name !== undefined && /^[a-z][a-z-]*$/.test(name) && values.length > 1;
        return isSound
          ? { settings: [...settings, { name, values, isRequired: words.includes("required") }] }
          : undefined;
      },
    },
    sign: {
      examples: ["STORE 1"],
      repeats: true,
      read: (value, { signs }) => (value === "" ? undefined : { signs: [...signs, ...value.split(/ +\| +/)] }),
    },
  } satisfies Record<string, Property>),
);
