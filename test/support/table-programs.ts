/** Random programs for any machine with numbered registers, spelt from the rows of its table. */
import fc from "fast-check";
import { spell } from "../../src/machines/table/table.js";

/** Up to `longest` instructions, and then the machine's halt. Not every one is a sound program. */
export function tablePrograms({ table }, longest) {
  const rows = table.rows.filter(({ isOriginal }) => isOriginal);
  const halt = rows.find(({ effect }) => effect[0].kind === "halt");
  const numbers = fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 3, maxLength: 3 });
  const instruction = fc.tuple(fc.constantFrom(...rows), numbers, fc.nat(longest + 5));
  return fc.array(instruction, { minLength: 1, maxLength: longest, size: "max" }).map((chosen) => {
    const all = halt ? [...chosen, [halt, [1, 1, 1], 0]] : chosen;
    const numberOf = (index) => table.firstLine + (index % all.length);
    const jumps = table.jumps === "labels" && all.some(([row]) => row.spelling.some(({ kind }) => kind === "target"));
    return all
      .map(([row, operands, target], index) => {
        const prefix = jumps ? `L${index}: ` : table.isNumbered ? `${numberOf(index)}: ` : "";
        const names = [...new Set(row.spelling.flatMap(({ name }) => name ?? []))];
        const fill = ({ kind, name }) => {
          const position = names.indexOf(name);
          if (kind !== "target") return operands[position % operands.length];
          return jumps ? `L${(target + position) % all.length}` : numberOf(target + position);
        };
        return prefix + spell(row, fill);
      })
      .join("\n");
  });
}
