/** Instructions as numbers: the hundreds say what to do, and the rest names a mailbox. */

export const MAILBOXES = 100;

/** By the name of the instruction's row. */
export const CODES = {
  hlt: 0,
  add: 100,
  sub: 200,
  sta: 300,
  lda: 500,
  bra: 600,
  brz: 700,
  brp: 800,
  inp: 901,
  out: 902,
  otc: 922,
} as const;

export type Mnemonic = keyof typeof CODES;

export const MNEMONICS = Object.keys(CODES) as Mnemonic[];

export interface Decoded {
  readonly mnemonic: Mnemonic;
  readonly address: number;
}

export const usesData = (mnemonic: string): boolean => ["add", "sub", "sta", "lda"].includes(mnemonic);
export const isJump = (mnemonic: string): boolean => ["bra", "brz", "brp"].includes(mnemonic);

/** The highest word that still is this instruction. */
export const lastCodeOf = (mnemonic: Mnemonic): number =>
  CODES[mnemonic] + (CODES[mnemonic] < CODES.inp ? MAILBOXES - 1 : 0);

/** Nothing for a word that is no instruction. */
export function decode(word: bigint): Decoded | undefined {
  const mnemonic = MNEMONICS.find((each) => word >= CODES[each] && word <= lastCodeOf(each));
  return mnemonic && { mnemonic, address: Number(word) - CODES[mnemonic] };
}

/** The mailboxes that can be run after this word in this mailbox. Mailbox 100 does not exist. */
export function successorsOf(word: bigint, mailbox: number): number[] {
  const { mnemonic = "hlt", address = 0 } = decode(word) ?? {};
  const next = mnemonic === "hlt" || mnemonic === "bra" || mailbox + 1 === MAILBOXES ? [] : [mailbox + 1];
  return isJump(mnemonic) ? [address, ...next] : next;
}
