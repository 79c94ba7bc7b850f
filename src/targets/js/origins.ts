/**
 * Carries source positions through prettier. It moves line breaks and punctuation but keeps every word in its order, so
 * counting words finds each printed line again in the formatted text.
 */
import type { Origin } from "../../model/program.js";
import { at } from "../../model/walk.js";

/** Users' text never holds a control character by the time it is printed, so it cannot look like a mark. */
const MARK = /\0(\d+)\0/g;
const WORD = /\p{ID_Continue}+/gu;

const countWords = (line: string): number => line.match(WORD)?.length ?? 0;

export const withoutMarks = (text: string): string => text.replace(MARK, "");

export class Marks {
  private readonly origins: (readonly Origin[])[] = [];

  /** Gives text that, put anywhere in a line, says where that line comes from. */
  add(origins: readonly Origin[]): string {
    return origins.length === 0 ? "" : `\0${this.origins.push(origins) - 1}\0`;
  }

  /** The origins of each line of `formatted`, in the order of the source. */
  locate(marked: string, formatted: string): (readonly Origin[])[] {
    const spans = marked.split("\n").map((line) => ({
      words: countWords(withoutMarks(line)),
      origins: [...line.matchAll(MARK)].flatMap(([, index]) => at(this.origins, Number(index))),
    }));
    let next = 0;
    return formatted
      .trimEnd()
      .split("\n")
      .map((line) => {
        const found = new Set<Origin>();
        for (let words = countWords(line), span = spans[next]; span && words > 0; span = spans[next]) {
          const taken = Math.min(words, span.words);
          for (const origin of span.origins) found.add(origin);
          words -= taken;
          span.words -= taken;
          if (span.words === 0) next++;
        }
        return [...found].sort((a, b) => a.line - b.line);
      });
  }
}
