/** Which instructions a word in a task's `forbid` stands for, however a submission spells them. */
import type { Dialect } from "../../machines/dialect.js";
import { decode, isJump, usesData } from "../../machines/dialects/lmc/words.js";
import { rowsOfCase } from "../../machines/table/grammar.js";
import { exampleOf, holesOf, mnemonicOf, type Hole, type Row } from "../../machines/table/table.js";
import { expressionsOf, type Routine } from "../../model/effect.js";
import { memoise } from "../../model/memoise.js";
import type { Expression, Operator, Origin, Program } from "../../model/program.js";
import { forEachNodeOf, partsOf, partsOfNode, type Node } from "../../model/walk.js";
import { foldCase, normalise } from "../../syntax/normalise.js";

/** One instruction of a program's text, with all that it became in the model. */
export interface Instruction {
  readonly origin: Origin;
  readonly nodes: readonly Node[];
}

/** In the order of the text, reachable or not. */
export function instructionsOf(program: Program, { customs }: Dialect): Instruction[] {
  const byPlace = new Map<string, { origin: Origin; nodes: Node[] }>();
  forEachNodeOf(program, (node) => {
    for (const origin of node.note.origins) {
      if (origin.index === 0 && origin.text === customs.prologue) continue;
      const place = `${origin.file}:${origin.line}:${origin.column}`;
      const instruction = byPlace.get(place) ?? { origin, nodes: [] };
      byPlace.set(place, instruction);
      instruction.nodes.push(node);
    }
  });
  return [...byPlace.values()].sort(({ origin: a }, { origin: b }) => a.line - b.line || a.column - b.column);
}

/** These words forbid the arithmetic itself, whatever a machine calls it. */
const ARITHMETIC = new Map<string, readonly Operator[]>(
  (
    [
      ["add +", ["add"]],
      ["sub subtract -", ["subtract", "monus"]],
      ["mult mul multiply *", ["multiply"]],
      ["div divide /", ["quotient", "divide"]],
      ["mod %", ["remainder"]],
    ] as const
  ).flatMap(([words, operators]) => words.split(" ").map((word) => [word, operators] as const)),
);

const ROUTINES: Readonly<Record<Routine, Operator>> = { power: "multiply", floor: "quotient" };

const ADDITIVE: readonly Operator[] = ["add", "subtract", "monus"];

/** Counting up or down by 1 is no arithmetic in this sense: without it, nothing could be computed. */
function computes(part: Expression, operators: readonly Operator[]): boolean {
  if (part.kind !== "binary" || !operators.includes(part.operator)) return false;
  const steps =
    part.operator === "add" ? [part.left, part.right] : ADDITIVE.includes(part.operator) ? [part.right] : [];
  return !steps.some((step) => step.kind === "constant" && step.value === 1n);
}

export const forbiddableWords = ({ keywords }: Dialect): string[] => [
  ...new Set([...keywords, "add", "sub", "mult", "div", "mod"].filter((word) => /^\p{L}/u.test(word))),
];

export const isForbiddable = (word: string, dialect: Dialect): boolean =>
  ARITHMETIC.has(word) ||
  ((dialect.keywords.includes(word) || dialect.table.rows.some(({ name }) => name === word)) &&
    testFor(dialect, word) !== undefined);

type Test = (instruction: Instruction) => boolean;

/** Tells the instructions that the word forbids. Nothing if it means nothing on this machine. */
export const testFor = memoise((dialect: Dialect, word: string): Test | undefined => {
  const rules = rulesOf(dialect);
  return rules.size > 0 ? testByGrammar(word, dialect, rules) : testByStatement(word, dialect);
});

/** The grammar's rule for each instruction, with the rows of the table that it stands for. */
function rulesOf({ table, grammar }: Dialect): Map<string, Row[]> {
  const names = new Set(table.rows.flatMap(({ name }, index) => [name, `row${index}`]));
  const cases = [...names].filter((name) => `Instruction_${name}` in grammar().rules);
  return new Map(cases.map((name) => [`Instruction_${name}`, rowsOfCase(table, name)]));
}

