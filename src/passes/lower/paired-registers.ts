import type { Interface } from "../../model/program.js";

/**
 * The lists of input and output registers, where values are re-spelt as pairs. A tape needs no such change: it is simply
 * read or written twice.
 */
export function withPairedRegisters(
  io: Interface,
  paired: { readonly inputs?: boolean; readonly outputs: boolean },
  secondPart: (register: string) => string,
): Interface {
  if (io.kind === "tapes" || (!paired.inputs && !paired.outputs)) return io;
  const pairs = (registers: readonly string[]): string[] => registers.flatMap((name) => [name, secondPart(name)]);
  return {
    kind: "registers",
    inputs: paired.inputs ? pairs(io.inputs) : io.inputs,
    outputs: paired.outputs ? pairs(io.outputs) : io.outputs,
    padded: io.padded,
  };
}
