import { formatValue } from "../../../model/number.js";
import { parseInput } from "../../../run/input.js";
import { UsageError } from "../../../syntax/usage-error.js";
import type { DialectConsole, Flags, Scene, Setup, Tracer } from "../../console.js";
import { MOST_REGISTERS } from "../../reader/registers.js";

/** What the original has unless it is told otherwise. */
export const DEFAULT_REGISTERS = 5;

export const mchConsole: DialectConsole = {
  flags: [
    { letter: "c", name: "count", value: "n", description: "the number of registers" },
    { letter: "a", name: "assignment", value: "list", description: "fill the registers from r1, as in -a 5,1" },
    { letter: "t", name: "trace", description: "print each instruction before it runs" },
  ],
  setUp,
  closing: describeState,
  signal: (signal, scene) => (signal === "dump" ? `  [DUMP] ${describeState(scene)}` : undefined),
  trace: ({ flags }) => (flags.has("trace") ? announce : undefined),
};

const announce: Tracer = ({ note }) => ({ line: `execute "${note.origins[0]?.text}"`, waitsForEnter: false });

function setUp(flags: Flags): Setup {
  const count = flags.get("count");
  const assignment = flags.get("assignment");
  return {
    registers: count === undefined ? undefined : readCount(count),
    rawInput: assignment === undefined ? undefined : readAssignment(assignment),
  };
}

function readCount(text: string): number {
  const count = /^\d+$/.test(text) ? Number(text) : 0;
  if (count >= 1 && count <= MOST_REGISTERS) return count;
  throw new UsageError(`-c needs a number of registers from 1 to ${MOST_REGISTERS}, not "${text}".`);
}

function readAssignment(text: string): bigint[] {
  return Array.from(parseInput(text), (value) => {
    if (typeof value === "bigint" && value >= 0n) return value;
    throw new UsageError(`-a needs whole numbers from 0 up, so it cannot take ${formatValue(value)}.`);
  });
}

/** A register that the program never names is no variable, and keeps what it was assigned. */
function describeState({ program, flags, machine }: Scene): string {
  const { registers, rawInput = [] } = setUp(flags);
  const used = program.interface.kind === "registers" ? (program.interface.all?.length ?? 0) : 0;
  const count = registers ?? Math.max(DEFAULT_REGISTERS, used, rawInput.length);
  const variables = machine.variables();
  const values = Array.from({ length: count }, (_, index) => variables.get(`r${index + 1}`) ?? rawInput[index] ?? 0n);
  return `[${values.map(formatValue).join(", ")}] in line ${machine.last?.index ?? 0} after ${machine.steps} steps`;
}
