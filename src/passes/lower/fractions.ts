import { isConstant, mentions } from "../analysis/effects.js";
import type { Facts } from "../analysis/facts.js";
import { canBeNegative, type Interval } from "../analysis/interval.js";
import { analyseRanges, survey } from "../analysis/ranges.js";
import { cell, compare, constant, ONE, TWO, variable, ZERO } from "../../model/build.js";
import { denominatorOf, numeratorOf } from "../../model/number.js";
import type { Binary, Expression, Place, VariableUse } from "../../model/program.js";
import { someExpression, type Node } from "../../model/walk.js";
import type { Code } from "./code.js";
import { expandWithFacts } from "./expand.js";
import { assignMagnitude, whenNegative } from "./magnitude.js";
import { withPairedRegisters } from "./paired-registers.js";
import type { Pass } from "./pass.js";
import { difference, monus, negative, product, quotient, remainder, sum } from "./terms.js";

/** A value as a fraction. The denominator is positive, and is the constant 1 wherever the value is known to be whole. */
interface Ratio {
  readonly top: Expression;
  readonly bottom: Expression;
  readonly reduced: boolean;
}

/** Which of the things that all accesses share have to make room for fractions. */
interface Layout {
  readonly cells: boolean;
  readonly addresses: boolean;
  readonly outputs: boolean;
}

const whole = (top: Expression): Ratio => ({ top, bottom: ONE, reduced: true });
const isWhole = ({ bottom }: Ratio): boolean => isConstant(bottom, 1n);
const denominator = (code: Code, { name }: VariableUse, role?: "register"): VariableUse =>
  code.named(`${name}Den`, role);

/** Gives each variable a denominator. The clean-up afterwards removes those that are only ever 1. */
export const fractions: Pass = {
  name: "fractions",
  run({ program, inputs, output }, target) {
    if (program.domain !== "rational" || target.hasFractions) return undefined;
    const isSource = (part: Expression): boolean =>
      part.kind === "binary" ? part.operator === "divide" : part.kind === "constant" && typeof part.value !== "bigint";
    if (!someExpression(program, isSource)) return { program: { ...program, domain: "integer" } };

    const ranges = analyseRanges(program, inputs);
    const { stored, addresses, written } = survey(program, ranges, inputs);
    const layout = {
      cells: stored?.whole === false,
      addresses: addresses?.whole === false,
      outputs: written?.whole === false,
    };
    let io = program.interface;
    const lowered = expandWithFacts(
      program,
      ranges,
      (node, { code, facts }) => new FractionWriter(code, facts, layout).node(node),
      (code) => {
        io = withPairedRegisters(
          program.interface,
          layout,
          (name) => denominator(code, variable(name), "register").name,
        );
        for (const name of program.variables.keys()) code.assign(denominator(code, variable(name)), ONE);
      },
    );
    return {
      program: { ...lowered, interface: io, domain: "integer" },
      output: layout.outputs ? [...output, { kind: "fractions" }] : output,
      memory: undefined,
      // Numerators and denominators grow too large for plain loops.
      prefer: "speed",
      reason:
        "The target has only whole numbers, so a value that can be a fraction is a numerator and a denominator, in lowest terms.",
    };
  },
};

class FractionWriter {
  constructor(
    private readonly code: Code,
    private readonly facts: Facts,
    private readonly layout: Layout,
  ) {}

  node(node: Node): void {
    const { code } = this;
    switch (node.kind) {
      case "assign":
        return this.store(node.target, this.reduced(node.value));
      case "read":
        return this.store(node.target, whole(code.read()));
      case "write": {
        const { top, bottom } = this.reduced(node.value);
        code.write(top);
        if (this.layout.outputs) code.write(bottom);
        return;
      }
      case "branch": {
        const { left, relation, right } = node.condition;
        const a = this.ratio(left);
        const b = this.ratio(right);
        return code.emit({ ...node, condition: compare(product(a.top, b.bottom), relation, product(b.top, a.bottom)) });
      }
      default:
        code.emit(node);
    }
  }

