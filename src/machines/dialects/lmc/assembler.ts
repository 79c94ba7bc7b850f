/** From the lines of a program to the numbers that its mailboxes start with. */
import { codeFrom, type Span } from "../../../syntax/lines.js";
import { quote } from "../../../syntax/printable.js";
import { nearest, type Report } from "../../../syntax/report.js";
import type { ParsedLine } from "../../reader/machine.js";
import { holesOf } from "../../table/table.js";
import { CODES, MAILBOXES, MNEMONICS } from "./words.js";

export interface Mailbox {
  /** What it starts as. */
  readonly word: bigint;
  readonly label?: string;
  /** The line that fills it, after the comments and labels that lead up to it. An empty mailbox has none. */
  readonly lines: readonly ParsedLine[];
}

export interface Assembly {
  /** All 100. */
  readonly mailboxes: readonly Mailbox[];
  /** What follows the last line that fills a mailbox. */
  readonly closing: readonly ParsedLine[];
  /** An operand as its label was defined. */
  spell(operand: Span): string;
}

const isNumber = (text: string): boolean => /^\d+$/.test(text);

export function assembleMailboxes(lines: readonly ParsedLine[], report: Report): Assembly {
  const groups: ParsedLine[][] = [];
  let closing: ParsedLine[] = [];
  for (const parsed of lines) {
    closing.push(parsed);
    if (!parsed.instruction && !parsed.isBroken) continue;
    groups.push(closing);
    closing = [];
  }
  const excess = groups[MAILBOXES]?.at(-1);
  if (excess) {
    const message = `The machine has ${MAILBOXES} mailboxes, and this program needs ${groups.length}.`;
    report.error(codeFrom(excess.line), "too-large", message, "Each instruction and each DAT takes one.");
  }
  checkNumbering(groups, report);

  const labels = new Labels(report);
  [...groups, closing].forEach((group, address) => {
    for (const label of group.flatMap((parsed) => parsed.labels)) labels.define(label, address);
  });
  const mailboxes = Array.from({ length: MAILBOXES }, (_, address): Mailbox => {
    const group = groups[address] ?? [];
    return { word: wordOf(group.at(-1), labels), label: group.flatMap(({ labels }) => labels)[0]?.text, lines: group };
  });
  return { mailboxes, closing, spell: (operand) => labels.spell(operand) };
}

function wordOf(parsed: ParsedLine | undefined, labels: Labels): bigint {
  if (!parsed?.instruction) return 0n;
  const { row, operands } = parsed.instruction;
  const mnemonic = MNEMONICS.find((each) => each === row.name);
  const code = BigInt(mnemonic ? CODES[mnemonic] : 0);
  const [operand] = operands;
  if (!operand || mnemonic === "out") return code;
  return holesOf(row)[0]?.kind === "constant" ? BigInt(operand.text) : code + BigInt(labels.addressOf(operand));
}

/** Only the first slip is reported, since the lines after it are off as well. */
function checkNumbering(groups: readonly ParsedLine[][], report: Report): void {
  for (const [address, group] of groups.entries()) {
    const number = group.at(-1)?.number;
    if (!number || Number(number.text) === address) continue;
    const message = `This line fills mailbox ${address}, but it is numbered ${quote(number.text)}.`;
    return report.error(
      number,
      "bad-numbering",
      message,
      "Number the lines from 0 without gaps, and check the operands.",
    );
  }
}

class Labels {
  private readonly defined = new Map<string, { readonly address: number; readonly line: number }>();

  constructor(private readonly report: Report) {}

  define(label: Span, address: number): void {
    const { text, line } = label;
    const earlier = this.defined.get(text);
    if (isNumber(text)) this.report.error(label, "syntax", "A number cannot be a label.", "Put a letter into it.");
    else if (earlier) {
      const message = `The label ${quote(text)} is also on line ${earlier.line}. The last one counts.`;
      this.report.warn(label, "duplicate-label", message, "Rename one of them.");
    }
    if ("rule" in label && label.rule === "label") this.report.loose(label, "a colon after a label", "Remove it.");
    this.defined.set(text, { address, line });
  }

  spell({ text }: Span): string {
    return this.matches(text)[0] ?? text;
  }

  /** 0 once an error is reported. */
  addressOf(operand: Span): number {
    const { report } = this;
    const { text } = operand;
    const [match, rival] = isNumber(text) ? [] : this.matches(text);
    const address = isNumber(text) ? Number(text) : this.defined.get(match ?? "")?.address;
    if (address === undefined) this.reportMissing(operand);
    else if (address >= MAILBOXES && this.fits(operand)) {
      const hint = 'They count from 0 to 99. An operand is never a constant: keep one in a mailbox, like "one DAT 1".';
      report.error(operand, "bad-operand", `There is no mailbox ${quote(text)}.`, hint);
    } else if (match !== undefined && rival !== undefined) {
      const message = `${quote(text)} could mean the label ${quote(match)} or ${quote(rival)}.`;
      report.error(operand, "ambiguous-label", message, "Spell it exactly like one of them.");
    } else {
      if (match !== undefined && match !== text)
        report.loose(operand, "a label in another letter case", `Write ${quote(match)}.`);
      return address;
    }
    return 0;
  }

  /** A label beyond the last mailbox is reported only if the program's size has not been. */
  private fits({ text }: Span): boolean {
    return isNumber(text) || !this.report.hasErrors;
  }

  private matches(text: string): string[] {
    if (this.defined.has(text)) return [text];
    return [...this.defined.keys()].filter((label) => label.toLowerCase() === text.toLowerCase());
  }

  private reportMissing(operand: Span): void {
    const { text } = operand;
    if (text.toLowerCase() === "acc") {
      const message = "The accumulator as an operand is an addition of some courses, which this machine lacks.";
      const hint = "To jump to a computed address, add 600 to it and store that where it is run next.";
      return this.report.error(operand, "course-addition", message, hint);
    }
    const guess = nearest(text, [...this.defined.keys()]);
    const hint = guess ? `Did you mean ${quote(guess)}?` : `For a variable, add the line ${quote(`${text} DAT 0`)}.`;
    this.report.error(operand, "bad-operand", `There is no label ${quote(text)}.`, hint);
  }
}
