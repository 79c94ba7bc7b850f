/** Writes a LOOP or WHILE program in the textbook's language, with no shorthand. */
import { mergeNotes, NO_NOTE } from "../../../model/build.js";
import { formatExact } from "../../../model/number.js";
import type { Note, Variable } from "../../../model/program.js";
import { at, registersOf } from "../../../model/walk.js";
import type { Lowering } from "../../../passes/lower/pass.js";
import { isComment } from "../../../passes/structure/outline.js";
import type { PlainBody } from "../../../passes/structure/plain.js";
import { comment, commentsOf, type Listing, type ListingLine } from "../../writer/listing.js";
import { numberVariables } from "../../writer/numbering.js";
import { expand, type Core } from "./expand.js";
import { explain } from "./explain.js";
import { layOut, type Row } from "./layout.js";
import { flattenCore, optimise } from "./optimise.js";

/** The variable that constants are taken from. It is never set. */
const ZERO_VARIABLE = "always 0";

export function writeProgram(body: PlainBody, lowered: Lowering, hasWhile: boolean): Listing {
  const { program } = lowered;
  const { inputs, outputs } = registersOf(program);
  const explained = lowered.meanings ? explain(body, program) : body;
  const code = optimise(expand(explained, inputs, hasWhile), inputs, outputs);
  const used = new Set(flattenCore(code).flatMap(variablesOf));
  const names = nameVariables(lowered, used);
  const nameOf = (name: string): string => names.get(name) ?? name;

  const rows = rowsOf(code, nameOf);
  const listed = outputs.map(nameOf).join(" ");
  const isUsual = listed === "x0" && used.has(at(outputs, 0));
  return {
    lines: layOut(rows).map((text, index) => ({
      text,
      instruction: at(rows, index).instruction,
      origins: at(rows, index).origins,
    })),
    places: new Map([...names].filter(([name]) => program.variables.has(name))),
    remarks: used.has(ZERO_VARIABLE) ? [`${nameOf(ZERO_VARIABLE)} is always 0.`] : [],
    directives: [`rmx: inputs ${inputs.map(nameOf).join(" ")}`, ...(isUsual ? [] : [`rmx: outputs ${listed}`])],
  };
}

function variablesOf(statement: Core): string[] {
  if (statement.kind === "comment") return [];
  return statement.kind === "step" ? [statement.target, statement.source ?? ZERO_VARIABLE] : [statement.name];
}

/** The first output is x0 unless it is an input, and a variable that is called x5 already stays so if it can. */
function nameVariables(
  { program, pinned: settled = new Map<string, bigint>() }: Lowering,
  used: ReadonlySet<string>,
): Map<string, string> {
  const { inputs, outputs } = registersOf(program);
  const all = new Set([...inputs, ...outputs, ...[...used].filter((name) => name !== ZERO_VARIABLE)]);
  if (used.has(ZERO_VARIABLE)) all.add(ZERO_VARIABLE);
  const pinned = new Map(settled);
  const taken = new Set(pinned.values());
  for (const name of all) {
    const own = name === outputs[0] ? 0n : /^x[1-9]\d*$/.test(name) ? BigInt(name.slice(1)) : undefined;
    if (own === undefined || pinned.has(name) || taken.has(own)) continue;
    pinned.set(name, own);
    taken.add(own);
  }
  const variables = new Map<string, Variable>([...all].map((name) => [name, { role: "register" }]));
  const numbers = numberVariables({ ...program, variables }, { first: 1n, pinned });
  return new Map([...numbers].map(([name, number]) => [name, `x${formatExact(number)}`]));
}

type SourcedRow = Row & Omit<ListingLine, "text">;

function rowsOf(whole: readonly Core[], nameOf: (name: string) => string): SourcedRow[] {
  const rows: SourcedRow[] = [];
  /** The comments that wait for the next statement. */
  let waiting = NO_NOTE;
  const add = (depth: number, code: string | undefined, { origins }: Note): void => {
    const { above, beside } = commentsOf({ note: waiting }, code !== undefined);
    for (const text of above) rows.push({ depth, comment: comment(text, "#"), instruction: false, origins });
    if (code !== undefined)
      rows.push({ depth, code, comment: beside && comment(beside, "#"), instruction: true, origins });
    waiting = NO_NOTE;
  };

  function addBody(body: readonly Core[], depth: number, around: Note): void {
    const last = body.findLastIndex((statement) => !isComment(statement));
    body.forEach((statement, index) => {
      const { note } = statement;
      const separator = index < last ? ";" : "";
      if (statement.kind === "comment") waiting = mergeNotes(waiting, note);
      else if (statement.kind === "step") {
        const { target, source = ZERO_VARIABLE, offset } = statement;
        const change = offset < 0n ? `- ${-offset}` : `+ ${offset}`;
        add(depth, `${nameOf(target)} := ${nameOf(source)} ${change}${separator}`, note);
      } else {
        const name = nameOf(statement.name);
        add(depth, statement.kind === "loop" ? `LOOP ${name} DO` : `WHILE ${name} != 0 DO`, note);
        addBody(statement.body, depth + 1, note);
        rows.push({ depth, code: `END${separator}`, instruction: false, origins: (statement.ending ?? note).origins });
      }
    });
    add(depth, last < 0 ? "x0 := x0 + 0" : undefined, around);
  }

  addBody(whole, 0, NO_NOTE);
  return rows;
}
