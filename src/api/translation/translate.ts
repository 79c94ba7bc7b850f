import type { Dialect, Source } from "../../machines/dialect.js";
import { parse } from "../../machines/parse.js";
import { settingsOf } from "../../machines/table/table.js";
import { comment, plainLine, sizeOf, type Listing, type ListingLine } from "../../machines/writer/listing.js";
import type { Header } from "../../syntax/header/header.js";
import { acceptedRange } from "../../syntax/header/loaded.js";
import { lower } from "../../passes/lower/lower.js";
import type { Lowering, Preference } from "../../passes/lower/pass.js";
import { contains, describeRange, INTEGERS, intersect, isEmpty, NATURALS, type Range } from "../../model/range.js";
import { at, usesPointers } from "../../model/walk.js";
import { UsageError } from "../../syntax/usage-error.js";
import type { Verdict } from "../../verify/test/verdict.js";
import { verify } from "../../verify/test/verify.js";
import { inputGuessWarnings } from "../input-guess.js";
import { adviseNaturals, adviseSpeed } from "./advice.js";
import { conditionsOf, describeConditions } from "./conditions.js";
import { headerLines } from "./header-text.js";
import { overflowWarnings } from "./overflow.js";

export interface TranslateOptions {
  /** By default, the whole numbers that both machines hold. */
  readonly range?: Range;
  readonly prefer?: Preference;
  /** Whether to read the text back and test it against the source. It is on unless this is false. */
  readonly verify?: boolean;
}

export interface Translation {
  readonly source: Source;
  readonly target: Dialect;
  readonly text: string;
  /** The lines of `text`, each with the source instructions that it comes from. */
  readonly lines: readonly ListingLine[];
  readonly instructions: number;
  readonly conditions: readonly string[];
  /** What the passes started from. Their results are not kept, since those of a long program are large. */
  readonly start: Lowering;
  readonly verdict?: Verdict;
  /** What the verdict does not cover, a message each. */
  readonly warnings: readonly string[];
}

/** No run fills this many registers. */
const ROOMY = 2n ** 24n;

export function translate(source: Source, target: Dialect, options: TranslateOptions = {}): Translation {
  const range = chooseRange(source, target, options.range);
  const { input, output, defaultInput } = source.header;
  const inputs = machineInputs(source, range);
  const { registers } = target.table;
  const last = typeof registers === "object" ? registers.last : undefined;
  const lastRegister = last !== undefined && last < ROOMY ? last : undefined;
  const start = { program: source.program, inputs, input, output, prefer: options.prefer, lastRegister };
  const result = lower(start, target.capabilities);
  // A translation has its comments already, in the names of the program that the chain began with.
  const listing = write(source, target, source.header.range ? { ...result, meanings: undefined } : result);

  const header: Header = {
    range,
    input: result.input,
    output: result.output,
    ...conditionsOf(source, target.capabilities, result),
    defaultInput: defaultInput?.every((value) => typeof value === "bigint" && contains(range, value))
      ? defaultInput
      : undefined,
  };
  const conditions = [
    ...describeConditions(source, target, { program: result.program, header }),
    ...pointerLimit(result, target),
  ];
  const instructions = sizeOf(listing);
  const advice = [...adviseSpeed(result), ...adviseNaturals(source, target, range, start, instructions)];
  const mark = at(target.table.commentMarks, 0);
  const description = source.program.description.map((line) => comment(line, mark));
  const stated = { ...listing, directives: [`rmx: dialect ${target.name}`, ...(listing.directives ?? [])] };
  const comments = [
    ...description,
    ...(description.length > 0 && !listing.commentsLast ? [""] : []),
    ...headerLines(source, target, header, [...conditions, ...advice], stated).map((line) => `${mark} ${line}`),
  ].map((text) => plainLine(text));
  const lines = listing.commentsLast ? [...listing.lines, ...comments] : [...comments, plainLine(""), ...listing.lines];
  const text = lines.map((line) => `${line.text}\n`).join("");

  const translation = {
    source,
    target,
    text,
    lines,
    instructions,
    conditions,
    start,
    warnings: inputGuessWarnings(source),
  };
  if (options.verify === false) return translation;
  const written = readBack(translation);
  const verdict = verify(source, written, { range, effort: "quick" });
  return { ...translation, verdict, warnings: [...translation.warnings, ...overflowWarnings(source, written)] };
}

/** A program that changes its own code brings a fetch-and-decode loop along, which a small target has no room for. */
function write({ dialect, program }: Source, target: Dialect, lowered: Lowering): Listing {
  try {
    return target.write(lowered);
  } catch (error) {
    const mayShrink = dialect === target && usesPointers(program) && settingsOf(dialect.table).has("memory");
    if (!(error instanceof UsageError) || !mayShrink) throw error;
    throw new UsageError(`${error.message} If it only indexes an array, --set memory=unbounded makes it far shorter.`);
  }
}

/** Where pointers may run past the original's last register. */
function pointerLimit({ program, memory, lastRegister }: Lowering, { capabilities }: Dialect): string[] {
  if (lastRegister === undefined || capabilities.memoryEnd !== undefined) return [];
  if (!usesPointers(program) || (memory?.high !== undefined && memory.high <= lastRegister)) return [];
  return [`On the original simulator, pointers must stay within its registers, which end at ${lastRegister}.`];
}

/** The translation as its users will meet it: read again from its text. */
export function readBack({ source, target, text }: Pick<Translation, "source" | "target" | "text">): Source {
  const reading = parse(text, { dialect: target, file: `${source.program.name}${target.extensions[0]}` });
  if (reading.source) return reading.source;
  const [first] = reading.diagnostics.filter(({ severity }) => severity === "error");
  const cause = `at its line ${first?.line}: ${first?.message}`;
  throw new UsageError(
    `The translation cannot be read back to verify it, ${cause} With --no-verify it is written unread.`,
  );
}

function chooseRange(source: Source, target: Dialect, asked: Range | undefined): Range {
  const accepted = acceptedRange(source);
  // Inputs that are already encoded fit any machine.
  const needsNaturals =
    target.capabilities.domain === "natural" && !source.header.input.some(({ kind }) => kind === "signed");
  const range = intersect(accepted, asked ?? (needsNaturals ? NATURALS : INTEGERS));
  if (!isEmpty(range)) return range;
  throw new UsageError(
    `No input is left to translate for: the program takes ${describeRange(accepted)}. Choose some of them with --range.`,
  );
}

/** What the machine itself reads, when its user gives values in `range`. */
function machineInputs({ header, program }: Source, range: Range): Range {
  if (header.input.some(({ kind }) => kind !== "padded" && kind !== "none")) {
    const isSigned = header.input.some(({ kind }) => kind === "signed");
    return isSigned || (range.low ?? -1n) >= 0n ? NATURALS : INTEGERS;
  }
  const padded = header.input.length > 0 || (program.interface.kind === "registers" && program.interface.padded);
  if (!padded) return range;
  const { low, high } = range;
  return { low: low !== undefined && low > 0n ? 0n : low, high: high !== undefined && high < 0n ? 0n : high };
}
