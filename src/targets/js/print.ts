/** Writes the tree as text. Layout is left to prettier, except for blank lines, which it never adds. */
import { chainedIf, commentsOf, isJump, shownLabels, sizeOf, type Label } from "../../passes/structure/outline.js";
import { isName, type Expression } from "./expression.js";
import type { Pieces } from "./format.js";
import { throwing, typed } from "./helpers.js";
import { commentText, namer } from "./names.js";
import { printExpression, type Spelling } from "./print-expression.js";
import { hasComments } from "./tree.js";
import type { Assignment, Body, If, Loop, Statement } from "./tree.js";

/** The most statements that prettier is given at once. Its memory grows by kilobytes with each. */
const PIECE_SIZE = 500;

const COMPOUND = ["+", "-", "*", "/", "%"];

interface Position {
  readonly depth: number;
  readonly labels: readonly string[];
  readonly loop?: Label;
}

/** Prints the body of a top-level function. */
export function printBody(whole: Body, spelling: Spelling, pieces: Pieces): string {
  const expression = (node: Expression): string => printExpression(node, spelling);
  const annotation = typed("«: Word»", spelling.language);
  const fresh = namer();
  const names = new Map([...shownLabels(whole)].map((label) => [label, fresh(label.hint)]));

  function sequence(body: Body, position: Position): string {
    const lines = (run: Body): string => run.map((statement) => commented(statement, position)).join("\n");
    if (sizeOf(body) <= PIECE_SIZE) return lines(body);
    const parts: string[] = [];
    let run: Statement[] = [];
    let room = PIECE_SIZE;
    const flush = (): void => {
      if (run.length > 0) parts.push(pieces.add({ ...position, text: lines(run), cases: run[0]?.kind === "case" }));
      [run, room] = [[], PIECE_SIZE];
    };
    for (const statement of body) {
      const size = sizeOf([statement]);
      if (size > room) flush();
      room -= size;
      if (size > PIECE_SIZE) parts.push(lines([statement]));
      else run.push(statement);
    }
    flush();
    return parts.join("\n");
  }

  function commented(statement: Statement, position: Position): string {
    const comments = statement.note.comments.filter(({ text }) => commentText(text) !== "");
    const last = comments.at(-1);
    const beside =
      last?.placement === "beside" && statement.kind !== "comment" && !("body" in statement) ? last : undefined;
    const above = comments.slice(0, beside ? -1 : undefined).map(({ text }) => `// ${commentText(text)}`);
    const mark =
      statement.kind === "do" || statement.kind === "comment" ? "" : pieces.marks.add(statement.note.origins);
    const text = mark + code(statement, position) + (beside ? ` // ${commentText(beside.text)}` : "");
    return [...above, text].filter(Boolean).join("\n");
  }

  function code(statement: Statement, position: Position): string {
    switch (statement.kind) {
      case "assign":
        return `${assignment(statement)};`;
      case "declare":
        return `let ${statement.name}${annotation};`;
      case "evaluate":
        return `${expression(statement.value)};`;
      case "comment":
        return "";
      case "fail":
        return throwing(statement.failure);
      case "return":
        return statement.value ? `return ${expression(statement.value)};` : "return;";
      case "break":
      case "continue":
        return statement.label === position.loop
          ? `${statement.kind};`
          : `${statement.kind} ${names.get(statement.label)};`;
      case "switch":
        return `switch (${expression(statement.value)}) ${braces(statement.body, position)}`;
      case "case":
        return `case ${expression(statement.value)}: ${braces(statement.body, position)}`;
      case "if":
        return conditional(statement, position);
      case "block":
      case "while":
      case "do": {
        const name = names.get(statement.label);
        const prefix = name ? `${name}: ` : "";
        const inside = { ...position, labels: name ? [...position.labels, name] : position.labels };
        if (statement.kind === "block") return prefix + braces(statement.body, inside);
        const body = braces(statement.body, { ...inside, loop: statement.label });
        const test = loopHead(statement);
        return (
          prefix +
          (statement.kind === "do"
            ? `do ${body} ${pieces.marks.add(statement.note.origins)}${test};`
            : `${test} ${body}`)
        );
      }
    }
  }

  function assignment({ name, value, declaration }: Assignment): string {
    if (declaration)
      return `${declaration.keyword} ${name}${declaration.annotated ? annotation : ""} = ${expression(value)}`;
    const updates = value.kind === "binary" && COMPOUND.includes(value.operator) && isName(value.left, name);
    return updates ? `${name} ${value.operator}= ${expression(value.right)}` : `${name} = ${expression(value)}`;
  }

  function loopHead({ start, test, step }: Loop): string {
    const condition = test ? expression(test) : "true";
    return step ? `for (${start ? assignment(start) : ""}; ${condition}; ${assignment(step)})` : `while (${condition})`;
  }

  function conditional(statement: If, position: Position): string {
    const { test, body, otherwise } = statement;
    const head = `if (${expression(test)})`;
    const [first] = body;
    if (otherwise.length === 0) {
      const bare = body.length === 1 && first && !hasComments(first) && (isJump(first) || first.kind === "fail");
      return `${head} ${bare ? pieces.marks.add(first.note.origins) + code(first, position) : braces(body, position)}`;
    }
    const next = chainedIf(statement);
    if (!next) return `${head} ${braces(body, position)} else ${braces(otherwise, position)}`;
    // There is no room for a comment before an `else if`, so it opens the branch.
    const link = { ...next, body: [...commentsOf(next.note), ...next.body] };
    return `${head} ${braces(body, position)} else ${pieces.marks.add(next.note.origins)}${conditional(link, position)}`;
  }

  function braces(body: Body, position: Position): string {
    return `{\n${sequence(body, { ...position, depth: position.depth + 1 })}\n}`;
  }

  return sequence(whole, { depth: 1, labels: [] });
}
