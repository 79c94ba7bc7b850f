/** Matches one line at a time, which keeps Ohm's memory small and gives an error for each bad line. */
import type { Grammar, Node, Semantics } from "ohm-js";
import { memoise } from "../../model/memoise.js";
import { at } from "../../model/walk.js";
import { MOST_MATCHED } from "../../syntax/limits.js";
import { codeFrom, type Line, type Span } from "../../syntax/lines.js";
import { foldCase } from "../../syntax/normalise.js";
import type { Report } from "../../syntax/report.js";
import { shaper, type Shape } from "./shape.js";

/** The rules whose text the reader needs. grammars/base.ohm has most of them. */
const TOKEN_RULES = [
  "register",
  "pointer",
  "constant",
  "target",
  "lineNumber",
  "label",
  "bareLabel",
  "word",
  "value",
  "text",
  "path",
] as const;
export type TokenRule = (typeof TOKEN_RULES)[number] | "instruction";

export interface Token extends Span {
  readonly rule: TokenRule;
}

/** What a line is. The tokens are in the order of the text, with an instruction before its operands. */
export interface Parse<Part = Token> {
  /** The case of `Line`, or `mistake`. A statement has none. */
  form?: string;
  /** The case of `Instruction`. */
  instruction?: string;
  readonly tokens: Part[];
}

interface Extent {
  readonly rule: TokenRule;
  readonly start: number;
  readonly end: number;
}

type Describable = Node & { describe(into: Parse<Extent>): void };

/** One operation serves every grammar, since the names of rules and cases say what they mean. */
const semanticsOf = memoise((grammar: Grammar): Semantics => {
  function describe(this: Node, ...children: Node[]): void {
    const { into } = (this as Node & { args: { into: Parse<Extent> } }).args;
    const { startIdx, endIdx } = this.source;
    const [rule, name] = this.ctorName.split("_");
    const token = TOKEN_RULES.find((each) => each === rule);
    if (token) return void into.tokens.push({ rule: token, start: startIdx, end: endIdx });
    if (rule === "Mistake") into.form = "mistake";
    else if (rule === "Line" && name) into.form = name;
    else if (rule === "Instruction" && name) {
      into.instruction = name;
      into.tokens.push({ rule: "instruction", start: startIdx, end: endIdx });
    }
    for (const child of children) (child as Describable).describe(into);
  }
  return grammar
    .createSemantics()
    .addOperation("describe(into)", { _nonterminal: describe, _iter: describe, _terminal() {} });
});

function parseText(grammar: Grammar, code: string): Parse<Extent> {
  const result = grammar.match(code, "Line");
  if (result.failed()) return { form: "mistake", tokens: [] };
  const parse: Parse<Extent> = { tokens: [] };
  (semanticsOf(grammar)(result) as Describable).describe(parse);
  // Ohm groups the children of a repeated sequence by position, not by order in the text.
  parse.tokens.sort((first, second) => first.start - second.start);
  return parse;
}

/** How far a line is a sound statement. */
export function soundLength(grammar: Grammar, code: string): number {
  const result = grammar.match(foldCase(code), "Statement");
  return result.failed() ? result.getRightmostFailurePosition() : code.length;
}

/** A file may put this many times the longest line through its grammar. */
const LINES_OF_FULL_LENGTH = 10;

/** The shapes that a grammar has met, in any file. A class's submissions have most of theirs in common. */
interface Shapes {
  readonly shapeOf: (code: string) => Shape;
  readonly byShape: Map<string, Parse<Extent>>;
}

const shapesOf = memoise((terminals: readonly string[]): Shapes => ({
  shapeOf: shaper(terminals),
  byShape: new Map(),
}));

/** What is kept from one file to the next, so that a long-lived process does not grow. */
const MOST_KEPT_SHAPES = 2_000;

/** Gives the matcher for the lines of one file. The first line of each shape is parsed, and the others reuse its parse. */
export function lineMatcher(
  grammar: () => Grammar,
  terminals: readonly string[],
  report: Report,
): (line: Line) => Parse {
  const { shapeOf, byShape } = shapesOf(terminals);
  if (byShape.size > MOST_KEPT_SHAPES) byShape.clear();
  let allowance = MOST_MATCHED * LINES_OF_FULL_LENGTH;

  return (line) => {
    const { code, number } = line;
    if (code.length > MOST_MATCHED || allowance < 0) {
      const message = "This file's lines are too long or too irregular, over the limit of what rmx reads.";
      report.stop(
        codeFrom(line),
        "too-large",
        message,
        "Write one instruction a line. Give long input with --input-file.",
      );
    }
    const token = ({ rule }: Extent, start: number, end: number): Token => ({
      rule,
      text: code.slice(start, end).trimEnd(),
      line: number,
      column: start + 1,
    });
    const folded = foldCase(code);
    const { text: shape, offsets } = shapeOf(folded);
    const known = byShape.get(shape);
    if (known)
      return {
        form: known.form,
        instruction: known.instruction,
        tokens: known.tokens.map((part) => token(part, at(offsets, part.start), at(offsets, part.end))),
      };

    allowance -= code.length;
    const parse = parseText(grammar(), folded);
    const indices = new Map(offsets.map((offset, index) => [offset, index]));
    const inShape = parse.tokens.map(({ rule, start, end }) => ({
      rule,
      start: indices.get(start) ?? -1,
      end: indices.get(end) ?? -1,
    }));
    if (inShape.every(({ start, end }) => start >= 0 && end >= 0)) byShape.set(shape, { ...parse, tokens: inShape });
    return { ...parse, tokens: parse.tokens.map((part) => token(part, part.start, part.end)) };
  };
}
