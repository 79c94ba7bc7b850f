/**
 * A line's shape is the line with each run of letters, digits or spaces cut down to one character. A grammar cannot tell
 * the two apart, and a program has far fewer shapes than lines, so matching each shape once saves most of the reading.
 */
export interface Shape {
  readonly text: string;
  /** For each index of the shape, and for its end, the index in the line. */
  readonly offsets: readonly number[];
}

const RUN = /(\p{L}+)|\d+| +|[^]/uy;

/** `keywords` finds the runs of letters that the grammar spells out, which stay as they are. So does a lone 0. */
export function shapeOf(code: string, keywords: RegExp, longest: number): Shape {
  let text = "";
  const offsets: number[] = [];
  RUN.lastIndex = 0;
  for (let run = RUN.exec(code); run && text.length <= longest; run = RUN.exec(code)) {
    const kept = standIn(run[0], run[1] !== undefined, keywords).slice(0, longest + 1);
    text += kept;
    for (let index = 0; index < kept.length; index++) offsets.push(run.index + index);
  }
  offsets.push(code.length);
  return { text, offsets };
}

function standIn(run: string, isWord: boolean, keywords: RegExp): string {
  if (isWord) return keywords.test(run) ? run : "w";
  const first = run.charAt(0);
  if (first === " ") return first;
  return first >= "0" && first <= "9" && run !== "0" ? "1" : run;
}
