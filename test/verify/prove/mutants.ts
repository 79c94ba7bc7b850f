/** Seeded changes to programs. They are made in the model, so they serve every dialect. */
import { binary, compare, constant, NEGATED, NO_NOTE, ONE, variable } from "../../../src/model/build.js";
import { calculate } from "../../../src/model/arithmetic.js";
import { mapOperands, nodesOf, partsOfNode, retarget, rewrite } from "../../../src/model/walk.js";
import { Random } from "../../../src/verify/test/random.js";

const OTHER_OPERATOR = {
  add: "multiply",
  subtract: "add",
  monus: "add",
  multiply: "add",
  quotient: "multiply",
  divide: "multiply",
};

const inOperands = (change) => (node, choices) =>
  mapOperands(node, (operand) => rewrite(operand, (part) => change(part, choices) ?? part));

/** Each gives a changed node, or the node as it was. */
const CHANGES = {
  constant: inOperands((part) => (part.kind === "constant" ? constant(calculate("add", part.value, 1n)) : undefined)),
  operator(node) {
    if (node.kind === "branch") {
      const { relation } = node.condition;
      return { ...node, condition: { ...node.condition, relation: relation === ">" ? ">=" : NEGATED[relation] } };
    }
    return inOperands((part) =>
      part.kind === "binary" ? { ...part, operator: OTHER_OPERATOR[part.operator] } : undefined,
    )(node);
  },
  target: (node, { random, program }) =>
    retarget(node, (target) => (random.below(2) ? random.below(program.blocks.length) : target)),
  cell(node, { random, program }) {
    const other = variable(random.pick([...program.variables.keys()]));
    if (node.target?.kind === "variable" && random.below(2)) return { ...node, target: other };
    return inOperands((part) => (part.kind === "variable" ? other : undefined))(node);
  },
  /** One way out of a block leads back into it, or an ending does. */
  endless(node, { random, block }) {
    if (node.kind === "halt") return { kind: "jump", target: block, note: node.note };
    return node.kind === "branch" ? { ...node, [random.pick(["whenTrue", "whenFalse"])]: block } : node;
  },
};

const FIRST = "firstInput";
/** A run is cut off by its steps, so a trap that hangs must take some. */
const note = { ...NO_NOTE, step: true };
const assign = (name, value) => ({ kind: "assign", target: variable(name), value, note });

/** The program with a variable more, which keeps its first input. */
function keepingFirstInput(program) {
  const [entry, ...others] = program.blocks;
  const variables = new Map(program.variables).set(FIRST, { role: "register" });
  if (program.interface.kind === "tapes") {
    const index = entry.statements.findIndex(({ kind }) => kind === "read");
    const statements = entry.statements.toSpliced(index + 1, 0, assign(FIRST, entry.statements[index]?.target ?? ONE));
    return { ...program, variables, blocks: [{ ...entry, statements }, ...others] };
  }
  const statements = [assign(FIRST, variable(program.interface.inputs[0] ?? FIRST))];
  const moved = program.blocks.map((block) => ({ ...block, terminator: retarget(block.terminator, (to) => to + 1) }));
  return { ...program, variables, blocks: [{ statements, terminator: { kind: "jump", target: 1, note } }, ...moved] };
}

/** At the start of the block, where the condition holds, a variable gains 1. Without a variable, the run hangs. */
function withTrap(program, block, condition, name) {
  const rest = program.blocks.length;
  const test = { kind: "branch", condition, whenTrue: rest + 1, whenFalse: rest, note };
  const trap = {
    statements: name ? [assign(name, binary("add", variable(name), ONE))] : [],
    terminator: { kind: "jump", target: name ? rest : rest + 1, note },
  };
  const blocks = [...program.blocks.with(block, { statements: [], terminator: test }), program.blocks[block], trap];
  return { ...program, blocks };
}

/** Changes that show on very few inputs. No run can count to 2^64, so that one has a `twin` with a bound in reach. */
const TRAPS = {
  "only at the lowest input": ({ program, block, changed, low }) => ({
    program: withTrap(keepingFirstInput(program), block || 1, compare(variable(FIRST), "==", constant(low)), changed),
  }),
  "only in termination": ({ program, block, tested }) => ({
    program: withTrap(program, block, compare(variable(tested), "==", constant(7n))),
  }),
  "only beyond 2^64"({ program, block, tested, changed }) {
    const beyond = (bound) => withTrap(program, block, compare(variable(tested), ">", constant(bound)), changed);
    // A variable that only ever holds one of the program's constants must not spring the twin's trap.
    const parts = program.blocks.flatMap(nodesOf).flatMap(partsOfNode);
    const largest = parts.reduce((most, { value }) => (typeof value === "bigint" && value > most ? value : most), 0n);
    return { program: beyond(2n ** 64n), twin: beyond(largest + 25n) };
  },
};

export const TRAP_KINDS = Object.keys(TRAPS);
export const KINDS = [...Object.keys(CHANGES), ...TRAP_KINDS];

function trapped({ program, header }, kind, random, low) {
  const names = [...program.variables.keys()];
  if (names.length === 0 || program.blocks.length < 2) return undefined;
  const place = { block: random.below(program.blocks.length), tested: random.pick(names), changed: random.pick(names) };
  const made = TRAPS[kind]({ program, low, ...place });
  const twin = made.twin && { program: made.twin, header };
  return { program: made.program, header, twin, change: `${kind}: ${JSON.stringify(place)}` };
}

const spelled = (node) => JSON.stringify(node, (_, value) => (typeof value === "bigint" ? `${value}n` : value));

/** The program with one node changed in the given way, if it has a node that can be. */
export function mutant({ program, header }, kind, seed, low = 0n) {
  const random = new Random(seed * 2654435761);
  if (kind in TRAPS) return trapped({ program, header }, kind, random, low);
  for (let tries = 0; tries < 50; tries++) {
    const block = random.below(program.blocks.length);
    const { statements, terminator } = program.blocks[block];
    const index = random.below(statements.length + 1);
    const node = statements[index] ?? terminator;
    const changed = CHANGES[kind](node, { random, program, block });
    if (spelled(changed) === spelled(node)) continue;
    const part = node === terminator ? { terminator: changed } : { statements: statements.with(index, changed) };
    const blocks = program.blocks.with(block, { ...program.blocks[block], ...part });
    return {
      program: { ...program, blocks },
      header,
      change: `${kind} at line ${node.note.origins[0]?.line} of ${spelled(changed)}`,
    };
  }
  return undefined;
}

/** Whether a verdict from testing shows an input that sets the two apart. */
export const tellsApart = ({ verdict, reason }) => verdict === "different" || reason === "one-sided";
