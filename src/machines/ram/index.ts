import type { Dialect } from "../dialect.js";
import { capabilities } from "./capabilities.js";
import { ramConsole } from "./console.js";
import { SPELLINGS } from "./instructions.js";
import { format } from "./format.js";
import { read } from "./read.js";
import { write } from "./write.js";

const INSTRUCTION = new RegExp(`^<input>|(?:^|[\\s:,.)])(?:${[...SPELLINGS.keys()].join("|")})(?:$|[\\s,=*^(])`, "i");

export const ram: Dialect = {
  name: "ram",
  title: "Random access machine",
  original: "Biegus/B-Ram-Machine",
  summary: { numbers: "integers", memory: "cells from 0, with pointers", io: "tapes" },
  extensions: [".ram", ".ramcode"],
  keywords: [...SPELLINGS.keys()],
  recognise: (code) => Number(INSTRUCTION.test(code)),
  read,
  format,
  write,
  capabilities,
  console: ramConsole,
};