/** The grammar knows every spelling, of the forbidden word as of the submission's instruction. */
function testByGrammar(
  word: string,
  { table, grammar }: Dialect,
  rules: ReadonlyMap<string, readonly Row[]>,
): Test | undefined {
  const matches = (text: string, rule: string): boolean =>
    grammar()
      .match(foldCase(normalise(text)), rule)
      .succeeded();
  const isNamed = (row: Row, rule: string): boolean => {
    const mnemonic = mnemonicOf(row);
    if (row.name === word || mnemonic?.toLowerCase() === word) return true;
    // The word is another spelling if it can take the mnemonic's place.
    return (
      mnemonic !== undefined &&
      /^\p{L}+$/u.test(word) &&
      matches(word + exampleOf(row, table).slice(mnemonic.length), rule)
    );
  };
  const named = [...rules].flatMap(([rule, rows]) => rows.filter((row) => isNamed(row, rule)));
  const operators = ARITHMETIC.get(word);
  if (named.length === 0 && !operators) return undefined;
  const meanings = new Set(named.map(meaningOf));
  // A ban on ADD leaves CADD, with which such a machine counts. A ban on MULT that left CMULT would be a loophole.
  const banned = (operators ?? []).filter((operator) => named.length === 0 || !ADDITIVE.includes(operator));
  const isForbidden = (row: Row): boolean =>
    meanings.has(meaningOf(row)) ||
    row.effect.some((step) => step.kind === "routine" && banned.includes(ROUTINES[step.routine])) ||
    row.effect
      .flatMap(expressionsOf)
      .flatMap(partsOf)
      .some((part) => computes(part, banned));
  const forbidden = [...rules].filter(([, rows]) => rows.some(isForbidden)).map(([rule]) => rule);
  const originals = [...rules].filter(([, rows]) => rows.some(({ isOriginal }) => isOriginal)).map(([rule]) => rule);
  return (instruction) => {
    const text = (table.name === "lmc" && runAsCode(instruction)) || instruction.origin.text;
    if (forbidden.some((rule) => matches(text, rule))) return true;
    return named.some((row) => jumpsLike(row, instruction)) && !originals.some((rule) => matches(text, rule));
  };
}

/** The instruction that a number in a mailbox is, if the program can run it. */
function runAsCode({ origin, nodes }: Instruction): string | undefined {
  const digits = /^dat\s+(\d+)$/i.exec(origin.text)?.[1];
  // Where code changes itself, every mailbox ends in a jump, so that says nothing.
  const isRun = nodes.some(({ kind }) => kind !== "jump");
  const { mnemonic, address } = (digits && isRun && decode(BigInt(digits))) || {};
  return mnemonic && (usesData(mnemonic) || isJump(mnemonic) ? `${mnemonic} ${address}` : mnemonic);
}

/** Whether the row can make the instruction's jump, as `IF c(0) != 0` makes that of `JNZERO`, and `J(1,1,q)` a plain one. */
function jumpsLike(row: Row, { nodes: [node, ...rest] }: Instruction): boolean {
  const [step, ...others] = row.effect;
  if (step?.kind !== "branch" || !node || others.length + rest.length > 0) return false;
  const { relation, left, right } = step.condition;
  const holeOf = (side: Expression): Hole | undefined =>
    holesOf(row).find(({ name }) => side.kind === "variable" && side.name === name);
  if (node.kind === "jump")
    return relation === "==" && [left, right].every((side) => holeOf(side)?.kind === "register");
  const fits = (side: Expression, actual: Expression): boolean => {
    const hole = holeOf(side);
    if (actual.kind !== "constant") return side.kind === actual.kind && hole?.kind !== "constant";
    if (side.kind === "constant") return side.value === actual.value;
    return hole?.kind === "constant" && (hole.only ?? actual.value) === actual.value;
  };
  if (node.kind !== "branch" || node.condition.relation !== relation) return false;
  return fits(left, node.condition.left) && fits(right, node.condition.right);
}

/** A row's effect, whatever its operands are called. Rows that share it are spellings of one instruction. */
function meaningOf(row: Row): string {
  const kinds = new Map(holesOf(row).map(({ name, kind, only }) => [name, `${kind} ${only ?? ""}`]));
  const seen: string[] = [];
  return JSON.stringify(row.effect, (key, value: unknown) => {
    if (typeof value === "bigint") return `${value}`;
    if ((key !== "name" && key !== "target") || typeof value !== "string" || !kinds.has(value)) return value;
    if (!seen.includes(value)) seen.push(value);
    return `${kinds.get(value)} ${seen.indexOf(value)}`;
  });
}

/** A language with free layout has no rule for each instruction. Its statements show their keywords and arithmetic. */
function testByStatement(word: string, { keywords }: Dialect): Test | undefined {
  const operators = ARITHMETIC.get(word);
  if (operators) return ({ nodes }) => nodes.flatMap(partsOfNode).some((part) => computes(part, operators));
  if (!keywords.includes(word)) return undefined;
  return ({ origin }) =>
    foldCase(normalise(origin.text))
      .match(/[\p{L}\d_]+|[^\p{L}\d_\s]+/gu)
      ?.includes(word) ?? false;
}
