/** Pairs each END with the clause that it closes, and checks the marks. */
import { at } from "../../../model/walk.js";
import type { Span } from "../../../syntax/lines.js";
import { quote } from "../../../syntax/printable.js";
import { nearest, type Report } from "../../../syntax/report.js";
import type { Clause } from "./clauses.js";

export interface Nested {
  readonly clause: Clause;
  /** The number of blocks around it. ELSE and END are outside their own. */
  readonly depth: number;
  /** For ELSE and END, the position of the clause that opened the part before. */
  readonly opener?: number;
  /** The ";" after it. */
  readonly separators: Span[];
}

export const opensBlock = ({ kind }: Clause): boolean => kind === "loop" || kind === "while" || kind === "if";

export const markKey = ({ text }: Span): string => text.toLowerCase().replace(/^m_(?=\d)/, "m");

const placeOf = ({ tokens }: Clause): Span => at(tokens, 0);

export function nest(all: readonly Clause[], report: Report): Nested[] {
  const nested: Nested[] = [];
  const open: number[] = [];
  for (const clause of joinBranches(all, report)) {
    if (clause.kind === "separator") {
      nested.at(-1)?.separators.push(placeOf(clause));
      continue;
    }
    const closes = clause.kind === "end" || clause.kind === "else";
    const opener = closes ? open.pop() : undefined;
    if (clause.kind === "else" && nested[opener ?? -1]?.clause.kind !== "if")
      report.error(placeOf(clause), "syntax", "This ELSE has no IF.", "Close the blocks inside the IF with END first.");
    else if (closes && opener === undefined)
      report.error(placeOf(clause), "syntax", "This END closes nothing.", "Remove it, or add the LOOP, WHILE or IF.");
    nested.push({ clause, depth: open.length, opener, separators: [] });
    if (opensBlock(clause) || (clause.kind === "else" && opener !== undefined)) open.push(nested.length - 1);
  }
  for (const position of open) {
    const place = placeOf(at(nested, position).clause);
    report.error(
      place,
      "syntax",
      `This ${place.text.toUpperCase()} has no END.`,
      'Write "END" after its last statement.',
    );
  }
  return nested;
}

/** Makes one clause of `IF ... THEN GOTO M`. An END after it is its own only where there are ENDs to spare. */
function joinBranches(all: readonly Clause[], report: Report): Clause[] {
  const joined: Clause[] = [];
  /** The branches with an END after them: their position, and its. */
  const candidates: { branch: number; end: number }[] = [];
  for (const clause of all) {
    const last = joined.at(-1);
    const before = joined.findLastIndex(({ kind }) => kind !== "separator");
    const branch = joined[before];
    if (clause.kind === "goto" && last?.kind === "if") {
      const tokens = [...last.tokens, ...clause.tokens];
      joined[before] = { kind: "branch", condition: last.condition, mark: clause.mark, tokens };
      continue;
    }
    if (branch?.kind === "branch" && clause.kind === "end") candidates.push({ branch: before, end: joined.length });
    if (branch?.kind === "branch" && clause.kind === "else") {
      const { condition, mark, tokens } = branch;
      const parts: Clause[] = [
        { kind: "if", condition, tokens: tokens.slice(0, -2) },
        { kind: "goto", mark, tokens: tokens.slice(-2) },
      ];
      joined.splice(before, 1, ...parts);
    }
    joined.push(clause);
  }

  const spare = joined.filter(({ kind }) => kind === "end").length - joined.filter(opensBlock).length;
  if (spare <= 0) return joined;
  // Where the count leaves a choice, an END that is in line with the IF, across or down, is the IF's.
  const isInLine = ({ branch, end }: (typeof candidates)[number]): boolean => {
    const opening = placeOf(at(joined, branch));
    const closing = placeOf(at(joined, end));
    return opening.line === closing.line || opening.column === closing.column;
  };
  const owners = spare >= candidates.length ? candidates : candidates.filter(isInLine);
  if (spare < candidates.length && owners.length !== spare) {
    const message = "It is not clear whether this END closes the IF before it or the block around that.";
    const place = placeOf(at(joined, at(candidates, 0).end));
    report.stop(place, "syntax", message, 'Write END after every "IF ... THEN GOTO", or after none.');
  }
  const ends = new Map(owners.map(({ branch, end }) => [branch, at(joined, end)]));
  const taken = new Set(ends.values());
  return joined.flatMap((clause, position) => {
    const end = ends.get(position);
    return end ? { ...clause, tokens: [...clause.tokens, ...end.tokens] } : taken.has(clause) ? [] : clause;
  });
}

/** A misspelt mark is looked for only among this many. */
const MOST_COMPARED = 200;

export function checkMarks(nested: readonly Nested[], report: Report): void {
  const marks = new Map<string, { mark: Span; loop: number | undefined }>();
  const loops: number[] = [];
  const ends = new Map<number | undefined, number>();
  nested.forEach(({ clause, opener }, position) => {
    if (clause.kind === "loop") loops.push(position);
    else if (opener !== undefined && opener === loops.at(-1)) ends.set(loops.pop(), position);
    if (clause.kind !== "mark") return;
    const { mark } = clause;
    const earlier = marks.get(markKey(mark))?.mark;
    if (earlier)
      report.error(
        mark,
        "duplicate-label",
        `The mark ${quote(mark.text)} is also on line ${earlier.line}.`,
        "Rename one.",
      );
    marks.set(markKey(mark), { mark, loop: loops.at(-1) });
  });

  const names = [...marks.values()].slice(0, MOST_COMPARED).map(({ mark }) => mark.text);
  nested.forEach(({ clause }, position) => {
    if (clause.kind !== "goto" && clause.kind !== "branch") return;
    const { mark } = clause;
    const target = marks.get(markKey(mark));
    if (!target) {
      const guess = nearest(mark.text, names);
      const message = `No statement has the mark ${quote(mark.text)}, so this jump fails if it is taken.`;
      const hint = guess ? `Did you mean "${guess}"?` : `Put "${mark.text}:" before a statement.`;
      report.warn(mark, "missing-target", message, hint);
    } else if (target.loop !== undefined && (position < target.loop || position > (ends.get(target.loop) ?? 0))) {
      const message = "This jump leads into a LOOP, which then has no number of rounds.";
      report.error(mark, "bad-jump", message, "Jump to the LOOP itself.");
    }
  });
}
