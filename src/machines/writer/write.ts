/** The one writer: spells a lowered program in the rows of a machine's table. */
import type { Capabilities } from "../../model/capabilities.js";
import { NO_NOTE } from "../../model/build.js";
import { formatExact } from "../../model/number.js";
import type { Note, Program } from "../../model/program.js";
import { at } from "../../model/walk.js";
import type { Lowering } from "../../passes/lower/pass.js";
import { matcher } from "../../passes/lower/patterns.js";
import { isName, isSuggested } from "../../passes/simplify/jumps.js";
import { UsageError } from "../../syntax/usage-error.js";
import { mnemonicOf, spell, type Table } from "../table/table.js";
import { writtenRows } from "./capabilities.js";
import { cover, UNUSED, NOWHERE } from "./cover.js";
import type { Selected } from "./selected.js";
import { codeLine, comment, commentsOf, plainLine, type Listing, type ListingLine } from "./listing.js";
import { distinctNames, withoutAccents } from "./names.js";
import { nameRegisters, type NamingCustoms } from "./registers.js";
import { shareTemporaries } from "./sharing.js";
import { explain } from "./stretches.js";

/** What a built-in machine's original wants of a written program, beyond its table. */
export interface WritingCustoms extends NamingCustoms {
  /** Labels positions, given those that jumps name and the one after the last instruction. */
  readonly nameLabels?: (targets: ReadonlySet<number>, end: number) => Map<number, string>;
  readonly spellLabel?: (name: string) => string;
  readonly finish?: (listing: Listing, program: Program) => Listing;
}

const NARROWEST_MARGIN = 9;
const WIDEST_ALIGNED = 16;
const LONGEST_GATHERED = 72;

export function write(original: Lowering, target: Capabilities, table: Table, customs: WritingCustoms): Listing {
  const hasNames = table.registers === "named" && !customs.nameAll;
  const { program, hosts } = shareTemporaries(original, target, hasNames);
  const lowered = { ...original, program };
  const rows = writtenRows(table);
  const keywords = new Set(rows.flatMap((row) => mnemonicOf(row)?.toLowerCase() ?? []));
  const isKeyword = (name: string): boolean => keywords.has(name);
  const { mostInstructions = Infinity, jumps, commentPlaces, firstLine } = table;
  const covered = cover(lowered, target, table, spareOf(lowered, target));
  const instructions = explain(jumps === "lines" ? avoidFirstLine(covered, target) : covered, lowered, target);
  if (instructions.length > mostInstructions) {
    throw new UsageError(
      `${table.name} holds ${mostInstructions} instructions, and this program needs ${instructions.length}.`,
    );
  }

  const variables = new Map(program.variables);
  for (const { values } of instructions)
    for (const value of values.values())
      if (value.kind === "variable" && !variables.has(value.name)) variables.set(value.name, { role: "temporary" });
  const named = { ...lowered, program: { ...program, variables } };
  const { operands, places, directives } = nameRegisters(named, table, isKeyword, customs);

  const targets = new Set(instructions.flatMap((each) => [...each.targets.values()]));
  const { spellLabel = (name: string): string => `${name}:` } = customs;
  const labels =
    customs.nameLabels?.(targets, instructions.length) ??
    (jumps === "labels" ? nameLabels(instructions, targets, isKeyword) : numberAnchors(targets));
  const targetText = (position: number): string => {
    if (jumps === "labels" || jumps === "anchors") return labels.get(position) ?? "";
    return String(firstLine + (position === NOWHERE ? instructions.length + 1 : position));
  };
  const textOf = ({ pattern, values, targets }: Selected): string =>
    spell(at(rows, pattern), ({ name, kind }) => {
      if (kind === "target") return targetText(targets.get(name) ?? 0);
      const value = values.get(name);
      if (value?.kind === "constant") return formatExact(value.value);
      return (value?.kind === "variable" && operands.get(value.name)) || "";
    });

  const mark = at(table.commentMarks, 0);
  // Where jumps count every line, a comment above an instruction would move it.
  const commentsLast = commentPlaces.includes("end") || jumps === "lines";
  const widths = [...labels.values()].map((label) => spellLabel(label).length + 1);
  const margin =
    jumps === "labels" ? widths.reduce((a, b) => Math.max(a, b), customs.nameLabels ? 0 : NARROWEST_MARGIN) : 0;
  const anchor = rows.find(({ effect }) => effect[0]?.kind === "anchor");
  const anchorLine = (position: number): string | undefined =>
    anchor && jumps === "anchors" && targets.has(position) ? spell(anchor, () => targetText(position)) : undefined;

  const codes = instructions.map((instruction, position) => {
    const label = labels.has(position) ? spellLabel(targetText(position)) : "";
    const number = table.isNumbered ? `${firstLine + position}: ` : "";
    return (jumps === "labels" ? label.padEnd(margin) : number) + textOf(instruction);
  });
  // Comments stand in a column where the instructions are all short.
  const widest = codes.reduce((most, { length }) => Math.max(most, length), 0);
  const column = widest <= margin + WIDEST_ALIGNED ? widest + 1 : 0;
  const allowsBeside = commentPlaces.includes("beside");
  const withComment = (code: string, text: string | undefined): string =>
    text === undefined ? code : `${code.padEnd(column)} ${comment(text, mark)}`;

  const lines: ListingLine[] = [];
  const closing: ListingLine[] = [];
  instructions.forEach((instruction, position) => {
    const { label, note, standsApart } = instruction;
    const anchored = anchorLine(position);
    // A label such as `set_r2` would only repeat the comment beside it.
    const isBesideAnchor = anchored !== undefined && allowsBeside && (label?.includes("_") === false || isName(label));
    const told = jumps !== "labels" && !isBesideAnchor && isName(label) ? [`${label}:`] : [];
    const { above, beside } = gather(told, commentsOf(instruction, allowsBeside), table, commentsLast);
    if (standsApart && position > 0 && !commentsLast) lines.push(plainLine(""));
    for (const text of above) {
      if (commentsLast)
        closing.push(
          plainLine(comment(`At ${position + (jumps === "labels" ? 1 : firstLine)}: ${text}`, mark), note.origins),
        );
      else lines.push(plainLine(" ".repeat(margin) + comment(text, mark), note.origins));
    }
    if (anchored) lines.push(plainLine(withComment(anchored, isBesideAnchor ? label.trim() : undefined), note.origins));
    lines.push(codeLine(withComment(at(codes, position), beside), note.origins));
  });
  const end = instructions.length;
  const endLine = jumps === "labels" && targets.has(end) ? `${labels.get(end)}:` : anchorLine(end);
  if (endLine !== undefined && table.missingTarget === "fails") lines.push(plainLine(endLine));

  const guests = hasNames ? [] : [...hosts];
  const allPlaces = new Map([...places, ...guests.map(([guest, host]) => [guest, places.get(host) ?? host] as const)]);
  const listing = { lines: [...lines, ...closing], places: allPlaces, directives, commentsLast };
  return customs.finish?.(listing, program) ?? listing;
}

