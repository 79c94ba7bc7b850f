/** One run's WebAssembly memory, and the compiled functions that are linked to it. */
import { at } from "../../model/walk.js";
import type { Cells } from "../cells.js";
import type { Store } from "../compiled/store.js";
import { host, ifPermitted, type Memory, type Module } from "./host.js";
import { HOST_PAGE, MOST_BYTES, PagedCells } from "./paged-cells.js";
import type { Region } from "./region.js";
import { ELSEWHERE, OFFSET, UNSET, wordsFor, type Words } from "./words.js";

/** Takes over the store's cells. */
export function openWorkspace(store: Store, cells: Cells): Workspace | undefined {
  const limits = { initial: OFFSET.pages / HOST_PAGE, maximum: MOST_BYTES / HOST_PAGE };
  const memory = ifPermitted(() => new (host().Memory)(limits));
  return memory && new Workspace(store, cells, memory);
}

export class Workspace {
  readonly words: Words;
  private readonly cells: PagedCells;
  private readonly linked = new WeakMap<Module, () => number>();

  constructor(
    private readonly store: Store,
    cells: Cells,
    private readonly memory: Memory,
  ) {
    this.words = wordsFor(store.layout.program);
    store.cells = this.cells = new PagedCells(memory, this.words, cells, store.layout.slotsByAddress.keys());
  }

  /** It is replaced whenever the memory grows. */
  get view(): DataView {
    return this.cells.view;
  }

  link(module: Module): (() => number) | undefined {
    const known = this.linked.get(module);
    if (known) return known;
    const run = ifPermitted(() => new (host().Instance)(module, { m: { m: this.memory } }).exports.f);
    if (run) this.linked.set(module, run);
    return run;
  }

  /** Calls compiled code with the cells at its disposal, and gives what it returns. */
  lend(region: Region, run: () => number): number {
    const { store, cells } = this;
    const guests = this.copyLentVariables(region);
    const { view } = this;
    const { room } = cells.rest;
    view.setInt32(OFFSET.room, room, true);
    view.setInt32(OFFSET.loud, Number(!store.quiet), true);
    const result = run();
    const filled = room - view.getInt32(OFFSET.room, true);
    cells.occupy(filled);
    // A fresh cell costs far more than a compiled step, for the host and for whoever copies the state.
    store.effort -= filled;
    for (const { slot, place } of guests) {
      store.variables[slot] = this.words.decode(view.getBigInt64(place, true) ^ this.words.absent);
      view.setBigInt64(place, ELSEWHERE, true);
    }
    return result;
  }

  /** A table that is filled by name and read through pointers is made of variables. They are lent as cells. */
  private copyLentVariables({ variables }: Region): { slot: number; place: number }[] {
    const { store, cells, words } = this;
    const guests: { slot: number; place: number }[] = [];
    for (const [address, slot] of store.pointedAt) {
      const bits = words.encode(store.variables[slot]) ^ words.absent;
      const place = cells.place(address);
      if (bits === UNSET || place === 0 || variables.includes(at(store.layout.names, slot))) continue;
      this.view.setBigInt64(place, bits, true);
      guests.push({ slot, place });
    }
    return guests;
  }
}
