/** From a line of a machine file to its rows, one for each choice of operand forms, and what can be wrong with them. */
import { variable } from "../../model/build.js";
import { ACCUMULATOR, expressionsOf, goesOn, instantiate, substitute, type Step } from "../../model/effect.js";
import type { Expression } from "../../model/program.js";
import { partsOf } from "../../model/walk.js";
import { quote } from "../../syntax/printable.js";
import { joinLiterals, type TableLine } from "./syntax.js";
import { holesOf, spell, type Hole, type Row, type Table } from "./table.js";

export type OperandForm = Extract<TableLine, { kind: "operand" }>;

/** A mistake in a row, as a message and a hint. */
export type Complaint = readonly [message: string, hint: string];

/** A form that is a constant is left out where the operand is assigned to. */
export function expandOperands(row: Row, forms: readonly OperandForm[], most: number): Row[] {
  const names = new Set(holesOf(row).flatMap(({ name, kind }) => (kind === "register" ? [name] : [])));
  return [...names].reduce(
    (rows, name) => {
      const choices = forms.filter((form) => form.names.includes(name));
      if (choices.length === 0 || rows.length > most) return rows;
      return rows.flatMap((each) => choices.flatMap((form) => withForm(each, name, form) ?? []));
    },
    [row],
  );
}

function withForm(row: Row, name: string, form: OperandForm): Row | undefined {
  const [inner] = holesOf(form);
  const isPlace = form.value.kind === "cell" || (form.value.kind === "variable" && inner?.kind !== "constant");
  if (!isPlace && row.effect.some((step) => assignedIn(step) === name)) return undefined;

  // The form's own hole takes the operand's name, so that a row can have two operands of one form.
  const kind = inner?.kind === "register" && form.value.kind === "cell" ? "pointer" : inner?.kind;
  const pieces = form.spelling.map((piece) => (typeof piece === "string" || !kind ? piece : { name, kind }));
  const value = substitute(form.value, (used) => variable(used === inner?.name ? name : used));
  const word = (wanted: string): RegExp => new RegExp(`(?<![\\p{L}\\d])${wanted}(?![\\p{L}\\d])`, "gu");
  const meaning = inner ? form.meaning.replace(word(inner.name), name) : form.meaning;
  return {
    ...row,
    spelling: joinLiterals(
      row.spelling.flatMap((piece) => (typeof piece !== "string" && piece.name === name ? pieces : [piece])),
    ),
    effect: row.effect.map((step) =>
      instantiate(
        step,
        (used): Expression => (used === name ? value : variable(used)),
        (target) => target,
      ),
    ),
    meaning: row.meaning.replace(word(name), form.value.kind === "binary" ? `(${meaning})` : meaning),
  };
}

function assignedIn(step: Step): string | undefined {
  const assigns = step.kind === "assign" || step.kind === "read" || step.kind === "routine";
  return assigns && step.target.kind === "variable" ? step.target.name : undefined;
}

/** A register that an effect names by its number. */
export const FIXED_REGISTER = /^r\d{1,9}$/;

export function checkRow(row: Row, table: Table): Complaint | undefined {
  const kinds = new Map<string, Hole["kind"]>();
  for (const { name, kind } of holesOf(row)) {
    if (name === ACCUMULATOR) return ['"acc" is the accumulator, so it cannot name an operand.', "Use another letter."];
    if ((kinds.get(name) ?? kind) !== kind)
      return [`"${name}" names two kinds of operand.`, "Give each its own letter."];
    kinds.set(name, kind);
  }
  if (row.spelling.some((piece, index) => runsInto(piece, row.spelling[index + 1], table))) {
    return ["Nothing shows where an operand ends here.", "Put a space or a comma after it."];
  }
  const text = spell(row, () => " ");
  const mark = table.commentMarks.find((each) => text.includes(each));
  if (mark)
    return [
      `${quote(mark)} starts a comment, so it cannot stand in an instruction.`,
      'Choose another mark, like "comment //".',
    ];
  if (
    row.when &&
    !table.settings.some(({ name, values }) => name === row.when?.setting && values.includes(row.when.value))
  ) {
    return [
      `No setting "${row.when.setting}" has the value "${row.when.value}".`,
      'Declare it like "setting division truncate floor".',
    ];
  }
  if (!row.effect.slice(0, -1).every(goesOn)) return ['Nothing after "goto" or "halt" can run.', "Put it last."];
  return row.effect.map((step) => checkStep(step, kinds, table)).find((complaint) => complaint);
}

function runsInto(piece: string | Hole, next: string | Hole | undefined, { jumps, registers }: Table): boolean {
  if (typeof piece === "string") return /\d$/.test(piece) && next !== undefined;
  if (typeof next !== "string") return next !== undefined;
  const isName = piece.kind === "target" ? jumps === "labels" : registers === "named";
  return (isName ? /^[\p{L}\d_]/u : /^\d/).test(next);
}

function checkStep(
  step: Step,
  kinds: ReadonlyMap<string, Hole["kind"]>,
  { io, jumps, numbers }: Table,
): Complaint | undefined {
  if (
    (step.kind === "jump" || step.kind === "branch" || step.kind === "anchor") &&
    kinds.get(step.target) !== "target"
  ) {
    return [`The spelling has no jump target "${step.target}".`, `Write <@${step.target}> where the target stands.`];
  }
  if (step.kind === "anchor" && jumps !== "anchors")
    return ["This machine does not jump to anchors.", 'Write "jumps anchors".'];
  if ((step.kind === "read" || step.kind === "write") && io.kind !== "tapes") {
    return [`"${step.kind}" needs a tape, and this machine has registers for input and output.`, 'Write "io tapes".'];
  }
  if (step.kind === "routine" && numbers === "float")
    return [`"${step.routine}" needs whole numbers.`, 'Write "numbers integer".'];
  const assigned = assignedIn(step);
  if (assigned !== undefined && kinds.get(assigned) === "constant") {
    return [`"${assigned}" is a constant, so nothing can be put into it.`, `For a register, write <${assigned}>.`];
  }
  for (const part of expressionsOf(step).flatMap(partsOf)) {
    if (part.kind !== "variable") continue;
    const { name } = part;
    if (kinds.get(name) === "target")
      return [`"${name}" is a jump target, not a value.`, `Use it only in "goto ${name}".`];
    if (kinds.has(name) || name === ACCUMULATOR || FIXED_REGISTER.test(name)) continue;
    return [
      `The spelling has no operand "${name}".`,
      `Write <${name}> for a register or <=${name}> for a constant. The accumulator is "acc".`,
    ];
  }
  return undefined;
}

/** What a reader sees of a spelling: neither letter case, nor spacing, nor what kind of number fills a hole. */
export const outlineOf = (row: Row): string =>
  row.spelling.map((piece) => (typeof piece === "string" ? piece.toLowerCase().replace(/\s+/g, "") : "\0")).join("");

/** Whether some text would be an instruction of both rows, under the same settings. */
export function clash(first: Row, second: Row): boolean {
  const pattern = (row: Row): string => {
    const holes = holesOf(row);
    return holes.map(({ name, only }) => only ?? `#${holes.findIndex((hole) => hole.name === name)}`).join();
  };
  const exclusive = first.when && first.when.setting === second.when?.setting && first.when.value !== second.when.value;
  return !exclusive && outlineOf(first) === outlineOf(second) && pattern(first) === pattern(second);
}
