import { readMachine } from "../../src/machines/read-machine.js";
import { DIALECTS, findDialect } from "../../src/machines/registry.js";
import { translate } from "../../src/api/translation/translate.js";
import { load } from "../support/load.js";

export const NAMES = DIALECTS.map(({ name }) => name);
export const DIRECTIONS = NAMES.flatMap((from) => NAMES.filter((to) => to !== from).map((to) => [from, to]));

/** Translates, checks that the original simulator would accept the text, and reads it back. */
export function into(to, source, range = undefined) {
  const translation = translate(source, findDialect(to), { range, verify: false });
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
