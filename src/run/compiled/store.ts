/** The values of one run, as the interpreter and the faster tiers share them. */
import type { Exact, Value } from "../../model/number.js";
import type { Origin, Program } from "../../model/program.js";
import { at } from "../../model/walk.js";
import { Calculator } from "../calculator.js";
import { checkedAddress, namesByAddress, type Address, type Cells } from "../cells.js";
import type { Ports } from "../machine.js";
import { fail } from "../stop.js";

/** Numbers the variables of a program. */
export class Layout {
  readonly names: readonly string[];
  /** By slot, whether a variable holds 0 at the start. Any other counts as never set. */
  readonly startsSet: readonly boolean[];
  readonly slotsByAddress = new Map<Address, number>();
  private readonly slots: ReadonlyMap<string, number>;

  constructor(readonly program: Program) {
    this.names = [...program.variables.keys()];
    const hasRegisters = program.interface.kind === "registers";
    this.startsSet = Array.from(program.variables.values(), ({ role }) => hasRegisters || role !== "register");
    this.slots = new Map(this.names.map((name, slot) => [name, slot]));
    for (const [address, name] of namesByAddress(program)) this.slotsByAddress.set(address, this.slotOf(name));
  }

  slotOf(name: string): number {
    const slot = this.slots.get(name);
    if (slot === undefined) throw new RangeError(`The variable ${name} is not declared.`);
    return slot;
  }
}

const MOST_POINTED_AT = 256;

export type CellTable = Pick<Cells, "get" | "set" | "entries">;

export class Store extends Calculator {
  /** By slot, with nothing for a variable that was never set. */
  readonly variables: (Value | undefined)[];
  /** The variables that pointers have reached, as slots by address, up to a number that is cheap to go through. */
  readonly pointedAt = new Map<Address, number>();
  last: Origin | undefined;
  /** Whether a place that was never set now reads as 0 without more ado. */
  quiet = false;

  constructor(
    readonly layout: Layout,
    readonly ports: Ports,
    public cells: CellTable,
  ) {
    super(layout.program);
    this.variables = layout.startsSet.map((isSet) => (isSet ? this.zero : undefined));
  }

  variable(slot: number): Value {
    return this.variables[slot] ?? this.unset(at(this.layout.names, slot));
  }

  load(pointer: Value): Value {
    const address = checkedAddress(this.layout.program, pointer);
    const slot = this.slotAt(address);
    return slot === undefined ? (this.cells.get(address) ?? this.unset(`r${address}`)) : this.variable(slot);
  }

  save(value: Value, pointer: Value): void {
    const address = checkedAddress(this.layout.program, pointer);
    const slot = this.slotAt(address);
    if (slot === undefined) this.cells.set(address, value);
    else this.variables[slot] = value;
  }

  input(padding?: Exact): Value {
    return this.admit(this.ports.read() ?? padding ?? fail("end-of-input"));
  }

  private slotAt(address: Address): number | undefined {
    const slot = this.layout.slotsByAddress.get(address);
    if (slot !== undefined && this.pointedAt.size < MOST_POINTED_AT) this.pointedAt.set(address, slot);
    return slot;
  }

  private unset(name: string): Value {
    if (this.layout.program.strictness?.unsetFails) fail("unset-cell", { cell: name });
    if (!this.quiet) this.ports.unset?.(name, this.last);
    this.quiet = true;
    return this.zero;
  }
}
