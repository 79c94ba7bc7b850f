import { counted } from "../../syntax/phrases.js";
import { canBeNegative } from "../analysis/interval.js";
import { analyseRanges, survey } from "../analysis/ranges.js";
import { countTapeUse, type Count } from "../analysis/tape-use.js";
import type { InputEncoding, OutputEncoding } from "../../syntax/header/encodings.js";
import { compare, constant, ZERO } from "../../model/build.js";
import type { Expression, Place, Program, VariableUse } from "../../model/program.js";
import { INTEGERS, NATURALS } from "../../model/range.js";
import { at, nodesOf, type Node } from "../../model/walk.js";
import type { Code, Routine } from "./code.js";
import { expand } from "./expand.js";
import { haltWithCode } from "./failure.js";
import type { Lowering, Pass } from "./pass.js";
import { isEmpty, makeEmpty, pop, push, stackNamed } from "./stack.js";
import { difference, negative } from "./terms.js";

/** A tape that can be longer than this is packed. */
const MOST_REGISTERS = 64;

/** `fixed`: every run that ends uses all `size` values. `counted`: some use fewer. */
interface Plan {
  readonly kind: "fixed" | "counted" | "packed";
  readonly size: number;
  /** Whether some access can be at more than one position, so that the program has to keep count. */
  readonly wanders: boolean;
}

export const tapesOnRegisters: Pass = {
  name: "tapes on registers",
  run(state, target) {
    if (state.program.interface.kind !== "tapes" || target.interface.kind !== "registers") return undefined;
    const { program, inputs, input, output } = withNaturalsToPack(state);
    const { reads, writes, reading, writing, writesBeforeFailure } = planTapes(program);

    let lists = { inputs: [] as string[], outputs: [] as string[] };
    const lowered = expand(
      program,
      (node, { code, block, index }) => {
        const position = (counts: readonly Count[][]): Count => at(counts, block)[index] ?? { least: 0, most: 0 };
        if (node.kind === "read") read(code, reading, position(reads), node.target);
        else if (node.kind === "write") write(code, writing, position(writes), node.value);
        else code.emit(node);
      },
      (code) => {
        lists = { inputs: registersOf(code, "input", reading), outputs: registersOf(code, "output", writing) };
        if (writing.kind === "packed") makeEmpty(code, stackNamed(code, "output"));
      },
    );

    const inputEncodings: Record<Plan["kind"], InputEncoding[]> = {
      fixed: [],
      counted: [{ kind: "counted", size: reading.size }],
      packed: [{ kind: "packed" }],
    };
    const outputEncodings: OutputEncoding[] = writing.kind === "fixed" ? [] : [{ kind: writing.kind }];
    const onRegisters: Program = { ...lowered, interface: { kind: "registers", ...lists, padded: false } };
    const late = writesBeforeFailure
      ? " A failure would lose the output so far, so it is a halt with a code instead."
      : "";
    return {
      program: writesBeforeFailure ? haltWithCode(onRegisters) : onRegisters,
      inputs: reading.kind === "fixed" ? inputs : canBeNegative(inputs) ? INTEGERS : NATURALS,
      input: [...input, ...inputEncodings[reading.kind]],
      output: [...output, ...outputEncodings, ...(writesBeforeFailure ? [{ kind: "late-failure" } as const] : [])],
      reason: `The target has no tapes. The input ${describe(reading)}, and the output ${describe(writing)}.${late}`,
    };
  },
};

interface Plans {
  readonly reads: readonly Count[][];
  readonly writes: readonly Count[][];
  readonly reading: Plan;
  readonly writing: Plan;
  readonly writesBeforeFailure: boolean;
}

function planTapes(program: Program): Plans {
  const reads = countTapeUse(program, "read");
  const writes = countTapeUse(program, "write");
  const before = (counts: readonly Count[][], ...kinds: Node["kind"][]): Count[] =>
    countsBefore(program, counts, kinds);

  const readable = before(reads, "read").reduce((size, { most }) => Math.max(size, most + 1), 0);
  const reading = plan(readable, before(reads, "halt"), before(reads, "read"));
  const failures = reading.kind === "fixed" ? before(writes, "fail") : before(writes, "fail", "read");
  const writesBeforeFailure = failures.some(({ most }) => most > 0);
  const ends = [...before(writes, "halt"), ...(writesBeforeFailure ? failures : [])];
  const writable = ends.reduce((size, { most }) => Math.max(size, most), 0);
  const writing = plan(writable, ends, before(writes, "write"));

  return { reads, writes, reading, writing, writesBeforeFailure };
}

