/** Writes the tree as text. Layout is left to prettier, except for blank lines, which it never adds. */
import { shownLabels } from "./flow/tidy.js";
import type { Pieces } from "./format.js";
import { throwing } from "./helpers.js";
import { commentText, namer } from "./names.js";
import { sizeOf, type Assignment, type Body, type Expression, type If, type Label, type Statement } from "./tree.js";

/** The most statements that prettier is given at once. Its memory grows by kilobytes with each. */
const PIECE_SIZE = 500;

const COMPOUND = ["+", "-", "*", "/", "%"];

/** Every operation gets parentheses; prettier keeps the ones that matter. */
function expression(node: Expression): string {
  switch (node.kind) {
    case "literal":
      return node.text;
    case "name":
      return node.name;
    case "call":
      return `${node.callee}(${node.operands.map(expression).join(", ")})`;
    case "not":
      return `!${expression(node.operand)}`;
    case "binary":
      return `(${expression(node.left)} ${node.operator} ${expression(node.right)})`;
  }
}

function assignment({ name, value, declaration }: Assignment): string {
  if (declaration) return `${declaration} ${name} = ${expression(value)};`;
  const updates =
    value.kind === "binary" &&
    COMPOUND.includes(value.operator) &&
    value.left.kind === "name" &&
    value.left.name === name;
  return updates ? `${name} ${value.operator}= ${expression(value.right)};` : `${name} = ${expression(value)};`;
}

interface Position {
  readonly depth: number;
  readonly labels: readonly string[];
  readonly loop?: Label;
}

/** Prints the body of a top-level function, in which `returning` is the statement that ends a run. */
export function printBody(whole: Body, returning: string, pieces: Pieces): string {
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
        return assignment(statement);
      case "evaluate":
        return `${expression(statement.value)};`;
      case "comment":
        return "";
      case "throw":
        return throwing(statement.failure);
      case "return":
        return returning;
      case "break":
      case "continue":
        return statement.label === position.loop
          ? `${statement.kind};`
          : `${statement.kind} ${names.get(statement.label)};`;
      case "switch":
        return `switch (${expression(statement.value)}) ${braces(statement.body, position)}`;
      case "case":
        return `case ${expression(statement.value)}:\n${sequence(statement.body, { ...position, depth: position.depth + 1 })}`;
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
        const test = `while (${statement.test ? expression(statement.test) : "true"})`;
        return (
          prefix +
          (statement.kind === "do"
            ? `do ${body} ${pieces.marks.add(statement.note.origins)}${test};`
            : `${test} ${body}`)
        );
      }
    }
  }

  function conditional({ test, body, otherwise }: If, position: Position): string {
    const head = `if (${expression(test)})`;
    const [first] = body;
    const [other] = otherwise;
    if (!other) {
      const bare =
        body.length === 1 && first?.note.comments.length === 0 && ["break", "continue", "return"].includes(first.kind);
      return `${head} ${bare ? code(first, position) : braces(body, position)}`;
    }
    const chained = otherwise.length === 1 && other.kind === "if" && other.note.comments.length === 0;
    return `${head} ${braces(body, position)} else ${chained ? pieces.marks.add(other.note.origins) + conditional(other, position) : braces(otherwise, position)}`;
  }

  function braces(body: Body, position: Position): string {
    return `{\n${sequence(body, { ...position, depth: position.depth + 1 })}\n}`;
  }

  return sequence(whole, { depth: 1, labels: [] });
}
