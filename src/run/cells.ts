/** The memory cells that are no variables, at any address, within the limit on memory. */
import { holds } from "../model/arithmetic.js";
import { formatExact, toExact, toFloat, type Value } from "../model/number.js";
import type { Program } from "../model/program.js";
import { MOST_CELLS } from "./machine.js";
import { wordsOf } from "./size.js";
import { exceed, fail } from "./stop.js";

/** One key for each address, whether it is held as a float or exactly. Whole ones are numbers where they fit. */
export type Address = number | string;

function addressKey(address: Value): Address {
  const plain = typeof address === "object" ? NaN : Number(address);
  // Adding 0 turns -0 into 0.
  if (Number.isSafeInteger(plain)) return plain + 0;
  const exact = toExact(address);
  return exact === undefined ? String(address) : formatExact(exact);
}

/** Fails where the machine has no such address. */
export function checkedAddress({ addresses, strictness }: Program, address: Value): Address {
  const tooLow = addresses === "natural" && holds("<", address, 0n);
  const tooHigh = strictness?.highestAddress !== undefined && holds(">", address, strictness.highestAddress);
  if (tooLow || tooHigh) fail("bad-address", { value: address });
  return addressKey(address);
}

/** The variables that pointers can reach. */
export function namesByAddress({ variables, domain }: Program): Map<Address, string> {
  const names = new Map<Address, string>();
  for (const [name, { address }] of variables) {
    if (address !== undefined) names.set(addressKey(domain === "float" ? toFloat(address) : address), name);
  }
  return names;
}

/** A map doubles as it grows, and holds both copies meanwhile. Several smaller ones waste less. */
const MAPS = 6;

function mapIndexOf(address: Address): number {
  if (typeof address === "string") return address.charCodeAt(address.length >> 1) % MAPS;
  return (Math.imul((address / 2 ** 10) ^ (address / 2 ** 42), 0x9e3779b1) >>> 16) % MAPS;
}

/** A long number or address counts as one more cell for every 32 bytes, so that the limit bounds the real memory. */
function weightOf(address: Address, value: Value | undefined): number {
  if (value === undefined) return 0;
  return 1 + Math.floor(wordsOf(value) / 4) + (typeof address === "string" ? Math.ceil(address.length / 32) : 0);
}

export class Cells {
  /** How many more cells may be set. */
  room = MOST_CELLS;
  private readonly maps: (Map<Address, Value> | undefined)[] = [];

  get size(): number {
    return this.maps.reduce((sum, map) => sum + (map?.size ?? 0), 0);
  }

  get(address: Address): Value | undefined {
    return this.maps[mapIndexOf(address)]?.get(address);
  }

  set(address: Address, value: Value): void {
    const map = (this.maps[mapIndexOf(address)] ??= new Map<Address, Value>());
    this.occupy(weightOf(address, value) - weightOf(address, map.get(address)));
    map.set(address, value);
  }

  delete(address: Address): void {
    this.room += weightOf(address, this.get(address));
    this.maps[mapIndexOf(address)]?.delete(address);
  }

  occupy(cells: number): void {
    if (cells > this.room) exceed("cells");
    this.room -= cells;
  }

  *entries(): Generator<[Address, Value]> {
    for (const map of this.maps) yield* map ?? [];
  }
}

/** The cells as `State` shows them. */
export function spellCells(entries: Iterable<readonly [Address, Value]>): Map<string, Value> {
  const cells = new Map<string, Value>();
  for (const [address, value] of entries) cells.set(String(address), value);
  return cells;
}
