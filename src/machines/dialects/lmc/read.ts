/**
 * Gives mailboxes their meaning. Fixed code becomes statements over variables. A mailbox that is changed and then run is
 * tested for what it is expected to hold, and on anything else the run goes on in the fetch-and-decode loop.
 */
import { cell, variable, ZERO } from "../../../model/build.js";
import { ACCUMULATOR, goesOn } from "../../../model/effect.js";
import type { Origin, Place, Variable, VariableUse } from "../../../model/program.js";
import { freshName } from "../../../model/rename.js";
import { at } from "../../../model/walk.js";
import { assemble, originOf, type Action, type Entry } from "../../reader/assemble.js";
import type { Reading, SourceFile } from "../../reader/file.js";
import type { Machine, ParsedLine } from "../../reader/machine.js";
import { parseLines } from "../../reader/syntax.js";
import type { Table } from "../../table/table.js";
import { addressIn, effectOf, goTo, implied, jumpIf, mailboxAt, NO_INSTRUCTION, number } from "./actions.js";
import type { Actions, Processor } from "./actions.js";
import { assembleMailboxes, type Mailbox } from "./assembler.js";
import { forecast, isIndexed, type Expectation, type Forecast, type Indexing } from "./forecast.js";
import { DECODE, interpreter } from "./interpreter.js";
import { CODES, decode, lastCodeOf, MAILBOXES, usesData } from "./words.js";

export function read(file: SourceFile, machine: Machine): Reading | undefined {
  const { name, report, ownLines } = file;
  const { table } = machine;
  const lines = parseLines(file, machine);
  const { mailboxes, closing } = assembleMailboxes(lines, report);
  if (report.hasErrors) return undefined;

  // The comments that open the file stay first, although the data is set before the code is run.
  const start = lines.findIndex(({ line }) => line.code !== "");
  const opening = start < 0 ? lines : lines.slice(0, start);
  const body = mailboxes.map((mailbox, address) =>
    address > 0 ? mailbox : { ...mailbox, lines: mailbox.lines.slice(start) },
  );
  const compiler = new Compiler(body, file, table);
  const entries = [...opening.map(remarkOf), ...compiler.entries(), ...(start < 0 ? [] : closing.map(remarkOf))];
  return {
    program: {
      name,
      ...assemble(entries, { ownLines, pastTheEnd: "halts", missingTarget: "halts" }),
      domain: table.numbers,
      addresses: "natural",
      interface: { kind: "tapes" },
      variables: compiler.variables,
      strictness: report.strict ? { unsetFails: false, word: table.word } : undefined,
    },
  };
}

const remarkOf = ({ line }: ParsedLine): Entry => ({ line });
const keyOf = (address: number): string => `mailbox ${address}`;
const UNEXPECTED = "unexpected";

class Compiler {
  readonly variables = new Map<string, Variable>();
  private readonly processor: Processor;
  private readonly forecast: Forecast | undefined;
  private readonly isUnbounded: boolean;
  private readonly places = new Map<number, VariableUse>();
  private readonly origins: Origin[];
  private needsInterpreter = false;

  constructor(
    private readonly mailboxes: readonly Mailbox[],
    { report, settings }: SourceFile,
    table: Table,
  ) {
    this.forecast = forecast(mailboxes.map(({ word }) => word));
    this.isUnbounded = settings.get("memory")?.words[0] === "unbounded" && !report.strict;
    this.origins = mailboxes.flatMap(({ lines }, address) => {
      const span = lines.at(-1)?.instruction?.span;
      return span ? [originOf(report.file, span, address)] : [];
    });
    const accumulator = this.declare(ACCUMULATOR, "accumulator");
    const labels = new Set(mailboxes.map(({ label }) => label));
    const counter = variable(freshName("counter", labels));
    const instruction = variable(freshName("instruction", labels));
    this.processor = { table, accumulator, counter, instruction };
  }

  entries(): Entry[] {
    const { forecast, mailboxes } = this;
    if (!forecast) {
      const remark = "This program treats its own code as data, so every mailbox is a cell of the memory.";
      const data = [...mailboxes.keys()].flatMap((address) => this.initialise(address, mailboxAt(address)));
      return [...implied([{ kind: "skip" }], remark), ...data, ...this.interpreter()];
    }
    const isCode = (address: number): boolean => forecast.code.has(address) || this.isDeadCode(address, forecast);
    const code = [...mailboxes.keys()].filter(isCode).flatMap((address) => this.compile(address, forecast));
    const data = [...mailboxes.keys()].flatMap((address) => {
      const isUsed = this.places.has(address) || this.isIndexed(address);
      if (isUsed) return this.initialise(address, this.placeOf(address), isCode(address));
      return isCode(address) ? [] : at(mailboxes, address).lines.map(remarkOf);
    });
    return [...data, ...code, ...(this.needsInterpreter ? [...this.spill(), ...this.interpreter()] : [])];
  }

  /** Instructions that nothing leads to are kept, so that `check` can point them out. */
  private isDeadCode(address: number, { named, changed }: Forecast): boolean {
    const name = at(this.mailboxes, address).lines.at(-1)?.instruction?.row.name ?? "dat";
    return name !== "dat" && changed.size === 0 && !named.has(address);
  }

