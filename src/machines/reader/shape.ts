/**
 * Two lines have the same shape if they differ only in names, numbers and amounts of space that the grammar does not
 * spell out. They then parse alike, and a program has far fewer shapes than lines.
 */
import { escapeRegExp } from "../../syntax/lines.js";

export interface Shape {
  readonly text: string;
  /** For each index of the shape, and for its end, the index in the line. */
  readonly offsets: readonly number[];
}

const RUN = /(\p{L}+)|(\d+)| +|[^]/uy;

/** Gives the function from a line to its shape, for a grammar with these terminals. */
export function shaper(terminals: readonly string[]): (code: string) => Shape {
  // Names are greedy, so a terminal can match inside a run of letters only if the run starts with one.
  const words = terminals.filter((terminal) => /^\p{L}/u.test(terminal)).map(escapeRegExp);
  const startsWithWord = new RegExp(`^(?:${[...words, "(?!)"].join("|")})`, "iu");
  const numbers = new Set(terminals.filter((terminal) => /^\d/.test(terminal)).map(Number));

  return (code) => {
    let text = "";
    const offsets: number[] = [];
    RUN.lastIndex = 0;
    for (let run = RUN.exec(code); run; run = RUN.exec(code)) {
      const [whole, letters, digits] = run;
      let kept = whole.startsWith(" ") ? " " : whole;
      if (letters && !startsWithWord.test(letters)) kept = "\n";
      else if (digits && !numbers.has(Number(digits))) kept = "\r";
      text += kept;
      for (let index = 0; index < kept.length; index++) offsets.push(run.index + index);
    }
    offsets.push(code.length);
    return { text, offsets };
  };
}
