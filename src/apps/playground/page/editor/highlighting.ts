import { StreamLanguage } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { DIRECTIVE } from "../../../../syntax/header/header.js";

/** Every machine spells comments, labels and numbers alike, so its keywords are all that sets it apart. */
export function machineLanguage(keywords: readonly string[]): Extension {
  const known = new Set(keywords.map((keyword) => keyword.toLowerCase()));
  return StreamLanguage.define({
    token(stream) {
      if (stream.eatSpace()) return null;
      if (stream.match(/^(#|;|\/\/).*/)) return DIRECTIVE.test(stream.current().slice(1)) ? "meta" : "comment";
      if (stream.match(/^[\p{L}\d_]+\s*:/u)) return "labelName";
      if (stream.match(/^\d[\d_]*(\.\d+)?/)) return "number";
      if (stream.match(/^[\p{L}_][\p{L}\d_]*/u)) return known.has(stream.current().toLowerCase()) ? "keyword" : null;
      stream.next();
      return null;
    },
  });
}

/** Its parser is large, so it is fetched when first needed. */
export async function scriptLanguage(): Promise<Extension> {
  const { typescriptLanguage } = await import("@codemirror/lang-javascript");
  return typescriptLanguage;
}
