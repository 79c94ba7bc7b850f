/** The file that `--inputs-from` names. */
import type { Shape } from "../../../verify/given/shape.js";
import { readInputTable } from "../../../verify/test/input-table.js";
import type { Input } from "../../../verify/test/verdict.js";
import { say } from "../messages.js";
import { readNamed } from "../read-file.js";
import type { Terminal } from "../terminal.js";

const MOST_WARNINGS = 20;

export function readCases(path: string, terminal: Terminal, given?: Shape): Input[] {
  const { inputs, warnings } = readInputTable(readNamed(path, terminal), path, given);
  for (const warning of warnings.slice(0, MOST_WARNINGS)) say(terminal, "warning", warning);
  const left = warnings.length - MOST_WARNINGS;
  if (left > 0) say(terminal, "note", `${left} more about ${path} not shown.`);
  return inputs;
}
