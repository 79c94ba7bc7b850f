/**
 * Compiles a region to one WebAssembly function, which handles only the common case. Before any node that it cannot
 * finish exactly it bails out, with nothing of that node done, and the interpreter goes on from there.
 */
import type { Expression, Origin, Place, Program } from "../../model/program.js";
import { at, nodesOf, successors, type Node } from "../../model/walk.js";
import type { Arithmetic, Bail, Operand } from "./arithmetic.js";
import { Assembler, i32, i64, inMemory, type Code, type Holder } from "./assembler.js";
import { floatArithmetic } from "./floats.js";
import { integerArithmetic } from "./integers.js";
import { emitNested } from "./nesting.js";
import type { Region } from "./region.js";
import { ELSEWHERE, OFFSET, PAGE_BITS, PAGE_CELLS, PAGED_ADDRESSES, type Words } from "./words.js";

/** Where the function has stopped. It returns the index of one of these. */
export interface Exit {
  readonly block: number;
  readonly index: number;
  /** Steps that were paid for on entering the block and not taken. */
  readonly refund: number;
  /** The last step that was taken in the block. */
  readonly last?: Origin;
}

export interface Generated {
  readonly bytes: Uint8Array;
  readonly exits: readonly Exit[];
  /** What the number at `OFFSET.last` means. It is kept up only on the way to a node that is no step. */
  readonly origins: readonly (Origin | undefined)[];
  /** How far the fuel can fall below 0, since it is checked only where a cycle closes. */
  readonly overdraft: number;
}

export interface Assumptions {
  /** The variables that may be absent. All others hold a word. */
  readonly doubtful: ReadonlySet<string>;
  readonly rounded: boolean;
}

/** Each local is merged at each exit, so the less used variables stay in memory. */
const MOST_LOCALS = 16;

const stepsIn = (nodes: readonly Node[]): Node[] => nodes.filter(({ note }) => note.step);

export function generate(program: Program, region: Region, words: Words, assumptions: Assumptions): Generated {
  return new Generator(program, region, words, assumptions).generate();
}

class Generator {
  private readonly assembler = new Assembler();
  private readonly fuel = this.assembler.local("i32");
  private readonly holders = new Map<string, Holder>();
  private readonly exits: Exit[] = [];
  private readonly origins: (Origin | undefined)[] = [];
  private readonly arithmetic: Arithmetic;
  /** The variables that the current block has checked or set. */
  private known = new Map<string, Operand>();
  private exit = 0;

  constructor(
    private readonly program: Program,
    private readonly region: Region,
    private readonly words: Words,
    private readonly assumptions: Assumptions,
  ) {
    const kind = words.type === "f64" ? floatArithmetic : integerArithmetic;
    this.arithmetic = kind(this.assembler, words, this.bail, assumptions.rounded);
  }

  generate(): Generated {
    const { assembler, region, words, fuel, exits, origins } = this;
    const saving: Code[] = [inMemory("i32", OFFSET.fuel).set(fuel.get)];
    assembler.emit(fuel.set(inMemory("i32", OFFSET.fuel).get));
    region.variables.forEach((name, position) => {
      const home = inMemory(words.type, OFFSET.variables + 8 * position);
      const holder = position < MOST_LOCALS ? assembler.local(words.type) : home;
      this.holders.set(name, holder);
      if (holder === home) return;
      assembler.emit(holder.set(home.get));
      if (region.assigned.has(name)) saving.push(home.set(holder.get));
    });

    const inside = (block: number): number[] =>
      successors(at(this.program.blocks, block).terminator).filter((target) => region.blocks.includes(target));
    const body = (): void => {
      emitNested(assembler, {
        entry: at(region.blocks, 0),
        edges: new Map(region.blocks.map((block) => [block, inside(block)])),
        block: (block, go) => this.emitBlock(block, go),
        closeCycle: (from, target) => this.closeCycle(from, target),
      });
      assembler.emit("unreachable");
    };
    assembler.nest("block", "exit", body, "i32");
    assembler.emit(saving);
    const overdraft = stepsIn(region.blocks.flatMap((block) => this.nodesAt(block))).length;
    return { bytes: assembler.module(), exits, origins, overdraft };
  }

  private nodesAt(block: number): Node[] {
    return nodesOf(at(this.program.blocks, block));
  }

  private readonly bail: Bail = (condition = i32(1)) => {
    this.assembler.emit(i32(this.exit), condition, "br_if", this.assembler.to("exit"), "drop");
  };

  private aimAt(exit: Exit): void {
    this.exit = this.exits.push(exit) - 1;
  }

  private closeCycle(from: number, block: number): void {
    this.aimAt({ block, index: 0, refund: 0 });
    // A cycle without steps would never use up the fuel.
    const burnsFuel = stepsIn([...this.nodesAt(from), ...this.nodesAt(block)]).length > 0;
    this.bail(burnsFuel ? [this.fuel.get, i32(0), "i32.lt_s"] : undefined);
  }

