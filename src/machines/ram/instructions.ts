/** What each instruction takes: any operand, one that names a cell, a label, or nothing. */
export const OPERANDS = {
  load: "value",
  store: "cell",
  add: "value",
  sub: "value",
  mult: "value",
  div: "value",
  read: "cell",
  write: "value",
  jump: "label",
  jzero: "label",
  jgtz: "label",
  halt: "none",
  exp: "value",
  mod: "value",
  jltz: "label",
} as const;

export type Mnemonic = keyof typeof OPERANDS;
export const MNEMONICS = Object.keys(OPERANDS) as Mnemonic[];

/** Every accepted spelling, in lower case. */
export const SPELLINGS: ReadonlyMap<string, Mnemonic> = new Map([
  ...MNEMONICS.map((mnemonic) => [mnemonic, mnemonic] as const),
  ["mul", "mult"],
  ["jmp", "jump"],
  ["jz", "jzero"],
  ["jgz", "jgtz"],
  ["jlz", "jltz"],
]);

export const lookUp = (word: string): Mnemonic | undefined => SPELLINGS.get(word.toLowerCase());

/** What other machines call these instructions. Some of them differ in more than the name, so none is accepted. */
export const SYNONYMS: ReadonlyMap<string, Mnemonic> = new Map<string, Mnemonic>([
  ["goto", "jump"],
  ["jpos", "jgtz"],
  ["jez", "jzero"],
  ["end", "halt"],
  ["stop", "halt"],
  ["input", "read"],
  ["print", "write"],
  ["output", "write"],
]);

/** Instructions that some courses add, with what to do without them. */
export const ADDITIONS: ReadonlyMap<string, string> = new Map([
  ["jnz", "Use jzero to skip over a jump."],
  ["jnzero", "Use jzero to skip over a jump."],
  ["jgez", "Use jgtz and then jzero."],
  ["jgtez", "Use jgtz and then jzero."],
  ["neg", 'Use "mult =-1".'],
  ["pow", "Multiply in a loop."],
  ["half", 'Use "div =2".'],
  ["nop", "Remove it: a label may stand on a line of its own."],
  ["org", "It belongs to the RASP machine, which keeps its program in memory. Remove it if no cell holds code."],
  ["inc", 'Use "add =1".'],
  ["dec", 'Use "sub =1".'],
]);
