/** Settings come from outside any one file, so a machine ignores those it lacks. This catches the ones that all ignore. */
import type { Dialect } from "../machines/dialect.js";
import { settingsOf } from "../machines/table/table.js";
import { quote } from "../syntax/printable.js";
import { UsageError } from "../syntax/usage-error.js";

export type Settings = Readonly<Record<string, string>>;

const settingNames = (dialects: readonly Dialect[]): Set<string> =>
  new Set(dialects.flatMap(({ table }) => [...settingsOf(table).keys()]));

/** The first setting that none of the dialects has. */
export function unknownSetting(settings: Settings | undefined, dialects: readonly Dialect[]): string | undefined {
  const known = settingNames(dialects);
  return Object.keys(settings ?? {}).find((key) => !known.has(key));
}

/** Throws a `UsageError` for a setting that none of the dialects has. With no dialect, there is nothing to go by. */
export function checkSettings(settings: Settings | undefined, dialects: readonly Dialect[]): void {
  const unknown = unknownSetting(settings, dialects);
  if (unknown === undefined || dialects.length === 0) return;
  const names = [...new Set(dialects.map(({ name }) => name))];
  const known = [...settingNames(dialects)].join(", ") || "none";
  const have = names.length === 1 ? "It has" : "They have";
  throw new UsageError(`There is no setting ${quote(unknown)} for ${names.join(" or ")}. ${have}: ${known}.`);
}
