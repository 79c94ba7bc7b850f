/** The habits of this machine's programmers that its grammar cannot say. */
import { splitLine, splitLineAt, type Line, type Span } from "../../../syntax/lines.js";
import type { Report } from "../../../syntax/report.js";
import type { Customs, ParsedLine } from "../../reader/machine.js";
import { isJump } from "./words.js";

/** In "SUB #1" and "DAT #1" the mark starts no comment, but a constant. */
function split(text: string, number: number): Line {
  const line = splitLine(text, number);
  const start = /^[\w\s:]{0,200}\b(?:(?:lda|add|sub)\s+#-?\d+|dat\s+#-?\d+(?=\s*(?:$|[#;/])))/i.exec(text)?.[0];
  return start === undefined ? line : splitLineAt(text, number, start.length);
}

const namesOf = (lines: readonly ParsedLine[]): string =>
  lines
    .flatMap(({ instruction }) => (instruction && instruction.row.name !== "dat" ? [instruction.row.name] : []))
    .join();

/** A listing with mailbox numbers is often followed by the same program with labels, which becomes comments. */
function skipRepetition(lines: ParsedLine[], report: Report): void {
  const end = lines.findLastIndex(({ number }) => number) + 1;
  const listing = lines.slice(0, end);
  const rest = lines.slice(end);
  const first = rest.find(({ instruction }) => instruction)?.instruction;
  if (!first || listing.some(({ number, instruction }) => instruction && !number)) return;
  if (namesOf(listing) === "" || namesOf(listing) !== namesOf(rest)) return;
  const message = "The lines from here on repeat the numbered program above, so they are skipped.";
  report.warn(first.span, "skipped-text", message, "Keep one of the two.");
  rest.forEach(({ line }, index) => {
    if (line.code !== "") lines[end + index] = { line: splitLine(`// ${line.text}`, line.number), labels: [] };
  });
}

const isSign = ({ instruction }: ParsedLine): boolean =>
  instruction !== undefined &&
  (isJump(instruction.row.name) ||
    /^(?:dat|sto)/i.test(instruction.span.text) ||
    /^(?:inp?|out|otc)$/i.test(instruction.span.text));

/** Other machines write the cell that OUT names, so the operand is ignored only in what is surely this one's program. */
function checkOutputs(lines: readonly ParsedLine[], report: Report): void {
  const isSure = lines.some(isSign);
  for (const { instruction } of lines) {
    const operand = instruction?.row.name === "out" && instruction.operands[0];
    if (!operand) continue;
    const hint = "Remove it. To write a mailbox, load it first.";
    if (isSure) report.warn(operand, "ignored-operand", "OUT writes the accumulator, and ignores this operand.", hint);
    else report.error(operand, "bad-operand", "OUT writes the accumulator, and takes no operand.", hint);
  }
}

/** "JMP out" would be an OUT with the label JMP. */
function checkJumps(lines: readonly ParsedLine[], report: Report): void {
  const used = new Set(lines.flatMap(({ instruction }) => instruction?.operands[0]?.text.toLowerCase() ?? []));
  for (const label of lines.flatMap(({ labels, instruction }) => (instruction?.operands.length === 0 ? labels : []))) {
    const name = label.text.toLowerCase();
    if (/^(?:goto|ju?mp|jn?z|j[egl][ezq]|jne|jzero|jgtz)$/.test(name) && !used.has(name))
      report.unknownInstruction(label, [], "Jump with BRA, BRZ or BRP.");
  }
}

const CONSTANT_HINT = 'Keep the number in a mailbox, like "one DAT 1", and name that.';

/** "ADD 1" adds the number of the second instruction. A program that means that also changes its code. */
function checkConstants(lines: readonly ParsedLine[], report: Report): void {
  const code = lines.filter(({ instruction }) => instruction);
  const isCode = (line: ParsedLine | undefined): boolean =>
    !["dat", "hlt"].includes(line?.instruction?.row.name ?? "dat");
  const operandsOf = (...names: string[]): Span[] =>
    code.flatMap(({ instruction }) =>
      instruction && names.includes(instruction.row.name) ? instruction.operands : [],
    );
  const namesCode = ({ text }: Span): boolean => /^\d+$/.test(text) && isCode(code[Number(text)]);
  const labels = new Set(code.filter(isCode).flatMap((line) => line.labels.map(({ text }) => text.toLowerCase())));
  if (operandsOf("sta").some((operand) => namesCode(operand) || labels.has(operand.text.toLowerCase()))) return;
  for (const operand of operandsOf("lda", "add", "sub").filter(namesCode)) {
    const message = `This is not the number ${operand.text}, but what mailbox ${operand.text} holds: an instruction.`;
    report.warn(operand, "code-as-data", message, CONSTANT_HINT);
  }
}

export const CUSTOMS: Customs = {
  split,
  review(lines, { report, settings }) {
    const firstLine = settings.get("first-line");
    if (firstLine?.words[0] === "1")
      report.error(
        firstLine.place,
        "bad-header",
        "Mailboxes always count from 0.",
        "Leave the setting first-line out.",
      );
    skipRepetition(lines, report);
    checkOutputs(lines, report);
    checkJumps(lines, report);
    if (!report.hasErrors) checkConstants(lines, report);
  },
  additions: [
    [/(?<=\bdat +)[#=]-?\d+/i, "A mark before a value is", 'Write the number alone, like "DAT 1".'],
    [/(?<=\w\s+)[#=]-?\d+|\b(?:add|sub|lda)imm(?= +\S+$)/i, "A constant as an operand is", CONSTANT_HINT],
    [/[&@*]\w+/, "A mark before an operand is", "Write a label, or the number of a mailbox."],
    [/(?<!\b(?:ld|st|br)[aozp] +)\bsout(?= *\d*$)/i, '"SOUT" is', "Use OTC for a character, or OUT for a number."],
  ],
};
