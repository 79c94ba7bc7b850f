/** The places that jumps can name: labels, anchors, printed numbers and positions. */
import { formatExact, toFloat } from "../../model/number.js";
import { at } from "../../model/walk.js";
import { codeFrom, type Span } from "../../syntax/lines.js";
import { quote } from "../../syntax/printable.js";
import { nearest, type Report } from "../../syntax/report.js";
import { holesOf, spell, type Table } from "../table/table.js";
import { END, type Label } from "./assemble.js";
import { printedNumber, takesPlace, warnOfUncountedLines } from "./counting.js";
import type { SourceFile } from "./file.js";
import type { ParsedLine } from "./machine.js";
import { numberOf } from "./syntax.js";

const isNumber = (text: string): boolean => /^\d+$/.test(text);

/** Looking for a near label takes time in proportion to their number, so only the first few bad jumps get one. */
const MOST_SUGGESTIONS = 20;

export class Targets {
  private readonly report: Report;
  private readonly isCounted: boolean;
  /** The number of the first instruction, where jumps can name positions. */
  private readonly first: number | undefined;
  private readonly positions = new Map<number, number>();
  private last = 0;
  private readonly defined = new Map<string, Span>();
  private readonly used = new Set<string>();
  private byLowerCase: Map<string, string[]> | undefined;
  private suggestions = 0;

  constructor(
    lines: readonly ParsedLine[],
    { report, settings, skipped }: SourceFile,
    private readonly table: Table,
    private readonly spellLabel = (name: string): string => `${name}:`,
  ) {
    this.report = report;
    this.isCounted = table.jumps === "count" || table.jumps === "lines";
    const chosen = settings.get("first-line")?.words[0];
    this.first = chosen !== undefined ? Number(chosen) : this.isCounted ? table.firstLine : undefined;

    // Printed numbers name the instructions, whatever stands between them.
    const countsLines = table.jumps === "lines" && !lines.some((parsed) => printedNumber(parsed));
    let next = this.first ?? 0;
    for (const parsed of lines) {
      const { number } = parsed.line;
      if (countsLines ? !skipped.includes(number) : takesPlace(parsed))
        this.positions.set(number, (this.last = next++));
      for (const label of this.definitions(parsed)) this.define(label);
    }
    if (countsLines) warnOfUncountedLines(lines, skipped, report);
    if (table.jumps !== "labels") this.checkNumbering(lines);
  }

  /** The instruction's number as its own machine counts. */
  positionOf({ line }: ParsedLine): number {
    return this.positions.get(line.number) ?? 0;
  }

  labelsOf(parsed: ParsedLine): Label[] {
    const labels = this.definitions(parsed).flatMap((label): Label[] => {
      const key = this.keyOf(label);
      if (this.defined.get(key) !== label) return [];
      if (this.table.jumps === "anchors") return [{ key, name: formatExact(numberOf(label) ?? 0n) }];
      return [isNumber(label.text) ? { key } : { key, name: label.text }];
    });
    if (this.first !== undefined && this.positions.has(parsed.line.number))
      labels.push({ key: `#${this.positionOf(parsed)}` });
    return labels;
  }

  /** The key of the label that a jump's operand means. */
  resolve(target: Span): string {
    const key = this.keyOf(target);
    if (this.defined.has(key)) return key;
    if (this.first !== undefined && /^-?\d+$/.test(key)) return this.resolvePosition(target, BigInt(key), this.first);
    const [match, rival] = this.alike(key);
    if (match === undefined) this.reportMissing(target, key);
    else if (rival === undefined) this.report.loose(target, "a label in another letter case", `Write ${quote(match)}.`);
    else {
      const message = `${quote(key)} could mean the label ${quote(rival)} or ${quote(match)}.`;
      this.report.error(target, "ambiguous-label", message, "Spell it exactly like one of them.");
    }
    return match ?? key;
  }

  /** A jump's operand as the original wants it. */
  spell(target: Span): string {
    const key = this.resolve(target);
    this.used.add(key);
    if (key === END) return String(this.last + 1);
    return /^#-?\d+$/.test(key) ? key.slice(1) : key;
  }

  /** What stands before an instruction in the original's spelling. A printed number stays only if `spell` has met it. */
  prefixOf(parsed: ParsedLine, spellLabel = this.spellLabel): string | undefined {
    if (this.table.labels === "also" && this.definitions(parsed).length > 0)
      return `${at(this.definitions(parsed), 0).text}:`;
    if (this.table.jumps !== "labels")
      return this.table.isNumbered && takesPlace(parsed) ? `${this.positionOf(parsed)}:` : undefined;
    const kept = this.definitions(parsed).filter(
      (label) => label !== parsed.number || this.used.has(this.keyOf(label)),
    );
    return kept.map((label) => spellLabel(this.keyOf(label))).join(" ");
  }

  /** Anchors are floats, so two numbers that round alike are one. */
  private keyOf(label: Span): string {
    if (this.table.jumps === "anchors") return String(toFloat(numberOf(label) ?? 0n));
    return isNumber(label.text) ? label.text.replace(/^0+(?=\d)/, "") : label.text;
  }

  private definitions({ number, labels, instruction }: ParsedLine): readonly Span[] {
    if (this.table.jumps === "labels") return number ? [number, ...labels] : labels;
    if (this.table.labels === "also") return labels.filter(({ text }) => !isNumber(text));
    return instruction?.row.effect[0]?.kind === "anchor" ? instruction.operands.slice(0, 1) : [];
  }

