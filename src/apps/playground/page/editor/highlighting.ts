import { StreamLanguage } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { DIRECTIVE } from "../../../../syntax/header/header.js";
import { splitLine } from "../../../../syntax/lines.js";
import type { DialectFacts } from "../../work/machines.js";

/** Every machine spells labels and numbers alike, so its comment marks and keywords are all that sets it apart. */
export function programLanguage({ keywords, marks }: Pick<DialectFacts, "keywords" | "marks">): Extension {
  const words = new Set(keywords);
  const symbols = keywords.filter((keyword) => !/^\p{L}/u.test(keyword)).sort((a, b) => b.length - a.length);
  return StreamLanguage.define({
    token(stream) {
      if (stream.eatSpace()) return null;
      const { comment } = splitLine(stream.string, 1, marks);
      if (comment && stream.pos >= comment.mark.column - 1) {
        stream.skipToEnd();
        return DIRECTIVE.test(comment.text) ? "meta" : "comment";
      }
      if (stream.match(/^[\p{L}\d_]+\s*:(?!=)/u)) return "labelName";
      if (stream.match(/^\d[\d_]*(\.\d+)?/)) return "number";
      if (stream.match(/^[\p{L}_][\p{L}\d_]*/u)) return words.has(stream.current().toLowerCase()) ? "keyword" : null;
      if (symbols.some((symbol) => stream.match(symbol))) return "keyword";
      stream.next();
      return null;
    },
  });
}

/** A line of a machine file is a comment, a row with an arrow, or a key and its value. */
export const MACHINE_FILE_LANGUAGE: Extension = StreamLanguage.define({
  token(stream) {
    if (stream.sol() && stream.match(/^\s*#.*/)) return "comment";
    if (!stream.string.includes("=>")) {
      if (stream.sol() && stream.match(/^\s*\S+/)) return "keyword";
      stream.skipToEnd();
      return null;
    }
    if (stream.match(/^<[=@*]?\w+>/)) return "labelName";
    if (stream.match(/^(?:=>|(?:read|write|goto|if|halt)\b)/)) return "keyword";
    if (stream.match(/^\d+/)) return "number";
    if (!stream.match(/^\w+/)) stream.next();
    return null;
  },
});

/** Its parser is large, so it is fetched when first needed. */
export async function scriptLanguage(): Promise<Extension> {
  const { typescriptLanguage } = await import("@codemirror/lang-javascript");
  return typescriptLanguage;
}
