import { RUS, RUS_BASIC } from "../../../generated/machines.js";
import type { Program } from "../../../model/program.js";
import { registersOf } from "../../../model/walk.js";
import { codeFrom, type Span } from "../../../syntax/lines.js";
import { quote } from "../../../syntax/printable.js";
import type { Report } from "../../../syntax/report.js";
import { builtIn, type OwnCode } from "../../dialect.js";
import type { ParsedLine } from "../../reader/machine.js";
import { parseLines } from "../../reader/syntax.js";
import { formatFile } from "../../writer/format.js";
import { plainLine, type Listing } from "../../writer/listing.js";
import { lettersAndDigits } from "../../writer/registers.js";
import { isBody, readBody } from "./body.js";
import { pathOf, readWithCalls, reportEmpty } from "./calls.js";
import { rusConsole } from "./console.js";

const KEYWORDS = ["if", "then", "else", "goto", "stop", "call"];

/** "Call x" lists two registers, so in another letter case the word needs a file extension after it. */
function settleCall(parsed: ParsedLine): ParsedLine {
  const { code, number } = parsed.line;
  if (parsed.form !== "call" || /^ *call|[^\p{L}\d_, ]/u.test(code)) return parsed;
  const tokens = Array.from(code.matchAll(/[^ ,]+/g), ({ 0: text, index }) => ({
    rule: "register" as const,
    text,
    line: number,
    column: index + 1,
  }));
  return { ...parsed, form: "registers", tokens };
}

function checkNames({ form, tokens = [], instruction }: ParsedLine, report: Report): void {
  for (const name of form === "registers" ? tokens : (instruction?.operands ?? [])) {
    const { text } = name;
    // The original takes the start of a word in an instruction for a keyword, whatever follows.
    const keyword = KEYWORDS.find((word) => (instruction ? text.startsWith(word) : text === word));
    if (keyword === text) {
      const hint = instruction ? "Rename it." : 'Rename it. If this is an instruction, number it like "0: stop".';
      report.error(name, "bad-register", `"${text}" is a keyword, so it cannot name a register.`, hint);
    } else if (keyword) report.loose(name, `a name that starts with "${keyword}"`, "Rename it.");
    else if (report.strict && /[^a-z\d]/i.test(text))
      report.loose(name, `the name ${quote(text)}`, "Use Latin letters and digits.");
  }
}

function advise(code: string): string {
  if (!/^ *\d/.test(code))
    return 'Number each instruction, like "0: x <- 5". The first and last lines list registers, like "x y".';
  if (/: *if\b/i.test(code)) return 'The only test is for 0, like "if x == 0 then goto 4 else goto 1".';
  if (/^[^<←]*=/.test(code)) return 'Assign with an arrow, like "x <- x + 1".';
  if (/[*/%]/.test(code)) return "This machine only adds and subtracts. Do anything else in a loop.";
  return 'Instructions look like "0: x <- 5", "1: x <- x + 1", "2: if x == 0 then goto 3 else goto 1" and "3: stop".';
}

/** The original takes any word that starts like a keyword for that keyword. */
function spellName(name: string): string {
  const plain = lettersAndDigits(name);
  const isUnfit = !/^[a-z]/i.test(plain) || KEYWORDS.some((word) => plain.toLowerCase().startsWith(word));
  return isUnfit ? `x${plain}` : plain;
}

function addRegisterLines(listing: Listing, program: Program): Listing {
  const { inputs, outputs } = registersOf(program);
  const line = (names: readonly string[]): string => names.map((name) => listing.places.get(name) ?? name).join(" ");
  return { ...listing, lines: [plainLine(line(inputs)), ...listing.lines, plainLine(line(outputs))] };
}

const SHARED: OwnCode = {
  spellName,
  finish: addRegisterLines,
  console: rusConsole,
  advise,
  review: (lines, { report }) => lines.forEach((line, index) => checkNames((lines[index] = settleCall(line)), report)),
  format: (file, machine) =>
    formatFile(file, machine, (line) =>
      line.form === "call" ? `call ${pathOf(line).text}` : (line.tokens ?? []).map(({ text }) => text).join(" "),
    ),
  originalRefuses: [
    [/(?<=^\s*\d+\s*)[.)]/, "this numbering", 'Write ":" after the number.'],
    [/,/, "commas", "Put spaces between the registers."],
    [
      /^\s*(?!call [^\s"]+\.[^\s"]+\s*#*$)[cC][aA][lL][lL]\s.*[."]/,
      "this call",
      'Write it like "call part.rus", without spaces or quotes in the name.',
    ],
  ],
};

export const rus = builtIn(RUS, {
  ...SHARED,
  read: readWithCalls,
});

function refuseExtended(place: Span, report: Report): void {
  const hint = 'Read the file as rus, or keep to "x <- 5", "x <- x + 1", "x <- x - 1", "if" and "stop".';
  report.error(place, "not-basic", "Only the extended machine has this instruction.", hint);
}

export const rusBasic = builtIn(RUS_BASIC, {
  ...SHARED,
  misfit: refuseExtended,
  read(file, machine) {
    const lines = parseLines(file, machine);
    for (const { line, form } of lines) if (form === "call") refuseExtended(codeFrom(line), file.report);
    return lines.some(isBody) ? { program: readBody(file, machine, lines) } : reportEmpty(file);
  },
});
