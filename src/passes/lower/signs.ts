import { isConstant, mentions } from "../analysis/effects.js";
import type { Facts } from "../analysis/facts.js";
import { canBeNegative, canBePositive } from "../analysis/interval.js";
import { forEachNode, survey } from "../analysis/ranges.js";
import { analyseRangesUnrolled } from "../analysis/unroll.js";
import { cell, compare, constant, ONE, TWO, ZERO } from "../../model/build.js";
import { numeratorOf } from "../../model/number.js";
import type { Binary, Condition, Expression, Place, VariableUse } from "../../model/program.js";
import { NATURALS } from "../../model/range.js";
import { partsOfNode, someNode, type Node } from "../../model/walk.js";
import type { Code } from "./code.js";
import { expandWithFacts } from "./expand.js";
import { withPairedRegisters } from "./paired-registers.js";
import type { Pass } from "./pass.js";
import { difference, monus, product, quotient, remainder, sum } from "./terms.js";

/** A value as `plus - minus`. It is `normal` when one of the two is sure to be 0, as it is in every variable and cell. */
interface Pair {
  readonly plus: Expression;
  readonly minus: Expression;
  readonly normal: boolean;
}

/** Which of the things that all accesses share have to make room for negative numbers. */
interface Layout {
  readonly cells: boolean;
  readonly addresses: boolean;
  readonly inputs: boolean;
  readonly outputs: boolean;
}

const isZero = (part: Expression): boolean => isConstant(part, 0n);
const natural = (plus: Expression): Pair => ({ plus, minus: ZERO, normal: true });
const negativePart = (code: Code, name: string, role?: "register"): VariableUse => code.named(`${name}Neg`, role);

/** Gives each variable a negative part. The clean-up afterwards removes those that are only ever 0. */
export const signs: Pass = {
  name: "signs",
  run({ program, inputs, input, output }, target) {
    if (program.domain !== "integer" || target.domain !== "natural") return undefined;
    const ranges = analyseRangesUnrolled(program, inputs);
    const { stored = NATURALS, addresses = NATURALS, written = NATURALS } = survey(program, ranges, inputs);
    let io = program.interface;
    // A tape must be able to hold the input even if it is never read.
    const takesInput =
      target.interface.kind === "tapes" ||
      (io.kind === "tapes" ? someNode(program, ({ kind }) => kind === "read") : io.inputs.length > 0);
    const layout = {
      cells: canBeNegative(stored),
      addresses: canBeNegative(addresses),
      inputs: canBeNegative(inputs) && takesInput,
      outputs: canBeNegative(written),
    };
    let needed = Object.values(layout).includes(true);
    forEachNode(program, ranges, (node, facts) => {
      needed ||= partsOfNode(node).some((part) => canBeNegative(facts.of(part)));
    });
    if (!needed) return { program: { ...program, domain: "natural" } };
    const lowered = expandWithFacts(
      program,
      ranges,
      (node, { code, facts }) => new SignWriter(code, facts, layout).node(node),
      (code) =>
        (io = withPairedRegisters(program.interface, layout, (name) => negativePart(code, name, "register").name)),
    );
    return {
      program: { ...lowered, interface: io, domain: "natural" },
      inputs: layout.inputs ? NATURALS : inputs,
      input: layout.inputs ? [...input, { kind: "signed" }] : input,
      output: layout.outputs ? [...output, { kind: "signed" }] : output,
      memory: undefined,
      reason:
        "The target has no negative numbers, so a value x that can be negative is x - xNeg, where one of the two is 0.",
    };
  },
};

class SignWriter {
  constructor(
    private readonly code: Code,
    private readonly facts: Facts,
    private readonly layout: Layout,
  ) {}

  node(node: Node): void {
    const { code, layout } = this;
    switch (node.kind) {
      case "assign":
        return this.store(node.target, this.normal(node.value));
      case "read":
        if (node.target.kind === "cell") {
          return this.store(node.target, {
            plus: code.read(),
            minus: layout.inputs ? code.read() : ZERO,
            normal: true,
          });
        }
        code.emit(node);
        if (layout.inputs) return code.emit({ kind: "read", target: negativePart(code, node.target.name) });
        return code.assign(negativePart(code, node.target.name), ZERO);
      case "write": {
        const value = this.normal(node.value);
        // The second part may divide, which has to fail before the first is written.
        const minus = code.atom(value.minus, "minus");
        code.write(value.plus);
        if (layout.outputs) code.write(minus);
        return;
      }
      case "branch":
        return code.emit({ ...node, condition: this.condition(node.condition) });
      default:
        code.emit(node);
    }
  }

  private condition({ left, relation, right }: Condition): Condition {
    const a = this.pair(left);
    const b = this.pair(right);
    if (a.normal && !isZero(a.minus) && isZero(b.plus) && isZero(b.minus)) {
      if (relation === ">" || relation === "<=") return compare(a.plus, relation, ZERO);
      if (relation === "<" || relation === ">=") return compare(a.minus, relation === "<" ? ">" : "<=", ZERO);
      return compare(sum(a.plus, a.minus), relation, ZERO);
    }
    return compare(sum(a.plus, b.minus), relation, sum(b.plus, a.minus));
  }

