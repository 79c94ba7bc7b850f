/** What each instruction takes. `IF` has a shape of its own. */
export const OPERANDS = {
  LOAD: "register",
  STORE: "register",
  ADD: "register",
  SUB: "register",
  MULT: "register",
  DIV: "register",
  CLOAD: "constant",
  CADD: "constant",
  CSUB: "constant",
  CMULT: "constant",
  CDIV: "constant",
  GOTO: "line",
  DUMP: "none",
  END: "none",
} as const;

export type Mnemonic = keyof typeof OPERANDS;
export const MNEMONICS = Object.keys(OPERANDS) as Mnemonic[];

const SPELLINGS: ReadonlyMap<string, Mnemonic> = new Map([
  ...MNEMONICS.map((mnemonic) => [mnemonic, mnemonic] as const),
  ["MUL", "MULT"],
  ["CMUL", "CMULT"],
]);

export const lookUp = (word: string): Mnemonic | undefined => SPELLINGS.get(word.toUpperCase());

/** What other courses call these instructions. */
export const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ["HALT", "END"],
  ["STOP", "END"],
  ["JUMP", "GOTO 5"],
  ["JMP", "GOTO 5"],
  ["JZERO", "IF r1=0 GOTO 5"],
  ["JZ", "IF r1=0 GOTO 5"],
]);
