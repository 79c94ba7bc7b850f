import type { Dialect } from "../../../machines/dialect.js";
import { DIALECTS } from "../../../machines/registry.js";
import type { Terminal } from "../terminal.js";

const COLUMNS: Record<string, (dialect: Dialect) => string> = {
  Dialect: ({ name }) => name,
  Files: ({ extensions }) => extensions.join(" "),
  Numbers: ({ summary }) => summary.numbers,
  Memory: ({ summary }) => summary.memory,
  "Input and output": ({ summary }) => summary.io,
};

export function listDialects(terminal: Terminal): void {
  const columns = Object.entries(COLUMNS).map(([title, cell]) => {
    const cells = [title, ...DIALECTS.map(cell)];
    const width = Math.max(...cells.map(({ length }) => length));
    return cells.map((text) => text.padEnd(width));
  });
  for (let row = 0; row <= DIALECTS.length; row++) {
    const line = columns.map((cells) => cells[row]).join("  ");
    terminal.out(`${line.trimEnd()}\n`);
  }
  terminal.out("\n");
  for (const { name, title, table } of DIALECTS) terminal.out(`${name}: ${title}, as in ${table.original}\n`);
}
