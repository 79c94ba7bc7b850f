import { MCH } from "../../../generated/machines.js";
import { builtIn } from "../../dialect.js";
import type { SourceFile } from "../../reader/file.js";
import { buildProgram } from "../../reader/program.js";
import { MOST_REGISTERS, Registers, type Capacity } from "../../reader/registers.js";
import { parseLines } from "../../reader/syntax.js";
import type { Listing } from "../../writer/listing.js";
import { DEFAULT_REGISTERS, mchConsole } from "./console.js";

/** The original has a fixed number of registers, which `-c` or a line "rmx: registers 8" gives. */
function capacityOf({ settings, report }: SourceFile, given: number | undefined): Capacity {
  const setting = settings.get("registers");
  let asked = /^\d+$/.test(setting?.words.join(" ") ?? "1") ? Number(setting?.words[0] ?? 1) : 0;
  if (setting && (asked < 1 || asked > MOST_REGISTERS)) {
    const message = `This line needs one number from 1 to ${MOST_REGISTERS}.`;
    report.error(setting.place, "bad-header", message, `Write it like "${setting.example("8")}".`);
    asked = 1;
  }
  const count = given ?? (report.strict ? Math.max(DEFAULT_REGISTERS, asked) : undefined);
  return { count, least: Math.min(asked, count ?? asked) };
}

function stateRegisterCount(listing: Listing): Listing {
  const count = [...listing.places.values()].reduce((highest, place) => Math.max(highest, Number(place.slice(1))), 1);
  if (count <= DEFAULT_REGISTERS) return listing;
  return {
    ...listing,
    remarks: [`The original simulator needs -c ${count} to run it.`],
    directives: [`rmx: registers ${count}`, ...(listing.directives ?? [])],
  };
}

export const mch = builtIn(MCH, {
  finish: stateRegisterCount,
  console: mchConsole,
  read(file, machine, { options }) {
    const registers = new Registers(file, machine.table, capacityOf(file, options.registers));
    return buildProgram(file, machine, parseLines(file, machine), registers);
  },
  advise: (code) => (/^[\d.:) ]*if/i.test(code) ? 'The only test is for 0, like "IF r1=0 GOTO 5".' : undefined),
  originalRefuses: [
    [/^\s+$/, "a line of spaces", "Empty it."],
    [/(?<=\S)\s{2,}(?=[^\s#])/, "this spacing", "Put exactly one space here."],
  ],
});
