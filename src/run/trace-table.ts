/** A run as a table with a row for each step. It knows no dialect: the words come from the model and the source lines. */
import { formatExact, formatValue } from "../model/number.js";
import type { Expression, Origin, Program, Relation } from "../model/program.js";
import { nodesOf } from "../model/walk.js";
import type { Effect, Ending, Machine } from "./machine.js";

export interface Traced {
  readonly program: Program;
  /** The parts of a pipeline, which `program` joins. */
  readonly stages: readonly Program[];
  /** The lines of each file, by the name in `Origin.file`. */
  readonly texts: ReadonlyMap<string, readonly string[]>;
}

/** The columns that depend on the instruction alone. */
type Columns = readonly [line: string, label: string, instruction: string];

const HEADINGS: Columns = ["line", "", "instruction"];
const BLANK: Columns = ["", "", ""];
/** Rows are printed as they come, so the widths are fixed beforehand. A longer entry only shifts its own row. */
const STEP_WIDTH = 5;
const WIDEST_COLUMN = 40;
/** A program that writes for ever must not fill the memory. */
const MOST_LINES_BELOW = 10_000;

const RELATIONS: Record<Relation, string> = { "==": "=", "!=": "!=", "<": "<", "<=": "<=", ">": ">", ">=": ">=" };

export class TraceTable {
  private readonly columns: ReadonlyMap<Origin, Columns>;
  private readonly widths: readonly number[];
  private readonly names: ReadonlyMap<string, string>;
  private changes: string[] = [];
  private readonly below: string[] = [];
  /** The step whose row was printed last. */
  private printed: bigint | undefined;

  /** `print` takes one line, which holds the user's text as it is. */
  constructor(
    private readonly traced: Traced,
    private readonly print: (line: string) => void,
  ) {
    this.columns = columnsOf(traced);
    this.names = namesOf(traced);
    const rows = [HEADINGS, ...this.columns.values()];
    const widest = (column: number): number => rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0);
    this.widths = HEADINGS.map((_, column) => Math.min(widest(column), WIDEST_COLUMN));
  }

  note(effect: Effect): void {
    const change = this.describe(effect);
    if (change !== undefined) this.changes.push(change);
  }

  /** To be called before the first step, after each, and with the ending. Step 0 is the filling of the registers. */
  endStep({ steps, last }: Machine, ending?: Ending): void {
    if (this.printed === undefined) this.printRow("step", HEADINGS, "what changed");
    if (ending?.status === "halted") this.changes.push("halts");
    if (ending?.status === "failed") this.changes.push(`fails: ${ending.error.replaceAll("-", " ")}`);
    if (steps > (this.printed ?? 0n) || this.changes.length > 0) {
      this.printRow(String(steps), (last && this.columns.get(last)) ?? BLANK, this.changes.join(", "));
    }
    this.changes = [];
    this.printed = steps;
  }

  /** Keeps a line of the program's own output until the table has ended. */
  printBelow(line: string | undefined): void {
    if (line !== undefined && this.below.push(line) >= MOST_LINES_BELOW) this.close();
  }

  close(): void {
    if (this.below.length > 0) this.print("");
    for (const line of this.below.splice(0)) this.print(line);
  }

  private printRow(step: string, [line, label, instruction]: Columns, changes: string): void {
    const [lineWidth = 0, labelWidth = 0, instructionWidth = 0] = this.widths;
    const code = (labelWidth > 0 ? `${label.padEnd(labelWidth)} ` : "") + instruction.padEnd(instructionWidth);
    this.print([step.padStart(STEP_WIDTH), line.padStart(lineWidth), code, changes].join("  ").trimEnd());
  }

  private describe(effect: Effect): string | undefined {
    switch (effect.kind) {
      case "store":
        if (this.traced.program.variables.get(effect.name)?.role === "temporary") return undefined;
        return `${this.names.get(effect.name) ?? effect.name} := ${formatValue(effect.value)}`;
      case "read":
        return `input ${formatValue(effect.value)}`;
      case "write":
        return `output ${formatValue(effect.value)}`;
      case "test": {
        const { relation, left, right } = effect.condition;
        const [first, second] = [left, right].map((side) => this.spell(side));
        return `${first && second ? `${first} ${RELATIONS[relation]} ${second}` : "the test"} is ${effect.outcome}`;
      }
    }
  }

  private spell(operand: Expression): string | undefined {
    if (operand.kind === "constant") return formatExact(operand.value);
    return operand.kind === "variable" ? this.names.get(operand.name) : undefined;
  }
}

function columnsOf({ program, texts }: Traced): Map<Origin, Columns> {
  const origins = program.blocks.flatMap(nodesOf).flatMap(({ note }) => (note.step ? note.origins.slice(0, 1) : []));
  const severalFiles = origins.some(({ file }) => file !== origins[0]?.file);
  const columns = new Map<Origin, Columns>();
  let previous: Origin | undefined;
  for (const origin of origins) {
    const { file, line, column, text } = origin;
    const written = texts.get(file)?.[line - 1] ?? "";
    // A machine may run an instruction of its own before the first line.
    if (!written.includes(text)) {
      columns.set(origin, ["", "", text]);
      continue;
    }
    const opensLine = previous?.file !== file || previous.line !== line || previous.column >= column;
    const label = opensLine ? written.slice(0, column - 1) : "";
    const place = severalFiles ? `${file.split(/[/\\]/).at(-1)}:${line}` : String(line);
    columns.set(origin, [place, squeeze(label), squeeze(text)]);
    previous = origin;
  }
  return columns;
}

const squeeze = (text: string): string => text.trim().replace(/\s+/g, " ");

/** What the user calls each variable. A pipeline has the variables of its stages in order, some of them renamed. */
function namesOf({ program, stages }: Traced): Map<string, string> {
  const ownNames = stages.length > 1 ? stages.flatMap(({ variables }) => [...variables.keys()]) : [];
  const io = program.interface;
  const listed = io.kind === "registers" ? (io.all ?? []) : [];
  const accumulators = [...program.variables].filter(([, { role }]) => role === "accumulator");
  const names = new Map<string, string>();
  [...program.variables].forEach(([name, { role }], position) => {
    // An accumulator that the machine shows among its registers is known by its number.
    const isTheAccumulator = role === "accumulator" && accumulators.length === 1 && !listed.includes(name);
    if (role !== "temporary") names.set(name, isTheAccumulator ? "acc" : (ownNames[position] ?? name));
  });
  return names;
}
