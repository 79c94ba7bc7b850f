/** Machines that are taught alongside these and that rmx does not run, so that their programs can be told why. */

interface Relative {
  readonly name: string;
  /** Matches an instruction, without its label, that this machine has and no dialect does. */
  readonly sign: RegExp;
  /** Whether one such line is enough. Otherwise it takes two, and a fifth of the file. */
  readonly isDecisive?: boolean;
}

const EXTENDED_URM = "an extended URM with labels and arithmetic";

const RELATIVES: readonly Relative[] = [
  {
    name: "the Minimaschine",
    sign: /^(?:hold$|word +-?\d|(?:load|add|sub|mul|div|cmp)i +-?\d|cmp +\w+$|jmp(?:n?[zpn]|v) +\w)/i,
    isDecisive: true,
  },
  {
    name: "a French course machine with JUMZ and JUMG",
    sign: /^(?:jum[zgl] +\S|(?:load|store|add|sub) +@\d)/i,
    isDecisive: true,
  },
  { name: "a relative of textbook with jge and iload", sign: /^i(?:load|store) +\d/i, isDecisive: true },
  { name: "a three-address machine", sign: /^[a-z]+ +\[\d+\] *, *(?:\[\d+\]|-?\d+)/i, isDecisive: true },
  {
    name: "the URM that is written with in(...), a-- and out(...)",
    sign: /^(?:in|out) *\([a-z]\w*(?:, *\w+)*\)/i,
    isDecisive: true,
  },
  { name: "a counter machine with DEC, GOTOZ and STOP", sign: /^gotoz +\d/i, isDecisive: true },
  { name: "a counter machine whose decrement skips a line (d1, i0, j-3)", sign: /^(?:d\d+|j[-+]\d+)$/i },
  {
    name: EXTENDED_URM,
    sign: /^(?:dec|add|sub|mul|quo|rem) *\( *[a-z]\w* *(?:, *\w+ *)*\)$/i,
  },
  {
    name: EXTENDED_URM,
    sign: /^(?:COMMENT \S|(?:EQ|[LG]EQ|[LG]T|ZERO)\? +\d)/,
    isDecisive: true,
  },
  { name: "the Johnny simulator", sign: /^(?:take|save|null) +\d+$/i },
  { name: "a counter machine with a test that skips (Bonsai)", sign: /^(?:tst|isz|jzdec)\b/i, isDecisive: true },
  { name: "a register machine with GET, PUT and JPOS", sign: /^(?:get|put|jpos|jneg|jodd|half|rst|reset)\b/i },
];

const MAILBOXES = /^\d{1,3}(?:[ ,:]+\d{1,3})*,?$/;
const LABEL = /^(?:\d+[.:)]?|\w+ *:(?!=)) */;

/** The machine that these trimmed lines belong to, if they show it clearly. */
export function relatedMachine(codes: readonly string[]): string | undefined {
  if (codes.every((code) => MAILBOXES.test(code)) && codes.some((code) => /\b90[12]\b/.test(code)))
    return "the Little Man Computer in numeric codes";
  const instructions = codes.map((code) => code.replace(LABEL, ""));
  const counts = RELATIVES.map(({ sign, isDecisive }) => {
    const count = instructions.filter((code) => sign.test(code)).length;
    return isDecisive || (count >= 2 && count * 5 >= codes.length) ? count : 0;
  });
  const most = Math.max(...counts);
  return most > 0 ? RELATIVES[counts.indexOf(most)]?.name : undefined;
}
