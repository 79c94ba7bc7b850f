import { HESSEN } from "../../generated/machines.js";
import { formatValue, type Value } from "../../model/number.js";
import type { Scene } from "../console.js";
import { builtIn } from "../dialect.js";

/** One simulator names registers and numbers with `#define name 1`. */
function expandNames(lines: readonly string[]): readonly string[] {
  const numbers = new Map(
    lines.flatMap((line) =>
      Array.from(line.matchAll(/^\s*#define\s+(\S+)\s+(\d+)\b/gi), ([, name, number]) => [name, number] as const),
    ),
  );
  if (numbers.size === 0) return lines;
  const operand = /^(\s*(?:\S+:\s*)?(?:load|store|add|sub|mul|div)\s+[#*]?)([^\s/]+)/i;
  return lines.map((line) =>
    line.replace(operand, (_, before: string, name: string) => before + (numbers.get(name) ?? name)),
  );
}

const MOST_SHOWN = 100;

/** The original has no output: its user reads the registers. */
function showRegisters({ program, machine }: Scene): string {
  const { variables, cells } = machine.state();
  const values = new Map<string, Value>([...cells].map(([address, value]) => [`r${address}`, value] as const));
  for (const [name, value] of variables) values.set(name, value);
  const outputs = program.interface.kind === "registers" ? program.interface.outputs : [];
  const names = [...values.keys()].sort((first, second) => Number(first.slice(1)) - Number(second.slice(1)));
  const list = (shown: readonly string[]): string =>
    shown.map((name) => `${name.toUpperCase()} = ${formatValue(values.get(name) ?? 0n)}`).join(", ");
  const others = names.filter((name) => !outputs.includes(name));
  return (
    list(outputs) +
    (others.length === 0 ? "" : `  (${list(others.slice(0, MOST_SHOWN))}${others.length > MOST_SHOWN ? ", …" : ""})`)
  );
}

export const hessen = builtIn(HESSEN, {
  prepare: expandNames,
  // Printed numbers are the mark of textbook, which may otherwise look just like this machine.
  review(lines, { report }) {
    const number = lines.find((line) => line.number)?.number;
    if (number) report.error(number, "syntax", "This machine has no line numbers.", "Remove them, and jump to labels.");
  },
  console: { flags: [], closing: showRegisters },
  originalAccepts: (written) => written.replace(/^\S+/, (word) => word.toUpperCase()),
  originalRefuses: [
    [/^\s*[^\s/]+:\s*(?:\/\/)?$/, "a label on a line of its own", "Put it before its instruction."],
    [/^\s*[^\s/]+:(?=[^\s/])/, "a label without a space after it", "Put one after the colon."],
    [
      /(?<=^\s*(?:\S+:\s+)?(?:load|store|add|sub|mul|div)\s+\*?)0+(?!\d)/i,
      "register 0",
      "Use the registers from 1 up.",
    ],
  ],
});