  private define(label: Span): void {
    const { equalLabels, jumps } = this.table;
    const key = this.keyOf(label);
    const earlier = this.defined.get(key);
    if (!earlier || equalLabels === "last") this.defined.set(key, label);
    if (!earlier) return;
    const subject = jumps === "anchors" ? `Anchor ${key}` : `The label ${quote(label.text)}`;
    const message = `${subject} is also on line ${earlier.line}. Jumps go to the ${equalLabels} one.`;
    this.report.warn(
      label,
      "duplicate-label",
      message,
      jumps === "anchors" ? "Give one of them another number." : "Rename one of them.",
    );
  }

  /** At most two labels that differ from the key in letter case alone. */
  private alike(key: string): readonly string[] {
    if (!this.byLowerCase) {
      this.byLowerCase = new Map();
      for (const label of this.defined.keys()) {
        this.byLowerCase.set(label.toLowerCase(), [
          label,
          ...(this.byLowerCase.get(label.toLowerCase()) ?? []).slice(0, 1),
        ]);
      }
    }
    return this.byLowerCase.get(key.toLowerCase()) ?? [];
  }

  private resolvePosition(target: Span, position: bigint, first: number): string {
    if (position === BigInt(this.last + 1) && this.table.endIsTarget) return END;
    const isMissing = position < first || position > this.last;
    // Where all jumps count, leaving the program is how they halt. Among labels, it is more likely a slip.
    if (isMissing && !this.isCounted && this.table.missingTarget === "halts") {
      const hint = `Jump to an instruction from ${first} to ${this.last}.`;
      this.report.warn(
        target,
        "missing-target",
        `There is no instruction ${position}, so this jump halts if it is taken.`,
        hint,
      );
    } else if (isMissing && this.table.missingTarget === "fails") {
      const uncounted = this.table.jumps === "lines" ? "" : " Comments and empty lines are not counted.";
      const hint = `Jump to an instruction from ${first} to ${this.last}.${uncounted}`;
      if (position < first)
        this.report.error(
          target,
          "bad-operand",
          `There is no instruction ${position}: they count from ${first}.`,
          hint,
        );
      else
        this.report.warn(
          target,
          "missing-target",
          `There is no instruction ${position}, so this jump fails if it is taken.`,
          hint,
        );
    }
    return `#${position}`;
  }

  private reportMissing(target: Span, key: string): void {
    const { jumps, rows, missingTarget, exitLabel } = this.table;
    if (key.replace(/\d+$/, "").toLowerCase() === exitLabel?.toLowerCase()) return;
    const outcome = `so this jump ${missingTarget} if it is taken`;
    if (jumps === "anchors") {
      const row = rows.find((each) => each.effect[0]?.kind === "anchor" && holesOf(each).length === 1);
      const anchor = row ? spell(row, () => key) : key;
      return this.report.warn(
        target,
        "missing-target",
        `There is no "${anchor}", ${outcome}.`,
        `Put "${anchor}" before the command to jump to.`,
      );
    }
    const guess =
      !isNumber(key) && this.suggestions++ < MOST_SUGGESTIONS ? nearest(key, [...this.defined.keys()]) : undefined;
    // Courses that jump to unprinted line numbers count from 0 or from 1, so there is no telling which is meant.
    const counted = isNumber(key)
      ? " If jumps count the instructions, add --set first-line=0 or --set first-line=1."
      : "";
    const hint = guess
      ? `Did you mean ${quote(guess)}?`
      : `Put ${quote(this.spellLabel(key))} before the instruction to jump to.${counted}`;
    this.report.warn(target, "missing-target", `There is no label ${quote(key)}, ${outcome}.`, hint);
  }

  /** Without labels, only its number may stand before an instruction. After a slip the count goes on from there, so that one gap is one error. */
  private checkNumbering(lines: readonly ParsedLine[]): void {
    let expected: bigint | undefined;
    for (const parsed of lines) {
      const { line, number, labels } = parsed;
      const printed = number ?? labels[0];
      if (!printed || (this.table.labels === "also" && !isNumber(printed.text))) continue;
      const position = BigInt(this.positionOf(parsed));
      if (!isNumber(printed.text) || labels.length > (number ? 0 : 1)) {
        const hint = this.isCounted ? "Jump to the instruction's number." : "Jump to an anchor.";
        if (!parsed.isBroken)
          this.report.error(at(labels, labels.length - 1), "syntax", "This machine has no labels.", hint);
      } else if (!this.isCounted) continue;
      else if (!takesPlace(parsed))
        this.report.error(codeFrom(line), "syntax", "This line has a number but no instruction.", "Remove it.");
      else {
        const written = BigInt(printed.text);
        if (written !== position && written !== expected) {
          const message = `This is instruction ${position}, but it is numbered ${quote(printed.text)}.`;
          const hint = `Number the instructions from ${this.first} without gaps, and check the jumps.`;
          // Where leaving the program halts it, the simulators ignore what is printed.
          if (this.table.missingTarget === "fails") this.report.error(printed, "bad-numbering", message, hint);
          else this.report.warn(printed, "bad-numbering", `${message} Jumps go by position.`, hint);
        }
        expected = written + 1n;
      }
    }
  }
}
