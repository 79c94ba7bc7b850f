/** The paths through a function as JavaScript and TypeScript see them, for questions about where a value comes from. */
import { type Label } from "../../../passes/structure/outline.js";
import { at } from "../../../model/walk.js";
import { isEquality, isLogical, operandsOf, type Binary, type Expression, type Name } from "../expression.js";
import { expressionOf, type Assignment, type Body, type Statement } from "../tree.js";

export type Event =
  | { readonly kind: "use"; readonly node: Name }
  | { readonly kind: "set"; readonly node: Assignment }
  /** An `===` or `!==` is evaluated, or has found its sides equal. */
  | { readonly kind: "compare" | "equal"; readonly node: Binary };

/** A stretch of code without branches. */
export interface Segment {
  readonly position: number;
  readonly sources: Segment[];
  readonly events: Event[];
}

/** In the order of the text. The first is the function's entry. The loops must not have become `for` yet. */
export function segmentsOf(whole: Body): Segment[] {
  const segments: Segment[] = [];
  const jumps = { break: new Map<Label, Segment[]>(), continue: new Map<Label, Segment[]>() };
  let current = begin([]);
  let selector = current;

  function begin(sources: Segment[], events: Event[] = []): Segment {
    return at(segments, segments.push({ position: segments.length, sources, events }) - 1);
  }

  function evaluate(node: Expression): void {
    if (node.kind === "name") current.events.push({ kind: "use", node });
    if (node.kind !== "conditional") return operandsOf(node).forEach(evaluate);
    const ends = decide(at(node.operands, 0)).map((sources, side) => {
      current = begin(sources);
      evaluate(at(node.operands, side + 1));
      return current;
    });
    current = begin(ends);
  }

  function decide(test: Expression): [whenTrue: Segment[], whenFalse: Segment[]] {
    if (test.kind === "not") {
      const [yes, no] = decide(test.operand);
      return [no, yes];
    }
    if (test.kind === "binary" && isLogical(test)) {
      const [yes, no] = decide(test.left);
      current = begin(test.operator === "&&" ? yes : no);
      const [thenYes, thenNo] = decide(test.right);
      return test.operator === "&&" ? [thenYes, [...no, ...thenNo]] : [[...yes, ...thenYes], thenNo];
    }
    evaluate(test);
    if (test.kind !== "binary" || !isEquality(test)) return [[current], [current]];
    current.events.push({ kind: "compare", node: test });
    const equal = begin([current], [{ kind: "equal", node: test }]);
    return test.operator === "===" ? [[equal], [current]] : [[current], [equal]];
  }

  function run(body: Body, sources: Segment[]): Segment {
    current = begin(sources);
    body.forEach(visit);
    return current;
  }

  function visit(statement: Statement): void {
    switch (statement.kind) {
      case "if": {
        const [yes, no] = decide(statement.test);
        const taken = run(statement.body, yes);
        current = begin([taken, ...(statement.otherwise.length > 0 ? [run(statement.otherwise, no)] : no)]);
        return;
      }
      case "block":
        current = begin([run(statement.body, [current]), ...(jumps.break.get(statement.label) ?? [])]);
        return;
      case "while":
      case "do": {
        const head = (current = begin([current]));
        const repeats = (end: Segment): Segment[] => [end, ...(jumps.continue.get(statement.label) ?? [])];
        if (statement.kind === "do") current = begin(repeats(run(statement.body, [head])));
        const [yes, no] = statement.test ? decide(statement.test) : [[current], []];
        for (const source of statement.kind === "do" ? yes : repeats(run(statement.body, yes)))
          head.sources.push(source);
        current = begin([...no, ...(jumps.break.get(statement.label) ?? [])]);
        return;
      }
      case "switch":
        evaluate(statement.value);
        selector = current;
        current = begin([run(statement.body, []), selector]);
        return;
      case "case":
        run(statement.body, [current, selector]);
        return;
      case "break":
      case "continue": {
        const sources = jumps[statement.kind].get(statement.label) ?? [];
        sources.push(current);
        jumps[statement.kind].set(statement.label, sources);
        current = begin([]);
        return;
      }
      default: {
        const own = expressionOf(statement);
        if (own) evaluate(own);
        if (statement.kind === "assign") current.events.push({ kind: "set", node: statement });
        if (statement.kind === "return" || statement.kind === "fail") current = begin([]);
      }
    }
  }

  whole.forEach(visit);
  return segments;
}
