import type { Dialect } from "../dialect.js";
import { basicCapabilities, extendedCapabilities } from "./capabilities.js";
import { rusConsole } from "./console.js";
import { readBasic, readExtended } from "./read.js";

const EXTENDED = /^call |^(?:\d+ *[:.)]? *)?(?:[^ <←↞]+ *(?:<<?-|<?←|↞)|if.*else|stop$)|^\d+ *: *goto/i;
const BASIC = /^\d+ *: *(?:([^ <←]+) *(?:<-|←) *(?:\d+|\1 *[+-] *1)|(?:if|IF|If)[^<←↞]*|stop|STOP|Stop)$/;

export const rus: Dialect = {
  name: "rus",
  title: "Machine with named registers, extended",
  original: "ExpIMD/Register_Machine",
  summary: { numbers: "naturals", memory: "named registers", io: "listed registers" },
  extensions: [".rus"],
  recognise: (code) => EXTENDED.test(code),
  read: readExtended,
  capabilities: extendedCapabilities,
  console: rusConsole,
};

export const rusBasic: Dialect = {
  ...rus,
  name: "rus-basic",
  title: "Machine with named registers, basic",
  recognise: (code) => EXTENDED.test(code) && BASIC.test(code),
  read: readBasic,
  capabilities: basicCapabilities,
};
