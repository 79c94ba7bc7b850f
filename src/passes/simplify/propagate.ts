/**
 * Propagates constants and copies, folds the branches that always go one way, and turns pointers with one possible value
 * into direct addresses, all from what the range analysis knows at each point.
 */
import { canFail, isAtom, sameExpression } from "../analysis/effects.js";
import { canName, type Facts } from "../analysis/facts.js";
import { canBeNegative, canBePositive, hull, sameInterval, type Interval } from "../analysis/interval.js";
import { addressesOf, analyseRanges, forEachNode, type Ranges } from "../analysis/ranges.js";
import { binary, cell, constant, NO_NOTE, variable, ZERO } from "../../model/build.js";
import type { Exact } from "../../model/number.js";
import type { Block, Cell, Expression, Place, Program, Statement, Terminator, Variable } from "../../model/program.js";
import type { Range } from "../../model/range.js";
import { freshName } from "../../model/rename.js";
import { assignedBy, mapOperands, mapShared, successors, usesPointers, withCode } from "../../model/walk.js";
import { isSmall, simplifyCondition, simplifyOperation } from "./algebra.js";
import { skip } from "./notes.js";

const MOST_POINTER_RANGES = 16;

/** Also takes its address from every variable that no pointer can reach, which frees it for other passes. */
export function propagateFacts(program: Program, inputs?: Range): Program {
  const ranges = analyseRanges(program, inputs);
  const propagator = new Propagator(program, ranges);
  const blocks = program.blocks.map((block, index) => propagator.block(block, ranges(index)));
  return { ...program, blocks, variables: propagator.variables };
}

class Propagator {
  readonly variables = new Map<string, Variable>();
  private readonly namesByAddress = new Map<Exact | undefined, string>();
  /** These cover the addresses of all pointers that have more than one possible value. */
  private pointerRanges: Interval[] = [];
  private assignedHere = new Set<string | undefined>();

  constructor(
    private readonly program: Program,
    private readonly ranges: Ranges,
  ) {
    if (usesPointers(program)) {
      forEachNode(program, ranges, (node, facts) => {
        for (const address of addressesOf(node)) {
          if (this.fixedAddress(address, facts) === undefined) this.addPointerRange(facts.of(address));
        }
      });
    }
    for (const [name, details] of program.variables) {
      this.namesByAddress.set(details.address, name);
      const isReached = details.address !== undefined && this.isPointedAt(details.address);
      this.variables.set(name, isReached ? details : { role: details.role });
    }
  }

  private addPointerRange(addresses: Interval): void {
    if (this.pointerRanges.some((known) => sameInterval(known, hull(known, addresses)))) return;
    this.pointerRanges.push(addresses);
    if (this.pointerRanges.length > MOST_POINTER_RANGES) this.pointerRanges = [this.pointerRanges.reduce(hull)];
  }

  private isPointedAt(address: Exact): boolean {
    return this.pointerRanges.some((addresses) => canName(addresses, address, this.program));
  }

  block(block: Block, facts: Facts | undefined): Block {
    // No run gets here, though a branch whose test can fail may still point here.
    if (!facts) return { statements: [], terminator: { kind: "halt", note: NO_NOTE } };
    this.assignedHere = new Set();
    const statements = mapShared(block.statements, (statement) => {
      const simpler = this.statement(statement, facts);
      facts.apply(statement);
      this.assignedHere.add(assignedBy(statement));
      return simpler;
    });
    return withCode(block, statements, this.terminator(block.terminator, facts));
  }

  private statement(statement: Statement, facts: Facts): Statement {
    if (!("target" in statement)) return mapOperands(statement, (operand) => this.expression(operand, facts));
    const target = statement.target.kind === "cell" ? this.place(statement.target, facts) : statement.target;
    if (statement.kind === "read") return { ...statement, target };
    const value = this.expression(statement.value, facts);
    if (target.kind === "variable" && sameExpression(target, value)) return skip(statement.note);
    if (target === statement.target && value === statement.value) return statement;
    return { kind: "assign", target, value, note: statement.note };
  }

  private terminator(original: Terminator, facts: Facts): Terminator {
    if (original.kind !== "branch") return original;
    const branch = mapOperands(original, (operand) => this.expression(operand, facts));
    const condition = simplifyCondition(branch.condition, this.program);
    const isSimpler = condition !== original.condition;
    const outcome = facts.decide(original.condition) ?? (isSimpler ? facts.decide(condition) : undefined);
    const [only, other] = successors(branch).filter((target, side) => outcome !== (side === 1) && this.ranges(target));
    const canFailHere = canFail(condition.left, this.program) || canFail(condition.right, this.program);
    if (only === undefined || other !== undefined || canFailHere)
      return isSimpler ? { ...branch, condition } : original;
    return { kind: "jump", target: only, note: branch.note };
  }

  private expression(expression: Expression, facts: Facts): Expression {
    switch (expression.kind) {
      case "constant":
        return expression;
      case "variable":
        return this.propagate(expression, facts);
      case "cell":
        return this.place(expression, facts);
      case "binary": {
        const left = this.expression(expression.left, facts);
        const right = this.expression(expression.right, facts);
        let { operator } = expression;
        if (operator === "monus") {
          const difference = facts.difference(expression.left, expression.right);
          if (!canBePositive(difference) && !canFail(expression, this.program)) return ZERO;
          if (!canBeNegative(difference)) operator = "subtract";
        }
        const isSame = operator === expression.operator && left === expression.left && right === expression.right;
        return simplifyOperation(isSame ? expression : binary(operator, left, right), this.program);
      }
    }
  }

  /** The author's registers stay as they are written. Other variables give way to what they stand for. */
  private propagate(use: Expression & { name: string }, facts: Facts): Expression {
    const role = this.program.variables.get(use.name)?.role;
    if (role === "register") return use;
    const definition = facts.definitionOf(use);
    if (definition.kind === "constant") return definition;
    const value = facts.constant(use);
    const isCopy = definition !== use && isAtom(definition);
    if (value !== undefined && isSmall(value) && !(isCopy && role === "accumulator")) return constant(value);
    if (isCopy) return definition;
    // A difference is often tested in one block and used in the next. Spelling it out twice lets the test be a comparison.
    const isDifference =
      definition.kind === "binary" && (definition.operator === "subtract" || definition.operator === "monus");
    const carried = role === "accumulator" && !this.assignedHere.has(use.name);
    return carried && isDifference && isAtom(definition.left) && isAtom(definition.right) ? definition : use;
  }

  private fixedAddress(address: Expression, facts: Facts): bigint | undefined {
    const value = canFail(address, this.program) ? undefined : facts.constant(address);
    return value !== undefined && (value >= 0n || this.program.addresses === "any") ? value : undefined;
  }

  /** A pointer with one possible value is a direct address. */
  private place({ address }: Cell, facts: Facts): Place {
    const fixed = this.fixedAddress(address, facts);
    const known = fixed === undefined ? undefined : this.namesByAddress.get(fixed);
    if (known !== undefined) return variable(known);
    if (fixed === undefined || this.isPointedAt(fixed)) return cell(this.expression(address, facts));
    const name = freshName(`r${fixed}`, this.variables);
    this.variables.set(name, { role: "register" });
    this.namesByAddress.set(fixed, name);
    return variable(name);
  }
}
