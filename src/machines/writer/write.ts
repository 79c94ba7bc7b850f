/** The one writer: spells a lowered program in the rows of a machine's table. */
import type { Capabilities } from "../../model/capabilities.js";
import { formatExact } from "../../model/number.js";
import type { Program } from "../../model/program.js";
import { at } from "../../model/walk.js";
import type { Lowering } from "../../passes/lower/pass.js";
import { isName } from "../../passes/simplify/jumps.js";
import { UsageError } from "../../syntax/usage-error.js";
import { mnemonicOf, spell, type Table } from "../table/table.js";
import { writtenRows } from "./capabilities.js";
import { cover, UNUSED, NOWHERE, type Selected } from "./cover.js";
import { codeLine, comment, commentsOf, plainLine, type Listing, type ListingLine } from "./listing.js";
import { distinctNames, withoutAccents } from "./names.js";
import { nameRegisters, type NamingCustoms } from "./registers.js";

/** What a built-in machine's original wants of a written program, beyond its table. */
export interface WritingCustoms extends NamingCustoms {
  /** Labels positions, given those that jumps name and the one after the last instruction. */
  readonly nameLabels?: (targets: ReadonlySet<number>, end: number) => Map<number, string>;
  readonly spellLabel?: (name: string) => string;
  readonly finish?: (listing: Listing, program: Program) => Listing;
}

const NARROWEST_MARGIN = 9;

export function write(lowered: Lowering, target: Capabilities, table: Table, customs: WritingCustoms): Listing {
  const { program } = lowered;
  const rows = writtenRows(table);
  const keywords = new Set(rows.flatMap((row) => mnemonicOf(row)?.toLowerCase() ?? []));
  const isKeyword = (name: string): boolean => keywords.has(name);
  const instructions = cover(lowered, target, table, spareOf(lowered, target));
  const { mostInstructions = Infinity, jumps, commentPlaces, firstLine } = table;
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

  const lines: ListingLine[] = [];
  const closing: ListingLine[] = [];
  instructions.forEach((instruction, position) => {
    const { label, note } = instruction;
    const { above, beside } = commentsOf(instruction, commentPlaces.includes("beside"));
    const anchored = anchorLine(position);
    const isBesideAnchor = anchored !== undefined && commentPlaces.includes("beside");
    if (anchored)
      lines.push(
        plainLine(anchored + (isBesideAnchor && isName(label) ? ` ${comment(label, mark)}` : ""), note.origins),
      );
    if (jumps !== "labels" && !isBesideAnchor && isName(label)) above.unshift(`${label}:`);
    for (const text of above) {
      if (commentsLast)
        closing.push(
          plainLine(comment(`At ${position + (jumps === "labels" ? 1 : firstLine)}: ${text}`, mark), note.origins),
        );
      else lines.push(plainLine(" ".repeat(margin) + comment(text, mark), note.origins));
    }
    const prefix =
      jumps === "labels"
        ? (labels.has(position) ? spellLabel(targetText(position)) : "").padEnd(margin)
        : table.isNumbered
          ? `${firstLine + position}: `
          : "";
    lines.push(
      codeLine(prefix + textOf(instruction) + (beside === undefined ? "" : ` ${comment(beside, mark)}`), note.origins),
    );
  });
  const end = instructions.length;
  const endLine = jumps === "labels" && targets.has(end) ? `${labels.get(end)}:` : anchorLine(end);
  if (endLine !== undefined && table.missingTarget === "fails") lines.push(plainLine(endLine));

  const listing = { lines: [...lines, ...closing], places, directives, commentsLast };
  return customs.finish?.(listing, program) ?? listing;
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
  const loopHeads = new Set(
    instructions.flatMap((each, index) => [...each.targets.values()].filter((target) => target <= index)),
  );
  const counts = { loop: 0, next: 0 };
  const wanted = instructions.flatMap(({ label }, index): [number, string][] => {
    if (label !== undefined && (targets.has(index) || isName(label))) return [[index, label]];
    const stem = loopHeads.has(index) ? "loop" : "next";
    return targets.has(index) ? [[index, `${stem}${++counts[stem]}`]] : [];
  });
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
