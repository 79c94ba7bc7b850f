/** Machines that are taught alongside these and that rmx does not run, so that their programs can be told why. */

interface Relative {
  readonly name: string;
  /** Matches an instruction, without its label, that this machine has and no dialect does. */
  readonly sign: RegExp;
}

const RELATIVES: readonly Relative[] = [
  { name: "Cutland's unlimited register machine (URM)", sign: /^[zstjc] *\( *\d[\d, ]*\)$/i },
  { name: "the Little Man Computer", sign: /^(?:\w+ +)?(?:br[azp] +\w+|dat(?: +\d+)?|(?:lda|sta) +[a-z]\w*)$/i },
  { name: "a three-address machine", sign: /^[a-z]+ +\[\d+\] *, *(?:\[\d+\]|-?\d+)/i },
  { name: "the Johnny simulator", sign: /^(?:take|save|null) +\d+$/i },
  { name: "a counter machine (Minsky, Bonsai)", sign: /^(?:inc|dec|tst|isz|deb|decjz|jzdec)\b/i },
  { name: "a register machine with DLOAD", sign: /^(?:dload|loadi|loadimm|j(?:ge|gt|le|lt|eq|ne) +[a-z]\w*)\b/i },
  { name: "a register machine with INDLOAD or c(0)", sign: /^ind-?(?:load|store|add|sub|mult?|div)\b|c\( *0 *\)/i },
  { name: "a register machine with GET, PUT and JPOS", sign: /^(?:get|put|jpos|jneg|jodd|half|rst|reset)\b/i },
];

const LABEL = /^(?:\d+[.:)]?|\w+ *:(?!=)) */;

/** The machine that a good share of these trimmed lines belongs to. */
export function relatedMachine(codes: readonly string[]): string | undefined {
  const instructions = codes.map((code) => code.replace(LABEL, ""));
  const counts = RELATIVES.map(({ sign }) => instructions.filter((code) => sign.test(code)).length);
  const most = Math.max(...counts);
  return most >= 2 && most * 5 >= codes.length ? RELATIVES[counts.indexOf(most)]?.name : undefined;
}
