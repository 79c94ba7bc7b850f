/** Spells the model's expressions and plain statements in JavaScript. */
import { formatExact, toFloat, type Exact } from "../../model/number.js";
import type * as Model from "../../model/program.js";
import { call, literal, named, type Expression, type Operator } from "./expression.js";
import { commentsOf, type Body, type Statement } from "./tree.js";

export interface Translator {
  condition(condition: Model.Condition): Expression;
  statement(statement: Model.Statement): Body;
}

export interface Scope {
  readonly domain: Model.Domain;
  /** The local name of a variable, or its address if it is kept in the memory. */
  locate(variable: string): string | Model.Expression;
}

const RELATIONS = { "==": "===", "!=": "!==", "<": "<", "<=": "<=", ">": ">", ">=": ">=" } as const;

export function numberOf(value: Exact, domain: Model.Domain): bigint | number {
  if (domain === "float") return toFloat(value);
  if (typeof value !== "bigint") throw new TypeError(`A bigint cannot hold ${formatExact(value)}.`);
  return value;
}

export function translator({ domain, locate }: Scope): Translator {
  const floats = domain === "float";
  const where = (place: Model.Place): string | Model.Expression =>
    place.kind === "cell" ? place.address : locate(place.name);

  function expression(model: Model.Expression): Expression {
    if (model.kind === "constant") return literal(numberOf(model.value, domain));
    if (model.kind === "binary") return operation(model);
    const place = where(model);
    return typeof place === "string" ? named(place) : call("load", expression(place));
  }

  function operation(model: Model.Binary): Expression {
    const [left, right] = [expression(model.left), expression(model.right)];
    const infix = (operator: Operator): Expression => ({ kind: "binary", operator, left, right });
    // Dividing a bigint by 0 throws by itself.
    const safe = !floats || (model.right.kind === "constant" && toFloat(model.right.value) !== 0);
    const divided = (): Expression => (safe ? infix("/") : call("divide", left, right));
    switch (model.operator) {
      case "add":
        return infix("+");
      case "subtract":
        return infix("-");
      case "multiply":
        return infix("*");
      case "monus":
        return call("monus", left, right);
      case "quotient":
        return floats ? call("Math.trunc", divided()) : divided();
      case "remainder":
        return safe ? infix("%") : call("remainder", left, right);
      case "divide":
        if (!floats) throw new TypeError("Only floats have true division in JavaScript.");
        return divided();
    }
  }

  /** `store` takes its address first, unlike the model. That can only change which of two failures is reported. */
  function assign(target: Model.Place, value: Expression, note: Model.Note): Statement {
    const place = where(target);
    if (typeof place === "string") return { kind: "assign", name: place, value, note };
    return { kind: "evaluate", value: call("store", expression(place), value), note };
  }

  return {
    condition({ relation, left, right }) {
      return {
        kind: "binary",
        operator: RELATIONS[relation],
        unordered: floats,
        left: expression(left),
        right: expression(right),
      };
    },
    statement(model) {
      switch (model.kind) {
        case "assign":
          return [assign(model.target, expression(model.value), model.note)];
        case "read":
          return [assign(model.target, call("read"), model.note)];
        case "write":
          return [{ kind: "evaluate", value: call("write", expression(model.value)), note: model.note }];
        case "skip":
          return commentsOf(model.note);
      }
    },
  };
}
