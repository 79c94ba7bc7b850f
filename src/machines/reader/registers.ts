/** The variables of a program, and which of them are its inputs and outputs. */
import { cell, constant, variable } from "../../model/build.js";
import { ACCUMULATOR } from "../../model/effect.js";
import { formatExact, toFloat, type Exact } from "../../model/number.js";
import type { Interface, Place, Variable, VariableUse } from "../../model/program.js";
import type { Span } from "../../syntax/lines.js";
import { quote } from "../../syntax/printable.js";
import type { Report } from "../../syntax/report.js";
import { registerList } from "../table/properties.js";
import { hasPointers, type RegisterList, type Table } from "../table/table.js";
import type { Setting, SourceFile } from "./file.js";
import { numberOf } from "./syntax.js";

/** Where every register up to the highest is an input or an output, they cannot be sparse like cells. */
export const MOST_REGISTERS = 100_000;

/** How many registers a machine has that is told so. Without a `count`, it grows to fit the program. */
export interface Capacity {
  readonly count?: number;
  readonly least: number;
}

export class Registers {
  readonly variables = new Map<string, Variable>();
  private readonly uses = new Map<string, VariableUse>();
  private readonly report: Report;
  private readonly isAddressed: boolean;
  private readonly listsAll: boolean;
  private highest: bigint;

  constructor(
    private readonly file: SourceFile,
    private readonly table: Table,
    private readonly capacity: Capacity = { least: 0 },
    private readonly canonical = (name: string): string => name,
  ) {
    const { io, accumulator } = table;
    this.report = file.report;
    this.isAddressed = hasPointers(table);
    this.listsAll = io.kind === "registers" && (io.inputs.kind === "all" || io.outputs.kind === "all");
    this.highest = BigInt(capacity.least);
    if (accumulator !== undefined) this.numbered(accumulator);
  }

  accumulator(): VariableUse {
    const { accumulator } = this.table;
    return accumulator === undefined
      ? this.declare(ACCUMULATOR, () => [ACCUMULATOR, { role: "accumulator" }])
      : this.numbered(accumulator);
  }

  temporary(name: string): VariableUse {
    // No program can have a space in a name.
    return this.declare(` ${name}`, () => [
      this.table.registers === "named" ? `${name}_` : name,
      { role: "temporary" },
    ]);
  }

  named(name: string): VariableUse {
    return this.declare(name, () => [name, { role: "register" }]);
  }

  /** Addresses may be floats, and then two numbers that round alike are one. */
  numbered(number: Exact): VariableUse {
    const { numbers, accumulator } = this.table;
    return this.declare(String(numbers === "float" ? toFloat(number) : formatExact(number)), () => {
      if (typeof number === "bigint" && number > this.highest) this.highest = number;
      const role = number === accumulator ? "accumulator" : "register";
      return [`r${formatExact(number)}`, this.isAddressed ? { role, address: number } : { role }];
    });
  }

  /** The register that an operand names. Nothing if the machine lacks it, so that the instruction fails. */
  operand(span: Span, number: Exact | undefined): Place | undefined {
    const { registers, accumulator } = this.table;
    if (registers === "named" || number === undefined) return this.named(span.text);
    if (registers === "any" || typeof number !== "bigint" || number === accumulator) return this.numbered(number);
    const { count } = this.capacity;
    if (number < 0n && this.isAddressed) {
      const message = `Cells are numbered from ${registers.first}, so this instruction fails if it is reached.`;
      this.report.warn(span, "bad-address", message, "For a negative number, write a constant.");
      return cell(constant(number));
    }
    if (number === registers.lowest)
      this.report.loose(span, `register ${number}`, `Use the registers from ${registers.first} up.`);
    else if (number < registers.first) {
      const role = accumulator === undefined ? "" : `, and r${accumulator} is the accumulator`;
      const message = `There is no register ${number}: here they count from ${registers.first}${role}.`;
      return this.report.error(
        span,
        "bad-register",
        message,
        'If your course counts from 0, it has another machine. "rmx dialects" lists them.',
      );
    }
    if (count !== undefined && number > count) {
      const message = `The machine has only ${count} registers, so this instruction fails if it is reached.`;
      this.report.warn(span, "bad-address", message, `Run it with ${quote(`-c ${number}`)}.`);
      this.numbered(BigInt(Math.min(count, MOST_REGISTERS)));
      return undefined;
    }
    if (this.listsAll && number > MOST_REGISTERS) {
      return this.report.error(
        span,
        "bad-register",
        `rmx gives this machine at most ${MOST_REGISTERS} registers.`,
        "Use a lower register.",
      );
    }
    if (number > (registers.last ?? number))
      this.report.loose(span, `registers above ${registers.last}`, "Use a lower one.");
    return this.numbered(number);
  }