  private emitBlock(block: number, go: (target: number) => void): void {
    const { assembler, fuel } = this;
    const { statements, terminator } = at(this.program.blocks, block);
    const nodes = this.nodesAt(block);
    let refund: number = stepsIn(nodes).length;
    let last: Origin | undefined = undefined;
    const hasSteps = refund > 0;
    assembler.emit(fuel.set([fuel.get, i32(refund), "i32.sub"]));
    this.known = new Map();
    nodes.forEach((node, index) => {
      this.aimAt({ block, index, refund, last });
      if (node.note.step) [refund, last] = [refund - 1, node.note.origins[0]];
      if (index < statements.length) this.emitStatement(node);
    });

    const follow = (target: number): void => {
      if (hasSteps && !at(this.nodesAt(target), 0).note.step) {
        assembler.emit(inMemory("i32", OFFSET.last).set(i32(this.origins.push(last) - 1)));
      }
      if (this.region.blocks.includes(target)) return go(target);
      this.aimAt({ block: target, index: 0, refund: 0 });
      this.leave();
    };
    if (terminator.kind === "jump") return follow(terminator.target);
    if (terminator.kind !== "branch") return this.leave();
    const { relation, left, right } = terminator.condition;
    const condition = this.arithmetic.compare(relation, this.compute(left), this.compute(right));
    assembler.when(condition, () => follow(terminator.whenTrue));
    follow(terminator.whenFalse);
  }

  private leave(): void {
    this.assembler.emit(i32(this.exit), "br", this.assembler.to("exit"));
  }

  private emitStatement(node: Node): void {
    if (node.kind === "assign") this.assign(node.target, this.compute(node.value));
    else if (node.kind !== "skip" || node.signal) this.bail();
  }

  private assign(target: Place, value: Operand): void {
    if (target.kind === "variable") {
      this.assembler.emit(this.holderOf(target.name).set(value.code));
      this.known.set(target.name, value);
      return;
    }
    const { cell, bits } = this.cellAt(target.address);
    const room = inMemory("i32", OFFSET.room);
    this.assembler.when([bits.get, i64(ELSEWHERE + 1n), "i64.lt_u"], () => {
      this.bail([bits.get, "i32.wrap_i64", room.get, "i32.eqz", "i32.or"]);
      this.assembler.emit(room.set([room.get, i32(1), "i32.sub"]));
    });
    this.assembler.emit(cell.set([this.arithmetic.toBits(value.code), i64(this.words.absent), "i64.xor"]));
  }

  private compute(expression: Expression): Operand {
    switch (expression.kind) {
      case "constant":
        return this.arithmetic.constant(expression.value);
      case "variable":
        return this.known.get(expression.name) ?? this.fetch(expression.name);
      case "cell":
        return this.load(expression.address);
      case "binary":
        return this.arithmetic.operate(
          expression.operator,
          this.compute(expression.left),
          this.compute(expression.right),
        );
    }
  }

  private fetch(name: string): Operand {
    const value = this.anyWord(this.holderOf(name).get);
    if (this.assumptions.doubtful.has(name)) {
      this.bail([this.arithmetic.toBits(value.code), i64(this.words.absent), "i64.eq"]);
    }
    this.known.set(name, value);
    return value;
  }

  private load(address: Expression): Operand {
    const { bits } = this.cellAt(address);
    const absent = i64(this.words.absent);
    this.assembler.when([bits.get, i64(ELSEWHERE + 1n), "i64.lt_u"], () => {
      this.bail([bits.get, "i32.wrap_i64", inMemory("i32", OFFSET.loud).get, "i32.or"]);
      this.assembler.emit(bits.set(absent));
    });
    return this.anyWord(this.arithmetic.fromBits([bits.get, absent, "i64.xor"]));
  }

  /** Finds a cell through the page table, and fetches what it holds. */
  private cellAt(pointer: Expression): { cell: Holder; bits: Holder } {
    const { assembler } = this;
    const highest = Math.min(PAGED_ADDRESSES - 1, Number(this.program.strictness?.highestAddress ?? Infinity));
    const address = this.arithmetic.address(this.compute(pointer), highest);
    const page = inMemory("i32", OFFSET.pageTable, [address, i32(PAGE_BITS), "i32.shr_u", i32(2), "i32.shl"]);
    const within: Code = [address, i32(PAGE_CELLS - 1), "i32.and", i32(3), "i32.shl"];
    const cell = inMemory("i64", 0, assembler.keep("i32", page.get, within, "i32.add"));
    const bits = assembler.local("i64");
    assembler.emit(bits.set(cell.get));
    return { cell, bits };
  }

  private anyWord(code: Code): Operand {
    const { type, low, high } = this.words;
    return { code: this.assembler.keep(type, code), low, high };
  }

  private holderOf(name: string): Holder {
    const holder = this.holders.get(name);
    if (!holder) throw new RangeError(`The variable ${name} is not in the region.`);
    return holder;
  }
}
