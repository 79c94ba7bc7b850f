/** What the commands share. A command's file holds its flags, and loads its work from ../actions/ only when chosen. */
import { InvalidArgumentError, Option } from "commander";
import { parseExact } from "../../../model/number.js";
import { isEmpty, parseRange, type Range } from "../../../model/range.js";
import type { ExitCode } from "../exit-code.js";
import type { Terminal } from "../terminal.js";

export interface Context {
  readonly terminal: Terminal;
  exitCode: ExitCode;
}

export const FILE_HELP = "the program, or - for standard input";

export const fromOption = (): Option =>
  new Option("--from <dialect>", "the program's dialect, if its content should not decide");

/** For commands whose files may be for several machines. */
export const preferenceOption = (): Option =>
  new Option("--from <dialect>", "the dialect of each file that is not plainly for another machine");

export const outputOption = (): Option => new Option("-o, --output <file>", "write to this file");

export const rangeOption = (): Option =>
  new Option("--range <lo..hi>", "the input values that count; either end may be left open").argParser(readRange);

function readRange(text: string): Range {
  const range = parseRange(text);
  if (!range) throw new InvalidArgumentError('Write it like "0..100", "-5.." or "..".');
  if (isEmpty(range)) throw new InvalidArgumentError("It holds no number: put the lower end first.");
  return range;
}

export function readNatural(text: string): bigint {
  const value = parseExact(text);
  if (typeof value !== "bigint" || value < 0n) throw new InvalidArgumentError("Give a whole number from 0 up.");
  return value;
}
