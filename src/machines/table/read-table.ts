/** Reads a machine file into its table. Mistakes get diagnostics, as those in programs do. */
import { ACCUMULATOR } from "../../model/effect.js";
import { codeFrom, type Line, type Span } from "../../syntax/lines.js";
import { MOST_ROWS, MOST_TABLE_LINE_LENGTH, spellLimit } from "../../syntax/limits.js";
import { normalise } from "../../syntax/normalise.js";
import { printable, quote } from "../../syntax/printable.js";
import { nearest, START_OF_FILE, type Report } from "../../syntax/report.js";
import { DEFAULTS, PROPERTIES, REQUIRED } from "./properties.js";
import { checkRow, clash, expandOperands, FIXED_REGISTER, type Complaint, type OperandForm } from "./rows.js";
import { tableLineReader, type TableLine } from "./syntax.js";
import { holesOf, MACHINE_FORMAT, mnemonicOf, type Row, type Table } from "./table.js";

interface Entry {
  readonly place: Span;
  readonly says: TableLine;
}

const ROW_HINT = 'An instruction looks like "ADD R<a>, <=k> => a := a + k", or "JZ <@l> => if acc == 0 goto l".';

/** The table means something only if no error was reported. */
export function readTable(texts: readonly string[], report: Report): Table {
  const lines = texts
    .map((text, index): Line => ({ number: index + 1, text, code: printable(normalise(text)).trimEnd() }))
    .filter(({ code }) => !/^\s*(?:#|$)/.test(code));
  checkFormat(lines, report);
  // An effect's "-" depends on the numbers, which the file may name further down.
  const stated = lines.map(({ code }) => /^\s*numbers +(natural|float)$/.exec(code)?.[1]).find(Boolean);
  const read = tableLineReader(stated === "natural" || stated === "float" ? stated : "integer");

  const entries = lines.flatMap((line): Entry[] => {
    const place = codeFrom(line);
    if (line.code.length > MOST_TABLE_LINE_LENGTH) {
      report.stop(
        place,
        "too-large",
        `This line is too long, over the limit of ${MOST_TABLE_LINE_LENGTH} characters.`,
        "Shorten it.",
      );
    }
    const says = read(line.code);
    if (typeof says !== "number") return [{ place, says }];
    report.mismatch(line, says, ROW_HINT);
    return [];
  });
  const table = readProperties(entries, report);
  checkRegisterLists(table, entries, report);
  const hints = entries.flatMap(({ says }) => (says.kind === "hint" ? [says.hint] : []));
  const rows = readRows(entries, table, report);
  if (rows.length === 0 && !report.hasErrors)
    report.error(START_OF_FILE, "bad-machine", "This machine has no instructions.", ROW_HINT);
  return { ...table, extensions: table.extensions.length > 0 ? table.extensions : [`.${table.name}`], hints, rows };
}

/** A later format may mean other things by every line, so nothing else is reported about such a file. */
function checkFormat(lines: readonly Line[], report: Report): void {
  const line = lines.find(({ code }) => /^\s*format +\d+$/.test(code));
  if (!line) {
    const hint = `A machine file starts with "format ${MACHINE_FORMAT}". Programs go after the command, not after --machine.`;
    return report.stop(
      lines[0] ? codeFrom(lines[0]) : START_OF_FILE,
      "bad-machine",
      'This file has no "format" line.',
      hint,
    );
  }
  const format = line.code.replace(/\D/g, "");
  if (format === String(MACHINE_FORMAT)) return;
  const message = `This machine file has format ${quote(format)}, and this rmx reads format ${MACHINE_FORMAT}.`;
  report.stop(codeFrom(line), "bad-machine", message, "Update rmx.");
}

function readProperties(entries: readonly Entry[], report: Report): Table {
  const forms = (key: string): string =>
    (PROPERTIES.get(key)?.examples ?? []).map((value) => `"${`${key} ${value}`.trim()}"`).join(" or ");
  const seen = new Map<string, number>();
  let table = DEFAULTS;
  for (const { place, says } of entries) {
    if (says.kind !== "property") continue;
    const { key, value } = says;
    const property = PROPERTIES.get(key);
    const changes = property?.read(value, table);
    if (!property) {
      const guess = nearest(key, [...PROPERTIES.keys()]);
      const message = `This line has no "=>", and ${quote(key)} is no key of a machine file.`;
      report.error(place, "bad-machine", message, guess ? `Did you mean "${guess}"?` : ROW_HINT);
    } else if (seen.has(key) && !property.repeats) {
      report.error(place, "bad-machine", `"${key}" is also on line ${seen.get(key)}.`, "Remove one of them.");
    } else if (!changes)
      report.error(place, "bad-machine", `"${key}" cannot be ${quote(value)}.`, `Write it like ${forms(key)}.`);
    seen.set(key, place.line);
    table = { ...table, ...changes };
  }
  for (const key of REQUIRED.filter((each) => !seen.has(each))) {
    report.error(START_OF_FILE, "bad-machine", `This file has no "${key}" line.`, `Add one like ${forms(key)}.`);
  }
  return table;
}

function checkRegisterLists({ io, registers }: Table, entries: readonly Entry[], report: Report): void {
  if (io.kind !== "registers") return;
  const names = [io.inputs, io.outputs].flatMap((list) =>
    list.kind === "fixed" ? list.names : list.kind === "open" ? [`${list.prefix}${list.from}`] : [],
  );
  const stranger =
    registers === "named" ? undefined : names.find((name) => name !== ACCUMULATOR && !FIXED_REGISTER.test(name));
  const place = entries.find(({ says }) => says.kind === "property" && says.key === "io")?.place ?? START_OF_FILE;
  if (stranger)
    report.error(
      place,
      "bad-machine",
      `${quote(stranger)} is no numbered register.`,
      "Here they are called r0, r1 and so on, however programs spell them.",
    );
}

function readRows(entries: readonly Entry[], table: Table, report: Report): Row[] {
  const complain = (place: Span, [message, hint]: Complaint): undefined =>
    report.error(place, "bad-machine", message, hint);
  const forms = entries.flatMap(({ place, says }): OperandForm[] => {
    if (says.kind !== "operand") return [];
    if (holesOf(says).length <= 1 && holesOf(says)[0]?.kind !== "target") return [says];
    complain(place, [
      "An operand form has at most one register or constant.",
      'Write it like "operand v: *<a> => [a]".',
    ]);
    return [];
  });

  const rows = new Map<Row, number>();
  let above: Row | undefined;
  for (const { place, says } of entries) {
    if (says.kind === "row") {
      const { spelling, effect, meaning, isOriginal, when } = says;
      above = { name: says.name ?? mnemonicOf(says)?.toLowerCase() ?? "", spelling, effect, meaning, isOriginal, when };
    } else if (says.kind !== "respelling") continue;
    if (!above) {
      complain(place, ['Without an effect, "also" spells the instruction above it, and there is none.', ROW_HINT]);
      continue;
    }
    const written = says.kind === "row" ? above : { ...above, spelling: says.spelling, isOriginal: false };
    for (const row of expandOperands(written, forms, MOST_ROWS)) {
      if (rows.size >= MOST_ROWS) {
        const message = `This machine has too many instructions, over the limit of ${spellLimit(MOST_ROWS)}.`;
        report.stop(place, "too-large", message, "Each choice of operand forms counts as one.");
      }
      const complaint = checkRow(row, table) ?? checkDistinct(row, rows, table);
      if (complaint) {
        complain(place, complaint);
        break;
      }
      rows.set(row, place.line);
    }
  }
  return [...rows.keys()];
}

function checkDistinct(row: Row, earlier: ReadonlyMap<Row, number>, { registers }: Table): Complaint | undefined {
  // A name can be told from a number.
  const kinds = (each: Row): string =>
    registers === "named"
      ? holesOf(each)
          .map(({ kind }) => kind)
          .join()
      : "";
  const [, line] = [...earlier].find(([other]) => clash(row, other) && kinds(row) === kinds(other)) ?? [];
  if (line === undefined) return undefined;
  return [
    `A program could not tell this instruction from the one on line ${line}.`,
    'Spell one of them otherwise, like "#<=k>" for a constant.',
  ];
}
