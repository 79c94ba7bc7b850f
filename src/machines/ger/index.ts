import type { Dialect } from "../dialect.js";
import { capabilities } from "./capabilities.js";
import { gerConsole } from "./console.js";
import { COMMANDS, EXTRAS, RELATIVES } from "./commands.js";
import { format } from "./format.js";
import { read } from "./read.js";
import { write } from "./write.js";

/** The related machine's commands count too, so that its programs come to the reader that can name it. */
function recognise(code: string): number {
  const word = /^(?:\d+[.:)]? *)?([a-z]{3})(?: *[-+.,\d]|$)/i.exec(code)?.[1]?.toUpperCase() ?? "";
  return Number(COMMANDS.has(word) || EXTRAS.has(word) || RELATIVES.has(word));
}

export const ger: Dialect = {
  name: "ger",
  title: "German school register machine",
  original: "InformaticFreak/register-machine-simulator",
  summary: { numbers: "floats", memory: "cells at any number, with pointers", io: "tapes" },
  extensions: [".rm", ".ger"],
  keywords: [...COMMANDS.keys(), ...EXTRAS.keys()],
  recognise,
  read,
  format,
  write,
  capabilities,
  console: gerConsole,
};
