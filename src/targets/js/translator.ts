/** Spells the model's expressions and the structurer's statements in JavaScript. */
import { commentsOf } from "../../passes/structure/outline.js";
import { formatExact, toFloat, type Exact } from "../../model/number.js";
import type * as Model from "../../model/program.js";
import { call, infix, literal, named, type Expression, type Operator } from "./expression.js";
import { type Body, type Statement } from "./tree.js";
import type * as Structured from "../../passes/structure/tree.js";

export interface Translator {
  condition(condition: Model.Condition): Expression;
  body(statements: readonly (Structured.Statement | Model.Statement)[]): Body;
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
    const left = expression(model.left);
    const right = expression(model.right);
    const joined = (operator: Operator): Expression => infix(left, operator, right);
    // Dividing a bigint by 0 throws by itself.
    const safe = !floats || (model.right.kind === "constant" && toFloat(model.right.value) !== 0);
    const divided = (): Expression => (safe ? joined("/") : call("divide", left, right));
    switch (model.operator) {
      case "add":
        return joined("+");
      case "subtract":
        return joined("-");
      case "multiply":
        return joined("*");
      case "monus":
        return call("monus", left, right);
      case "quotient":
        return floats ? call("Math.trunc", divided()) : divided();
      case "remainder":
        return safe ? joined("%") : call("remainder", left, right);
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

  function condition({ relation, left, right }: Model.Condition): Expression {
    return { ...infix(expression(left), RELATIONS[relation], expression(right)), unordered: floats };
  }

  function test(model: Structured.Test): Expression {
    if (model.kind === "compare") return condition(model);
    if (model.kind === "not") return { kind: "not", operand: condition(model.operand) };
    return infix(test(model.left), model.kind === "and" ? "&&" : "||", test(model.right));
  }

  function statement(model: Structured.Statement | Model.Statement): Statement | Body {
    switch (model.kind) {
      case "assign":
        return assign(model.target, expression(model.value), model.note);
      case "read":
        return assign(model.target, call("read"), model.note);
      case "write":
        return { kind: "evaluate", value: call("write", expression(model.value)), note: model.note };
      case "skip":
        return commentsOf(model.note);
      case "if":
        return { ...model, test: test(model.test), body: body(model.body), otherwise: body(model.otherwise) };
      case "while":
      case "do": {
        const loop = { kind: model.kind, label: model.label, body: body(model.body), note: model.note };
        return model.test ? { ...loop, test: test(model.test) } : loop;
      }
      case "block":
        return { ...model, body: body(model.body) };
      default:
        return model;
    }
  }

  const body: Translator["body"] = (statements) => statements.flatMap(statement);
  return { condition, body };
}
