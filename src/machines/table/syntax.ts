/** What one line of a machine file says, from grammars/machine-file.ohm. */
import { makeRecipe, type Grammar, type Node, type Semantics } from "ohm-js";
import { MACHINE_FILE } from "../../generated/grammars.js";
import { binary, cell, compare, constant, variable, ZERO } from "../../model/build.js";
import type { Effect, Step } from "../../model/effect.js";
import type { Condition, Expression, Operator, Place, Relation, Signal } from "../../model/program.js";
import { at } from "../../model/walk.js";
import type { Hint, Hole, Row, Spelling, Table } from "./table.js";

export type TableLine =
  | { readonly kind: "property"; readonly key: string; readonly value: string }
  | {
      readonly kind: "operand";
      readonly names: readonly string[];
      readonly spelling: Spelling;
      readonly value: Expression;
      readonly meaning: string;
    }
  | { readonly kind: "hint"; readonly hint: Hint }
  | ({ readonly kind: "row"; readonly name?: string } & Omit<Row, "name">)
  | { readonly kind: "respelling"; readonly spelling: Spelling };

/** `-` and `/` mean what they do on the machine's numbers. */
function operatorOf(sign: string, numbers: Table["numbers"]): Operator {
  if (sign === "-") return numbers === "natural" ? "monus" : "subtract";
  if (sign === "/") return numbers === "float" ? "divide" : "quotient";
  return sign === "+" ? "add" : sign === "*" ? "multiply" : "remainder";
}

function defineMeaning(grammar: Grammar, numbers: Table["numbers"]): Semantics {
  const meaningOf = <Meaning>(node: Node): Meaning => (node as Node & { meaning(): Meaning }).meaning();
  const value = meaningOf<Expression>;
  const place = meaningOf<Place>;
  const leftToRight = (first: Node, signs: Node, rest: Node): Expression =>
    rest.children.reduce(
      (left, right, index) => binary(operatorOf(at(signs.children, index).sourceString, numbers), left, value(right)),
      value(first),
    );
  const hole =
    (kind: Hole["kind"]) =>
    (_open: Node, name: Node, _close: Node): Hole => ({ name: name.sourceString, kind });

  return grammar.createSemantics().addOperation<unknown>("meaning()", {
    Line_operand: (_, names, _colon, spelling, _arrow, expression): TableLine => ({
      kind: "operand",
      names: names.children.map(({ sourceString }) => sourceString),
      spelling: meaningOf(spelling),
      value: value(expression),
      meaning: expression.sourceString.trim(),
    }),
    Line_hint: (key, words, _arrow, advice): TableLine => ({
      kind: "hint",
      hint: {
        words: words.sourceString.toLowerCase().trim().split(/ +/),
        advice: advice.sourceString,
        isAddition: key.sourceString === "lacks",
      },
    }),
    Line_row: (also, spelling, _arrow, effect, when, name): TableLine => ({
      kind: "row",
      spelling: meaningOf(spelling),
      effect: meaningOf(effect),
      meaning: effect.sourceString.trim(),
      isOriginal: also.numChildren === 0,
      when: when.children.map(meaningOf<Row["when"]>)[0],
      name: name.children.map(meaningOf<string>)[0],
    }),
    Line_respelling: (_, spelling): TableLine => ({ kind: "respelling", spelling: meaningOf(spelling) }),
    Line_property: (key, text): TableLine => ({
      kind: "property",
      key: key.sourceString,
      value: text.sourceString.trim(),
    }),
    When: (_, setting, _equals, chosen): Row["when"] => ({ setting: setting.sourceString, value: chosen.sourceString }),
    CaseName: (_, name): string => name.sourceString,

    spelling: (pieces): Spelling => joinLiterals(pieces.children.map(meaningOf<string | Hole>)),
    literal: (character): string => character.sourceString,
    hole_register: hole("register"),
    hole_constant: hole("constant"),
    hole_target: hole("target"),
    hole_only: (_open, digits, _close): Hole => ({
      name: digits.sourceString,
      kind: "constant",
      only: BigInt(digits.sourceString),
    }),

    Effect: (first, _semicolons, rest, _last): Effect => [first, ...rest.children].map(meaningOf<Step>),
    Step_power: (target, _assign, _power, _open, left, _comma, right, _close): Step => ({
      kind: "routine",
      routine: "power",
      target: place(target),
      left: value(left),
      right: value(right),
    }),
    Step_floor: (target, _assign, _floor, _open, left, _slash, right, _close): Step => ({
      kind: "routine",
      routine: "floor",
      target: place(target),
      left: value(left),
      right: value(right),
    }),
    Step_assign: (target, _, expression): Step => ({ kind: "assign", target: place(target), value: value(expression) }),
    Step_read: (_, target): Step => ({ kind: "read", target: place(target) }),
    Step_write: (_, expression): Step => ({ kind: "write", value: value(expression) }),
    Step_jump: (_, target): Step => ({ kind: "jump", target: target.sourceString }),
    Step_branch: (_if, test, _goto, target): Step => ({
      kind: "branch",
      condition: meaningOf(test),
      target: target.sourceString,
    }),
    Step_guard: (_if, test, _fail): Step => ({ kind: "guard", condition: meaningOf(test) }),
    Step_anchor: (_, target): Step => ({ kind: "anchor", target: target.sourceString }),
    Step_halt: (_): Step => ({ kind: "halt" }),
    Step_nothing: (_): Step => ({ kind: "skip" }),
    Step_signal: (word): Step => ({ kind: "skip", signal: word.sourceString as Signal }),

    Condition: (left, relation, right): Condition =>
      compare(value(left), relation.sourceString as Relation, value(right)),
    Expression: leftToRight,
    Term: leftToRight,
    Factor_bracketed: (_open, inner, _close): Expression => value(inner),
    Factor_negated: (_, inner): Expression => binary(operatorOf("-", numbers), ZERO, value(inner)),
    Place_named: (name): Place => variable(name.sourceString),
    Place_pointed: (_open, address, _close): Place => cell(value(address)),
    number: (digits): Expression => constant(BigInt(digits.sourceString)),
  });
}

/** Joins neighbouring characters into one literal, and drops the space that aligns the arrows. */
export function joinLiterals(pieces: Spelling): Spelling {
  const joined: (string | Hole)[] = [];
  for (const piece of pieces) {
    const last = joined.at(-1);
    if (typeof piece === "string" && typeof last === "string") joined[joined.length - 1] = last + piece;
    else joined.push(piece);
  }
  return joined
    .map((piece, index) => (typeof piece === "string" && index === joined.length - 1 ? piece.trimEnd() : piece))
    .filter((piece) => piece !== "");
}

let grammar: Grammar | undefined;

/** Gives a function from a line to what it says, or else to the index at which it stops making sense. */
export function tableLineReader(numbers: Table["numbers"]): (text: string) => TableLine | number {
  const machineFile = (grammar ??= makeRecipe(MACHINE_FILE));
  const semantics = defineMeaning(machineFile, numbers);
  return (text) => {
    const result = machineFile.match(text);
    return result.failed()
      ? result.getRightmostFailurePosition()
      : (semantics(result) as { meaning(): TableLine }).meaning();
  };
}
