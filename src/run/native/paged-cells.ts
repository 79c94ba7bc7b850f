/** Cells in pages that compiled code can reach. A page exists once it is used, so a far address costs no more. */
import type { Value } from "../../model/number.js";
import type { Address, Cells } from "../cells.js";
import { ifPermitted, type Memory } from "./host.js";
import { ELSEWHERE, OFFSET, PAGE_BITS, PAGE_CELLS, PAGED_ADDRESSES, UNSET, type Words } from "./words.js";

export const HOST_PAGE = 65_536;
export const MOST_BYTES = 2 ** 28;
const PAGE_BYTES = 8 * PAGE_CELLS;

/** Pages beyond the first few are given only while those so far are used well enough to be worth their memory. */
const FREE_PAGES = 64;
const LEAST_CELLS_PER_PAGE = 16;

const isPaged = (address: Address): address is number =>
  typeof address === "number" && address >= 0 && address < PAGED_ADDRESSES;

export class PagedCells {
  view: DataView;
  private readonly pages: number[] = [];
  /** Addresses that must be marked `ELSEWHERE` when their page is made, by page. */
  private readonly marks = new Map<number, number[]>();
  /** The cells that are set in pages, including those that compiled code has set. */
  count = 0;

  /** `rest` keeps what fits no page, and the count of the room that is left. */
  constructor(
    private readonly memory: Memory,
    private readonly words: Words,
    readonly rest: Cells,
    variables: Iterable<Address>,
  ) {
    this.view = new DataView(memory.buffer);
    for (let cell = 0; cell < PAGE_CELLS; cell++) this.view.setUint8(8 * cell, Number(ELSEWHERE));
    for (const address of variables) this.mark(address);
    for (const [address, value] of [...rest.entries()]) {
      rest.delete(address);
      this.set(address, value);
    }
  }

  get(address: Address): Value | undefined {
    const place = this.place(address);
    const bits = this.view.getBigInt64(place, true);
    if (bits === ELSEWHERE) return this.rest.get(address);
    return bits === UNSET ? undefined : this.words.decode(bits ^ this.words.absent);
  }

  set(address: Address, value: Value): void {
    const place = this.place(address);
    if (place === 0) {
      if (this.rest.get(address) === undefined) this.mark(address);
      return this.rest.set(address, value);
    }
    const old = this.view.getBigInt64(place, true);
    const bits = this.words.encode(value) ^ this.words.absent;
    if (old === ELSEWHERE) this.rest.delete(address);
    else if (old !== UNSET) this.occupy(-1);
    if (bits === UNSET) this.rest.set(address, value);
    else this.occupy(1);
    this.view.setBigInt64(place, bits === UNSET ? ELSEWHERE : bits, true);
  }

  occupy(cells: number): void {
    this.rest.occupy(cells);
    this.count += cells;
  }

  *entries(): Generator<[Address, Value]> {
    for (const page of this.pages) {
      const start = this.startOf(page);
      for (let cell = 0; cell < PAGE_CELLS; cell++) {
        const bits = this.view.getBigInt64(start + 8 * cell, true);
        if (bits === UNSET || bits === ELSEWHERE) continue;
        yield [page * PAGE_CELLS + cell, this.words.decode(bits ^ this.words.absent)];
      }
    }
    yield* this.rest.entries();
  }

  /** The byte offset of a cell, whose page is made if need be, or 0 if it can have none. */
  place(address: Address): number {
    if (!isPaged(address)) return 0;
    const start = this.startOf(address >> PAGE_BITS) || this.addPage(address >> PAGE_BITS);
    return start && start + 8 * (address % PAGE_CELLS);
  }

  private startOf(page: number): number {
    return this.view.getInt32(OFFSET.pageTable + 4 * page, true);
  }

  private addPage(page: number): number {
    const start = OFFSET.pages + PAGE_BYTES * this.pages.length;
    if (start >= MOST_BYTES || this.pages.length >= FREE_PAGES + this.count / LEAST_CELLS_PER_PAGE) return 0;
    if (start >= this.view.byteLength) {
      const more = Math.min(start, MOST_BYTES - start) / HOST_PAGE;
      if (ifPermitted(() => this.memory.grow(more)) === undefined) return 0;
      this.view = new DataView(this.memory.buffer);
    }
    this.pages.push(page);
    this.view.setInt32(OFFSET.pageTable + 4 * page, start, true);
    for (const cell of this.marks.get(page) ?? []) this.view.setBigInt64(start + 8 * cell, ELSEWHERE, true);
    this.marks.delete(page);
    return start;
  }

  private mark(address: Address): void {
    if (!isPaged(address)) return;
    const cells = this.marks.get(address >> PAGE_BITS) ?? [];
    cells.push(address % PAGE_CELLS);
    this.marks.set(address >> PAGE_BITS, cells);
  }
}
