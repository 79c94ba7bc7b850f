/** Matches each clause against the grammar, and gives what it says in the model's terms. */
import type { Grammar, Node, Semantics } from "ohm-js";
import { binary, compare, constant, variable, ZERO } from "../../../model/build.js";
import type { Condition, Expression, Operator, Relation } from "../../../model/program.js";
import { at } from "../../../model/walk.js";
import { isConstant } from "../../../passes/analysis/effects.js";
import { MOST_MATCHED } from "../../../syntax/limits.js";
import type { Line, Span } from "../../../syntax/lines.js";
import type { Report } from "../../../syntax/report.js";
import { explainMismatch } from "./refusals.js";
import { cutClauses, type Token } from "./tokens.js";

export type Meaning =
  | { readonly kind: "assign"; readonly target: string; readonly value: Expression }
  | { readonly kind: "loop"; readonly count: Expression }
  | { readonly kind: "while" | "if"; readonly condition: Condition }
  | { readonly kind: "mark" | "goto"; readonly mark: Span }
  /** `IF ... THEN GOTO`, which `nest` makes of two clauses. */
  | { readonly kind: "branch"; readonly condition: Condition; readonly mark: Span }
  | { readonly kind: "inputs" | "outputs"; readonly names: readonly string[] }
  | { readonly kind: "else" | "end" | "halt" | "separator" };

export type Clause = Meaning & { readonly tokens: readonly Token[] };

/** Clauses that differ only in names and numbers have one shape, which is parsed once into such a function. */
type Template<Result> = (tokens: readonly Token[]) => Result;

const LONGEST_CLAUSE = 500;
const MOST_BRACKETS = 40;

const OPERATORS: Readonly<Record<string, Operator>> = {
  "+": "add",
  "-": "monus",
  "+ -": "monus",
  "*": "multiply",
  "/": "quotient",
  div: "quotient",
  "%": "remainder",
  mod: "remainder",
};

const RELATIONS: Readonly<Record<string, Relation>> = {
  "=": "==",
  "==": "==",
  "<": "<",
  "<=": "<=",
  "≤": "<=",
  ">": ">",
  ">=": ">=",
  "≥": ">=",
};

export function variableName(text: string): string {
  const digits = /^x_?(\d{1,18})$/i.exec(text)?.[1];
  return digits === undefined ? text : `x${BigInt(digits)}`;
}

/** A shape has one space after each token. */
const positionIn = (shape: string, index: number): number => shape.slice(0, index).split(" ").length - 1;

function tokenOf({ source }: Node): Template<Token> {
  const position = positionIn(source.sourceString, source.startIdx);
  return (tokens) => at(tokens, position);
}

const templateOf = <Result>(node: Node): Template<Result> => (node.template as () => Template<Result>)();

function nameOf(node: Node): Template<string> {
  const token = tokenOf(node);
  return (tokens) => variableName(token(tokens).text);
}

function namesOf(list: Node): Template<string[]> {
  const names = list.asIteration().children.map(nameOf);
  return (tokens) => names.map((name) => name(tokens));
}

function chain(first: Node, signs: Node, others: Node): Template<Expression> {
  const start = templateOf<Expression>(first);
  const steps = others.children.map((other, index) => ({
    operator: OPERATORS[signs.child(index).sourceString.trim()] ?? "add",
    operand: templateOf<Expression>(other),
  }));
  return (tokens) =>
    steps.reduce((left, { operator, operand }) => binary(operator, left, operand(tokens)), start(tokens));
}

/** A clause with one part that varies. */
function withPart<Part>(part: Template<Part>, build: (part: Part) => Meaning): Template<Meaning> {
  return (tokens) => build(part(tokens));
}

