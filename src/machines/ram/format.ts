import { align, unofficial, type Row } from "../reading/align.js";
import { after, splitLine, type Line, type Span } from "../reading/lines.js";
import type { SourceFile } from "../reading/reader.js";
import { keyOf, labelResolver } from "./labels.js";
import { readLines, type RamInstruction } from "./syntax.js";

const MODES = { constant: "=", direct: "", indirect: "*" };
const LONGEST_MNEMONIC = 5;

export function format({ lines, report }: SourceFile): string[] {
  const syntax = readLines(lines, report);
  const resolve = labelResolver(
    syntax.flatMap(({ labels }) => labels),
    report,
  );
  const targets = new Set(
    syntax.flatMap(({ instruction }) =>
      instruction?.operand?.kind === "label" ? [keyOf(instruction.operand.span.text)] : [],
    ),
  );
  const tapes = syntax.filter(({ input }) => input);
  const directive = ["# rmx: default-input", ...tapes.flatMap(({ input = [] }) => input)].join(" ");

  const rows = syntax.map((item): Row => {
    const { line, labels, instruction } = item;
    if (item === tapes[0]) return { line, directive };
    // An <input> line overrules the header, so its directive has to stay the only one.
    if (tapes.length > 0 && /^\s*#\s*rmx\s*:\s*default-input/i.test(line.text)) {
      return { line: splitLine(unofficial(line.text.trim()), line.number) };
    }
    const kept = labels.filter((label) => !isLineNumber(label, line) || targets.has(keyOf(label.text)));
    const code = instruction && spell(instruction, resolve);
    return { line, labels: kept.map(({ text }) => `${keyOf(text)}:`).join(" "), code };
  });
  return align(rows, { beside: true });
}

const isLineNumber = (label: Span, { code }: Line): boolean =>
  /^\d+$/.test(label.text) && !/^ *:/.test(code.slice(after(label).column - 1));

function spell({ mnemonic, operand }: RamInstruction, resolve: (target: Span) => string): string {
  if (!operand) return mnemonic;
  const text = operand.kind === "label" ? resolve(operand.span) : MODES[operand.kind] + operand.value;
  return `${mnemonic.padEnd(LONGEST_MNEMONIC)} ${text}`;
}