type Comments = ReturnType<typeof commentsOf>;

/** Where no comment can stand above an instruction, all that is said of it goes on one line, beside it if that is short. */
function gather(
  labels: string[],
  { above, beside }: Comments,
  { commentPlaces }: Table,
  commentsLast: boolean,
): Comments {
  const all = [...labels, ...above];
  if (!commentsLast || all.length === 0) return { above: all, beside };
  const line = [...labels, [...above, ...(beside === undefined ? [] : [beside])].join("; ")].join(" ").trim();
  if (line.length > LONGEST_GATHERED) return { above: all, beside };
  return commentPlaces.includes("beside") ? { above: [], beside: line } : { above: [line] };
}

/** The variable that a jump tests, where the machine has no plain one. */
function spareOf({ program, jumpRegister }: Lowering, { jump }: Capabilities): string {
  if (jump?.register !== undefined) return jumpRegister ?? UNUSED;
  const io = program.interface;
  const candidates = [...(io.kind === "registers" ? io.inputs : []), ...program.variables.keys()];
  return candidates.find((name) => program.variables.get(name)?.role !== "accumulator") ?? UNUSED;
}

function numberAnchors(targets: ReadonlySet<number>): Map<number, string> {
  const sorted = [...targets].sort((a, b) => a - b);
  return new Map(sorted.map((position, index) => [position, String(index + 1)]));
}

function nameLabels(
  instructions: readonly Selected[],
  targets: ReadonlySet<number>,
  isKeyword: (name: string) => boolean,
): Map<number, string> {
  const named = (isWanted: (label: string) => boolean): [number, string][] =>
    instructions.flatMap(({ label }, index) => (label !== undefined && isWanted(label) ? [[index, label.trim()]] : []));
  const wanted = [...named(isName), ...named(isSuggested)];
  if (targets.has(instructions.length)) wanted.push([instructions.length, "done"]);
  if (targets.has(NOWHERE)) wanted.push([NOWHERE, "nowhere"]);
  const spellLabel = (label: string): string =>
    withoutAccents(label)
      .toLowerCase()
      .replace(/[^a-z0-9_]+/g, "_")
      .replace(/^_*(?![a-z])/, "label")
      .slice(0, 30);
  return distinctNames(wanted, spellLabel, isKeyword);
}

/** Some simulators that count the lines of the file ignore a jump to the first, so a jump to the second stands there. */
function avoidFirstLine(instructions: Selected[], target: Capabilities): Selected[] {
  const jump = matcher(target, undefined)([{ kind: "jump", target: "" }]);
  if (!jump || !instructions.some(({ targets }) => [...targets.values()].includes(0))) return instructions;
  const moved = (targets: Selected["targets"]): Selected["targets"] =>
    new Map([...targets].map(([hole, position]) => [hole, position === NOWHERE ? position : position + 1]));
  const note: Note = { ...NO_NOTE, comments: [{ text: "keeps the loop off the first line", placement: "beside" }] };
  return [
    { ...jump, targets: new Map([...jump.targets.keys()].map((hole) => [hole, 1])), note },
    ...instructions.map((each) => ({ ...each, targets: moved(each.targets) })),
  ];
}
