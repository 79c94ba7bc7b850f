/** The machine itself as a program: a loop that fetches a word from memory and decodes it. It can run any program. */
import { binary, cell, ONE } from "../../../model/build.js";
import type { Origin } from "../../../model/program.js";
import type { Action, Entry } from "../../reader/assemble.js";
import { addressIn, effectOf, goTo, implied, jumpIf, NO_INSTRUCTION, type Actions, type Processor } from "./actions.js";
import { CODES, isJump, lastCodeOf, MAILBOXES, MNEMONICS, type Mnemonic } from "./words.js";

const FETCH = "fetch";
export const DECODE = "decode";
const FAIL = "no instruction";

/** `origins` has the line of each mailbox that the program fills. The last stands for the empty mailboxes too. */
export function interpreter(processor: Processor, origins: readonly Origin[]): Entry[] {
  const { counter, instruction } = processor;
  const fetch: Actions = [
    { key: FETCH },
    jumpIf(counter, ">=", MAILBOXES, FAIL),
    { kind: "assign", target: instruction, value: cell(counter) },
  ];
  const decode: Actions = [
    { key: DECODE },
    { kind: "assign", target: counter, value: binary("add", counter, ONE) },
    ...MNEMONICS.flatMap((mnemonic) => execute(processor, mnemonic)),
    { key: FAIL },
    NO_INSTRUCTION,
  ];
  return [
    ...implied(fetch, "Fetch the instruction that the counter names, and do what its number says."),
    ...countStep(processor, origins, 0, origins.length - 1),
    ...implied(decode),
  ];
}

/** Runs the instruction if it is this one. Those with lower codes have been ruled out. */
function execute(processor: Processor, mnemonic: Mnemonic): Actions {
  const { counter, instruction } = processor;
  const other = `not ${mnemonic}`;
  const taken = `${mnemonic} taken`;
  const address = addressIn(instruction, mnemonic);
  const followsGap = !MNEMONICS.some((each) => lastCodeOf(each) === CODES[mnemonic] - 1);
  const jump: Actions = [{ key: taken }, { kind: "assign", target: counter, value: address }, goTo(FETCH)];
  return [
    jumpIf(instruction, ">", lastCodeOf(mnemonic), other),
    ...(followsGap ? [jumpIf(instruction, "<", CODES[mnemonic], FAIL)] : []),
    ...effectOf(processor, mnemonic, cell(address), taken),
    ...(mnemonic === "hlt" || mnemonic === "bra" ? [] : [goTo(FETCH)]),
    ...(isJump(mnemonic) ? jump : []),
    { key: other },
  ];
}

/** Finds the counter's line by halving, only so that traces and failures can name it. Simplifying removes all of this. */
function countStep(processor: Processor, origins: readonly Origin[], low: number, high: number): Entry[] {
  if (low >= high) {
    const actions: Action[] = [goTo(DECODE)];
    return implied(actions).map((entry) => ({ ...entry, instruction: { actions, origin: origins[low] } }));
  }
  const middle = (low + high + 1) >> 1;
  const upper = `from ${middle}`;
  return [
    ...implied([jumpIf(processor.counter, ">=", middle, upper)]),
    ...countStep(processor, origins, low, middle - 1),
    ...implied([{ key: upper }]),
    ...countStep(processor, origins, middle, high),
  ];
}