function templates(grammar: Grammar): Semantics {
  const plain = (kind: "else" | "end" | "halt" | "separator") => (_word: Node) => (): Meaning => ({ kind });
  const tested = (kind: "while" | "if") => (_word: Node, test: Node, _do: Node) =>
    withPart(templateOf<Condition>(test), (condition) => ({ kind, condition }));
  const listed = (kind: "inputs" | "outputs", list: Node): Template<Meaning> =>
    withPart(namesOf(list), (names) => ({ kind, names }));

  return grammar.createSemantics().addOperation<Template<Meaning | Condition | Expression>>("template", {
    Statement: (clause, _end) => templateOf(clause),
    Clause_assign(left, _assign, right) {
      const target = nameOf(left);
      const value = templateOf<Expression>(right);
      return (tokens) => ({ kind: "assign", target: target(tokens), value: value(tokens) });
    },
    Clause_loop: (_loop, sum, _do) => withPart(templateOf<Expression>(sum), (count) => ({ kind: "loop", count })),
    Clause_while: tested("while"),
    Clause_if: tested("if"),
    Clause_else: plain("else"),
    Clause_end: plain("end"),
    Clause_halt: plain("halt"),
    Clause_separator: plain("separator"),
    Clause_mark: (name, _colon) => withPart(tokenOf(name), (mark) => ({ kind: "mark", mark })),
    Clause_goto: (_goto, name) => withPart(tokenOf(name), (mark) => ({ kind: "goto", mark })),
    Inputs_def: (_def, _name, _open, list, _close, _colon) => listed("inputs", list),
    Inputs_in: (_in, _colon, list) => listed("inputs", list),
    Outputs_return: (_return, list) => listed("outputs", list),
    Outputs_out: (_out, _colon, list) => listed("outputs", list),
    Test_comparison(first, sign, second) {
      const left = templateOf<Expression>(first);
      const right = templateOf<Expression>(second);
      const relation = RELATIONS[sign.sourceString] ?? "!=";
      return (tokens) => {
        const other = right(tokens);
        return compare(left(tokens), relation === ">" && isConstant(other, 0n) ? "!=" : relation, other);
      };
    },
    Test_notZero(sum) {
      const value = templateOf<Expression>(sum);
      return (tokens) => compare(value(tokens), "!=", ZERO);
    },
    Test_bracketed: (_open, test, _close) => templateOf(test),
    Sum: chain,
    Product: chain,
    Value_bracketed: (_open, sum, _close) => templateOf(sum),
    variable(name) {
      const text = nameOf(name);
      return (tokens) => variable(text(tokens));
    },
    number(_digits) {
      const token = tokenOf(this);
      return (tokens) => constant(BigInt(token(tokens).text));
    },
  });
}

/** Reports each line that has a clause which the grammar refuses. */
export function parseClauses(
  all: readonly Token[],
  lines: readonly Line[],
  grammar: Grammar,
  report: Report,
): Clause[] {
  const semantics = templates(grammar);
  /** A number is the position of the token at which the match fails. */
  const shapes = new Map<string, Template<Meaning> | number>();
  let matched = 0;
  const parseShape = (shape: string, tokens: readonly Token[]): Template<Meaning> | number => {
    const brackets = tokens.filter(({ symbol }) => symbol === "(").length;
    if (tokens.length > LONGEST_CLAUSE || brackets > MOST_BRACKETS) {
      const message = `This statement is too long, over the limit of ${LONGEST_CLAUSE} words and signs or ${MOST_BRACKETS} brackets.`;
      report.stop(at(tokens, 0), "too-large", message, "Split it into several.");
    }
    if ((matched += shape.length) > MOST_MATCHED)
      report.stop(at(tokens, 0), "too-large", "This file has too many different forms of statement.", "Shorten them.");
    const match = grammar.match(shape);
    if (match.failed()) return positionIn(`${shape} `, match.getInterval().startIdx + 1);
    return (semantics(match).template as () => Template<Meaning>)();
  };

  const clauses: Clause[] = [];
  let reported = 0;
  for (const tokens of cutClauses(all)) {
    const shape = tokens.map(({ symbol }) => symbol).join(" ");
    const template = shapes.get(shape) ?? parseShape(shape, tokens);
    shapes.set(shape, template);
    const { line } = at(tokens, 0);
    if (typeof template !== "number") clauses.push(Object.assign(template(tokens), { tokens }));
    else if (line > reported) {
      reported = line;
      explainMismatch(tokens, template, at(lines, line - 1), report);
    }
  }
  return clauses;
}

/** As it is written, as far as its first line goes. */
export function spanOf({ tokens }: Clause, lines: readonly Line[]): Span {
  const { line, column } = at(tokens, 0);
  const last = tokens.findLast((token) => token.line === line) ?? at(tokens, 0);
  return { text: at(lines, line - 1).code.slice(column - 1, last.column + last.text.length - 1), line, column };
}
