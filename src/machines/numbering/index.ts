/** Gödel numbers, both ways. They belong to the instructions as written, so the model has no part in them. */
import { at } from "../../model/walk.js";
import { hasErrors, inTextOrder, type Diagnostic } from "../../syntax/diagnostic.js";
import { MOST_DIGITS, spellLimit } from "../../syntax/limits.js";
import type { Span } from "../../syntax/lines.js";
import { quote } from "../../syntax/printable.js";
import { Report, START_OF_FILE, unlessStopped } from "../../syntax/report.js";
import { UsageError } from "../../syntax/usage-error.js";
import type { Dialect, Source } from "../dialect.js";
import { parse, type Parsed, type ParseOptions } from "../parse.js";
import { END } from "../reader/assemble.js";
import { newWorkspace, openFile } from "../reader/file.js";
import { parseLines } from "../reader/syntax.js";
import { Targets } from "../reader/targets.js";
import { DIALECTS } from "../registry.js";
import { MINSKY_NUMBERING } from "./minsky.js";
import type { Numbering, Written } from "./numbering.js";
import { S_NUMBERING } from "./s.js";
import { isPrintable, type Term } from "./term.js";
import { URM_NUMBERING } from "./urm.js";

export interface GodelNumber {
  readonly dialect: string;
  /** One for each instruction, in digits. One that is too long to print is a formula, such as `2^50000*3-1`. */
  readonly codes: readonly string[];
  /** Null if it is too long to print. */
  readonly number: string | null;
}

export interface DecodedProgram extends GodelNumber {
  readonly text: string;
}

const NUMBERINGS = new Map([
  ["urm", URM_NUMBERING],
  ["minsky", MINSKY_NUMBERING],
  ["s", S_NUMBERING],
]);

/** A machine file may take a built-in dialect's name, but not its numbering. */
function numberingOf(dialect: Dialect, advice: string): Numbering {
  const numbering = DIALECTS.includes(dialect) ? NUMBERINGS.get(dialect.name) : undefined;
  if (numbering) return numbering;
  throw new UsageError(`rmx has no numbering for ${dialect.name}, only for the built-in urm, minsky and s. ${advice}`);
}

function describe({ name }: Dialect, numbering: Numbering, codes: readonly Term[]): GodelNumber {
  const number = codes.every((code) => typeof code === "bigint") ? numbering.join(codes) : undefined;
  const isShown = number !== undefined && isPrintable(number);
  return { dialect: name, codes: codes.map(String), number: isShown ? String(number) : null };
}

/** `numbered` is present unless one of the diagnostics is an error. */
export function encodeProgram(
  content: string | Uint8Array,
  options: ParseOptions = {},
): Omit<Parsed, "source"> & { readonly numbered?: GodelNumber } {
  const { source, ...parsed } = parse(content, options);
  if (!source) return parsed;
  const numbering = numberingOf(source.dialect, 'Take the program to one of them with "rmx translate".');
  const refusals: Diagnostic[] = [];
  const report = new Report(source.file, false, refusals);
  const codes = unlessStopped(() =>
    instructionsOf(source, options, report).flatMap((each) => numbering.encode(each) ?? []),
  );
  // An empty list has no number where 0 is taken by another program.
  if (!hasErrors(refusals) && codes?.length === 0 && numbering.split(0n).length > 0)
    report.error(START_OF_FILE, "no-number", "A program without instructions has no number.", "Add one.");
  const diagnostics = inTextOrder([...parsed.diagnostics, ...refusals], parsed.texts.keys());
  if (!codes || hasErrors(refusals)) return { ...parsed, diagnostics };
  return { ...parsed, numbered: describe(source.dialect, numbering, codes) };
}

function instructionsOf({ file, texts, dialect, skipped }: Source, options: ParseOptions, report: Report): Written[] {
  const opened = openFile(file, texts.get(file) ?? [], dialect, newWorkspace(options), skipped);
  const lines = parseLines(opened, dialect);
  const targets = new Targets(lines, opened, dialect.table);
  const written = lines.filter(({ instruction }) => instruction);
  const first = written[0] ? BigInt(targets.positionOf(written[0])) : 0n;
  const positions = new Map([[END, BigInt(written.length)]]);
  const positionOf = (target: Span): bigint | undefined => {
    const key = targets.resolve(target);
    return positions.get(key) ?? (key.startsWith("#") ? BigInt(key.slice(1)) - first : undefined);
  };
  const refuse: Written["refuse"] = (place, message, hint) => report.error(place, "no-number", message, hint);

  const instructions: Written[] = [];
  let labels: Span[] = [];
  for (const parsed of lines) {
    const position = instructions.length;
    for (const { key } of targets.labelsOf(parsed)) positions.set(key, BigInt(position));
    labels.push(...parsed.labels);
    if (!parsed.instruction) continue;
    instructions.push({ ...parsed.instruction, labels, position, length: written.length, positionOf, refuse });
    labels = [];
  }

  const start = lines.find(({ form }) => form === "preset")?.tokens?.find(({ rule }) => rule === "target");
  if (start && positionOf(start) !== 0n) {
    const message = `A number cannot say that the run starts at ${quote(start.text)}.`;
    refuse(start, message, "Move that instruction to the top.");
  }
  return instructions;
}

/** `given` is a number, or a list of codes in square brackets. */
export function decodeProgram(given: string, dialect: Dialect): DecodedProgram {
  const numbering = numberingOf(dialect, "Choose one of them.");
  const list = /^\s*\[(.*)\]\s*$/s.exec(given)?.[1];
  // In "1,000" the comma could as well group digits, so a list needs its brackets.
  const values = (list === undefined ? [given.trim()] : (list.match(/[^\s,]+/g) ?? [])).map(readNatural);
  const codes = list === undefined ? numbering.split(at(values, 0)) : values;
  // A list that is no program's, such as one that ends in a code that the number cannot show.
  const { number, ...described } = describe(dialect, numbering, codes);
  if (
    list !== undefined &&
    number !== null &&
    (number.startsWith("-") || numbering.split(BigInt(number)).length !== codes.length)
  )
    throw new UsageError(
      `No ${dialect.name} program has this list of codes: it cannot ${codes.length === 0 ? "be empty" : "end in 0"}.`,
    );

  const mark = dialect.marks.own;
  const lines = [
    `${mark} Codes: [${codes.join(", ")}]`,
    `${mark} rmx: dialect ${dialect.name}`,
    ...codes.map((code, position) => numbering.decode(code, position)),
  ];
  return { ...described, number, text: `${lines.join("\n")}\n` };
}

function readNatural(text: string): bigint {
  if (!/^\d+$/.test(text))
    throw new UsageError(
      `${quote(text)} is not a whole number from 0 up. Give digits, or a list of codes like "[3, 0]".`,
    );
  if (text.length <= MOST_DIGITS) return BigInt(text);
  throw new UsageError(
    `This number is too large to decode: it has ${spellLimit(text.length)} digits, over the limit of ${spellLimit(MOST_DIGITS)}.`,
  );
}
