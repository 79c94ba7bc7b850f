/** A line above a program that gives registers their first values, and perhaps names the instruction to start at. */
import type { Exact } from "../../model/number.js";
import type { Program } from "../../model/program.js";
import { codeFrom, type Span } from "../../syntax/lines.js";
import type { Report } from "../../syntax/report.js";
import { takesPlace } from "./counting.js";
import type { ParsedLine } from "./machine.js";

export interface Preset {
  readonly place: Span;
  readonly start?: Span;
  /** By the register's number. */
  readonly values: ReadonlyMap<number, bigint>;
}

const HIGHEST_PRESET = 10_000;

/** A value goes into the register named before it, or else into the next one, from R0. Of two lines that name no register, the last counts. */
export function presetOf(lines: readonly ParsedLine[], report: Report): Preset | undefined {
  const index = lines.findLastIndex(({ form }) => form === "preset");
  const parsed = lines[index];
  if (!parsed) return undefined;
  const place = codeFrom(parsed.line);
  if (lines.slice(0, index).some(takesPlace)) {
    return report.error(
      place,
      "syntax",
      "First values can stand only above the instructions.",
      "Move them up, or complete the instruction.",
    );
  }
  const values = new Map<number, bigint>();
  let register = 0;
  const named = lines
    .slice(0, index)
    .filter(({ form, tokens }) => form === "preset" && tokens?.[0]?.rule === "register");
  for (const token of [...(parsed.tokens?.[0]?.rule === "register" ? named : []), parsed].flatMap(
    ({ tokens }) => tokens ?? [],
  )) {
    if (token.rule === "register") register = Number(token.text);
    if (token.rule !== "value") continue;
    if (register > HIGHEST_PRESET)
      return report.error(token, "bad-register", `First values go up to R${HIGHEST_PRESET}.`, "Use a lower register.");
    if (token.text.startsWith("-"))
      return report.error(token, "bad-operand", "This machine has no negative numbers.", "Start from 0 or more.");
    values.set(register++, BigInt(token.text));
  }
  return { place, start: parsed.tokens?.find(({ rule }) => rule === "target"), values };
}

/** The input that puts the preset values into the program's input registers. */
export function inputFrom({ place, values }: Preset, { interface: io }: Program, report: Report): Exact[] | undefined {
  if (io.kind !== "registers" || values.size === 0) return undefined;
  const { openFrom } = io;
  const length = Math.max(...values.keys()) + 1 - Number(openFrom);
  const registers =
    openFrom === undefined
      ? io.inputs.map((name) => Number(name.slice(1)))
      : Array.from({ length }, (_, index) => Number(openFrom) + index);
  const lost = [...values].find(([register, value]) => value !== 0n && !registers.includes(register));
  if (lost) {
    const message = `R${lost[0]} is no input, so it starts at 0 and not at ${lost[1]}.`;
    report.warn(place, "ignored-input", message, `Make it one, as in --set inputs=R${lost[0]}..`);
  }
  return registers.map((register) => values.get(register) ?? 0n);
}
