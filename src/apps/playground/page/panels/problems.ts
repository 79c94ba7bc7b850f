/** The list of diagnostics under an editor. */
import { hasErrors, type Diagnostic } from "../../../../syntax/diagnostic.js";
import type { DialectFacts } from "../../work/machines.js";
import { badge, element, faint, fill, type Child } from "../dom.js";

const MOST_LISTED = 20;

export const describeReading = (facts: DialectFacts | undefined): Child =>
  facts && element("p", { className: "summary", title: facts.summary }, facts.summary);

/** `otherwise` fills the place when there is no diagnostic. `messages` belong to no line, and come first. */
export function showProblems(
  place: HTMLElement,
  diagnostics: readonly Diagnostic[],
  otherwise: Child,
  goTo: (diagnostic: Diagnostic) => void,
  messages: readonly Child[] = [],
): void {
  const failing = hasErrors(diagnostics);
  const urgent = diagnostics.filter(({ severity }) => severity === "error" || !failing);
  const rows = urgent.slice(0, MOST_LISTED).map((diagnostic) => {
    const { severity, file, line, message, hint } = diagnostic;
    const where = badge(severity, `${severity}, ${file.endsWith(".machine") ? `${file}, ` : ""}line ${line}`);
    return element("button", { onclick: () => goTo(diagnostic) }, where, ` ${message} `, faint(hint));
  });
  const rest = diagnostics.length - rows.length;
  fill(place, ...messages, ...rows, rest > 0 && faint(`${rest} more in the editor.`), rows.length === 0 && otherwise);
}
