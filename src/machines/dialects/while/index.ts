/** Schöning's LOOP, WHILE and GOTO, which share one grammar and one reader. */
import { GOTO, LOOP, WHILE } from "../../../generated/machines.js";
import type { Capabilities } from "../../../model/capabilities.js";
import { formatValue } from "../../../model/number.js";
import { registersOf } from "../../../model/walk.js";
import type { Lowering } from "../../../passes/lower/pass.js";
import type { DialectConsole } from "../../console.js";
import { builtIn, type Compound, type Dialect, type OwnCode } from "../../dialect.js";
import type { BuiltIn } from "../../table/precompile.js";
import type { Table } from "../../table/table.js";
import { capabilitiesOf } from "../../writer/capabilities.js";
import type { Listing } from "../../writer/listing.js";
import { formatProgram } from "./format.js";
import { nestedLoops } from "./loops.js";
import { readProgram } from "./read.js";
import type { Language } from "./spelling.js";
import { KEYWORDS } from "./tokens.js";
import { finishGoto } from "./write-goto.js";
import { writeProgram } from "./write.js";

/** Where there are several outputs and x0 is none of them, their order says little, so each is shown with its name. */
const CONSOLE: DialectConsole = {
  flags: [],
  output(value, program, position) {
    const { outputs } = registersOf(program);
    return (outputs.length > 1 && !outputs.includes("x0") ? `${outputs[position]} = ` : "") + formatValue(value);
  },
};

/** The writer of nested programs expands all arithmetic and all tests itself. */
const nesting = (table: Table): Capabilities => ({
  ...capabilitiesOf(table),
  form: "nested",
  operators: ["add", "monus", "multiply", "quotient", "remainder"],
});

const LOOP_STATEMENT: Compound = {
  spelling: "LOOP x<a> DO ... END",
  example: "LOOP x1 DO ... END",
  meaning: "repeats as often as a says on entry",
};

const WHILE_STATEMENT: Compound = {
  spelling: "WHILE x<a> != 0 DO ... END",
  example: "WHILE x1 != 0 DO ... END",
  meaning: "repeats as long as a is not 0",
};

function language(name: Language, machine: BuiltIn, own: OwnCode = {}): Dialect {
  const dialect = builtIn(machine, {
    read: (file, reader, workspace) => readProgram(name, file, reader, workspace),
    format: formatProgram,
    console: CONSOLE,
    ...own,
  });
  // The three share their keywords, so that each is tried and the statements decide.
  return Object.assign(dialect, { keywords: [...KEYWORDS.filter((word) => word !== "div" && word !== "mod"), ":="] });
}

function nestedLanguage(name: Language, machine: BuiltIn, compounds: readonly Compound[]): Dialect {
  const hasWhile = name === "while";
  const write = (lowered: Lowering): Listing => writeProgram(nestedLoops(lowered, hasWhile), lowered, hasWhile);
  return Object.assign(language(name, machine, { capabilities: nesting, write }), { compounds });
}

export const STRUCTURED: readonly Dialect[] = [
  language("goto", GOTO, { finish: finishGoto }),
  nestedLanguage("while", WHILE, [WHILE_STATEMENT, LOOP_STATEMENT]),
  nestedLanguage("loop", LOOP, [LOOP_STATEMENT]),
];
