/** Matches one line at a time, which keeps Ohm's memory small and gives an error for each bad line. */
import type { Grammar, Node, Semantics } from "ohm-js";
import { quote } from "../../source/printable.js";
import type { Line, Span } from "./lines.js";
import type { Report } from "./report.js";

/** The text that one of the grammar's token rules matched. */
export interface Token<Rule extends string = string> extends Span {
  readonly rule: Rule;
}

export interface Tokens<Rule extends string> {
  readonly all: readonly Token<Rule>[];
  first(rule: Rule): Token<Rule> | undefined;
  every(rule: Rule): Token<Rule>[];
}

/** Reports a line that does not match, with `hint` on how such a line should look, and gives nothing. */
export type Matcher<Rule extends string> = (line: Line, report: Report, hint: string) => Tokens<Rule> | undefined;

/** A line's syntax is flat, so the matcher gives the tokens of the chosen rules in order, rather than a tree. */
export function lineMatcher<Rule extends string>(grammar: Grammar, rules: readonly Rule[]): Matcher<Rule> {
  let semantics: Semantics | undefined;

  function collect(node: Node, line: number, into: Token<Rule>[]): Token<Rule>[] {
    const rule = rules.find((name) => name === node.ctorName);
    if (rule) into.push({ rule, text: node.sourceString, line, column: node.source.startIdx + 1 });
    else for (const child of node.children) collect(child, line, into);
    return into;
  }

  // Programs repeat their lines a great deal, and matching is most of the time that reading takes.
  const seenByFile = new WeakMap<Report, Map<string, readonly Token<Rule>[]>>();

  return (line, report, hint) => {
    const seen = seenByFile.get(report) ?? new Map<string, readonly Token<Rule>[]>([["", []]]);
    seenByFile.set(report, seen);
    let all = seen.get(line.code)?.map((token) => ({ ...token, line: line.number }));
    if (!all) {
      const result = grammar.match(line.code);
      if (result.failed()) return reportMismatch(line, result.getRightmostFailurePosition(), report, hint);
      semantics ??= grammar.createSemantics();
      // Ohm groups the children of a repeated sequence by position, not by order in the text.
      all = collect(semantics(result) as Node, line.number, []).sort((a, b) => a.column - b.column);
      seen.set(line.code, all);
    }
    return {
      all,
      first: (rule) => all.find((token) => token.rule === rule),
      every: (rule) => all.filter((token) => token.rule === rule),
    };
  };
}

function reportMismatch({ code, number }: Line, index: number, report: Report, hint: string): undefined {
  const text = /^\S*/.exec(code.slice(index))?.[0] ?? "";
  const message = text === "" ? "This line is not complete." : `${quote(text)} cannot stand here.`;
  report.error({ text, line: number, column: index + 1 }, "syntax", message, hint);
}
