import { quote } from "../../syntax/printable.js";
import type { Label } from "../reading/assemble.js";
import type { Span } from "../reading/lines.js";
import { nearest, type Report } from "../reading/report.js";

const isNumber = (text: string): boolean => /^\d+$/.test(text);
export const keyOf = (text: string): string => (isNumber(text) ? BigInt(text).toString() : text);

export const labelOf = ({ text }: Span): Label => (isNumber(text) ? { key: keyOf(text) } : { key: text, name: text });

/** Looking for a near label takes time in proportion to their number, so only the first few bad jumps get one. */
const MOST_SUGGESTIONS = 20;

/** Warns of duplicates, and gives a function from a jump's operand to the key of the label that it means. */
export function labelResolver(labels: readonly Span[], report: Report): (target: Span) => string {
  const defined = new Map<string, Span>();
  for (const label of labels) {
    const earlier = defined.get(keyOf(label.text));
    if (earlier) {
      const message = `The label ${quote(label.text)} is also on line ${earlier.line}. Jumps go to the last one.`;
      report.warn(label, "duplicate-label", message, "Rename one of them.");
    }
    defined.set(keyOf(label.text), label);
  }
  const keys = [...defined.keys()];
  const byLowerCase = new Map<string, string[]>();
  for (const key of keys)
    byLowerCase.set(key.toLowerCase(), [key, ...(byLowerCase.get(key.toLowerCase()) ?? []).slice(0, 1)]);

  let suggestions = 0;
  return (target) => {
    const key = keyOf(target.text);
    if (defined.has(key)) return key;
    const [match, rival] = byLowerCase.get(key.toLowerCase()) ?? [];
    if (match !== undefined && rival !== undefined) {
      const message = `${quote(key)} could mean the label ${quote(rival)} or ${quote(match)}.`;
      report.error(target, "ambiguous-label", message, "Spell it exactly like one of them.");
    } else if (match !== undefined) {
      report.loose(target, "a label in another letter case", `Write ${quote(match)}.`);
    } else {
      const guess = !isNumber(key) && suggestions++ < MOST_SUGGESTIONS ? nearest(key, keys) : undefined;
      // Courses that jump to unprinted line numbers count from 0 or from 1, so there is no telling which is meant.
      const counted = isNumber(key) ? " A jump to a line number works only where the lines are numbered." : "";
      const hint = guess
        ? `Did you mean ${quote(guess)}?`
        : `Put ${quote(`${key}:`)} before the instruction to jump to.${counted}`;
      report.warn(
        target,
        "missing-target",
        `There is no label ${quote(key)}, so this jump fails if it is taken.`,
        hint,
      );
    }
    return match ?? key;
  };
}
