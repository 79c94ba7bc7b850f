import type { Statistics } from "../../../run/statistics.js";

/** The totals, and then the program with the count and the logarithmic cost of each line. */
export function describeStatistics({ steps, cells, uniformCost, logarithmicCost, lines }: Statistics): string {
  const severalFiles = lines.some(({ file }) => file !== lines[0]?.file);
  const rows = [
    { numbers: ["line", "count", "log. cost"], text: "instruction" },
    ...lines.map(({ file, line, text, count, logarithmicCost }) => ({
      numbers: [severalFiles ? `${file}:${line}` : String(line), count, logarithmicCost],
      text,
    })),
  ];
  const widths = [0, 1, 2].map((column) =>
    rows.reduce((width, { numbers }) => Math.max(width, numbers[column]?.length ?? 0), 0),
  );
  return [
    `Steps:             ${steps}`,
    `Cells used:        ${cells}`,
    `Uniform cost:      ${uniformCost}`,
    `Logarithmic cost:  ${logarithmicCost}`,
    "",
    ...rows.map(({ numbers, text }) => [...numbers.map((cell, at) => cell.padStart(widths[at] ?? 0)), text].join("  ")),
  ].join("\n");
}
