/** The textbook's spelling of each clause, and what --strict says about any other. */
import type { Condition, Expression, Operator } from "../../../model/program.js";
import { at } from "../../../model/walk.js";
import { isConstant } from "../../../passes/analysis/effects.js";
import { formatExact } from "../../../model/number.js";
import { after, type Line, type Span } from "../../../syntax/lines.js";
import { quote } from "../../../syntax/printable.js";
import type { Report } from "../../../syntax/report.js";
import { spanOf, type Clause } from "./clauses.js";
import { opensBlock, type Nested } from "./nesting.js";

export type Language = "loop" | "while" | "goto";

const SIGNS: Partial<Record<Operator, string>> = { add: "+", monus: "-", multiply: "*", quotient: "/", remainder: "%" };

function spellExpression(expression: Expression, needed = 0): string {
  if (expression.kind === "variable") return expression.name;
  if (expression.kind === "constant") return formatExact(expression.value);
  if (expression.kind === "cell") throw new TypeError("These languages have no memory.");
  const { operator, left, right } = expression;
  const own = operator === "add" || operator === "monus" ? 1 : 2;
  const text = `${spellExpression(left, own)} ${SIGNS[operator]} ${spellExpression(right, own + 1)}`;
  return own < needed ? `(${text})` : text;
}

const spellCondition = ({ left, relation, right }: Condition): string =>
  `${spellExpression(left)} ${relation === "==" ? "=" : relation} ${spellExpression(right)}`;

/** A shorthand stays one. */
export function spellClause(clause: Clause): string {
  switch (clause.kind) {
    case "assign":
      return `${clause.target} := ${spellExpression(clause.value)}`;
    case "loop":
      return `LOOP ${spellExpression(clause.count)} DO`;
    case "while":
      return `WHILE ${spellCondition(clause.condition)} DO`;
    case "if":
      return `IF ${spellCondition(clause.condition)} THEN`;
    case "branch":
      return `IF ${spellCondition(clause.condition)} THEN GOTO ${clause.mark.text}`;
    case "goto":
      return `GOTO ${clause.mark.text}`;
    case "mark":
      return `${clause.mark.text}:`;
    case "inputs":
    case "outputs": {
      const word = at(clause.tokens, 0).symbol;
      const names = clause.names.join(", ");
      if (word === "def") return `def ${at(clause.tokens, 1).text}(${names}):`;
      return word === "return" ? `return ${names}` : `${word}: ${names}`;
    }
    case "separator":
      return ";";
    default:
      return clause.kind.toUpperCase();
  }
}

/** Whether ";" belongs between two clauses. */
export function needsSeparator(clause: Clause, next: Clause | undefined): boolean {
  const opens = opensBlock(clause) || clause.kind === "else" || clause.kind === "mark";
  return (
    !opens && at(clause.tokens, 0).symbol !== "def" && next !== undefined && next.kind !== "end" && next.kind !== "else"
  );
}

/** The shorthand that a clause uses, if any. */
function shorthandIn(clause: Clause, language: Language): string | undefined {
  const isTest = ({ left, relation }: Condition, wanted: string): boolean =>
    left.kind === "variable" && relation === wanted;
  switch (clause.kind) {
    case "assign": {
      const { value } = clause;
      const isStep = value.kind === "binary" && ["add", "monus"].includes(value.operator);
      if (isStep && value.left.kind === "variable" && value.right.kind === "constant") return undefined;
      return 'assignments other than "xi := xj + c" and "xi := xj - c"';
    }
    case "loop":
      if (language === "goto") return "LOOP in a GOTO program";
      return clause.count.kind === "variable" ? undefined : "LOOP over anything but a variable";
    case "while":
      if (language === "goto") return "WHILE in a GOTO program";
      return isTest(clause.condition, "!=") && isConstant(clause.condition.right, 0n)
        ? undefined
        : 'tests other than "xi != 0"';
    case "branch":
      return isTest(clause.condition, "==") && clause.condition.right.kind === "constant"
        ? undefined
        : 'tests other than "xi = c"';
    case "if":
      return "IF around statements";
    case "inputs":
    case "outputs":
      return `a list of ${clause.kind}`;
    default:
      return undefined;
  }
}

export function checkStrictly(
  nested: readonly Nested[],
  lines: readonly Line[],
  language: Language,
  report: Report,
): void {
  const refuse = (place: Span, subject: string, hint: string): void =>
    report.error(place, "strict-spelling", `The textbook's ${language.toUpperCase()} does not have ${subject}.`, hint);
  const expand = `"rmx translate --to ${language}" writes the program without shorthands.`;
  const names = new Set<string>();

  for (const { comment } of lines)
    if (comment && /^[^#]/.test(comment.mark.text)) refuse(comment.mark, "this kind of comment", 'Start it with "#".');
  nested.forEach(({ clause, separators }, position) => {
    const { tokens, kind } = clause;
    const place = spanOf(clause, lines);
    const shorthand = shorthandIn(clause, language);
    const spelt = spellClause(clause);
    if (shorthand) refuse(place, shorthand, expand);
    else if (
      tokens.map(({ text }) => text.replace("≠", "!=").replace(/^0+(?=\d)/, "")).join("") !== spelt.replaceAll(" ", "")
    )
      refuse(place, "this spelling", `Write "${spelt}".`);

    for (const token of kind === "inputs" || kind === "outputs" ? [] : tokens) {
      const isMark = "mark" in clause && token === clause.mark;
      if (isMark ? /^M\d+$/.test(token.text) : token.symbol !== "x" || /^x_?\d+$/i.test(token.text)) continue;
      if (!names.has(token.text))
        refuse(
          token,
          isMark
            ? `marks like ${quote(token.text)}, only M1, M2 and so on`
            : `names like ${quote(token.text)}, only x0, x1 and so on`,
          expand,
        );
      names.add(token.text);
    }

    const next = nested[position + 1]?.clause;
    const wanted = needsSeparator(clause, next) ? 1 : 0;
    const extra = separators[wanted];
    if (extra) refuse(extra, 'a ";" here', "Remove it: it only stands between two statements.");
    else if (separators.length < wanted)
      refuse(after(at(tokens, tokens.length - 1)), 'two statements without ";" between them', 'Add ";".');
    if ((opensBlock(clause) || kind === "mark") && (next?.kind ?? "end") === "end")
      refuse(place, kind === "mark" ? "a mark without a statement" : "an empty body", 'Add "x0 := x0 + 0".');
  });
}