  private store(target: Place, { top, bottom }: Ratio): void {
    const { code } = this;
    if (target.kind === "variable") {
      const saved = mentions(bottom, target.name) ? code.copy(bottom, "bottom") : bottom;
      code.assign(target, top);
      return code.assign(denominator(code, target), saved);
    }
    const address = this.address(target.address);
    if (!this.layout.cells) return code.assign(cell(address), top);
    // The second cell holds the denominator less 1, so that a cell that was never set reads as 0/1.
    const second = code.atom(difference(bottom, ONE), "bottom");
    code.assign(cell(address), top);
    code.assign(cell(sum(address, ONE)), second);
  }

  private address(original: Expression): Expression {
    const { code } = this;
    const value = this.reduced(original);
    let address = value.top;
    if (this.layout.addresses) {
      code.comment("Give each fraction an address of its own: (|n| + d)^2 + |n|, with the sign of n.");
      const top = code.atom(value.top, "top");
      const size = code.temporary("address");
      assignMagnitude(code, size, top, this.facts.of(original));
      const total = code.atom(sum(size, value.bottom));
      code.increase(size, product(total, total));
      if (canBeNegative(this.facts.of(original)))
        code.if(compare(top, "<", ZERO), () => code.assign(size, negative(size)));
      address = size;
    }
    return this.layout.cells ? code.copy(product(address, TWO), "address") : address;
  }

  private ratio(expression: Expression): Ratio {
    const isKnownWhole = this.facts.of(expression).whole;
    switch (expression.kind) {
      case "constant":
        return {
          top: constant(numeratorOf(expression.value)),
          bottom: constant(denominatorOf(expression.value)),
          reduced: true,
        };
      case "variable":
        return isKnownWhole
          ? whole(expression)
          : { top: expression, bottom: denominator(this.code, expression), reduced: true };
      case "cell": {
        const address = this.address(expression.address);
        if (isKnownWhole || !this.layout.cells) return whole(cell(address));
        const bottom = this.code.copy(sum(cell(sum(address, ONE)), ONE), "bottom");
        return { top: this.code.copy(cell(address), "top"), bottom, reduced: true };
      }
      case "binary":
        return this.operation(expression);
    }
  }

  private operation({ operator, left, right }: Binary): Ratio {
    const a = this.ratio(left);
    const b = this.ratio(right);
    if (operator === "multiply") {
      return { top: product(a.top, b.top), bottom: product(a.bottom, b.bottom), reduced: isWhole(a) && isWhole(b) };
    }
    if (operator === "divide") return this.divide(a, b, this.facts.of(right));
    const under = this.code.atom(a.bottom, "bottom");
    const over = this.code.atom(b.bottom, "bottom");
    const combine = { add: sum, subtract: difference, monus, quotient, remainder }[operator];
    const top = combine(product(a.top, over), product(b.top, under));
    if (operator === "quotient") return whole(top);
    // Adding a whole number leaves a fraction in lowest terms.
    const keepsTerms = (operator === "add" || operator === "subtract") && (isWhole(a) || isWhole(b));
    return { top, bottom: product(under, over), reduced: keepsTerms && a.reduced && b.reduced };
  }

  private divide(a: Ratio, b: Ratio, divisors: Interval): Ratio {
    const { code } = this;
    const top = code.copy(product(a.top, b.bottom), "top");
    const bottom = code.copy(product(a.bottom, b.top), "bottom");
    whenNegative(code, bottom, divisors, () => {
      code.assign(top, negative(top));
      code.assign(bottom, negative(bottom));
    });
    return { top, bottom, reduced: false };
  }

  private reduced(expression: Expression): Ratio {
    const { code } = this;
    const value = this.ratio(expression);
    if (value.reduced || isWhole(value)) return value;
    const top = code.atom(value.top, "top");
    const bottom = code.atom(value.bottom, "bottom");
    if (this.facts.of(expression).whole) return whole(quotient(top, bottom));

    code.comment("Reduce the fraction: Euclid's algorithm finds the greatest common divisor.");
    const divisor = code.copy(bottom, "gcd");
    const rest = code.named("gcdRest");
    const next = code.named("gcdNext");
    assignMagnitude(code, rest, top, this.facts.of(expression));
    code.nameLoop("reduce");
    code.while(compare(rest, "!=", ZERO), () => {
      code.assign(next, remainder(divisor, rest));
      code.assign(divisor, rest);
      code.assign(rest, next);
    });
    return { top: quotient(top, divisor), bottom: quotient(bottom, divisor), reduced: true };
  }
}
