/** Gives each live range its declaration and its final name. */
import { commentsOf } from "../../../passes/structure/outline.js";
import { NO_NOTE } from "../../../model/build.js";
import { isEquality, isName, literal, named, namesOf, partsOf, rewrite } from "../expression.js";
import { expressionOf, mapBodies, mapExpression, mapStatements, statementsOf, tally } from "../tree.js";
import type { Assignment, Body, Statement } from "../tree.js";
import { placeDeclarations } from "./scopes.js";
import type { LiveRanges } from "./split.js";
import { descriptiveName } from "./descriptive-name.js";

export interface Locals {
  readonly parameters: readonly string[];
  /** The variables that only carry values between instructions. */
  readonly carriers: ReadonlySet<string>;
  readonly zero: bigint | number;
  fresh(text: string): string;
}

/** One variable of the emitted code. Ranges of one register share it where their scopes overlap. */
interface Variable {
  readonly name: string;
  readonly ranges: string[];
}

export function declareVariables(whole: Body, ranges: LiveRanges, locals: Locals): Body {
  const all = statementsOf(whole);
  const assignments = all.filter((statement) => statement.kind === "assign");
  const counts = tally(assignments.map(({ name }) => name));
  const lastValues = new Map(assignments.map(({ name, value }) => [name, value]));
  const places = placeDeclarations(whole, ranges);

  const visible = new Map(locals.parameters.map((name): [string, Variable] => [name, { name, ranges: [] }]));
  const variables = new Map<string, Variable>();
  /** Those that start as 0, unless an assignment declares them before any run can need that. */
  const zeroed = new Set<Variable | undefined>();
  /** For each telling name, its numbered forms so far, and how many of them are in scope. */
  const families = new Map<string, { readonly names: string[]; used: number }>();

  /** Brings a range into scope, and says whether it needs a declaration. `closing` collects what ends with the scope. */
  function introduce(range: string, closing: (() => void)[]): boolean {
    const { variable: own = range, initial } = ranges.get(range) ?? {};
    const isCarried = locals.carriers.has(own) && !(visible.has(own) && (initial || counts.get(range) !== 1));
    const shared = isCarried ? undefined : visible.get(own);
    const variable = shared ?? { name: isCarried ? tell(range, closing) : own, ranges: [] };
    variable.ranges.push(range);
    variables.set(range, variable);
    if (shared) return false;
    visible.set(variable.name, variable);
    closing.push(() => visible.delete(variable.name));
    return true;
  }

  function tell(range: string, closing: (() => void)[]): string {
    const wanted = descriptiveName(range, lastValues.get(range), counts.get(range) === 1);
    const family = families.get(wanted) ?? { names: [], used: 0 };
    families.set(wanted, family);
    closing.push(() => family.used--);
    return (family.names[family.used++] ??= locals.fresh(wanted));
  }

  const declaring = (statement: Assignment): Assignment => ({
    ...statement,
    declaration: { keyword: "let", annotated: false },
  });

  function visit(body: Body): Body {
    const closing: (() => void)[] = [];
    const result: Statement[] = [];
    for (const original of body) {
      let statement = original;
      for (const name of places.get(original) ?? []) {
        const isNew = introduce(name, closing);
        const { variable = name, initial } = ranges.get(name) ?? {};
        const needsZero = initial && !locals.parameters.includes(variable);
        if (needsZero) zeroed.add(variables.get(name));
        if (!isNew) continue;
        if (!needsZero && statement.kind === "assign" && statement.name === name) statement = declaring(statement);
        else result.push({ kind: "declare", name, note: NO_NOTE });
      }
      const header: (() => void)[] = [];
      if (statement.kind === "while" && statement.start && introduce(statement.start.name, header)) {
        statement = { ...statement, start: declaring(statement.start) };
      }
      result.push(mapBodies(statement, visit));
      for (const close of header) close();
    }
    for (const close of closing) close();
    return result;
  }

  const declared = visit(whole);
  const compared = comparedVariables(all);
  const finalName = (range: string): string => variables.get(range)?.name ?? range;
  const rename = <Kind extends Statement>(statement: Kind): Kind =>
    mapExpression(statement, (own) =>
      rewrite(own, (part) => (part.kind === "name" ? named(finalName(part.name)) : part)),
    );

  function finish(statement: Assignment): Assignment {
    const { name, value, declaration } = statement;
    const sharing = variables.get(name)?.ranges ?? [];
    const keyword = sharing.length === 1 && counts.get(name) === 1 ? "const" : "let";
    // An inferred type could be a literal one, or depend on itself through a comparison in a loop.
    const isPlain = value.kind === "call" || (value.kind === "literal" && keyword === "let");
    const copies = value.kind === "name" || value.kind === "conditional";
    const annotated =
      declaration !== undefined && (copies || (!isPlain && sharing.some((range) => compared.has(range))));
    return { ...rename(statement), name: finalName(name), declaration: declaration && { keyword, annotated } };
  }

  return mapStatements(declared, (statement) => {
    if (statement.kind === "assign") {
      const done = finish(statement);
      return isName(done.value, done.name) ? commentsOf(done.note) : done;
    }
    if (statement.kind === "declare") {
      const { name, note } = statement;
      if (!zeroed.has(variables.get(name))) return { ...statement, name: finalName(name) };
      counts.set(name, (counts.get(name) ?? 0) + 1);
      return finish(declaring({ kind: "assign", name, value: literal(locals.zero), note }));
    }
    if (statement.kind !== "while") return rename(statement);
    const { start, step } = statement;
    return { ...rename(statement), start: start && finish(start), step: step && finish(step) };
  });
}

function comparedVariables(statements: readonly Statement[]): Set<string> {
  const parts = statements.flatMap((statement) => expressionOf(statement) ?? []).flatMap((own) => partsOf(own));
  return new Set(parts.filter((part) => part.kind === "binary" && isEquality(part)).flatMap(namesOf));
}
