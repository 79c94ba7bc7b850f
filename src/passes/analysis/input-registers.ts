/**
 * Many machines only say that the inputs fill the registers from some number up. A program's text then does not tell
 * an input from a scratch register that relies on starting at 0, so the number of inputs is a guess.
 */
import type { Expression, Program, Variable } from "../../model/program.js";
import { at, forEachPart, nodesOf, partsOf, someExpression, successors } from "../../model/walk.js";
import { isAtom, sameExpression } from "./effects.js";
import { analyseLiveness } from "./liveness.js";

/** The number of the first input register, if the list is open. */
export const openFrom = ({ interface: io }: Program): bigint | undefined =>
  io.kind === "registers" ? io.openFrom : undefined;

const prefixOf = ({ interface: io }: Program): string => (io.kind === "registers" && io.openPrefix) || "r";

/** The program with this many inputs, if its list is open. */
export function withInputCount(program: Program, count: number): Program {
  const io = program.interface;
  if (io.kind !== "registers" || io.openFrom === undefined || io.inputs.length === count) return program;
  const first = io.openFrom;
  const isAddressed = program.variables.get(`${prefixOf(program)}${first}`)?.address !== undefined;
  const variables = new Map<string, Variable>(program.variables);
  const inputs = Array.from({ length: count }, (_, index) => {
    const address = first + BigInt(index);
    const name = `${prefixOf(program)}${address}`;
    if (!variables.has(name)) variables.set(name, { role: "register", ...(isAddressed && { address }) });
    return name;
  });
  return { ...program, variables, interface: { ...io, inputs } };
}

/** What a program does with a register whose first value it may need. */
interface Use {
  readonly name: string;
  /** Its place in the open list, from 0. */
  readonly position: number;
  /** Whether the first change to it in the text, resets aside, adds to it. Nothing if it is never changed. */
  readonly countsUp?: boolean;
  /** Whether its value goes anywhere but into tests and into itself. */
  readonly isData: boolean;
  /** The blocks that change it, once for each change. */
  readonly changes: string;
}

/** Authors put scratch registers far from the inputs, but leave few inputs unused. */
const LONGEST_GAP = 4;

/**
 * The first register is always an input. After it, a register is scratch if it is set before it is read, or counted up
 * from 0. One that is only tested is an input if it follows an input directly, and otherwise stands for the constant 0.
 * Of two that count up in step, the first is an input too: if both started at 0, one of them would do.
 */
export function guessInputCount(program: Program): number {
  let count = 1;
  const live = liveRegisters(program);
  const lastCounter = new Map(live.filter(({ countsUp }) => countsUp).map((use) => [use.changes, use.position]));
  for (const { position, countsUp, isData, changes } of live) {
    const isCounter = countsUp && (isData || lastCounter.get(changes) === position);
    if (position >= count && !isCounter && position - count <= (isData ? LONGEST_GAP : 0)) count = position + 1;
  }
  return count;
}

/** Why another number of inputs could change a result, as the end of a sentence. Nothing if the list leaves no doubt. */
export function doubtAboutInputs(program: Program): string | undefined {
  const io = program.interface;
  if (io.kind !== "registers" || io.openFrom === undefined) return undefined;
  const count = io.inputs.length;
  const live = liveRegisters(program);
  const scratch = live.filter(({ position }) => position >= count).map(({ name }) => name);
  if (scratch.length > 0) return `${listRegisters(scratch)} ${scratch.length === 1 ? "starts" : "start"} at 0`;
  if (someExpression(program, ({ kind }) => kind === "cell")) return "every other register starts at 0";
  const last = live.find(({ position }) => position === count - 1);
  const mayBeZero = count > 1 && last && last.countsUp !== false && !last.isData;
  return mayBeZero ? `${last.name} is not a scratch register that starts at 0` : undefined;
}

const MOST_LISTED = 6;

export const listRegisters = (names: readonly string[]): string =>
  (names.length > MOST_LISTED ? [...names.slice(0, MOST_LISTED - 2), "…", ...names.slice(-1)] : names).join(", ");

