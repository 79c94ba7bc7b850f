/** What the reader knows about one machine: its table, its grammar, and whatever neither can say. */
import type { Grammar } from "ohm-js";
import type { CommentMarks, Line, Span, Splitter } from "../../syntax/lines.js";
import type { Report } from "../../syntax/report.js";
import type { Row, Table } from "../table/table.js";
import type { SourceFile } from "./file.js";
import type { Token } from "./match.js";

/** A pattern for a line's text, what a message calls the match, and a hint. */
export type Refusal = readonly [pattern: RegExp, subject: string, hint: string];

/** The habits of a machine's programmers and of its original simulator. A machine from a file has none. */
export interface Customs {
  /** Words that speak for this machine although its grammar spells them with one letter. */
  readonly keywords?: readonly string[];
  /** Rewrites the lines before they are read. Each keeps its number. */
  readonly prepare?: (lines: readonly string[]) => readonly string[];
  /** A label as it stands before its instruction, if not with a colon. */
  readonly spellLabel?: (name: string) => string;
  /** The one spelling of a register or a label that has several. */
  readonly canonical?: (token: Pick<Token, "rule" | "text">) => string;
  /** Finds the comments that no mark announces. */
  readonly split?: Splitter;
  /** Checks or corrects the lines of a whole file, once the grammar has been through them, and may `infer` settings. */
  readonly review?: (lines: ParsedLine[], file: SourceFile, machine: Machine) => void;
  /** A hint for a line that the grammar refuses, where there is a better one than examples. */
  readonly advise?: (code: string) => string | undefined;
  /** Reports an instruction that the grammar has and the table lacks. */
  readonly misfit?: (instruction: Span, report: Report) => void;
  /** What some courses add to the machine, and rmx refuses. */
  readonly additions?: readonly Refusal[];
  /** What the original refuses although the table's spelling allows it. */
  readonly originalRefuses?: readonly Refusal[];
  /** Turns an instruction that the original accepts into the table's spelling. */
  readonly originalAccepts?: (written: string) => string;
  /** The instruction that the machine runs before the first line. It does nothing, and takes a step. */
  readonly prologue?: string;
}

export interface Machine {
  readonly table: Table;
  /** It is built when it is first needed. */
  readonly grammar: () => Grammar;
  /** The words, numbers and signs that the grammar spells out. */
  readonly terminals: readonly string[];
  readonly marks: CommentMarks;
  readonly customs: Customs;
}

export interface ParsedInstruction {
  readonly row: Row;
  /** One for each hole of the row. */
  readonly operands: readonly Span[];
  readonly span: Span;
}

export interface ParsedLine {
  readonly line: Line;
  /** The case of the grammar's `Line`, where it is no statement. */
  readonly form?: string;
  /** The printed number, without its punctuation. */
  readonly number?: Span;
  readonly labels: readonly Token[];
  readonly instruction?: ParsedInstruction;
  /** Whether it was meant as an instruction and has been reported. It still takes its place in the count. */
  readonly isBroken?: boolean;
  /** What the grammar found in a line with a `form`. */
  readonly tokens?: readonly Token[];
}
