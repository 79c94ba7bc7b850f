/** What is said about text that is none of the three languages: its cause by name, where there is a known one. */
import { at } from "../../../model/walk.js";
import { after, codeFrom, type Line } from "../../../syntax/lines.js";
import { quote } from "../../../syntax/printable.js";
import { nearest, type Report } from "../../../syntax/report.js";
import type { Refusal } from "../../reader/machine.js";
import { NAME, type Token } from "./tokens.js";

const WRITE_IT_OUT = "Write out its statements in its place.";
const NAME_THE_OUTPUT = "Leave the result in x0, or name its variable with --set outputs=NAME.";

/** What single simulators add. */
const ADDITIONS: readonly Refusal[] = [
  [/#? *\b(?:define|macro)\b/i, "macros", WRITE_IT_OUT],
  [/\b(?:import|include|call|use|run)\b|\.(?:loop|while|goto)\b/i, "calls to other programs", WRITE_IT_OUT],
  [/\b(?:print(?:ln)?|write|output|echo|show)\b/i, "output statements such as print", NAME_THE_OUTPUT],
  [/\b(?:read|input)\b/i, "input statements", "The inputs are in x1, x2, ..., or where --set inputs=NAME says."],
  [/\b(?:def|fun|func|function|proc|procedure|program)\b/i, "functions", WRITE_IT_OUT],
  [/\b(?!(?:loop|while|if|div|mod|not|do|then|else|and|or)\b)[a-z_]\w* *\(/i, "functions and macros", WRITE_IT_OUT],
  [/^ *(?!(?:loop|while|if|else|do)\b)\w+(?: +\w+)* +begin *$/i, "functions", WRITE_IT_OUT],
  [/\bfor +\w+ *:?=/i, "FOR loops", "Use LOOP, and count in a variable of your own."],
  [/^ *var +\w/i, "declarations", "Remove them: every variable starts at 0."],
  [/\w *\[.*\]|= *\[/, "arrays", "Use one variable for each value."],
  [/\*\*|\^/, "powers", "Multiply in a LOOP."],
  [/\+\+|--|[-+*]=/, "++, -- and +=", 'Write it like "x1 := x1 + 1" or "x1 := x1 - 1".'],
  [/&&|\|\||\b(?:and|or)\b/i, "tests with AND or OR", "Put one IF inside another."],
  [/^ *x_?\d+ *;? *$|^ *\w+ *; *$/i, "output by a bare variable", NAME_THE_OUTPUT],
];

const SEMANTICS = "the WHILE of semantics courses, whose integers go below 0";
const TREES = "Jones's WHILE, which computes on trees";

/** The words of other languages called WHILE. They are signs only in a file that never assigns to them. */
const FOREIGN_WORDS = new Map([
  ...["skip", "true", "false"].map((word) => [word, SEMANTICS] as const),
  ...["hd", "tl", "cons", "nil"].map((word) => [word, TREES] as const),
]);

/** Stops at a program in another language of the same name, whose subtraction would differ without a sign. */
export function refuseNamesakes(tokens: readonly Token[], report: Report): void {
  const symbolAt = (index: number): string => tokens[index]?.symbol ?? "";
  if (!tokens.some(({ symbol }) => symbol === ":=" || symbol === "while")) return;
  const own = new Set(
    tokens.filter((_, index) => [":=", "=", ":"].includes(symbolAt(index + 1))).map(({ text }) => text.toLowerCase()),
  );
  const signs = tokens.flatMap((token, index) => {
    const word = token.text.toLowerCase();
    const isNegative = token.symbol === "-" && [":=", "=", "<", ">", "<=", ">="].includes(symbolAt(index - 1));
    const isForeign = !own.has(word) && symbolAt(index - 1) !== "goto";
    const bracketsBody = token.symbol === "(" && symbolAt(index - 1) === "do";
    const language =
      bracketsBody || (isNegative && token.column > 1 + (tokens[index - 1]?.column ?? 0))
        ? SEMANTICS
        : isForeign && FOREIGN_WORDS.get(word);
    return language ? [{ token, language }] : [];
  });
  const sign = signs.find(({ language }) => language === TREES) ?? signs[0];
  if (!sign) return;
  const message = `${quote(sign.token.text)} belongs to ${sign.language}. rmx does not run that language.`;
  const hint = 'Its WHILE computes on naturals, where subtraction stops at 0. "rmx dialects while" describes it.';
  report.stop(sign.token, "related-machine", message, hint);
}

const EXAMPLES: Readonly<Record<string, string>> = {
  loop: "LOOP x1 DO",
  while: "WHILE x1 != 0 DO",
  if: "IF x1 = 0 THEN",
  goto: "GOTO M1",
  return: "return x0",
};
const STATEMENT_WORDS = ["LOOP", "WHILE", "IF", "THEN", "ELSE", "GOTO", "HALT", "END"];

/** For a clause that the grammar matches only up to the token at `position`. */
export function explainMismatch(tokens: readonly Token[], position: number, line: Line, report: Report): void {
  const first = at(tokens, 0);
  if (/^ *\[ *\w+ *\]/.test(line.code)) {
    const message = "A label in square brackets belongs to the language S.";
    return report.error(codeFrom(line), "syntax", message, 'Use --from s, or write a mark like "M1:".');
  }
  const isSlip = first.symbol === NAME && tokens.length === 1 && nearest(first.text, STATEMENT_WORDS) !== undefined;
  const addition = ADDITIONS.find(([pattern]) => pattern.test(line.code.slice(0, LONGEST_EXAMINED)));
  if (addition && !isSlip) {
    const [, subject, hint] = addition;
    const message = `Some simulators add ${subject} to LOOP, WHILE and GOTO. rmx does not read that.`;
    return report.error(codeFrom(line), "course-addition", message, hint);
  }
  if (isSlip) return report.unknownInstruction(first, STATEMENT_WORDS);
  const hint = `Write it like "${EXAMPLES[first.symbol] ?? "x0 := x1 + 1"}".`;
  const stray = tokens[position];
  if (stray) report.error(stray, "syntax", `${quote(stray.text)} cannot stand here.`, hint);
  else report.error(after(at(tokens, tokens.length - 1)), "syntax", "This statement is not complete.", hint);
}

const LONGEST_EXAMINED = 300;
