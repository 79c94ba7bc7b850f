/** Respells a program as the textbook does, with every comment. Shorthands stay: translating expands them. */
import type { Line } from "../../../syntax/lines.js";
import type { SourceFile } from "../../reader/file.js";
import type { Machine } from "../../reader/machine.js";
import { unofficial } from "../../writer/align.js";
import { layOut, type Row } from "./layout.js";
import { parseFile, byLine } from "./read.js";
import { needsSeparator, spellClause } from "./spelling.js";

export function formatProgram(file: SourceFile, machine: Machine): string[] {
  const { lines, nested } = parseFile(file, machine);
  const rows: Row[] = [];
  let position = 0;
  for (const [line, clauses] of byLine(lines, nested)) {
    const comment = spellComment(line);
    const first = rows.length;
    for (const { clause, depth } of clauses) {
      const next = nested[++position]?.clause;
      const code = spellClause(clause) + (needsSeparator(clause, next) ? ";" : "");
      const last = rows.at(-1);
      if (clause.kind === "mark") rows.push({ mark: code, depth });
      else if (last?.mark && !last.code && !last.comment) rows[rows.length - 1] = { mark: last.mark, depth, code };
      else rows.push({ depth, code });
    }
    if (clauses.length > 0 && comment) rows.push({ ...rows.pop(), comment });
    if (clauses.length > 0 || (line.code !== "" && !comment)) continue;
    const next = nested[position];
    const isIndented = next && first > 0 && /^\s/.test(line.text) && !file.ownLines.has(line.number);
    rows.push({ depth: isIndented ? next.depth + (next.opener === undefined ? 0 : 1) : undefined, comment });
  }
  return layOut(rows);
}

function spellComment({ text, code, comment }: Line): string | undefined {
  if (!comment) return undefined;
  const { mark } = comment;
  const spelt = mark.text.startsWith("#") ? text.slice(mark.column - 1).trimEnd() : `# ${comment.text}`.trimEnd();
  return mark.text.startsWith("#") && code === "" ? spelt : unofficial(spelt, "#");
}
