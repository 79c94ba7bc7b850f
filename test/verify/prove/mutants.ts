/** Seeded changes to programs. They are made in the model, so they serve every dialect. */
import { constant, NEGATED, variable } from "../../../src/model/build.js";
import { calculate } from "../../../src/model/arithmetic.js";
import { mapOperands, retarget, rewrite } from "../../../src/model/walk.js";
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

export const KINDS = Object.keys(CHANGES);

const spelled = (node) => JSON.stringify(node, (_, value) => (typeof value === "bigint" ? `${value}n` : value));

/** The program with one node changed in the given way, if it has a node that can be. */
export function mutant({ program, header }, kind, seed) {
  const random = new Random(seed * 2654435761);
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
