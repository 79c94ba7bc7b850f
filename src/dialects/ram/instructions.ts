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
} as const;

export type Mnemonic = keyof typeof OPERANDS;
export const MNEMONICS = Object.keys(OPERANDS) as Mnemonic[];

/** Every accepted spelling, in lower case. */
export const SPELLINGS: ReadonlyMap<string, Mnemonic> = new Map([
  ...MNEMONICS.map((mnemonic) => [mnemonic, mnemonic] as const),
  ["mul", "mult"],
  ["jmp", "jump"],
  ["jz", "jzero"],
]);

export const lookUp = (word: string): Mnemonic | undefined => SPELLINGS.get(word.toLowerCase());

/** Instructions that some courses add, with what to do without them. */
export const ADDITIONS: ReadonlyMap<string, string> = new Map([
  ["exp", "Multiply in a loop."],
  ["mod", "Compute a - a / b * b with div, mult and sub."],
  ["jltz", 'Negate the accumulator with "mult =-1", then use jgtz.'],
  ["jlz", 'Negate the accumulator with "mult =-1", then use jgtz.'],
  ["jnz", "Use jzero to skip over a jump."],
  ["jnzero", "Use jzero to skip over a jump."],
  ["inc", 'Use "add =1".'],
  ["dec", 'Use "sub =1".'],
]);
