/** Matches one line at a time, which keeps Ohm's memory small and gives an error for each bad line. */
import type { Grammar, Node, Semantics } from "ohm-js";
import { at } from "../../model/walk.js";
import { MOST_MATCHED } from "../../syntax/limits.js";
import { codePoint, quote } from "../../syntax/printable.js";
import { codeFrom, type Line, type Span } from "./lines.js";
import type { Report } from "./report.js";
import { shapeOf } from "./shape.js";

/** The text that one of the grammar's token rules matched. */
export interface Token<Rule extends string = string> extends Span {
  readonly rule: Rule;
}

export class Tokens<Rule extends string> {
  constructor(readonly all: readonly Token<Rule>[]) {}

  first(rule: Rule): Token<Rule> | undefined {
    return this.all.find((token) => token.rule === rule);
  }

  every(rule: Rule): Token<Rule>[] {
    return this.all.filter((token) => token.rule === rule);
  }
}

/** Reports a line that does not match, with `hint` on how such a line should look, and gives nothing. */
export type Matcher<Rule extends string> = (
  line: Line,
  report: Report,
  hint: (code: string) => string,
) => Tokens<Rule> | undefined;

interface Extent<Rule> {
  readonly rule: Rule;
  readonly start: number;
  readonly end: number;
}

/** Where the tokens of a shape lie, or else where it stops matching. */
type Outcome<Rule> = readonly Extent<Rule>[] | number;

/**
 * A line's syntax is flat, so the matcher gives the tokens of the chosen rules in order, rather than a tree.
 * `keywords` must find every word in which the grammar looks for particular letters.
 */
export function lineMatcher<Rule extends string>(
  grammar: Grammar,
  rules: readonly Rule[],
  keywords: RegExp,
): Matcher<Rule> {
  let semantics: Semantics | undefined;

  function collect(node: Node, into: Extent<Rule>[]): Extent<Rule>[] {
    const rule = rules.find((name) => name === node.ctorName);
    if (rule) into.push({ rule, start: node.source.startIdx, end: node.source.endIdx });
    else for (const child of node.children) collect(child, into);
    return into;
  }

  function matchShape(shape: string): Outcome<Rule> {
    const result = grammar.match(shape);
    if (result.failed()) return result.getRightmostFailurePosition();
    semantics ??= grammar.createSemantics();
    // Ohm groups the children of a repeated sequence by position, not by order in the text.
    return collect(semantics(result) as Node, []).sort((a, b) => a.start - b.start);
  }

  const memories = new WeakMap<Report, { readonly outcomes: Map<string, Outcome<Rule>>; allowance: number }>();

  return (line, report, hint) => {
    let memory = memories.get(report);
    if (!memory) memories.set(report, (memory = { outcomes: new Map([["", []]]), allowance: MOST_MATCHED }));
    const { text: shape, offsets } = shapeOf(line.code, keywords, MOST_MATCHED);
    let outcome = memory.outcomes.get(shape);
    if (outcome === undefined) {
      memory.allowance -= shape.length;
      if (memory.allowance < 0) {
        const message = "This file's lines are too long or too irregular, over the limit of what rmx reads.";
        report.stop(
          codeFrom(line),
          "too-large",
          message,
          "Write one instruction a line. Give long input with --input-file.",
        );
      }
      memory.outcomes.set(shape, (outcome = matchShape(shape)));
    }
    if (typeof outcome === "number") return reportMismatch(line, at(offsets, outcome), report, hint(line.code));
    const tokens = outcome.map(({ rule, start, end }): Token<Rule> => {
      const from = at(offsets, start);
      return { rule, text: line.code.slice(from, at(offsets, end)), line: line.number, column: from + 1 };
    });
    return new Tokens(tokens);
  };
}

function reportMismatch({ code, number }: Line, index: number, report: Report, hint: string): undefined {
  const hidden = /[\p{Cc}\p{Cf}]/u.exec(code);
  if (hidden) {
    const place = { text: hidden[0], line: number, column: hidden.index + 1 };
    const message = `There is an invisible character here, ${codePoint(hidden[0])}.`;
    return report.error(place, "syntax", message, "Delete it, or type the line again.");
  }
  const text = /^\S*/.exec(code.slice(index))?.[0] ?? "";
  const message = text === "" ? "This line is not complete." : `${quote(text)} cannot stand here.`;
  const advice = /\/\*|\*\//.test(code) ? 'Close a comment that starts with "/*" by "*/" at the end of a line.' : hint;
  report.error({ text, line: number, column: index + 1 }, "syntax", message, advice);
}
