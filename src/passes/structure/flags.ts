/**
 * Removes `break`, `continue` and `return`, for languages that have none. Each target of jumps gets a flag that is 1
 * until a jump clears it, and the statements that the jump would pass over run only while it is 1.
 */
import { compare, constant, NO_NOTE, ONE, variable, ZERO } from "../../model/build.js";
import type { Block, Condition, Expression, Note, Program, Statement as ModelStatement } from "../../model/program.js";
import { at } from "../../model/walk.js";
import { canComplete, commentsOf, hasJump, isComment, type Label } from "./outline.js";
import type { Plain, PlainBody } from "./plain.js";
import { negate, type Body, type Comparison, type Jump, type Loop, type Statement, type Test } from "./tree.js";

/** Up to this depth, what follows a branch that jumps moves into the other branch, which needs no flag. */
const DEEPEST_ELSE = 24;
/** So many statements before a loop's test are written twice, which makes it the loop's own test. */
const MOST_REPEATED = 3;

export const testFor = (condition: Condition): Comparison => ({ ...condition, kind: "compare", unordered: false });
const isSet = (flag: string): Test => testFor(compare(variable(flag), "!=", ZERO));
const assign = (target: string, value: Expression, note = NO_NOTE): Plain => ({ kind: "assign", target, value, note });

function plainOf(statement: ModelStatement): Plain[] {
  if (statement.kind === "skip") return commentsOf(statement.note);
  if (statement.kind !== "assign" || statement.target.kind !== "variable")
    throw new TypeError("Lowering has left a tape or a pointer.");
  return [assign(statement.target.name, statement.value, statement.note)];
}

/** The loops and blocks around a statement, innermost first. */
interface Context {
  readonly around: readonly { readonly label: Label; readonly isLoop: boolean }[];
  readonly depth: number;
}

interface Converted {
  readonly code: Plain[];
  /** The flags of the jumps that leave the code. */
  readonly escapes: ReadonlySet<string>;
}

/** The flags have spaces in their names, which keeps them apart from a program's variables. */
export function withoutJumps(whole: Body): PlainBody {
  const numbers = new Map<Label, number>();
  const flagOf = (kind: "break" | "continue", label: Label): string => {
    if (!numbers.has(label)) numbers.set(label, numbers.size);
    return `no ${kind} ${numbers.get(label)}`;
  };
  const RUNNING = "no return";

  function sequence(body: Body, context: Context): Converted {
    const code: Plain[] = [];
    const escapes = new Set<string>();
    const last = body.findLastIndex((statement) => !isComment(statement));
    let segment = code;
    for (const [index, statement] of body.entries()) {
      const absorbs =
        statement.kind === "if" && index < last && context.depth < DEEPEST_ELSE && !canComplete(statement.body);
      const next = convert(
        absorbs ? { ...statement, otherwise: [...statement.otherwise, ...body.slice(index + 1)] } : statement,
        context,
      );
      for (const each of next.code) segment.push(each);
      for (const flag of next.escapes) escapes.add(flag);
      if (absorbs) break;
      if (next.escapes.size === 0 || index >= last) continue;
      const test = [...escapes].map(isSet).reduceRight((right, left) => ({ kind: "and", left, right }));
      code.push({ kind: "if", test, body: (segment = []), otherwise: [], note: NO_NOTE });
    }
    return { code, escapes };
  }

  function convert(statement: Statement, { around, depth }: Context): Converted {
    switch (statement.kind) {
      case "if": {
        const body = sequence(statement.body, { around, depth: depth + 1 });
        const otherwise = sequence(statement.otherwise, { around, depth: depth + 1 });
        const code = [{ ...statement, body: body.code, otherwise: otherwise.code }];
        return { code, escapes: new Set([...body.escapes, ...otherwise.escapes]) };
      }
      case "block": {
        const { label, note } = statement;
        const flag = flagOf("break", label);
        const { code, escapes } = sequence(statement.body, { around: [{ label, isLoop: false }, ...around], depth });
        return { code: [assign(flag, ONE, note), ...code], escapes: without(escapes, flag) };
      }
      case "while":
      case "do":
        return loop(statement, { around, depth });
      case "break":
      case "continue":
      case "return":
        return jump(statement, around);
      case "comment":
        return { code: [statement], escapes: new Set() };
      case "fail":
        throw new TypeError("Lowering has left a failure.");
      default:
        return { code: plainOf(statement), escapes: new Set() };
    }
  }

  /** A jump also ends each loop that it leaves on its way. */
  function jump(statement: Jump, around: Context["around"]): Converted {
    const flag = statement.kind === "return" ? RUNNING : flagOf(statement.kind, statement.label);
    const reach =
      statement.kind === "return" ? around.length : around.findIndex(({ label }) => label === statement.label);
    const left = around.slice(0, reach).flatMap(({ label, isLoop }) => (isLoop ? [flagOf("break", label)] : []));
    return {
      code: [assign(flag, ZERO, statement.note), ...left.map((each) => assign(each, ZERO))],
      escapes: new Set([flag]),
    };
  }

  function loop(original: Loop, { around, depth }: Context): Converted {
    const { before, test, body, note } = testedFirst(original);
    const { label } = original;
    const stays = flagOf("break", label);
    const goesOn = flagOf("continue", label);
    const inner = sequence(body, { around: [{ label, isLoop: true }, ...around], depth: depth + 1 });
    const round = inner.escapes.has(goesOn) ? [assign(goesOn, ONE), ...inner.code] : inner.code;
    const leaving = without(inner.escapes, goesOn);
    const { code } = sequence(before, { around, depth });
    if (test && leaving.size === 0) code.push({ kind: "while", test, body: round, note });
    else {
      const tested: Plain[] = test
        ? [{ kind: "if", test, body: round, otherwise: [assign(stays, ZERO)], note: withoutComments(note) }]
        : round;
      code.push(assign(stays, ONE), { kind: "while", test: isSet(stays), body: tested, note });
    }
    return { code, escapes: without(leaving, stays) };
  }

  const { code, escapes } = sequence(whole, { around: [], depth: 0 });
  return escapes.size > 0 ? [assign(RUNNING, ONE), ...code] : code;
}

