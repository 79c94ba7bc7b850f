/** The quantities and statements from which the invariants of a junction are built. */
import { analyseLiveness, type Liveness } from "../../../passes/analysis/liveness.js";
import { compareExact, type Exact } from "../../../model/number.js";
import { nodesOf, partsOfNode, someNode, usesPointers } from "../../../model/walk.js";
import { both, SIDES, type Pair, type Side } from "../../test/verdict.js";
import { evaluator, tableIn, type Table, type Valuation } from "../logic/evaluate.js";
import { anyAddress } from "../logic/lemmas.js";
import {
  atMost,
  equal,
  implies,
  isNatural,
  not,
  number,
  over,
  scaled,
  select,
  shifted,
  TRUE,
  valueOf,
  type Term,
} from "../logic/term.js";
import { comparisonsIn, subterms } from "../logic/walk.js";
import { paddedAt, usersTape } from "../system/input.js";
import { PACKED_OUTPUT, packedFrom } from "../system/packing.js";
import { MEMORY, POSITION } from "../system/path.js";
import type { Junction, Product } from "../system/product.js";
import { heldName, type Step } from "../system/system.js";
import { findStretch, foldsOver, statementOf, type Stretch } from "./lists.js";

const MOST_FORESEEN = 10;
const MOST_TESTS = 40;
const MOST_CELLS = 16;

const termsOf = ({ guard, updates, written }: Step): Term[] => [guard, ...updates.values(), ...written];

/** That a fraction is kept as a numerator and a denominator. */
function ratios(variables: readonly Term[]): Term[] {
  const wholes = variables.filter(({ sort }) => sort === "whole");
  return variables
    .filter(({ sort }) => sort === "real")
    .flatMap((fraction) => wholes.flatMap((top) => wholes.map((bottom) => equal(fraction, over(top, bottom)))));
}

export class Vocabulary {
  /** The programs' whole constants and their neighbours, at which bounds tend to lie. */
  readonly landmarks: ReadonlySet<Exact>;
  private readonly liveness: Pair<Liveness>;
  /** The cells that were seen to be set, in order. */
  private readonly addresses: Pair<bigint[]>;

  /** `seen` are states of real runs. */
  constructor(
    private readonly product: Product,
    seen: readonly Valuation[],
  ) {
    const { a, b } = product.systems;
    this.liveness = { a: analyseLiveness(a.loaded.program), b: analyseLiveness(b.loaded.program) };
    this.addresses = both((side) => {
      const tables = new Set(seen.map((state) => tableIn(state, product.systems[side].symbolName(MEMORY))));
      return [...new Set([...tables].flatMap((table) => [...table.keys()] as bigint[]))].sort(compareExact);
    });
    const parts = [a, b].flatMap(({ loaded }) => loaded.program.blocks.flatMap(nodesOf).flatMap(partsOfNode));
    const constants = parts.flatMap((part) =>
      part.kind === "constant" && typeof part.value === "bigint" ? [part.value] : [],
    );
    this.landmarks = new Set([0n, ...constants].flatMap((value) => [value - 1n, value, value + 1n]));
  }

  /** Leaving a variable out is safe: the proof then knows nothing of it. */
  variables(junction: Junction, side: Side): Term[] {
    const system = this.product.systems[side];
    const point = junction[side];
    const { program } = system.loaded;
    const { block } = point;
    if (block === undefined) return [];
    const names = [
      ...[...program.variables.keys()].filter((name) => this.liveness[side].before(block).has(name)),
      ...Array.from({ length: point.held }, (_, index) => heldName(index)),
      ...(someNode(program, ({ kind }) => kind === "read") ? [POSITION] : []),
      ...(system.repacking ? PACKED_OUTPUT : []),
    ];
    return names.filter((name) => !point.constants.has(name)).map((name) => system.valueAt(point, name));
  }

  /** Later quantities are expressed by earlier ones, so those that explain most come first. */
  quantities(junction: Junction): Term[] {
    const terms = [
      ...this.variables(junction, "a"),
      ...this.cells(junction, "a"),
      ...junction.owed,
      ...this.inputs(),
      ...this.unread(junction),
      ...this.foreseen(junction, "a", "b"),
      ...this.foreseen(junction, "b", "a"),
      ...this.variables(junction, "b"),
      ...this.cells(junction, "b"),
    ];
    return [...new Set(terms)].filter((term) => valueOf(term) === undefined);
  }

  /** The comparisons that the next steps make. */
  tests(junction: Junction): Term[] {
    return SIDES.flatMap((side) => comparisonsIn(junction[side].steps.map(({ guard }) => guard)).slice(0, MOST_TESTS));
  }

  /** Statements that are kept or dropped whole, as far as the states bear them out. */
  statements(junction: Junction, states: readonly Valuation[]): Term[] {
    const guards = SIDES.flatMap((side) => junction[side].steps.map(({ guard }) => guard));
    const reading = SIDES.flatMap((side) => {
      const system = this.product.systems[side];
      const position = system.valueAt(junction[side], POSITION);
      return this.variables(junction, side).includes(position) ? [atMost(position, system.tape.length)] : [];
    });
    const same = this.sameMemory(junction, states);
    const stretches = same.length > 0 ? [] : SIDES.flatMap((side) => this.stretch(junction, side, states) ?? []);
    const variables = SIDES.flatMap((side) => this.variables(junction, side));
    const next = SIDES.flatMap((side) => junction[side].steps.flatMap(termsOf));
    const folds = stretches.flatMap((stretch) => foldsOver(stretch, next, variables));
    const candidates = [
      ...new Set([
        ...reading,
        ...folds,
        ...ratios(variables),
        ...this.tests(junction).flatMap((test) => [test, not(test)]),
        ...guards.map(not),
      ]),
    ];
    const rows = states.map(evaluator(candidates));
    const kept = candidates.filter((each, index) => each !== TRUE && rows.every((row) => row[index]));
    return [...kept, ...stretches.map(statementOf), ...same, ...this.naturalMemory(junction, states)];
  }