  private store(target: Place, { plus, minus }: Pair): void {
    const { code } = this;
    if (target.kind === "variable") {
      const saved = mentions(minus, target.name) ? code.copy(minus, "minus") : minus;
      code.assign(target, plus);
      return code.assign(negativePart(code, target.name), saved);
    }
    const address = this.address(target.address);
    if (!this.layout.cells) return code.assign(cell(address), plus);
    const second = code.atom(minus, "minus");
    code.assign(cell(address), plus);
    code.assign(cell(sum(address, ONE)), second);
  }

  /** Negative addresses go to the odd cells, and a cell with a sign is two cells. */
  private address(original: Expression): Expression {
    const { plus, minus } = this.normal(original);
    const folded = this.layout.addresses ? sum(product(plus, TWO), monus(product(minus, TWO), ONE)) : plus;
    return this.layout.cells ? this.code.copy(product(folded, TWO), "address") : folded;
  }

  private normal(expression: Expression): Pair {
    const value = this.pair(expression);
    const values = this.facts.of(expression);
    if (isZero(value.minus)) return { ...value, normal: true };
    if (!canBeNegative(values)) return natural(difference(value.plus, value.minus));
    if (!canBePositive(values)) return { plus: ZERO, minus: difference(value.minus, value.plus), normal: true };
    if (value.normal) return value;
    const { plus, minus } = this.atoms(value);
    return { plus: monus(plus, minus), minus: monus(minus, plus), normal: true };
  }

  private atoms({ plus, minus, normal }: Pair): Pair {
    return { plus: this.code.atom(plus, "plus"), minus: this.code.atom(minus, "minus"), normal };
  }

  private pair(expression: Expression): Pair {
    const values = this.facts.of(expression);
    switch (expression.kind) {
      case "constant": {
        const value = numeratorOf(expression.value);
        return value < 0n ? { plus: ZERO, minus: constant(-value), normal: true } : natural(expression);
      }
      case "variable":
        if (!canBeNegative(values)) return natural(expression);
        return {
          plus: canBePositive(values) ? expression : ZERO,
          minus: negativePart(this.code, expression.name),
          normal: true,
        };
      case "cell": {
        const address = this.address(expression.address);
        if (!canBeNegative(values) || !this.layout.cells) return natural(cell(address));
        return this.atoms({ plus: cell(address), minus: cell(sum(address, ONE)), normal: true });
      }
      case "binary":
        return this.operation(expression);
    }
  }

  private operation(expression: Binary): Pair {
    const { operator, left, right } = expression;
    if (operator === "add" || operator === "subtract" || operator === "monus") {
      const a = this.pair(left);
      const b = this.pair(right);
      const [up, down] = operator === "add" ? [b.plus, b.minus] : [b.minus, b.plus];
      const plus = sum(a.plus, up);
      const minus = sum(a.minus, down);
      if (operator === "monus") return natural(monus(plus, minus));
      const isPlain = isZero(a.minus) && !canBeNegative(this.facts.of(expression));
      if (isPlain) return natural(difference(plus, minus));
      return { plus, minus, normal: isZero(plus) || isZero(minus) };
    }

    const apply = operator === "multiply" ? product : operator === "remainder" ? remainder : quotient;
    const first = this.normal(left);
    const second = this.normal(right);
    if (isZero(first.minus) && isZero(second.minus)) return natural(apply(first.plus, second.plus));
    const a = this.atoms(first);
    const b = this.atoms(second);
    if (operator === "multiply") {
      // At most one of the four products is not 0.
      const plus = sum(product(a.plus, b.plus), product(a.minus, b.minus));
      return { plus, minus: sum(product(a.plus, b.minus), product(a.minus, b.plus)), normal: true };
    }
    return this.divide(apply, a, b, operator === "quotient");
  }

  /** The parts are computed at once, since a divisor of 0 has to fail even where one of them is not used. */
  private divide(apply: typeof quotient, a: Pair, b: Pair, takesSign: boolean): Pair {
    const { code } = this;
    const divisor = code.atom(sum(b.plus, b.minus), "divisor");
    const plus = code.copy(isZero(a.plus) && !isZero(a.minus) ? ZERO : apply(a.plus, divisor), "plus");
    const minus = code.copy(isZero(a.minus) ? ZERO : apply(a.minus, divisor), "minus");
    if (!takesSign || isZero(b.minus)) return { plus, minus, normal: true };
    if (isZero(b.plus)) return { plus: minus, minus: plus, normal: true };
    code.if(compare(b.minus, "!=", ZERO), () => code.swap(plus, minus));
    return { plus, minus, normal: true };
  }
}
