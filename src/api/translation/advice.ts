/** What a translation's header says about options that would change it much. */
import type { Dialect, Source } from "../../machines/dialect.js";
import { sizeOf } from "../../machines/writer/listing.js";
import { formatRange, intersect, isEmpty, NATURALS, type Range } from "../../model/range.js";
import { lower } from "../../passes/lower/lower.js";
import type { Lowering } from "../../passes/lower/pass.js";
import { UsageError } from "../../syntax/usage-error.js";

/** The saving is measured by translating again, which is not worth the time for a program that nobody reads. */
const LONGEST_MEASURED = 400;
/** A saving is worth a line from this many instructions, if it is also this share of them. */
const LEAST_SAVING = { instructions: 5, share: 0.2 };

export function adviseSpeed({ hasPlainLoops }: Lowering): string[] {
  return hasPlainLoops ? ["Its loops are plain: on large numbers, --prefer speed takes fewer steps."] : [];
}

export function adviseNaturals(source: Source, target: Dialect, range: Range, start: Lowering, size: number): string[] {
  const naturals = intersect(range, NATURALS);
  const hasSigns = (range.low ?? -1n) < 0n && source.header.input.length === 0;
  if (!hasSigns || isEmpty(naturals) || size > LONGEST_MEASURED) return [];
  let shorter: number;
  try {
    shorter = sizeOf(target.write(lower({ ...start, inputs: intersect(start.inputs, NATURALS) }, target.capabilities)));
  } catch (thrown) {
    if (thrown instanceof UsageError) return [];
    throw thrown;
  }
  if (size - shorter < Math.max(LEAST_SAVING.instructions, size * LEAST_SAVING.share)) return [];
  return [
    `Without negative inputs (--range ${formatRange(naturals)}), it has ${shorter} instructions in place of ${size}.`,
  ];
}
