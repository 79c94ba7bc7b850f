/** What a translation's being right depends on: as data for its header, and in sentences for people. */
import { predecessors } from "../../passes/analysis/graph.js";
import type { Dialect, Source } from "../../machines/dialect.js";
import { NO_HEADER, type Header } from "../../syntax/header/header.js";
import { inputCount, type Loaded } from "../../syntax/header/loaded.js";
import type { Lowering } from "../../passes/lower/pass.js";
import type { Capabilities } from "../../model/capabilities.js";
import type { Interface, Program } from "../../model/program.js";
import { describeRange } from "../../model/range.js";
import { at, successors, usesPointers } from "../../model/walk.js";
import { rangeOfWord } from "../../model/word.js";

type Conditions = Pick<Header, "assumptions" | "requiredInputs" | "requiresEnding">;

/** The conditions that the source already rests on, and those that this translation adds. None is ever dropped. */
export function conditionsOf(source: Loaded, target: Capabilities, { program, input, output }: Lowering): Conditions {
  const { assumptions, requiredInputs = 0, requiresEnding = false } = source.header;
  const lowered = { program, header: { ...NO_HEADER, input, output } };
  const rounds = source.program.domain === "float";
  const withholds = program.interface.kind === "registers" && canLoopAfterWriting(source.program);
  return {
    assumptions: rounds ? [...new Set([...assumptions, "exact" as const])] : assumptions,
    requiredInputs: Math.max(requiredInputs, inputsToAgree(source, target, lowered)) || undefined,
    requiresEnding: requiresEnding || withholds,
  };
}

/** On too few values a tape runs until it reads past the end, a list of registers fails at once, and a padded one takes 0. */
function inputsToAgree(source: Loaded, target: Capabilities, lowered: Loaded): number {
  const padsAlike = isPadded(source.program.interface, source.header) === isPadded(target.interface, lowered.header);
  const agreeOnTooFew = inputCount(source) !== undefined && padsAlike;
  return agreeOnTooFew ? 0 : (inputCount(lowered) ?? 0);
}

function isPadded(io: Interface | Capabilities["interface"], header: Header): boolean {
  return header.input.some(({ kind }) => kind === "padded") || (io.kind === "registers" && io.padded);
}

function canLoopAfterWriting({ blocks }: Program): boolean {
  // A block leads to no loop once all its successors are known to lead to none.
  const undecided = blocks.map(({ terminator }) => new Set(successors(terminator)));
  const loopFree = new Set([...blocks.keys()].filter((block) => at(undecided, block).size === 0));
  const before = predecessors(blocks);
  for (const block of loopFree) {
    for (const earlier of at(before, block)) {
      const waiting = at(undecided, earlier);
      waiting.delete(block);
      if (waiting.size === 0) loopFree.add(earlier);
    }
  }
  return blocks.some(
    ({ statements }, block) => !loopFree.has(block) && statements.some(({ kind }) => kind === "write"),
  );
}

/** A sentence each. The range comes first, then what a chain carries along, then the limits of the target itself. */
export function describeConditions(source: Source, target: Dialect, { header, program }: Loaded): string[] {
  return [
    `The inputs are ${describeRange(header.range ?? {})}.`,
    ...describeCarried(source, header),
    ...describeLimits(target, program),
  ];
}

function* describeCarried(source: Source, { requiredInputs, requiresEnding, assumptions }: Header): Generator<string> {
  if (requiredInputs === 1) yield "Its one input must be given.";
  else if (requiredInputs !== undefined) yield `All ${requiredInputs} of its inputs must be given.`;
  if (requiresEnding) yield "It gives its outputs at the end, so an endless run shows none.";
  if (assumptions.includes("exact")) {
    const where =
      source.program.domain === "float"
        ? `the ${source.dialect.name} program`
        : "a machine with floats on its way here";
    yield `It computes exactly, so it agrees with ${where} as long as that does not round.`;
  }
}

function* describeLimits({ capabilities }: Dialect, program: Program): Generator<string> {
  const { domain, word, needsInitialValues } = capabilities;
  if (domain === "float") yield "It is exact as long as no operation rounds; whole numbers are safe up to 2^53.";
  if (word && "bits" in word) yield `On the original simulator, all values must stay below 2^${word.bits - 1}.`;
  else if (word) yield `On the original simulator, all values must be ${describeRange(rangeOfWord(word))}.`;
  if (needsInitialValues && usesPointers(program)) {
    yield "On the original simulator, a cell must be set before it is read through a pointer.";
  }
}
