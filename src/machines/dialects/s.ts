import { S } from "../../generated/machines.js";
import { quote } from "../../syntax/printable.js";
import { builtIn } from "../dialect.js";
import type { SourceFile } from "../reader/file.js";
import type { Token } from "../reader/match.js";

/** A missing index is 1, and Y has none. */
function canonical({ rule, text }: Pick<Token, "rule" | "text">): string {
  if (rule !== "register" && rule !== "label" && rule !== "target") return text;
  const name = text.toUpperCase().replace(/_(?=\d)/, "");
  if (rule === "register" && /^Y1?$/.test(name)) return "Y";
  return /^[A-Z]$/.test(name) ? `${name}1` : name;
}

/** The result is register 0, and the inputs count from 1. */
function nameAll(names: readonly string[], pinned: ReadonlyMap<string, bigint>): Map<string, string> {
  let scratch = 0;
  const nameOf = (number: bigint | undefined): string =>
    number === undefined ? `Z${++scratch}` : number === 0n ? "Y" : `X${number}`;
  return new Map(names.map((name) => [name, nameOf(pinned.get(name))]));
}

/** The book's labels in order, without E, which is the way out. */
function nameLabels(targets: ReadonlySet<number>, end: number): Map<number, string> {
  const inside = [...targets].filter((target) => target >= 0 && target < end).sort((first, second) => first - second);
  const labels = inside.map(
    (target, index) => [target, `${"ABCD".charAt(index % 4)}${Math.floor(index / 4) + 1}`] as const,
  );
  return new Map([...labels, [end, "E1"]]);
}

/** Any other name would be a variable that no instruction can reach, and so a silent 0. */
function review(_: unknown, { settings, report }: SourceFile): void {
  for (const key of ["inputs", "outputs"]) {
    const setting = settings.get(key);
    const stranger = setting?.words.find((word) => !/^[xyz]_?\d*$/i.test(word));
    if (!setting || stranger === undefined) continue;
    const hint = `Write it like "${setting.example("X1 Z2")}".`;
    report.error(setting.place, "bad-header", `${quote(stranger)} is not a variable of S.`, hint);
  }
}

export const s = builtIn(S, {
  review,
  canonical,
  nameAll,
  nameLabels,
  spellLabel: (name) => `[${name}]`,
  keywords: ["y"],
  // The book leaves out an index of 1.
  originalAccepts: (written) => written.replace(/\b([A-Z])1\b/g, "$1"),
});
