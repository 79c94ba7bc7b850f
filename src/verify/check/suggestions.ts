/** Instructions to propose in hints. The dialect's own writer spells them, so no dialect needs code here. */
import type { Dialect, Source } from "../../machines/dialect.js";
import { parse } from "../../machines/parse.js";
import { constant, NO_NOTE } from "../../model/build.js";
import { formatExact, type Exact } from "../../model/number.js";
import type { Expression, Origin, Program, Statement, Variable } from "../../model/program.js";
import { INTEGERS } from "../../model/range.js";
import { assignedBy, nodesOf, partsOfNode, someNode, type Node } from "../../model/walk.js";
import { quote } from "../../syntax/printable.js";
import { spellMeaning } from "./meaning.js";
import { UsageError } from "../../syntax/usage-error.js";

/** Each suggestion writes and reads a small program, so a file with very many warnings gets them for its first few. */
export const MOST_SUGGESTIONS = 50;

/** The hint for an instruction that reads the cell `name`, if the same instruction can take the cell's number instead. */
export function suggestConstant(node: Node, name: string, program: Program, dialect: Dialect): string | undefined {
  const number = numberOf(name, program);
  if (number === undefined || (node.kind !== "assign" && node.kind !== "write")) return undefined;
  const isTheCell = (operand: Expression): boolean => operand.kind === "variable" && operand.name === name;
  const { value } = node;
  const meant = value.kind === "binary" && isTheCell(value.right) ? { ...value, right: constant(number) } : undefined;
  const replaced = isTheCell(value) ? constant(number) : meant;
  const text = replaced && spellInstruction({ ...node, value: replaced }, program, dialect);
  return text && `If you meant the number ${formatExact(number)}, write ${quote(text)}.`;
}

/** The same for a run, which knows the instruction by its origin. A cell that is set elsewhere was meant as a cell. */
export function suggestConstantAt(origin: Origin, name: string, { program, dialect }: Source): string | undefined {
  if (someNode(program, (node) => assignedBy(node) === name)) return undefined;
  const node = program.blocks.flatMap(nodesOf).find(({ note }) => note.origins[0] === origin);
  return node && suggestConstant(node, name, program, dialect);
}

function numberOf(name: string, { variables }: Program): Exact | undefined {
  return variables.get(name)?.address ?? (/^r\d+$/.test(name) ? BigInt(name.slice(1)) : undefined);
}

const MARK: Origin = { file: "", line: 1, column: 1, index: 0, text: "" };

/**
 * Writes a program of this one statement, and reads it back. Gives nothing unless an accumulator machine has one
 * instruction that means exactly this, so that a hint never changes more than it says.
 */
export function spellInstruction(statement: Statement, program: Program, dialect: Dialect): string | undefined {
  if (dialect.capabilities.form !== "accumulator") return undefined;
  const used = new Set(partsOfNode(statement).map((part) => part.kind === "variable" && part.name));
  const variables = new Map<string, Variable>();
  const io = program.interface;
  for (const [name, details] of program.variables) {
    if (details.role === "accumulator" || used.has(name) || io.kind === "registers") variables.set(name, details);
  }
  const statements = [{ ...statement, note: { ...NO_NOTE, origins: [MARK], step: true } }];
  const blocks = [{ statements, terminator: { kind: "halt", note: NO_NOTE } as const }];
  const lowered = { program: { ...program, variables, blocks }, inputs: INTEGERS, input: [], output: [] };
  const [line, ...others] = linesOrNone(() => dialect.write(lowered).lines).filter(
    ({ instruction, origins }) => instruction && origins.includes(MARK),
  );
  const again = line && others.length === 0 ? parse(line.text, { dialect }).source?.program : undefined;
  const same = again?.blocks.flatMap(nodesOf).find((node) => spellMeaning(node) === spellMeaning(statement));
  return same?.note.origins[0]?.text;
}

/** The writer refuses what the machine has no instruction for. */
function linesOrNone<Line>(write: () => readonly Line[]): readonly Line[] {
  try {
    return write();
  } catch (error) {
    if (error instanceof UsageError) return [];
    throw error;
  }
}
