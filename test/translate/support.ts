import { readMachine } from "../../src/machines/read-machine.js";
import { findDialect } from "../../src/machines/registry.js";
import { translate } from "../../src/api/translation/translate.js";
import { load } from "../support/load.js";

/** The machines that have recorded runs and a generator of programs. They hold a translation of any program. */
export const NAMES = ["ram", "ger", "mch", "rus", "rus-basic"];
export const DIRECTIONS = NAMES.flatMap((from) => NAMES.filter((to) => to !== from).map((to) => [from, to]));

/** Translates, checks that the original simulator would accept the text, and reads it back. */
export function into(to, source, range = undefined, prefer = undefined) {
  const translation = translate(source, findDialect(to), { range, prefer, verify: false });
  const strict = load(translation.text, to, { strict: true });
  return { ...translation, strict, loaded: load(translation.text, to) };
}

/** The dialect of a machine file that is expected to be sound. */
export function machineOf(text) {
  const { dialect, diagnostics } = readMachine(text);
  if (!dialect) throw new Error(`${diagnostics[0].message}\n${text}`);
  return dialect;
}

export function intoMachine(dialect, source, range = undefined) {
  const translation = translate(source, dialect, { range, verify: false });
  return { ...translation, loaded: load(translation.text, undefined, { dialect }) };
}
