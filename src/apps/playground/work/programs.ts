/** From a setup to the program on each side. */
import { checkSettings } from "../../../api/settings.js";
import type { Dialect, Source } from "../../../machines/dialect.js";
import { parse, type ParseOptions } from "../../../machines/parse.js";
import { findDialect } from "../../../machines/registry.js";
import { isEmpty, parseRange, type Range } from "../../../model/range.js";
import { quote } from "../../../syntax/printable.js";
import { UsageError } from "../../../syntax/usage-error.js";
import { readBack, translate, type Translation } from "../../../api/translation/translate.js";
import { parseShape } from "../../../verify/given/parse.js";
import type { Shape } from "../../../verify/given/shape.js";
import { LANGUAGES, SETUP_KEYS, type Setup, type TextFile } from "../session/session.js";
import { machinesOf, readSettings } from "./machines.js";

export interface Programs {
  readonly left?: Source;
  /** Absent where the right side has errors, or is no machine's program. */
  readonly right?: Source;
  readonly translation?: Translation;
  readonly range?: Range;
  readonly given?: Shape;
  /** Why a sound program has no translation or comparison. */
  readonly problem?: string;
}

/** What the right side is called while it is a program of its own. The slash keeps it apart from any opened file. */
export const RIVAL_FILE = "/right";

const setupKey = (setup: Setup): string => JSON.stringify([SETUP_KEYS.map((key) => setup[key]), !setup.task]);

function dialectNamed(name: string, machines: readonly Dialect[]): Dialect {
  const dialect = findDialect(name, machines);
  if (dialect) return dialect;
  throw new UsageError(`There is no machine called ${quote(name)}. Choose another, or open its machine file.`);
}

/**
 * How to read one of the page's texts. A `call` finds the open files by name, whatever folder it gives. Throws a
 * `UsageError` if a machine file, the settings or the choice of dialect has a mistake.
 */
export function readingOf(setup: Setup, file: string, dialect: string): ParseOptions {
  const { files } = setup;
  const { dialects: machines, problem } = machinesOf(setup);
  if (problem !== undefined) throw new UsageError(problem);
  const find = (name: string): TextFile | undefined => files.find((each) => each.name === name.split(/[/\\]/).at(-1));
  return {
    file,
    dialect: dialect === "" ? undefined : dialectNamed(dialect, machines),
    machines,
    settings: readSettings(setup.settings),
    load(name) {
      const found = find(name);
      return found
        ? { file: found.name, content: found.text }
        : { problem: "it was not opened together with this one" };
    },
  };
}

let latest: { readonly key: string; readonly programs: Programs } | undefined;

/** Remembers its last answer, since every step of a run asks again. */
export function programsOf(setup: Setup): Programs {
  const key = setupKey(setup);
  if (latest?.key !== key) latest = { key, programs: prepare(setup) };
  return latest.programs;
}

/** Gives neither side if a setting belongs to none, since a run would then ignore it. */
function readSides(setup: Setup): Pick<Programs, "left" | "right"> {
  const [{ name, text }] = setup.files;
  const left = parse(text, readingOf(setup, name, setup.dialect)).source;
  const right = setup.comparing
    ? parse(setup.rival, readingOf(setup, RIVAL_FILE, setup.rivalDialect)).source
    : undefined;
  // A task that allows several machines has settings for each of them.
  if (left && (right || !setup.comparing) && !setup.task) {
    checkSettings(readSettings(setup.settings), right ? [left.dialect, right.dialect] : [left.dialect]);
  }
  return { left, right };
}

function prepare(setup: Setup): Programs {
  let left: Source | undefined;
  try {
    const sides = readSides(setup);
    left = sides.left;
    if (!setup.comparing && LANGUAGES.some(({ name }) => name === setup.target)) return { left };
    const range = readRange(setup.range);
    if (setup.comparing) return { ...sides, range, given: readShape(setup.given) };
    const target = dialectNamed(setup.target, machinesOf(setup).dialects);
    if (!left) return {};
    const translation = translate(left, target, { range, verify: false });
    return { left, range, translation, right: readBack(translation) };
  } catch (error) {
    if (error instanceof UsageError) return { left, problem: error.message };
    throw error;
  }
}

function readShape(text: string): Shape | undefined {
  if (text.trim() === "") return undefined;
  const { shape, diagnostics } = parseShape(text);
  const [mistake] = diagnostics;
  if (mistake) throw new UsageError(`Given, column ${mistake.column}: ${mistake.message} ${mistake.hint}`);
  return shape;
}

function readRange(text: string): Range | undefined {
  if (text.trim() === "") return undefined;
  const range = parseRange(text);
  if (range && !isEmpty(range)) return range;
  throw new UsageError(`${quote(text)} is not a range. Write it like "0..100", "-5.." or "..", or leave it empty.`);
}
