import type { Facts } from "../analysis/facts.js";
import { includes, type Interval } from "../analysis/interval.js";
import { addressesOf, forEachNode, survey, type Ranges } from "../analysis/ranges.js";
import { analyseRangesUnrolled } from "../analysis/unroll.js";
import { cell, constant, variable } from "../../model/build.js";
import { compareExact, fitsFloat, type Exact } from "../../model/number.js";
import type { Expression, Place, Program, Variable } from "../../model/program.js";
import { formatRange } from "../../model/range.js";
import { freshName } from "../../model/rename.js";
import { mapOperands, storedAt, usesPointers } from "../../model/walk.js";
import type { Code, Routine } from "./code.js";
import { expandWithFacts } from "./expand.js";
import type { Pass } from "./pass.js";

/** A memory of more cells than this is packed into numbers rather than spread over registers. */
const MOST_REGISTERS = 100n;
/** With more tests than this in all, every access goes through one of two routines. */
const MOST_TESTS = 60;

type Choice = readonly [address: Expression, name: string];

/**
 * Makes each pointer test for the variables that it can reach, so that variables and memory no longer overlap. A small
 * memory becomes variables altogether on a machine without pointers.
 */
export const pointers: Pass = {
  name: "pointers",
  run({ program, inputs }, target) {
    if (!usesPointers(program)) return undefined;
    const ranges = analyseRangesUnrolled(program, inputs);
    const memory = survey(program, ranges, inputs).addresses ?? { low: 0n, high: 0n, whole: true };
    const spread = target.pointers === "none" ? everyAddress(memory) : undefined;
    // Where memory can stay put, so can the cells in it. Only an accumulator is better kept out.
    const staysPut = target.pointers === "any" && (memory.low !== undefined || memory.high !== undefined);

    const variables = new Map<string, Variable>();
    const moved = new Map<Exact, string>();
    for (const [name, details] of program.variables) {
      const moves =
        details.address !== undefined && !(staysPut && details.role === "register" && fitsFloat(details.address));
      if (moves) moved.set(details.address, name);
      variables.set(name, moves ? { role: details.role } : details);
    }
    for (const address of spread ?? []) {
      if (moved.has(address)) continue;
      const name = freshName(`r${address}`, variables);
      variables.set(name, { role: "register" });
      moved.set(address, name);
    }
    if (moved.size === 0) return { memory };

    const sorted = [...moved].sort(([a], [b]) => compareExact(a, b));
    const found = new Map<string, Choice[]>();
    const within = (addresses: Interval): Choice[] => {
      const key = `${formatRange(addresses)} ${addresses.whole}`;
      const choices =
        found.get(key) ??
        sorted
          .filter(([address]) => includes(addresses, address))
          .map(([address, name]): Choice => [constant(address), name]);
      found.set(key, choices);
      return choices;
    };
    return {
      program: dispatch({ ...program, variables }, ranges, within, within(memory), spread !== undefined),
      memory,
      reason: spread
        ? `The target has no pointers. These reach only ${spread.length} cells, so each of those is a register, chosen by tests.`
        : "A pointer can name a cell that the target keeps elsewhere, so each access tests for those addresses first.",
    };
  },
};

function everyAddress({ low, high, whole }: Interval): bigint[] | undefined {
  if (low === undefined || high === undefined || !whole || high - low >= MOST_REGISTERS) return undefined;
  return Array.from({ length: Number(high - low) + 1 }, (_, offset) => low + BigInt(offset));
}

function dispatch(
  program: Program,
  ranges: Ranges,
  within: (addresses: Interval) => Choice[],
  all: readonly Choice[],
  complete: boolean,
): Program {
  const choose = (code: Code, address: Expression, choices: readonly Choice[], use: (place: Place) => void): void =>
    code.select(address, choices, (name) => use(variable(name)), complete ? undefined : () => use(cell(address)));

  const routine = (name: string, purpose: string, use: (code: Code, place: Place) => void): Routine => ({
    name,
    purpose,
    copies: 1,
    body: (code) => choose(code, code.named("pointer"), all, (place) => use(code, place)),
  });
  const load = routine("load", "Fetches the cell that the pointer names.", (code, place) =>
    code.assign(code.named("content"), place),
  );
  const store = routine("store", "Sets the cell that the pointer names.", (code, place) =>
    code.assign(place, code.named("content")),
  );

  let tests = 0;
  forEachNode(program, ranges, (node, facts) => {
    if (tests <= MOST_TESTS) for (const address of addressesOf(node)) tests += within(facts.of(address)).length;
  });
  const isShared = (choices: readonly Choice[]): boolean => tests > MOST_TESTS && choices.length > 2;

  const fetch = (part: Expression, code: Code, facts: Facts): Expression => {
    if (part.kind === "binary")
      return { ...part, left: fetch(part.left, code, facts), right: fetch(part.right, code, facts) };
    if (part.kind !== "cell") return part;
    const address = fetch(part.address, code, facts);
    const choices = within(facts.of(part.address));
    if (choices.length === 0) return cell(address);
    if (isShared(choices)) {
      code.assign(code.named("pointer"), address);
      code.call(load);
      return code.copy(code.named("content"), "fetched");
    }
    const result = code.temporary("fetched");
    code.comment("Fetch through the pointer, which may name a register.");
    choose(code, code.atom(address, "address"), choices, (place) => code.assign(result, place));
    return result;
  };

  return expandWithFacts(program, ranges, (original, { code, facts }) => {
    const node = mapOperands(original, (operand) => fetch(operand, code, facts));
    const stored = storedAt(original);
    const choices = stored ? within(facts.of(stored)) : [];
    if (choices.length === 0 || (node.kind !== "assign" && node.kind !== "read") || node.target.kind !== "cell")
      return code.emit(node);

    const value = node.kind === "assign" ? code.atom(node.value, "value") : code.read("value");
    if (isShared(choices)) {
      code.assign(code.named("pointer"), node.target.address);
      code.assign(code.named("content"), value);
      return code.call(store);
    }
    code.comment("Store through the pointer, which may name a register.");
    choose(code, code.atom(node.target.address, "address"), choices, (place) => code.assign(place, value));
  });
}
