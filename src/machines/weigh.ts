/** Which of several sound readings of one text is meant, and how sure that is. */
import type { Expression, Program } from "../model/program.js";
import { at, partsOfNode } from "../model/walk.js";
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
const WEIGHTS = {
  lostJump: -8,
  usualExtension: 4,
  givenMachine: 3.5,
  sign: 2,
  furtherSign: 0.1,
  otherExtension: 1,
  habit: 0.3,
  /** The machine's output register is never named, where a sign speaks for another machine. */
  noResult: -1.5,
};

export function weigh<Reading extends Candidate>(
  readings: readonly Reading[],
  file: string,
  lines: readonly string[],
  { machines = [], registers }: { readonly machines?: readonly Dialect[]; readonly registers?: number },
): Weighing<Reading> {
  const order = withMachines(machines);
  const signs = new Map(readings.map(({ dialect }) => [dialect, countSigns(dialect, lines)]));
  const hasSigns = [...signs.values()].some((count) => count > 0);
  const weightOf = ({ dialect, source, diagnostics }: Reading): number => {
    const shown = signs.get(dialect) ?? 0;
    const { io } = dialect.table;
    const takesCount = io.kind === "registers" && io.inputs.kind === "all";
    const habits = [
      lines.some((line) => line.trimStart().startsWith(dialect.marks.own)),
      takesCount && registers !== undefined,
      source !== undefined && startsFromInput(source.program),
    ];
    return (
      (diagnostics.some(({ code }) => code === "missing-target") ? WEIGHTS.lostJump : 0) +
      at([0, WEIGHTS.otherExtension, WEIGHTS.usualExtension], extensionWeight(dialect, file)) +
      (hasSigns && shown === 0 && diagnostics.some(({ code }) => code === "assumed-outputs") ? WEIGHTS.noResult : 0) +
      (machines.includes(dialect) ? WEIGHTS.givenMachine : 0) +
      (shown > 0 ? WEIGHTS.sign + WEIGHTS.furtherSign * shown : 0) +
      (shown > 0 ? 0 : WEIGHTS.habit * habits.filter(Boolean).length)
    );
  };
  const prevails = (one: Reading, other: Reading): boolean =>
    one.dialect.table.assumedOver.includes(other.dialect.name);
  // A program that only jumps and halts computes nothing on any machine, and goes to the first that fits.
  const isIdle = readings.every(({ source }) =>
    source?.program.blocks.every(({ statements }) => statements.length === 0),
  );
  const lateness = ({ dialect }: Reading): number => (isIdle ? -1 : 1) * order.indexOf(dialect);
  const weights = new Map(readings.map((reading) => [reading, weightOf(reading)]));
  const heaviest = Math.max(...weights.values());
  const leaders = readings
    .filter((reading) => weights.get(reading) === heaviest)
    .sort((first, second) => lateness(second) - lateness(first));
  const leader = leaders.find((one) => leaders.some((other) => prevails(one, other))) ?? at(leaders, 0);

  const agrees = (reading: Reading): boolean =>
    reading === leader ||
    (!!reading.source && !!leader.source && sameMeaning(reading.source.program, leader.source.program));
  const agreeing = readings.filter(agrees);
  const rivals = readings.filter((reading) => !agreeing.includes(reading));
  // Between machines that agree, only the usual extension or a sign is worth more than the order of the registry.
  const best = at(
    agreeing
      .filter((reading) => (weights.get(reading) ?? 0) >= heaviest - WEIGHTS.otherExtension)
      .sort((first, second) => order.indexOf(second.dialect) - order.indexOf(first.dialect)),
    0,
  );
  if (rivals.length === 0) return { best, rivals, certainty: "certain" };
  if (!isIdle && rivals.some((rival) => leaders.includes(rival) && !prevails(leader, rival)))
    return { best, rivals, certainty: "open" };

  const hasClaim = ({ dialect }: Reading): boolean =>
    extensionWeight(dialect, file) > 0 || (signs.get(dialect) ?? 0) > 0;
  const isNamed = extensionWeight(best.dialect, file) === 2;
  const isCertain = isNamed && !rivals.some(hasClaim);
  return { best, rivals, certainty: isCertain ? "certain" : "favoured" };
}

/** Whether the first instruction computes with an accumulator that holds an input. Where it holds 0, that would be odd. */
function startsFromInput({ blocks, variables, interface: io }: Program): boolean {
  const first = blocks[0]?.statements[0];
  const isInput = (part: Expression): boolean =>
    part.kind === "variable" &&
    variables.get(part.name)?.role === "accumulator" &&
    io.kind === "registers" &&
    io.inputs.includes(part.name);
  return first !== undefined && partsOfNode(first).some(isInput);
}
