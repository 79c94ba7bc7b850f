/** Uses what the range analysis knows at each point to make the code there simpler. */
import { canFail, isAtom, sameExpression } from "../analysis/effects.js";
import type { Facts } from "../analysis/facts.js";
import { canBeNegative, canBePositive } from "../analysis/interval.js";
import { addressesOf, analyseRanges } from "../analysis/ranges.js";
import { binary, constant, variable, ZERO } from "../model/build.js";
import type { Block, Cell, Expression, Place, Program, Statement, Terminator, Variable } from "../model/program.js";
import type { Range } from "../model/range.js";
import { assignedBy, mapOperands, type Node } from "../model/walk.js";
import { isSmall, simplifyCondition, simplifyOperation } from "./algebra.js";
import { skip } from "./notes.js";

/** Also takes its address from every variable that no pointer can reach, which frees it for other passes. */
export function sharpen(program: Program, inputs?: Range): Program {
  const ranges = analyseRanges(program, inputs);
  const sharpener = new Sharpener(program);
  const blocks = program.blocks.map((block, index) => {
    const facts = ranges(index);
    // No run gets here, though a branch that cannot be removed may still point here.
    if (!facts) return { statements: [], terminator: { kind: "halt", note: block.terminator.note } } satisfies Block;
    return sharpener.block(block, facts);
  });
  return { ...program, blocks, variables: sharpener.variablesWithNeededAddresses() };
}

class Sharpener {
  private readonly reached = new Set<string>();
  private readonly namesByAddress = new Map<unknown, string>();
  private readonly newCells = new Map<string, Variable>();
  private assignedHere = new Set<string | undefined>();

  constructor(private readonly program: Program) {
    for (const [name, { address }] of program.variables) this.namesByAddress.set(address, name);
  }

  variablesWithNeededAddresses(): Map<string, Variable> {
    const kept = [...this.program.variables].map(([name, details]): [string, Variable] => [
      name,
      this.reached.has(name) ? details : { role: details.role },
    ]);
    return new Map([...kept, ...this.newCells]);
  }

  block(block: Block, facts: Facts): Block {
    this.assignedHere = new Set();
    const statements = block.statements.map((statement) => {
      const simpler = this.statement(statement, facts);
      facts.apply(statement);
      this.assignedHere.add(assignedBy(statement));
      return simpler;
    });
    return { ...block, statements, terminator: this.terminator(block.terminator, facts) };
  }

  private statement(original: Statement, facts: Facts): Statement {
    let statement = mapOperands(original, (operand) => this.expression(operand, facts));
    if ("target" in statement && statement.target.kind === "cell") {
      statement = { ...statement, target: this.place(statement.target, facts) };
    }
    this.noteReached(statement, facts);
    if (statement.kind !== "assign" || statement.target.kind !== "variable") return statement;
    return sameExpression(statement.target, statement.value) ? skip(statement.note) : statement;
  }

  private terminator(original: Terminator, facts: Facts): Terminator {
    if (original.kind !== "branch") return original;
    const branch = mapOperands(original, (operand) => this.expression(operand, facts));
    const condition = simplifyCondition(branch.condition, this.program);
    const outcome = facts.decide(original.condition) ?? facts.decide(condition);
    if (outcome !== undefined && !canFail(condition.left, this.program) && !canFail(condition.right, this.program)) {
      return { kind: "jump", target: outcome ? branch.whenTrue : branch.whenFalse, note: branch.note };
    }
    this.noteReached(branch, facts);
    return { ...branch, condition };
  }

  private noteReached(node: Node, facts: Facts): void {
    for (const address of addressesOf(node)) for (const name of facts.reachedBy(address)) this.reached.add(name);
  }

  private expression(expression: Expression, facts: Facts): Expression {
    switch (expression.kind) {
      case "constant":
        return expression;
      case "variable":
        return this.propagate(expression, facts);
      case "cell":
        return this.place({ kind: "cell", address: this.expression(expression.address, facts) }, facts);
      case "binary": {
        const [left, right] = [this.expression(expression.left, facts), this.expression(expression.right, facts)];
        let { operator } = expression;
        if (operator === "monus") {
          const difference = facts.difference(expression.left, expression.right);
          if (!canBePositive(difference) && !canFail(expression, this.program)) return ZERO;
          if (!canBeNegative(difference)) operator = "subtract";
        }
        return simplifyOperation(binary(operator, left, right), this.program);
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
    const isDifference = definition.kind === "binary" && (definition.operator === "subtract" || definition.operator === "monus");
    const carried = role === "accumulator" && !this.assignedHere.has(use.name);
    return carried && isDifference && isAtom(definition.left) && isAtom(definition.right) ? definition : use;
  }

  /** A pointer with one possible value is a direct address. */
  private place(cell: Cell, facts: Facts): Place {
    const address = canFail(cell.address, this.program) ? undefined : facts.constant(cell.address);
    if (address === undefined || (address < 0n && this.program.addresses === "natural")) return cell;
    const known = this.namesByAddress.get(address);
    if (known !== undefined) return variable(known);
    const name = `r${address}`;
    if (this.program.variables.has(name)) return cell;
    this.newCells.set(name, { role: "register", address });
    return variable(name);
  }
}
