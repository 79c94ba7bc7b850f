/** Reads a shape, by grammars/given.ohm. */
import { makeRecipe, type Grammar, type Node, type Semantics } from "ohm-js";
import { GIVEN } from "../../generated/grammars.js";
import type { Relation } from "../../model/program.js";
import { at } from "../../model/walk.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import { normalise } from "../../syntax/normalise.js";
import { quote } from "../../syntax/printable.js";
import { renderDiagnostic } from "../../syntax/render.js";
import { UsageError } from "../../syntax/usage-error.js";
import { named, requirement, whole } from "./shape.js";
import type { Arithmetic, Formula, Item, Quantity, Requirement, Shape } from "./shape.js";

const LONGEST_TEXT = 1000;
const DEEPEST = 40;
const LARGEST_EXPONENT = 1000n;
/** Each list of open length multiplies the ways in which an input can be divided. */
const MOST_OPEN_LISTS = 3;

const EXAMPLES = 'Write it like "a, b where b > 0", "n, x[n] where n >= 1" or "x[1..], 0 where x != 0".';

export interface ShapeReading {
  /** Absent if there is an error. */
  readonly shape?: Shape;
  /** All are on line 1, since line breaks count as spaces. */
  readonly diagnostics: readonly Diagnostic[];
}

/** `file` names the shape's place in diagnostics. */
export function parseShape(written: string, file = "given"): ShapeReading {
  const text = onOneLine(written);
  try {
    return { shape: read(text), diagnostics: [] };
  } catch (error) {
    if (!(error instanceof Mistake)) throw error;
    const { message, hint, place } = error;
    const span = { column: place.startIdx + 1, length: Math.max(1, place.endIdx - place.startIdx) };
    return { diagnostics: [{ file, line: 1, ...span, severity: "error", code: "bad-shape", message, hint }] };
  }
}

/** Throws a `UsageError` that shows the mistake. */
export function shapeOf(written: string, file?: string): Shape {
  const { shape, diagnostics } = parseShape(written, file);
  if (shape) return shape;
  throw new UsageError(renderDiagnostic(at(diagnostics, 0), [onOneLine(written)]));
}

export const onOneLine = (text: string): string => normalise(text.replace(/[\r\n]/g, " "));

interface Place {
  readonly startIdx: number;
  readonly endIdx: number;
}

class Mistake extends Error {
  constructor(
    readonly place: Place,
    message: string,
    readonly hint: string,
  ) {
    super(message);
  }
}

const spot = (index: number, length = 1): Place => ({ startIdx: index, endIdx: index + length });

let reader: { grammar: Grammar; semantics: Semantics } | undefined;

function read(text: string): Shape {
  checkSize(text);
  if (!reader) {
    const grammar = makeRecipe(GIVEN);
    reader = { grammar, semantics: defineMeaning(grammar) };
  }
  const match = reader.grammar.match(text);
  if (match.failed()) throw syntaxMistake(text, match.getRightmostFailurePosition());
  return { text: text.trim(), ...meaningOf<Omit<Shape, "text">>(reader.semantics(match) as Node) };
}

/** Ohm recurses on each bracket and on each sign in front of something. */
function checkSize(text: string): void {
  if (text.length > LONGEST_TEXT) {
    const message = `The shape has ${text.length} characters, and at most ${LONGEST_TEXT} are read.`;
    throw new Mistake(spot(LONGEST_TEXT), message, "A list such as x[20] stands for many values.");
  }
  const nesting = [...text.matchAll(/[(!-]|\bnot\b/g)][DEEPEST];
  if (nesting) {
    const message = `The shape has more than ${DEEPEST} brackets and negations.`;
    throw new Mistake(spot(nesting.index), message, "Write the conditions more simply.");
  }
}

function syntaxMistake(text: string, index: number): Mistake {
  const before = text.slice(0, index).trimEnd();
  const found = /^(?:[\p{L}\p{N}_]+|\S)/u.exec(text.slice(index))?.[0];
  const ending = before === "" ? "The shape is empty." : "The shape ends too early.";
  const message = found === undefined ? ending : `${quote(found)} cannot stand here.`;
  return new Mistake(spot(index, found?.length), message, syntaxHint(before, found ?? ""));
}

function syntaxHint(before: string, found: string): string {
  const count = (mark: string): number => before.split(mark).length - 1;
  if (before === "") return EXAMPLES;
  if (found === ".") return "A shape has whole numbers only, and two dots only in a list such as x[1..5].";
  if (count("[") > count("]")) return "A list's length is written like x[3], x[n], x[1..] or x[1..10].";
  if (!/\bwhere\b/.test(before)) {
    if (/^[<>=!≤≥≠]/.test(found)) return 'Name the values first, and then the conditions: "a, b where b > 0".';
    return `Put a comma between values, and "where" before the conditions. ${EXAMPLES}`;
  }
  if (found === "[") return 'In a condition, a list\'s name alone stands for each of its values: "x > 0".';
  if (found === "" && count("(") > count(")")) return "Close the bracket.";
  return 'A condition compares two sides, like "a >= 2 * b". Join conditions with "and" or "or".';
}

const meaningOf = <Meaning>(node: Node): Meaning => (node as Node & { meaning(): Meaning }).meaning();
const quantityOf = meaningOf<Quantity>;
const formulaOf = meaningOf<Formula>;

/** The nodes of one rule, anywhere below a node. */
const find = (rule: string, node: Node): Node[] =>
  node.ctorName === rule ? [node] : node.children.flatMap((child) => find(rule, child));

const OPERATORS: Readonly<Record<string, Arithmetic["operator"]>> = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "/": "quotient",
};
const RESPELT: Readonly<Record<string, Relation>> = { "=": "==", "<>": "!=", "≠": "!=", "≤": "<=", "≥": ">=" };
const OPPOSITE = { "==": "!=", "!=": "==", "<": ">=", "<=": ">", ">": "<=", ">=": "<" } as const;

