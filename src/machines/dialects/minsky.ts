import { MINSKY } from "../../generated/machines.js";
import { at } from "../../model/walk.js";
import { codeFrom, splitLine, splitLineAt, type Line, type Span } from "../../syntax/lines.js";
import { builtIn } from "../dialect.js";
import { inferCounting, printedNumber, takesPlace } from "../reader/counting.js";
import { infer, type SourceFile } from "../reader/file.js";
import type { Machine, ParsedInstruction, ParsedLine } from "../reader/machine.js";
import type { Token } from "../reader/match.js";

/** Where an instruction has all its numbers, words after them are a comment. So is "(* ... *)" at a line's end. */
function split(text: string, number: number): Line {
  const marked = splitLine(text, number);
  const opening = marked.code.indexOf("(*");
  if (opening >= 0 && text.indexOf("*)", opening + 2) === text.trimEnd().length - 2)
    return splitLineAt(text, number, opening);
  const code = /^ *(?:dec(?: +\d+){3}|inc(?: +\d+){2}|halt) +(?!(?:inc|deb|end)\b)(?=\p{L})/iu.exec(marked.code)?.[0];
  return code === undefined ? marked : splitLineAt(text, number, code.length);
}

function review(lines: ParsedLine[], file: SourceFile, { table }: Machine): void {
  const labels = new Set(
    lines.flatMap((parsed) => [...parsed.labels, ...(parsed.number ? [parsed.number] : [])].map(({ text }) => text)),
  );
  lines.forEach(
    (parsed, index) =>
      (lines[index] = labels.size === 0 ? byPosition(parsed, file) : withStart(withoutPrefix(parsed, labels), labels)),
  );
  // Assignments alone are a LOOP program.
  const preset = lines.find(({ form, line }) => form === "preset" && line.code.includes("="));
  if (preset && !lines.some(takesPlace))
    file.report.error(codeFrom(preset.line), "syntax", "No instruction follows these first values.", "Add one.");
  inferCounting(lines, file, table);
  chooseRegisters(lines, file);
  if (!file.header.range) warnOfIdleResult(lines, file);
}

/** Both of these programs answer 0 to everything, which is seldom what their course means by them. */
function warnOfIdleResult(lines: readonly ParsedLine[], { settings, report }: SourceFile): void {
  const [first, ...rest] = lines.flatMap(({ instruction }) => instruction ?? []);
  if (!first || rest.length === 0) return;
  if (first.row.name === "halt" && !lines.some(({ form }) => form === "preset")) {
    const message = "The run starts at the first instruction, so it halts at once.";
    const hint = 'Move this one down, or name the label to start at in a first line like "(0)".';
    return report.warn(first.span, "assumed-counting", message, hint);
  }
  const namesResult = ({ operands }: ParsedInstruction): boolean => Number(operands[0]?.text) === 0;
  if (settings.has("outputs") || [first, ...rest].some(namesResult)) return;
  const message = "The output is R0, which this program never names.";
  report.warn(first.span, "assumed-registers", message, "Choose another, as in --set outputs=R2.");
}

/** Where no line has a label, L3 is the instruction that would have it. */
function byPosition(parsed: ParsedLine, file: SourceFile): ParsedLine {
  const { instruction } = parsed;
  if (!instruction?.operands.some(({ text }) => /^L\d+$/i.test(text))) return parsed;
  infer(file, "first-line", "0");
  const operands = instruction.operands.map((operand) => ({
    ...operand,
    text: operand.text.replace(/^L(?=\d+$)/i, ""),
  }));
  return { ...parsed, instruction: { ...instruction, operands } };
}

/** Where the lines are labelled 0, 1, ..., L1 is the label 1. */
function withoutPrefix(parsed: ParsedLine, labels: ReadonlySet<string>): ParsedLine {
  const { instruction } = parsed;
  const isMeant = ({ text }: Span): boolean => /^L\d+$/i.test(text) && !labels.has(text) && labels.has(text.slice(1));
  if (!instruction?.operands.some(isMeant)) return parsed;
  const operands = instruction.operands.map((each) => (isMeant(each) ? { ...each, text: each.text.slice(1) } : each));
  return { ...parsed, instruction: { ...instruction, operands } };
}

/** A number alone in the brackets that is no label is R1, and the run starts at the label 0. */
function withStart(parsed: ParsedLine, labels: ReadonlySet<string>): ParsedLine {
  const [only, ...others] = parsed.form === "preset" ? (parsed.tokens ?? []) : [];
  if (only?.rule !== "target" || others.length > 0 || labels.has(only.text) || !/^\d+$/.test(only.text)) return parsed;
  const start: Token[] = labels.has("0") ? [{ ...only, text: "0" }] : [];
  return { ...parsed, tokens: [...start, { ...only, rule: "register", text: "1" }, { ...only, rule: "value" }] };
}

/** Each spelling comes with its course's choice of input and output registers, or with none. */
function chooseRegisters(lines: readonly ParsedLine[], file: SourceFile): void {
  const find = (pattern: RegExp): ParsedLine | undefined =>
    lines.find(({ instruction }) => pattern.test(instruction?.span.text ?? ""));
  const preset = lines.find(({ form }) => form === "preset");
  if (find(/^decjz/i) || /^ *registers/i.test(preset?.line.code ?? "")) return void infer(file, "inputs", "r0..");

  const countsFromOne = file.settings.get("first-line")?.words[0] === "1" && !lines.some(printedNumber);
  const sign = find(/^(?:deb|end)\b/i) ?? (countsFromOne ? find(/^(?:inc|dec)/i) : undefined);
  if (!sign) {
    const first = preset?.tokens?.find(({ rule }) => rule !== "target");
    if (first?.rule !== "value" || Number(first.text) === 0 || !infer(file, "inputs", "r0..")) return;
    return file.report.warn(
      first,
      "assumed-registers",
      "R0 has a first value, so rmx assumes that the inputs start there.",
      "If not, add --set inputs=R1..",
    );
  }
  const assumed = ["inputs", "outputs"].filter((key) => infer(file, key, "all"));
  if (assumed.length === 0) return;
  const message = `This spelling has no usual ${assumed.join(" or ")}, so rmx takes all registers, in order.`;
  file.report.warn(
    codeFrom(sign.line),
    "assumed-registers",
    message,
    `Choose others, as in --set ${at(assumed, 0)}=R2,R3.`,
  );
}

export const minsky = builtIn(MINSKY, {
  split,
  review,
  keywords: ["r", "h"],
  nameLabels: (_, end) => new Map(Array.from({ length: end }, (__, position) => [position, `L${position}`])),
  originalRefuses: [
    [/^\s*(?![\s#]|$|L\d+:)\S+/, "an instruction without a label like L0", "Label them L0, L1 and so on."],
    [/R-\d+/i, "this register", "Use the registers from R0 up."],
  ],
});