  /** Complete once every instruction has named its registers. */
  interface(): Interface {
    const { io } = this.table;
    if (io.kind !== "registers") return { kind: "tapes" };
    const { settings } = this.file;
    const inputList = this.chosen("inputs", settings.get("inputs")) ?? io.inputs;
    const outputList = this.chosen("outputs", settings.get("outputs")) ?? io.outputs;
    // How far an open list goes is guessed once the program is whole.
    const open = inputList.kind === "open" && !this.listsAll ? inputList : undefined;
    const inputs = open ? [this.fixed(`${open.prefix}${open.from}`).name] : this.namesOf(inputList);
    const outputs = this.namesOf(outputList);
    if (!this.listsAll) {
      return {
        kind: "registers",
        inputs,
        outputs,
        padded: true,
        ...(open && { openFrom: open.from }),
        ...(open && open.prefix !== "r" && { openPrefix: open.prefix }),
      };
    }
    const all = this.namesOf({ kind: "all" });
    // In the order of their numbers, not of their first use.
    for (const name of all) {
      const details = this.variables.get(name);
      if (details && this.variables.delete(name)) this.variables.set(name, details);
    }
    return { kind: "registers", inputs, outputs, padded: true, all };
  }

  private declare(key: string, create: () => readonly [string, Variable]): VariableUse {
    const known = this.uses.get(key);
    if (known) return known;
    const [name, details] = create();
    const use = variable(name);
    this.variables.set(name, details);
    this.uses.set(key, use);
    return use;
  }

  /** A register as a table names it: `acc`, or `r` and a number. */
  fixed(name: string): VariableUse {
    if (name === ACCUMULATOR) return this.accumulator();
    return this.table.registers === "named" ? this.named(this.canonical(name)) : this.numbered(BigInt(name.slice(1)));
  }

  private namesOf(list: RegisterList): string[] {
    if (list.kind === "fixed") return list.names.map((name) => this.fixed(name).name);
    const { registers } = this.table;
    const lowest = this.variables.has("r0") ? 0n : typeof registers === "object" ? registers.first : 1n;
    const from = list.kind === "open" ? list.from : lowest;
    const length = Math.min(Math.max(Number(this.highest - from) + 1, 1), MOST_REGISTERS);
    return Array.from({ length }, (_, index) => this.fixed(`r${from + BigInt(index)}`).name);
  }

  private chosen(key: string, setting: Setting | undefined): RegisterList | undefined {
    if (!setting) return undefined;
    const isNamed = this.table.registers === "named";
    const list = isNamed ? undefined : registerList(setting.words.join(" "));
    if (list?.kind === "all" || (list?.kind === "open" && list.prefix === "r")) return list;
    const words = list?.kind === "fixed" ? list.names : setting.words;
    const refuse = (message: string, hint = `Write it like "${setting.example("r2 r3")}".`): [] => {
      this.report.error(setting.place, "bad-header", message, hint);
      return [];
    };
    const { count } = this.capacity;
    const seen = new Set<string>();
    const names = words.flatMap((word) => {
      const digits = /^r?(\d{1,18})$/.exec(word)?.[1];
      if (digits === undefined && word !== ACCUMULATOR && !isNamed) return refuse(`${quote(word)} is not a register.`);
      if (count !== undefined && Number(digits) > count) {
        return refuse(
          `The machine has only ${count} registers, so it lacks ${quote(word)}.`,
          `Run it with ${quote(`-c ${digits}`)}.`,
        );
      }
      const text = isNamed
        ? ([...this.variables.keys()].find((name) => name.toLowerCase() === word) ?? this.canonical(word))
        : (digits ?? "");
      const place =
        word === ACCUMULATOR && !isNamed
          ? this.accumulator()
          : this.operand({ ...setting.place, text }, numberOf({ ...setting.place, text }));
      if (place?.kind !== "variable") return [];
      if (key === "inputs" && seen.has(place.name)) return refuse(`${place.name} is listed twice.`);
      seen.add(place.name);
      return [place.name];
    });
    return { kind: "fixed", names };
  }
}