/** The registers of the open list that the program names and may read before it sets them, in order. */
function liveRegisters(program: Program): Use[] {
  const first = openFrom(program);
  if (first === undefined) return [];
  const { read, data, countsUp, changes } = surveyUses(program);
  const live = analyseLiveness(program).before(0);
  const prefix = prefixOf(program);
  const numbered = new RegExp(`^${prefix}\\d+$`);
  const uses = [...read].flatMap((name) => {
    const position = numbered.test(name) ? Number(BigInt(name.slice(prefix.length)) - first) : -1;
    return position >= 0 && live.has(name)
      ? { name, position, countsUp: countsUp.get(name), isData: data.has(name), changes: changes.get(name) ?? "" }
      : [];
  });
  return uses.sort((one, other) => one.position - other.position);
}

/** The facts of `Use`, by name, and the variables that are read at all. */
interface Survey {
  readonly read: ReadonlySet<string>;
  readonly data: ReadonlySet<string>;
  readonly countsUp: ReadonlyMap<string, boolean>;
  readonly changes: ReadonlyMap<string, string>;
}

function surveyUses(program: Program): Survey {
  const io = program.interface;
  const read = new Set(io.kind === "registers" ? io.outputs : []);
  const data = new Set<string>();
  const countsUp = new Map<string, boolean>();
  const changes = new Map<string, string>();
  const inLoop = blocksInLoops(program);

  program.blocks.forEach((block, index) => {
    // Following values through the block shows that LOAD 3, ADD =1, STORE 3 counts r3 up.
    const sums = new Map<string, readonly Expression[]>();
    const termsOf = (value: Expression): readonly Expression[] => {
      if (value.kind === "variable") return sums.get(value.name) ?? [value];
      if (value.kind !== "binary" || value.operator !== "add") return [value];
      return [...termsOf(value.left), ...termsOf(value.right)].slice(0, MOST_TERMS);
    };
    for (const node of nodesOf(block)) {
      // A register that is compared with itself only makes the jump unconditional.
      if (node.kind === "branch" && sameExpression(node.condition.left, node.condition.right)) continue;
      const target = node.kind === "assign" && node.target.kind === "variable" ? node.target : undefined;
      forEachPart(node, (part) => {
        if (part.kind === "cell")
          for (const inner of partsOf(part.address)) if (inner.kind === "variable") data.add(inner.name);
        if (part.kind !== "variable") return;
        read.add(part.name);
        if (node.kind !== "branch" && part.name !== target?.name) data.add(part.name);
      });
      if (node.kind !== "assign" || !target) continue;
      const terms = termsOf(node.value);
      sums.set(target.name, terms);
      changes.set(target.name, `${changes.get(target.name) ?? ""} ${index}`);
      const added = terms.filter((term) => !sameExpression(term, target));
      const isConstant = added.every(({ kind }) => kind === "constant");
      const keepsValue = added.length < terms.length;
      const isReset = !keepsValue && (isConstant || (added.every(isAtom) && !data.has(target.name)));
      if (countsUp.has(target.name) || added.length === 0 || isReset) continue;
      // Adding a register once to 0 would be a roundabout copy, so only a loop sums into a scratch register.
      countsUp.set(target.name, keepsValue && (isConstant || at(inLoop, index)));
    }
  });
  return { read, data, countsUp, changes };
}

/** Repeated doubling would otherwise give exponentially many. */
const MOST_TERMS = 8;

/** Whether each block lies between a backward jump and its target. */
function blocksInLoops({ blocks }: Program): boolean[] {
  const inLoop = blocks.map(() => false);
  let lowestTarget = Infinity;
  for (let index = blocks.length - 1; index >= 0; index--) {
    lowestTarget = Math.min(lowestTarget, ...successors(at(blocks, index).terminator));
    inLoop[index] = lowestTarget <= index;
  }
  return inLoop;
}
