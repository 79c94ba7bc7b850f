/** Cutland's machine: instructions numbered from 1, registers from R1, and one past the last line as the only exit. */
import { codeLines, expectMatch } from "./machine.js";

const N = "([1-9]\\d*)";

function read(text) {
  const lines = codeLines(text);
  return lines.map((line, place) => {
    const [number, code] = expectMatch(/^(\d+): +(\S+)$/, line);
    if (Number(number) !== place + 1) throw new Error(`Instruction ${place + 1} is numbered ${number}.`);
    if (code.startsWith("J")) {
      const [m, n, q] = expectMatch(new RegExp(`^J\\(${N},${N},${N}\\)$`), code);
      if (Number(q) > lines.length + 1) throw new Error(`"${line}" jumps far past the end.`);
      return (get) => (get(`R${m}`) === get(`R${n}`) ? Number(q) - 1 : undefined);
    }
    if (code.startsWith("T")) {
      const [m, n] = expectMatch(new RegExp(`^T\\(${N},${N}\\)$`), code);
      return (get, set) => set(`R${n}`, get(`R${m}`));
    }
    const [letter, n] = expectMatch(new RegExp(`^([ZS])\\(${N}\\)$`), code);
    return (get, set) => set(`R${n}`, letter === "Z" ? 0n : get(`R${n}`) + 1n);
  });
}

export const urm = { read, input: (index) => `R${index + 1}`, output: "R1" };