  /** That no cell is negative, which a translation may rely on. */
  private naturalMemory(junction: Junction, states: readonly Valuation[]): Term[] {
    return SIDES.flatMap((side) => {
      const memory = this.memory(junction, side);
      const tables = states.map((state) => tableIn(state, this.product.systems[side].symbolName(MEMORY)));
      const isBorneOut = tables.every((table) => [...table.values()].every((value) => (value as bigint) >= 0n));
      return memory && isBorneOut ? [isNatural(select(memory, anyAddress()))] : [];
    });
  }

  /** Where a program keeps the list that it has read. */
  private stretch(junction: Junction, side: Side, states: readonly Valuation[]): Stretch | undefined {
    const system = this.product.systems[side];
    const memory = this.memory(junction, side);
    if (!memory || states.length === 0 || system.loaded.header.input.length > 0) return undefined;
    return findStretch(memory, system.valueAt(junction[side], POSITION), this.variables(junction, side), states);
  }

  /** What the input registers start with. */
  private inputs(): Term[] {
    return SIDES.flatMap((side) => {
      const { tape, loaded, ground } = this.product.systems[side];
      if (loaded.header.input.some(({ kind }) => kind === "packed")) return [usersTape(ground.space).length];
      const io = loaded.program.interface;
      // A list in memory often comes after its length.
      const leading = loaded.header.input.length > 0 ? valueOf(tape.length) : Number(usesPointers(loaded.program));
      const count = io.kind === "registers" ? io.inputs.length : leading;
      const values = Array.from({ length: Math.min(Number(count ?? 0), MOST_CELLS) }, (_, index) =>
        paddedAt(tape, number(BigInt(index))),
      );
      return [tape.length, ...values];
    });
  }

  /** What is left of a packed input, going by how much of it a program with a tape has read. */
  private unread(junction: Junction): Term[] {
    return SIDES.flatMap((side) => {
      const system = this.product.systems[side];
      const { packedInput } = system.ground;
      if (!packedInput || system.loaded.header.input.length > 0) return [];
      const taken = scaled(packedInput === "signed" ? 2n : 1n, system.valueAt(junction[side], POSITION));
      return [packedFrom(taken), packedFrom(shifted(taken, 1n))];
    });
  }

  /** While one program loops alone, it may be working toward a value that the other computes in one go. */
  private foreseen(junction: Junction, side: Side, other: Side): Term[] {
    const { block } = junction[other];
    if (block === undefined || this.product.meetings[other].has(block)) return [];
    return subterms(junction[side].steps.flatMap(termsOf))
      .filter(({ kind, sort }) => sort !== "table" && ["times", "floor", "over", "select", "choose"].includes(kind))
      .slice(0, MOST_FORESEEN);
  }

  private memory(junction: Junction, side: Side): Term | undefined {
    const system = this.product.systems[side];
    return usesPointers(system.loaded.program) ? system.valueAt(junction[side], MEMORY) : undefined;
  }

  /** A small memory may have become registers in the other program. */
  private cells(junction: Junction, side: Side): Term[] {
    const memory = this.memory(junction, side);
    const addresses = this.addresses[side];
    if (!memory || this.memory(junction, side === "a" ? "b" : "a") || addresses.length > MOST_CELLS) return [];
    return addresses.map((address) => select(memory, number(address)));
  }

  /** That the memories are equal but for a shift, everywhere or from some address up. */
  private sameMemory(junction: Junction, states: readonly Valuation[]): Term[] {
    const left = this.memory(junction, "a");
    const right = this.memory(junction, "b");
    if (!left || !right) return [];
    const ours = this.addresses.a;
    const theirs = this.addresses.b;
    const shifts = new Set([0n, (theirs[0] ?? 0n) - (ours[0] ?? 0n), (theirs.at(-1) ?? 0n) - (ours.at(-1) ?? 0n)]);
    const tableOf = (side: Side, state: Valuation): Table =>
      tableIn(state, this.product.systems[side].symbolName(MEMORY));
    return [...shifts].flatMap((shift) => {
      const differing = states.flatMap((state) => {
        const a = tableOf("a", state);
        const b = tableOf("b", state);
        const addresses = [...a.keys(), ...[...b.keys()].map((address) => (address as bigint) - shift)] as bigint[];
        return addresses.filter((address) => (a.get(address) ?? 0n) !== (b.get(address + shift) ?? 0n));
      });
      const same = equal(select(left, anyAddress()), select(right, shifted(anyAddress(), shift)));
      const lowest = [...new Set([0n, 1n, ours[0] ?? 0n])].filter((low) => differing.every((address) => address < low));
      return [
        ...(differing.length === 0 ? [same] : []),
        ...lowest.map((low) => implies(atMost(number(low), anyAddress()), same)),
      ];
    });
  }
}
