/** What a reader should know beside a verdict, since the verdict's word alone might mislead. */
import { acceptedRange, type Loaded } from "../../syntax/header/loaded.js";
import { contains, describeRange, formatRange, intersect, type Range } from "../../model/range.js";
import type { Finding, Pair } from "./verdict.js";

export interface Circumstances extends Pair<Loaded> {
  /** The range that the programs were compared on, and whether the caller chose it. */
  readonly range: Range;
  readonly isAsked: boolean;
  /** Whether any agreement was about an output. */
  readonly sawOutput: boolean;
}

export function notesOn(finding: Finding, { a, b, range, isAsked, sawOutput }: Circumstances): string[] {
  const declared = b.header.range;
  const example = "counterexample" in finding ? finding.counterexample : "example" in finding && finding.example;
  if (example) {
    if (!declared || example.input.every((value) => typeof value !== "bigint" || contains(declared, value))) return [];
    const advice = `To compare only those, give --range ${formatRange(declared)}`;
    return [`The second program says that it is only for ${describeRange(declared)}. ${advice}`];
  }

  const notes: string[] = [];
  if (finding.verdict === "tested" && !sawOutput) notes.push("Neither program wrote anything on these inputs.");
  const held = intersect(acceptedRange(a), acceptedRange({ ...b, header: { ...b.header, range: undefined } }));
  if (!isAsked && formatRange(range) !== formatRange(held)) {
    notes.push(`Only ${describeRange(range)} were compared, because of the second program's "rmx: range" line.`);
  }
  const encodings = encodingsOf(b);
  if (encodings !== "" && encodings !== encodingsOf(a)) {
    notes.push(`The "rmx:" lines of the second program re-spell its values (${encodings}).`);
  }
  return notes;
}

/** Padding is left out, since it changes no value. */
function encodingsOf({ header }: Loaded): string {
  const inputs = header.input.filter(({ kind }) => kind !== "padded").map(({ kind }) => `encode-input ${kind}`);
  return [...inputs, ...header.output.map(({ kind }) => `encode-output ${kind}`)].join(", ");
}
