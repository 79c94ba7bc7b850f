/** Which word of a ram line is what. The grammar cannot tell, where a label may lack its colon. */
import { codeFrom, type Line, type Span } from "../reading/lines.js";
import { nearest } from "../reading/report.js";
import { ADDITIONS, lookUp, MNEMONICS, OPERANDS, SYNONYMS } from "./instructions.js";
import type { RamTokens } from "./syntax.js";

/** The words of a line once it is settled which is a label without a colon. */
export interface Words {
  readonly bareLabel?: Span;
  readonly word?: Span;
  readonly mode?: Span;
  readonly value?: Span;
  /** What follows the operand. */
  readonly surplus?: Span;
}

/** What a whole file shows about its labels, which are in lower case here. */
export interface Habits {
  readonly used: Set<string>;
  readonly defined: Set<string>;
  /** Whether every instruction is indented, which leaves the margin to the labels. */
  indented: boolean;
}

export function noteHabits(habits: Habits, { all }: RamTokens): void {
  for (const token of all) {
    if (token.rule === "name") habits.used.add(lowerCase(token));
    if (token.rule === "label" || token.rule === "bareLabel") habits.defined.add(lowerCase(token));
    if (token.rule === "mnemonic" && token.column === 1 && lookUp(token.text)) habits.indented = false;
  }
}

const lowerCase = ({ text }: Span): string => text.toLowerCase();

function isJump({ text }: Span): boolean {
  const mnemonic = lookUp(text);
  return mnemonic !== undefined && OPERANDS[mnemonic] === "label";
}

const couldBeInstruction = (word: Span): boolean =>
  ADDITIONS.has(lowerCase(word)) || SYNONYMS.has(lowerCase(word)) || nearest(word.text, MNEMONICS) !== undefined;

/** The labels that the file jumps to and defines tell a label without a colon from a misspelt instruction. */
export function settle(line: Line, tokens: RamTokens, { used, defined, indented }: Habits): Words {
  // A numbered table fills its empty fields with "_".
  const numbered = tokens.first("lineNumber") !== undefined;
  const field = (token: Span | undefined): Span | undefined => (numbered && token?.text === "_" ? undefined : token);
  const [bareLabel, word] = [field(tokens.first("bareLabel")), field(tokens.first("mnemonic"))];
  const lone = tokens.first("name");
  if (numbered && !word && lone && !bareLabel) return { word: lone };
  const [mode, value] = [tokens.first("mode"), field(tokens.first("number") ?? tokens.first("name"))];
  if (bareLabel && word && isJump(bareLabel) && !lookUp(word.text)) {
    // To the grammar, "jump x=0" is a label, an instruction and a constant.
    const target = codeFrom(line, word.column);
    if (!/[\s,]/.test(target.text))
      return { word: bareLabel, value: { ...target, text: line.code.slice(word.column - 1) } };
  }
  const inColumns = numbered || line.code.includes(",");
  if (bareLabel && word && lookUp(bareLabel.text) && !used.has(lowerCase(bareLabel))) {
    const isLabel = lookUp(word.text) && (inColumns || lowerCase(word) === lowerCase(bareLabel));
    if (!isLabel) return { word: bareLabel, value: word, surplus: mode ?? value };
  }
  if (bareLabel || !word || mode) return { bareLabel, word, mode, value };

  const [mnemonic, isTarget] = [lookUp(word.text), used.has(lowerCase(word))];
  if (!value) {
    const isLabel = !mnemonic && (isTarget || (indented && word.column === 1 && !couldBeInstruction(word)));
    return isLabel ? { bareLabel: word } : { word };
  }
  if (!lookUp(value.text)) return { word, value };
  // "done halt" is a label and an instruction, but "goto halt" is an unknown jump to a label called halt.
  const couldBeJump = /^(?:j|goto)/i.test(word.text) || defined.has(lowerCase(value));
  const isLabel = mnemonic
    ? isTarget && OPERANDS[mnemonic] !== "label"
    : isTarget || !(couldBeJump || nearest(word.text, MNEMONICS));
  return isLabel ? { bareLabel: word, word: value } : { word, value };
}
