/** The machines that a setup knows: the built-in ones, those of its machine files, and its settings for them. */
import type { Settings } from "../../../api/settings.js";
import type { Dialect } from "../../../machines/dialect.js";
import { readMachine } from "../../../machines/read-machine.js";
import type { Diagnostic } from "../../../syntax/diagnostic.js";
import type { CommentMarks } from "../../../syntax/lines.js";
import { quote } from "../../../syntax/printable.js";
import { UsageError } from "../../../syntax/usage-error.js";
import type { Setup } from "../session/session.js";

/** What the page needs to know of a dialect. */
export interface DialectFacts {
  readonly name: string;
  readonly title: string;
  readonly family: string;
  /** The machine in one line. */
  readonly summary: string;
  readonly extension: string;
  readonly keywords: readonly string[];
  readonly marks: CommentMarks;
}

export function factsOf({ name, title, table, summary, extensions, keywords, marks }: Dialect): DialectFacts {
  return {
    name,
    title,
    family: table.family,
    summary: `${title} · ${summary.numbers} · ${summary.memory}`,
    extension: extensions[0] ?? ".txt",
    keywords,
    marks,
  };
}

export interface Machines {
  readonly dialects: readonly Dialect[];
  readonly diagnostics: readonly Diagnostic[];
  /** Why no program can be read until the machine files are changed. */
  readonly problem?: string;
}

let latest: { readonly key: string; readonly machines: Machines } | undefined;

/** Remembers its last answer, since building a grammar is slow and every keystroke in a program asks again. */
export function machinesOf({ machines: files }: Setup): Machines {
  const key = JSON.stringify(files);
  if (latest?.key !== key) latest = { key, machines: readAll(files) };
  return latest.machines;
}

function readAll(files: Setup["machines"]): Machines {
  const readings = files.map(({ name, text }) => ({ file: name, ...readMachine(text, name) }));
  const dialects = readings.flatMap(({ dialect }) => dialect ?? []);
  const broken = readings.find(({ dialect }) => !dialect);
  const twice = dialects.find(({ name }, index) => dialects.findIndex((other) => other.name === name) < index);
  return {
    dialects,
    diagnostics: readings.flatMap(({ diagnostics }) => diagnostics),
    problem: broken
      ? `The machine file ${broken.file} has errors.`
      : twice && `Two machine files name their machine ${twice.name}. Rename or close one of them.`,
  };
}

/** Reads settings such as `inputs=R1,R2 first-line=0`. */
export function readSettings(text: string): Settings {
  const parts = text.trim() === "" ? [] : text.trim().split(/\s+(?=[^\s=]+\s*=)/);
  return Object.fromEntries(
    parts.map((part) => {
      const [, key, value] = /^([^\s=]+)\s*=(.*)$/.exec(part) ?? [];
      if (key !== undefined && value !== undefined) return [key.toLowerCase(), value];
      throw new UsageError(`${quote(part)} is not a setting. Write settings like "inputs=R1,R2 first-line=0".`);
    }),
  );
}
