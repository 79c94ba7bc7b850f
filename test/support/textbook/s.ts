/** The language S of Davis, Sigal and Weyuker: every index written, each label once, and E1 the only missing one. */
import { codeLines, expectMatch } from "./machine.js";

const VARIABLE = "(Y|[XZ][1-9]\\d*)";
const LABEL = "([A-E][1-9]\\d*)";

function read(text) {
  const lines = codeLines(text).map((line) => expectMatch(new RegExp(`^(?:\\[${LABEL}\\] +)?(.+)$`), line));
  const places = new Map();
  lines.forEach(([label], place) => {
    if (places.has(label)) throw new Error(`There is a second ${label}.`);
    if (label !== undefined) places.set(label, place);
  });
  return lines.map(([, code]) => {
    if (code.startsWith("IF")) {
      const [name, label] = expectMatch(new RegExp(`^IF ${VARIABLE} != 0 GOTO ${LABEL}$`), code);
      if (!places.has(label) && label !== "E1") throw new Error(`There is no ${label}.`);
      return (get) => (get(name) === 0n ? undefined : (places.get(label) ?? -1));
    }
    const [name, sign] = expectMatch(new RegExp(`^${VARIABLE} <- \\1(?: ([+-]) 1)?$`), code);
    if (sign === "+") return (get, set) => set(name, get(name) + 1n);
    return (get, set) => set(name, sign === "-" && get(name) > 0n ? get(name) - 1n : get(name));
  });
}

export const s = { read, input: (index) => `X${index + 1}`, output: "Y" };
