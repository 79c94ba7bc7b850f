/** Which of several sound readings of one text is meant, and how sure that is. */
import { at } from "../model/walk.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { countSigns, extensionWeight, sameMeaning } from "./detect.js";
import type { Dialect, Source } from "./dialect.js";
import { withMachines } from "./registry.js";

interface Candidate {
  readonly dialect: Dialect;
  /** Under --strict, a reading may lack it for its spelling alone. */
  readonly source?: Source;
  readonly diagnostics: readonly Diagnostic[];
}

export interface Weighing<Reading> {
  readonly best: Reading;
  /** The readings that would run differently. */
  readonly rivals: readonly Reading[];
  /** `favoured` needs a warning, and `open` a refusal. */
  readonly certainty: "certain" | "favoured" | "open";
}

/** What each kind of evidence counts for. A jump to nowhere outweighs the file's name, which outweighs its habits. */
const WEIGHTS = { lostJump: -8, usualExtension: 4, givenMachine: 3.5, sign: 2, furtherSign: 0.1, otherExtension: 1 };

export function weigh<Reading extends Candidate>(
  readings: readonly Reading[],
  file: string,
  lines: readonly string[],
  machines: readonly Dialect[] = [],
): Weighing<Reading> {
  const order = withMachines(machines);
  const signs = new Map(readings.map(({ dialect }) => [dialect, countSigns(dialect, lines)]));
  const weightOf = ({ dialect, diagnostics }: Reading): number => {
    const shown = signs.get(dialect) ?? 0;
    return (
      (diagnostics.some(({ code }) => code === "missing-target") ? WEIGHTS.lostJump : 0) +
      at([0, WEIGHTS.otherExtension, WEIGHTS.usualExtension], extensionWeight(dialect, file)) +
      (machines.includes(dialect) ? WEIGHTS.givenMachine : 0) +
      (shown > 0 ? WEIGHTS.sign + WEIGHTS.furtherSign * shown : 0)
    );
  };
  const prevails = (one: Reading, other: Reading): boolean =>
    one.dialect.table.assumedOver.includes(other.dialect.name);
  // A program that only jumps and halts computes nothing on any machine.
  const isIdle = readings.every(({ source }) =>
    source?.program.blocks.every(({ statements }) => statements.length === 0),
  );
  const lateness = ({ dialect }: Reading): number => (isIdle ? -1 : 1) * order.indexOf(dialect);
  const weights = new Map(readings.map((reading) => [reading, weightOf(reading)]));
  const heaviest = Math.max(...weights.values());
  const leaders = readings
    .filter((reading) => weights.get(reading) === heaviest)
    .sort((first, second) => lateness(second) - lateness(first));
  const best = leaders.find((leader) => leaders.some((other) => prevails(leader, other))) ?? at(leaders, 0);

  const differs = ({ source }: Reading): boolean =>
    !source || !best.source || !sameMeaning(source.program, best.source.program);
  const rivals = isIdle ? [] : readings.filter((reading) => reading !== best && differs(reading));
  if (rivals.length === 0) return { best, rivals, certainty: "certain" };
  if (rivals.some((rival) => leaders.includes(rival) && !prevails(best, rival)))
    return { best, rivals, certainty: "open" };

  const hasClaim = ({ dialect }: Reading): boolean =>
    extensionWeight(dialect, file) > 0 || (signs.get(dialect) ?? 0) > 0;
  const isLost = (rival: Reading): boolean =>
    (weights.get(rival) ?? 0) < 0 && heaviest >= 0 && extensionWeight(rival.dialect, file) < 2;
  const isNamed = extensionWeight(best.dialect, file) === 2;
  const isCertain = rivals.every((rival) => isLost(rival) || (isNamed && !hasClaim(rival)));
  return { best, rivals, certainty: isCertain ? "certain" : "favoured" };
}
