import type { Dialect } from "../dialect.js";
import { capabilities } from "./capabilities.js";
import { mchConsole } from "./console.js";
import { format } from "./format.js";
import { lookUp, MNEMONICS } from "./instructions.js";
import { read } from "./read.js";
import { write } from "./write.js";

function recognise(code: string): number {
  const instruction = code.replace(/^\d+[.:)]? */, "");
  const word = /^([a-z]+)(?: *-?\d+| +r\d+)?$/i.exec(instruction)?.[1];
  return Number(word === undefined ? /^if(?!.*else).*goto/i.test(instruction) : lookUp(word) !== undefined);
}

export const mch: Dialect = {
  name: "mch",
  title: "Accumulator machine with numbered lines",
  original: "badboy/registermachine",
  summary: { numbers: "naturals", memory: "registers r1, r2, ...", io: "the registers" },
  extensions: [".mch"],
  keywords: [...MNEMONICS, "IF"],
  countsInstructions: true,
  recognise,
  read,
  format,
  write,
  capabilities,
  console: mchConsole,
};
