/** The register machine of the Cambridge course: labels L0, L1, ... in order, and no jump to a missing one. */
import { codeLines, expectMatch } from "./machine.js";

function read(text) {
  const lines = codeLines(text);
  const placeOf = (label) => {
    if (Number(label) >= lines.length) throw new Error(`There is no L${label}.`);
    return Number(label);
  };
  return lines.map((line, place) => {
    const [label, code] = expectMatch(/^L(\d+): +(.+)$/, line);
    if (label !== String(place)) throw new Error(`Instruction ${place} is labelled L${label}.`);
    if (code === "HALT") return () => -1;
    if (code.includes("+")) {
      const [register, next] = expectMatch(/^(R\d+)\+ -> L(\d+)$/, code);
      const target = placeOf(next);
      return (get, set) => {
        set(register, get(register) + 1n);
        return target;
      };
    }
    const [register, ...labels] = expectMatch(/^(R\d+)- -> L(\d+), L(\d+)$/, code);
    const [aboveZero, atZero] = labels.map(placeOf);
    return (get, set) => {
      if (get(register) === 0n) return atZero;
      set(register, get(register) - 1n);
      return aboveZero;
    };
  });
}

export const minsky = { read, input: (index) => `R${index + 1}`, output: "R0" };
