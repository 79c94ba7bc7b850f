/**
 * What a shape says about the input, as axioms. Each is true of every valid input, so assuming them loses no valid
 * input. A condition on a list holds at every position, and the solver gets it for those that a question mentions.
 */
import { isDivision } from "../../../model/arithmetic.js";
import { at } from "../../../model/walk.js";
import { choices } from "../../given/evaluate.js";
import type { Formula, Quantity, Shape } from "../../given/shape.js";
import type { Oracle } from "../logic/oracle.js";
import { all, atMost, below, equal, implies, isNatural, isZero, not, number, plus, some } from "../logic/term.js";
import { whole, type Term } from "../logic/term.js";
import { operate, relate } from "./path.js";
import type { Tape } from "./tape.js";

/** Leaving instances out can only lose a proof. */
const MOST_INSTANCES = 400;

/** A value that a name may stand for, and when it does. */
interface Instance {
  readonly value: Term;
  readonly when: Term;
}

export function shapeAxioms({ items, requirements }: Shape, tape: Tape, positions: readonly Term[]): Term[] {
  const axioms: Term[] = [];
  const instances = new Map<string, Instance[]>();
  const instancesOf = (name: string): Instance[] => instances.get(name) ?? [];
  const single = (name: string): Term => at(instancesOf(name), 0).value;

  let end = number(0n);
  for (const [index, item] of items.entries()) {
    const start = end;
    if (item.kind !== "list") {
      end = plus(start, number(1n));
      if (item.kind === "constant") axioms.push(equal(tape.at(start), number(item.value)));
      else instances.set(item.name, [{ value: tape.at(start), when: all([]) }]);
      continue;
    }
    const least = termOf(item.least, single);
    const length = item.isCounted ? least : whole(`length of list ${index}`);
    axioms.push(
      isNatural(length),
      atMost(least, length),
      atMost(length, item.most ? termOf(item.most, single) : length),
    );
    end = plus(start, length);
    const inList = (position: Term): Instance => ({
      value: tape.at(position),
      when: all([atMost(start, position), below(position, end)]),
    });
    instances.set(item.name, [...new Set([start, ...positions])].map(inList));
  }
  axioms.push(equal(end, tape.length));

  for (const { formula, names } of requirements) {
    let made = 0;
    for (const choice of choices(names.map((name) => instancesOf(name).length))) {
      if (made++ >= MOST_INSTANCES) break;
      const chosen = (name: string): Instance => at(instancesOf(name), at(choice, names.indexOf(name)));
      const condition = truthOf(formula, (name) => chosen(name).value);
      axioms.push(implies(all(names.map((name) => chosen(name).when)), condition));
    }
  }
  return axioms;
}

/** Anything follows from axioms that contradict each other. So no proof starts unless they allow a known valid input. */
export function checkAxioms(oracle: Oracle, tape: Tape, valid: readonly bigint[]): void {
  const values = valid.map((value, index) => equal(tape.at(number(BigInt(index))), number(value)));
  if (oracle.example(all([equal(tape.length, number(BigInt(valid.length))), ...values]), []) !== "unsat") return;
  throw new Error(`The prover's assumptions rule out the valid input "${valid.join(" ")}".`);
}

type Names = (name: string) => Term;

function termOf(quantity: Quantity, names: Names): Term {
  if (quantity.kind === "constant") return number(quantity.value);
  if (quantity.kind === "variable") return names(quantity.name);
  return operate(quantity.operator, termOf(quantity.left, names), termOf(quantity.right, names));
}

function divisorsIn(quantity: Quantity): Quantity[] {
  if (quantity.kind !== "binary") return [];
  const { operator, left, right } = quantity;
  return [...divisorsIn(left), ...divisorsIn(right), ...(isDivision(operator) ? [right] : [])];
}

function truthOf(formula: Formula, names: Names): Term {
  if (formula.kind !== "compare") {
    return (formula.kind === "and" ? all : some)(formula.parts.map((part) => truthOf(part, names)));
  }
  const { relation, left, right } = formula;
  const isDefined = [left, right].flatMap(divisorsIn).map((divisor) => not(isZero(termOf(divisor, names))));
  return all([...isDefined, relate(relation, termOf(left, names), termOf(right, names))]);
}