/** Only naturals can be packed, so on such a tape a value that may be negative is its positive and its negative part. */
function withNaturalsToPack(state: Lowering): Lowering {
  const { program, inputs, input, output } = state;
  if (program.domain === "natural") return state;
  const { reading, writing } = planTapes(program);
  const splitsInput = reading.kind === "packed" && canBeNegative(inputs);
  const splitsOutput =
    writing.kind === "packed" &&
    canBeNegative(survey(program, analyseRanges(program, inputs), inputs).written ?? NATURALS);
  if (!splitsInput && !splitsOutput) return state;
  const split = expand(program, (node, { code }) => {
    if (node.kind === "read" && splitsInput)
      code.assign(node.target, difference(code.read("plus"), code.read("minus")));
    else if (node.kind === "write" && splitsOutput) {
      const plus = code.copy(node.value, "plus");
      const minus = code.copy(ZERO, "minus");
      code.if(compare(plus, "<", ZERO), () => {
        code.assign(minus, negative(plus));
        code.assign(plus, ZERO);
      });
      code.write(plus);
      code.write(minus);
    } else code.emit(node);
  });
  return {
    program: split,
    inputs: splitsInput ? NATURALS : inputs,
    input: splitsInput ? [...input, { kind: "signed" }] : input,
    output: splitsOutput ? [...output, { kind: "signed" }] : output,
  };
}

function countsBefore({ blocks }: Program, counts: readonly Count[][], kinds: readonly Node["kind"][]): Count[] {
  return blocks.flatMap((block, index) => {
    const nodes = nodesOf(block);
    return at(counts, index).filter((_, place) => kinds.includes(at(nodes, place).kind));
  });
}

function plan(size: number, ends: readonly Count[], accesses: readonly Count[]): Plan {
  const wanders = accesses.some(({ least, most }) => least !== most);
  if (size > MOST_REGISTERS && (size === Infinity || wanders)) return { kind: "packed", size, wanders };
  return { kind: ends.every(({ least }) => least === size) ? "fixed" : "counted", size, wanders };
}

function describe({ kind, size }: Plan): string {
  if (kind === "packed") return "has no small bound, so it is packed into two numbers";
  if (size === 0) return "is empty";
  const registers = counted(size, "register");
  return kind === "fixed" ? `takes ${registers}` : `takes up to ${registers} and a count`;
}

const slot = (code: Code, tape: string, position: number): VariableUse => code.named(`${tape}${position + 1}`);
const count = (code: Code, tape: string): VariableUse => code.named(`${tape}Count`);

function registersOf(code: Code, tape: "input" | "output", { kind, size }: Plan): string[] {
  if (kind === "packed") return Object.values(stackNamed(code, tape)).map(({ name }: VariableUse) => name);
  const slots = Array.from({ length: size }, (_, position) => slot(code, tape, position));
  return (kind === "counted" ? [count(code, tape), ...slots] : slots).map(({ name }) => name);
}

/** The positions from `least` to `most` that have a register. */
function positions({ least, most }: Count, size: number): (readonly [Expression, number])[] {
  const length = Math.max(0, Math.min(most + 1, size) - least);
  return Array.from({ length }, (_, offset) => [constant(BigInt(least + offset)), least + offset]);
}

/** A few copies of these are easier to follow than calls. */
const MOST_COPIES = 3;

const readPacked: Routine = {
  name: "read",
  purpose: "Read: take the next value off the input by one step of Euclid's algorithm.",
  copies: MOST_COPIES,
  body: (code) => pop(code, stackNamed(code, "input"), code.named("readValue")),
};

const writePacked: Routine = {
  name: "write",
  purpose: "Write: put the value on the output by one step of Euclid's algorithm backwards.",
  copies: MOST_COPIES,
  body: (code) => push(code, stackNamed(code, "output"), code.named("writeValue")),
};

function read(code: Code, { kind, size, wanders }: Plan, position: Count, target: Place): void {
  if (kind === "packed") {
    code.if(isEmpty(stackNamed(code, "input")), () => code.fail("end-of-input"));
    code.call(readPacked);
    return code.assign(target, code.named("readValue"));
  }
  if (kind === "counted") {
    code.if(compare(count(code, "input"), "==", ZERO), () => code.fail("end-of-input"));
    code.decrease(count(code, "input"));
  }
  const taken = code.named("taken");
  const value = position.least === position.most ? slot(code, "input", position.least) : code.temporary("value");
  if (position.least !== position.most) {
    code.comment("Read: take the next input register.");
    code.select(taken, positions(position, size), (next) => code.assign(value, slot(code, "input", next)));
  }
  code.assign(target, value);
  if (wanders) code.increase(taken);
}

function write(code: Code, { kind, size }: Plan, position: Count, value: Expression): void {
  if (kind === "packed") {
    code.assign(code.named("writeValue"), value);
    return code.call(writePacked);
  }
  // A value beyond the last register is written only on the way to a failure or into an endless loop.
  const held = code.atom(value, "value");
  const choices = positions(position, size);
  if (choices.length > 1) code.comment("Write: fill the next output register.");
  code.select(count(code, "output"), choices, (next) => code.assign(slot(code, "output", next), held));
  code.increase(count(code, "output"));
}