const without = (flags: ReadonlySet<string>, flag: string): Set<string> =>
  new Set([...flags].filter((each) => each !== flag));
const withoutComments = (note: Note): Note => ({ ...note, comments: [] });

/** A loop as some statements and then a `while`, which lacks a test where only jumps end it. */
function testedFirst(loop: Loop): Pick<Loop, "test" | "body" | "note"> & { readonly before: Body } {
  const { kind, label, test, note } = loop;
  if (kind === "while" && test) return { ...loop, before: [] };
  const leave: Jump = { kind: "break", label, note: NO_NOTE };
  const body: Body = test
    ? [...loop.body, { kind: "if", test: negate(test), body: [leave], otherwise: [], note }]
    : loop.body;
  const position = body.findIndex((statement) => statement.kind !== "assign" && !isComment(statement));
  const exit = body[position];
  const before = body.slice(0, position);
  const again = before
    .filter((statement) => !isComment(statement))
    .map((each) => ({ ...each, note: withoutComments(each.note) }));
  const [only] = exit?.kind === "if" && exit.otherwise.length === 0 ? exit.body : [];
  if (
    exit?.kind !== "if" ||
    only?.kind !== "break" ||
    only.label !== label ||
    again.length > MOST_REPEATED ||
    hasJump(body, "continue", label)
  )
    return { before: [], body, note: test ? withoutComments(note) : note };
  return {
    before: [...(test ? [] : commentsOf(note)), ...before, ...commentsOf(only.note)],
    test: negate(exit.test),
    body: [...body.slice(position + 1), ...again],
    note: exit.note,
  };
}

/** Kleene's normal form, for a graph that is too tangled to nest: one loop that runs the block which a counter names. */
export function overProgramCounter({ blocks }: Program): PlainBody {
  const COUNTER = "program counter";
  const goTo = (block: number, note = NO_NOTE): Plain => assign(COUNTER, constant(BigInt(block + 1)), note);
  const run = ({ statements, terminator }: Block): Plain[] => {
    const { note } = terminator;
    if (terminator.kind === "fail") throw new TypeError("Lowering has left a failure.");
    const next: Plain =
      terminator.kind === "branch"
        ? {
            kind: "if",
            test: testFor(terminator.condition),
            body: [goTo(terminator.whenTrue)],
            otherwise: [goTo(terminator.whenFalse)],
            note,
          }
        : goTo(terminator.kind === "jump" ? terminator.target : -1, note);
    return [...statements.flatMap(plainOf), next];
  };
  const search = (low: number, high: number): Plain[] => {
    if (low === high) return run(at(blocks, low));
    const middle = Math.floor((low + high) / 2);
    const test = testFor(compare(variable(COUNTER), ">", constant(BigInt(middle + 1))));
    return [{ kind: "if", test, body: search(middle + 1, high), otherwise: search(low, middle), note: NO_NOTE }];
  };
  return [goTo(0), { kind: "while", test: isSet(COUNTER), body: search(0, blocks.length - 1), note: NO_NOTE }];
}
