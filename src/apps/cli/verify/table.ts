/** The results of a class, one file a line. */
import { formatExact } from "../../../model/number.js";
import { printable } from "../../../syntax/printable.js";
import { countSetAside, type Input, type Verdict } from "../../../verify/test/verdict.js";
import { describeBehaviour, describeTally, indented } from "../../../verify/test/report.js";
import type { Row } from "./mark.js";

const HEADINGS = ["File", "Verdict", "Failing input", "Steps / model's", "Remarks"];
const KINDS = ["proved", "tested", "different", "inconclusive", "error"];

/** One long input must not push every row's remarks off the screen. */
const WIDEST_PADDED = 40;

const kindOf = (row: Row): string => ("verdict" in row ? row.verdict.verdict : "error");

export function tableOf(rows: readonly Row[]): string {
  const shared = sharedConditions(rows);
  const lines = [HEADINGS, ...rows.map((row) => lineOf(row, shared).map(printable))];
  const widths = HEADINGS.map((_, column) =>
    lines.reduce(
      (widest, { [column]: cell = "" }) =>
        column > 0 && cell.length > WIDEST_PADDED ? widest : Math.max(widest, cell.length),
      0,
    ),
  );
  return lines
    .map(
      (cells) =>
        `${cells
          .map((cell, column) => cell.padEnd(widths[column] ?? 0))
          .join("  ")
          .trimEnd()}\n`,
    )
    .join("");
}

export function summaryOf(rows: readonly Row[]): string {
  const counts = KINDS.map((kind) => [rows.filter((row) => kindOf(row) === kind).length, kind] as const);
  const parts = counts
    .filter(([count]) => count > 0)
    .map(([count, kind]) => `${count} ${kind === "error" ? "not compared" : kind}`);
  const shared = sharedConditions(rows);
  const conditions = shared.length > 0 ? ["Every proof rests on this:", ...shared.map(indented)] : [];
  return [`${rows.length} files: ${parts.join(", ")}.`, ...conditions].join("\n");
}

/** These are said once, below the table. A row has only the conditions that set it apart. */
function sharedConditions(rows: readonly Row[]): string[] {
  const proofs = rows.flatMap((row) => ("verdict" in row && "proof" in row.verdict ? [row.verdict.proof] : []));
  return proofs[0]?.conditions.filter((each) => proofs.every(({ conditions }) => conditions.includes(each))) ?? [];
}

function lineOf(row: Row, shared: readonly string[]): string[] {
  const [input, steps, remarks] = cellsOf(row, shared);
  const notes = "verdict" in row ? row.verdict.notes : [];
  const all = notes.length > 0 ? [remarks && remarks.replace(/\.?$/, "."), ...notes].join(" ").trim() : remarks;
  return [row.name, kindOf(row), input, steps, all];
}

function cellsOf(row: Row, shared: readonly string[]): [input: string, steps: string, remarks: string] {
  if (!("verdict" in row)) {
    const first = row.diagnostics.find(({ severity }) => severity === "error");
    return ["", "", first ? `line ${first.line}: ${first.message}` : row.error];
  }
  const { verdict } = row;
  const unproved = verdict.unproved === undefined ? "" : `; not proved, because ${verdict.unproved}`;
  if (verdict.verdict === "proved")
    return ["", stepsOf(verdict), verdict.proof.conditions.filter((each) => !shared.includes(each)).join(" ")];
  if (verdict.verdict === "tested") {
    return [
      "",
      stepsOf(verdict),
      `agrees on ${verdict.tally.agreed}, ${countSetAside(verdict.tally)} set aside${unproved}`,
    ];
  }
  const example =
    verdict.verdict === "different" ? verdict.counterexample : "example" in verdict ? verdict.example : undefined;
  if (!example) return ["", "", `too few runs could be compared (${describeTally(verdict.tally)})${unproved}`];
  const line = verdict.verdict === "different" ? verdict.divergence.lines.b : undefined;
  const remarks = `${describeBehaviour(example.b)}; the model ${describeBehaviour(example.a)}`;
  return [spelled(example.input), "", `${line === undefined ? "" : `line ${line}: `}${remarks}`];
}

const spelled = (input: Input): string => (input.length === 0 ? "(empty)" : input.map(formatExact).join(" "));

function stepsOf({ tally: { steps } }: Verdict): string {
  if (steps.runs === 0 || steps.a === 0n) return "";
  const mean = (total: bigint): bigint => (2n * total + BigInt(steps.runs)) / BigInt(2 * steps.runs);
  return `${mean(steps.b)} / ${mean(steps.a)} = ${(Number((1000n * steps.b) / steps.a) / 1000).toFixed(2)}`;
}
