import type { Dialect } from "../dialect.js";
import { basicCapabilities, extendedCapabilities } from "./capabilities.js";
import { rusConsole } from "./console.js";
import { format } from "./format.js";
import { readBasic, readExtended } from "./read.js";
import { KEYWORDS } from "./syntax.js";
import { writeBasic, writeExtended } from "./write.js";

const UNMISTAKABLE = /^call .*\.|^(?:\d+ *[:.)]? *)?(?:[^ <←⟵↞]+ *(?:<<?-|<?←|⟵|↞)|if.*goto.*else)|^\d+ *[:.)] *stop$/i;
const PLAUSIBLE = /^call |^\d+ *: *goto/i;
const BASIC = /^\d+ *[:.)] *(?:([^ <←]+) *(?:<-|←) *(?:\d+|\1 *[+-] *1)|[iI][fF][^<←↞]*|[sS][tT][oO][pP])$/;

/** One such line outweighs both lists of registers, whose names may be another machine's instructions. */
const DECISIVE = 3;

const recognise = (code: string): number => (UNMISTAKABLE.test(code) ? DECISIVE : Number(PLAUSIBLE.test(code)));

export const rus: Dialect = {
  name: "rus",
  title: "Machine with named registers, extended",
  original: "ExpIMD/Register_Machine",
  summary: { numbers: "naturals", memory: "named registers", io: "listed registers" },
  extensions: [".rus"],
  keywords: KEYWORDS,
  recognise,
  read: readExtended,
  format,
  write: writeExtended,
  capabilities: extendedCapabilities,
  console: rusConsole,
};

export const rusBasic: Dialect = {
  ...rus,
  name: "rus-basic",
  title: "Machine with named registers, basic",
  recognise: (code) => (BASIC.test(code) ? recognise(code) : 0),
  read: readBasic,
  write: writeBasic,
  capabilities: basicCapabilities,
};
