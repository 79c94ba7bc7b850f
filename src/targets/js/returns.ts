/** Makes every way out of a register machine's function return its outputs. */
import { canComplete } from "../../passes/structure/outline.js";
import { NO_NOTE } from "../../model/build.js";
import { at } from "../../model/walk.js";
import { named, type Expression } from "./expression.js";
import { mapStatements, type Body } from "./tree.js";

/** A longer list of outputs is not worth repeating. */
const MOST_REPEATED = 6;

export function addReturns(whole: Body, outputs: readonly string[], carriers: ReadonlySet<string>): Body {
  const endsInCarrier = (body: Body): boolean => {
    const last = body.at(-1);
    if (last?.kind === "if") return endsInCarrier(last.body) || endsInCarrier(last.otherwise);
    return last?.kind === "assign" && carriers.has(last.name);
  };

  /** Branches that only leave a result in the accumulator return it themselves. */
  function closed(body: Body): Body {
    const last = body.at(-1);
    if (!canComplete(body)) return body;
    if (last?.kind !== "if" || outputs.length > MOST_REPEATED || !endsInCarrier(body))
      return [...body, { kind: "return", note: NO_NOTE }];
    return [...body.slice(0, -1), { ...last, body: closed(last.body), otherwise: [] }, ...closed(last.otherwise)];
  }

  const value = (): Expression =>
    outputs.length === 1 ? named(at(outputs, 0)) : { kind: "array", operands: outputs.map(named) };
  return mapStatements(closed(whole), (statement) =>
    statement.kind === "return" ? { ...statement, value: value() } : statement,
  );
}