function negate(formula: Formula): Formula {
  if (formula.kind === "compare") return { ...formula, relation: OPPOSITE[formula.relation] };
  return { kind: formula.kind === "and" ? "or" : "and", parts: formula.parts.map(negate) };
}

const join = (kind: "and" | "or", parts: Formula[]): Formula => (parts.length === 1 ? at(parts, 0) : { kind, parts });
const conjuncts = (formula: Formula): Formula[] =>
  formula.kind === "and" ? formula.parts.flatMap(conjuncts) : [formula];

/** One for each part that "and" joins, so that a message can quote it, and an empty list excuses only its own part. */
function requirementsOf(either: Node): Requirement[] {
  const alternatives = find("Both", either);
  const parts = alternatives.length === 1 ? find("Test", either) : [either];
  return parts.flatMap((part) => conjuncts(formulaOf(part)).map((each) => requirement(each, part.sourceString.trim())));
}

function defineMeaning(grammar: Grammar): Semantics {
  const leftToRight = (first: Node, signs: Node, rest: Node): Quantity =>
    rest.children.reduce((left: Quantity, right, index) => {
      const operator = OPERATORS[at(signs.children, index).sourceString] ?? "remainder";
      return { kind: "binary", operator, left, right: quantityOf(right) };
    }, quantityOf(first));

  return grammar.createSemantics().addOperation<unknown>("meaning()", {
    Shape(first, _commas, rest, _where, condition): Omit<Shape, "text"> {
      const items = [first, ...rest.children];
      checkNames(items, condition);
      return { items: items.map(meaningOf<Item>), requirements: find("Either", condition).flatMap(requirementsOf) };
    },
    Item_bounded(name, _open, from, _dots, to, _close): Item {
      const [least = whole(0n)] = from.children.map(quantityOf);
      const [most] = to.children.map(quantityOf);
      return { kind: "list", name: name.sourceString, least, most, isCounted: false };
    },
    Item_counted(name, _open, length, _close): Item {
      const count = quantityOf(length);
      return { kind: "list", name: name.sourceString, least: count, most: count, isCounted: true };
    },
    Item_value: (name): Item => ({ kind: "value", name: name.sourceString }),
    Item_constant(minus, number): Item {
      const { value } = meaningOf<{ value: bigint }>(number);
      return { kind: "constant", value: minus.numChildren > 0 ? -value : value };
    },
    Either: (first, _, rest) => join("or", [first, ...rest.children].map(formulaOf)),
    Both: (first, _, rest) => join("and", [first, ...rest.children].map(formulaOf)),
    Test_negated: (_, test) => negate(formulaOf(test)),
    Test_chain(first, relations, rest): Formula {
      const sides = [first, ...rest.children].map(quantityOf);
      const links = relations.children.map(({ sourceString }, index): Formula => {
        const relation = RESPELT[sourceString] ?? (sourceString as Relation);
        return { kind: "compare", relation, left: at(sides, index), right: at(sides, index + 1) };
      });
      return join("and", links);
    },
    Test_bracketed: (_open, inner, _close) => formulaOf(inner),
    Sum: leftToRight,
    Product: leftToRight,
    Factor_bracketed: (_open, inner, _close) => quantityOf(inner),
    Factor_negated(_, factor): Quantity {
      const right = quantityOf(factor);
      if (right.kind === "constant") return whole(-right.value);
      return { kind: "binary", operator: "subtract", left: whole(0n), right };
    },
    number_plain: (digits) => whole(BigInt(digits.sourceString)),
    number_power(base, _, digits): Quantity {
      const exponent = BigInt(digits.sourceString);
      if (exponent <= LARGEST_EXPONENT) return whole(BigInt(base.sourceString) ** exponent);
      throw new Mistake(digits.source, "This power is too large.", `Use at most ${LARGEST_EXPONENT}.`);
    },
    name(_first, _rest): Quantity {
      return named(this.sourceString);
    },
  });
}

/** Each name is declared once, a length uses only earlier single values, and a condition only declared names. */
function checkNames(items: readonly Node[], condition: Node): void {
  const declared: string[] = [];
  const singles: string[] = [];
  const misnamed = (name: Node, problem: string, hint: string): Mistake =>
    new Mistake(name.source, `${quote(name.sourceString)} ${problem}.`, hint);
  for (const item of items) {
    const [own, ...used] = find("name", item);
    if (!own) continue;
    const stray = used.find(({ sourceString }) => !singles.includes(sourceString));
    if (stray) {
      const hint = 'Put the count first, as in "n, x[n]", or leave the length open, as in "x[1..]".';
      throw misnamed(stray, "is not a single value that comes before this list", hint);
    }
    if (declared.includes(own.sourceString)) throw misnamed(own, "is named twice", "Give each value its own name.");
    declared.push(own.sourceString);
    if (find("Item_value", item).length > 0) singles.push(own.sourceString);
  }

  const unknown = find("name", condition).find(({ sourceString }) => !declared.includes(sourceString));
  if (unknown) {
    const hint = declared.length > 0 ? `The shape names ${declared.join(", ")}.` : 'Name it before "where".';
    throw misnamed(unknown, "is not one of the input's values", hint);
  }
  const surplus = items.flatMap((item) => find("Item_bounded", item))[MOST_OPEN_LISTS];
  if (surplus) {
    const message = `At most ${MOST_OPEN_LISTS} lists may have an open length.`;
    throw new Mistake(surplus.source, message, 'Give this one a count, as in "n, x[n]".');
  }
}