  /** The comments of a mailbox that is also run stay with its code. */
  private initialise(address: number, target: Place, isCode = false): Entry[] {
    const { word, lines } = at(this.mailboxes, address);
    const actions: Action[] = [{ kind: "assign", target, value: number(word) }];
    if (!isCode && lines.some(({ line }) => line.comment)) return this.entriesOf(address, { instruction: { actions } });
    return word === 0n ? [] : implied(actions);
  }

  private entriesOf(address: number, content: Omit<Entry, "line">): Entry[] {
    const { lines } = at(this.mailboxes, address);
    const line = lines.at(-1)?.line ?? { number: 0, text: "", code: "empty" };
    return [...lines.slice(0, -1).map(remarkOf), { line, ...content }];
  }

  private compile(address: number, { changed }: Forecast): Entry[] {
    const { word, label } = at(this.mailboxes, address);
    const expectation = changed.get(address);
    const actions = expectation ? this.guarded(address, expectation) : this.actionsOf(word);
    const instruction = { actions, origin: this.origins[address] };
    const entries = this.entriesOf(address, { labels: [{ key: keyOf(address), name: label }], instruction });
    return address + 1 < MAILBOXES ? entries : [...entries, ...implied([{ key: keyOf(MAILBOXES) }, NO_INSTRUCTION])];
  }

  private actionsOf(word: bigint): Action[] {
    const decoded = decode(word);
    if (!decoded) return [NO_INSTRUCTION];
    const { mnemonic, address } = decoded;
    return effectOf(this.processor, mnemonic, usesData(mnemonic) ? this.placeOf(address) : ZERO, keyOf(address));
  }

  private guarded(address: number, { words, indexings, isCertain }: Expectation): Actions {
    const { processor } = this;
    const held = this.placeOf(address);
    const cases = [
      ...words.map((word) => ({
        low: word,
        high: word === 0n ? lastCodeOf("hlt") : word,
        actions: this.actionsOf(word),
      })),
      ...indexings.map((indexing) => ({
        low: CODES[indexing.mnemonic] + indexing.low,
        high: CODES[indexing.mnemonic] + this.endOf(indexing),
        actions: effectOf(processor, indexing.mnemonic, cell(addressIn(held, indexing.mnemonic))),
      })),
    ];
    const otherwise = `${keyOf(address)} ${UNEXPECTED}`;
    const tested = cases.flatMap(({ low, high, actions }, index): Actions => {
      const other = index === cases.length - 1 ? otherwise : `${keyOf(address)} not ${index}`;
      const tests = low === high ? [jumpIf(held, "!=", low, other)] : [jumpIf(held, "<", low, other)];
      if (low !== high && high !== Infinity) tests.push(jumpIf(held, ">", high, other));
      const body = actions.every(goesOn) ? [...actions, goTo(keyOf(address + 1))] : actions;
      return isCertain && other === otherwise ? body : [...tests, ...body, { key: other }];
    });
    if (isCertain) return tested;
    if (this.isUnbounded && indexings.length > 0) return [...tested, { kind: "fail", failure: "bad-address" }];
    this.needsInterpreter = true;
    return [
      { kind: "skip" },
      ...tested,
      { kind: "assign", target: processor.counter, value: number(address) },
      { kind: "assign", target: processor.instruction, value: held },
      goTo(UNEXPECTED),
    ];
  }

  /** Copies into memory what has been kept in variables or as statements. The step has been counted. */
  private spill(): Entry[] {
    const stores = this.mailboxes.flatMap(({ word }, address): Action[] => {
      const value = this.places.get(address) ?? (word === 0n || this.isIndexed(address) ? undefined : number(word));
      return value ? [{ kind: "assign", target: mailboxAt(address), value }] : [];
    });
    const remark =
      "A changed instruction has left its usual pattern. From here on, every mailbox is a cell of the memory.";
    return [...implied([{ key: UNEXPECTED }]), ...implied([{ kind: "skip" }, ...stores, goTo(DECODE)], remark)];
  }

  private interpreter(): Entry[] {
    const { counter, instruction } = this.processor;
    this.variables.set(counter.name, { role: "register" }).set(instruction.name, { role: "temporary" });
    return interpreter(this.processor, this.origins);
  }

  private endOf({ high }: Indexing): number {
    return this.isUnbounded && high === MAILBOXES - 1 ? Infinity : high;
  }

  private isIndexed(address: number): boolean {
    return this.forecast !== undefined && isIndexed(address, this.forecast);
  }

  private placeOf(address: number): Place {
    if (this.isIndexed(address)) return mailboxAt(address);
    const place =
      this.places.get(address) ?? this.declare(at(this.mailboxes, address).label ?? `r${address}`, "register");
    this.places.set(address, place);
    return place;
  }

  private declare(wanted: string, role: Variable["role"]): VariableUse {
    const name = freshName(wanted, this.variables);
    this.variables.set(name, { role });
    return variable(name);
  }
}
