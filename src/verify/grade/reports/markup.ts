/** HTML and XML in which whatever is filled in stays text. */
import { printable } from "../../../syntax/printable.js";

/** Only the `markup` tag makes one, so a plain string can never pass for it. */
class Markup {
  constructor(readonly source: string) {}
}
export type { Markup };

type Content = Markup | string | number | false | undefined | readonly Content[];

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === "object") return content.map(sourceOf).join("");
  // XML has no way to write U+FFFE or U+FFFF.
  const text = printable(content === false || content === undefined ? "" : String(content));
  return text.replace(/[&<>"\uFFFE\uFFFF]/g, (sign) => ENTITIES[sign] ?? "\uFFFD");
}

/** Attributes must stand in double quotes. */
export const markup = (pieces: TemplateStringsArray, ...contents: readonly Content[]): Markup =>
  new Markup(pieces.map((piece, index) => piece + sourceOf(contents[index])).join(""));
