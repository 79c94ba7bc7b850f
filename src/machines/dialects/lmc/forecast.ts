/**
 * Finds the mailboxes that a program changes and then runs, and guesses what they will hold. The guesses are tested as
 * the program runs, so a wrong one costs only speed and clarity.
 */
import { at } from "../../../model/walk.js";
import { decode, isJump, MAILBOXES, successorsOf, usesData, type Decoded, type Mnemonic } from "./words.js";

/** An instruction whose address moves through the mailboxes from `low` to `high`. */
export interface Indexing {
  readonly mnemonic: Mnemonic;
  readonly low: number;
  readonly high: number;
}

/** What a changed mailbox may hold when it is run. */
export interface Expectation {
  readonly words: readonly bigint[];
  readonly indexings: readonly Indexing[];
  /** Whether it can hold nothing but these words, so that this is no guess. */
  readonly isCertain?: boolean;
}

export interface Forecast {
  /** The mailboxes that can be run while every expectation holds. */
  readonly code: ReadonlySet<number>;
  /** The mailboxes that instructions name, apart from those that index. */
  readonly named: ReadonlySet<number>;
  /** For the code that may have changed by the time it is run. All other code is run as it was assembled. */
  readonly changed: ReadonlyMap<number, Expectation>;
}

/** Nothing for a program that indexes its own code, as one that copies itself or loads another does. */
export function forecast(memory: readonly bigint[]): Forecast | undefined {
  const samples = sampleWords(memory);
  const wordsAt = (mailbox: number): bigint[] => [...new Set([at(memory, mailbox), ...at(samples, mailbox)])];
  const next = (mailbox: number): number[] => wordsAt(mailbox).flatMap((word) => successorsOf(word, mailbox));
  const code = reach([0], next);
  const decoded = (mailbox: number): (Decoded | undefined)[] => wordsAt(mailbox).map(decode);

  const changed = new Set<number>();
  for (const mailbox of code) {
    for (const store of decoded(mailbox))
      if (store?.mnemonic === "sta" && reach(next(mailbox), next).has(store.address)) changed.add(store.address);
  }
  const named = new Set<number>();
  for (const mailbox of code) {
    const instruction = decode(at(memory, mailbox));
    if (instruction && usesData(instruction.mnemonic) && !changed.has(mailbox)) named.add(instruction.address);
  }

  /** An array goes as far as the mailboxes that have no other use. */
  const extend = (address: number, step: 1 | -1): number => {
    const other = address + step;
    return other < 0 || other === MAILBOXES || code.has(other) || named.has(other) ? address : extend(other, step);
  };
  const expectations = new Map<number, Expectation>();
  for (const mailbox of changed) {
    const words = new Set<bigint>();
    const indexings = new Map<string, Indexing>();
    for (const word of at(samples, mailbox)) {
      const { mnemonic = "hlt", address = 0 } = decode(word) ?? {};
      if (!usesData(mnemonic)) words.add(mnemonic === "hlt" ? 0n : word);
      else if (code.has(address)) return undefined;
      else {
        const indexing = { mnemonic, low: extend(address, -1), high: extend(address, 1) };
        indexings.set(JSON.stringify(indexing), indexing);
      }
    }
    expectations.set(mailbox, { words: [...words], indexings: [...indexings.values()] });
  }
  const guess = { code, named, changed: expectations };
  for (const mailbox of changed) {
    const stored = storedConstants(mailbox, memory, guess, next);
    // `code` has only been followed through the sampled words.
    if (stored?.every((word) => wordsAt(mailbox).includes(word) && !usesData(decode(word)?.mnemonic ?? "")))
      expectations.set(mailbox, { words: [...new Set(stored)], indexings: [], isCertain: true });
  }
  return guess;
}

export const isIndexed = (address: number, { changed }: Forecast): boolean =>
  [...changed.values()].some(({ indexings }) => indexings.some(({ low, high }) => address >= low && address <= high));

/** All that a mailbox can hold, if each store to it ends a straight line of loading, adding and subtracting constants. */
function storedConstants(
  mailbox: number,
  memory: readonly bigint[],
  guess: Forecast,
  next: (mailbox: number) => number[],
): bigint[] | undefined {
  const code = [...guess.code];
  const fixedAt = (place: number): Decoded | undefined =>
    guess.code.has(place) && !guess.changed.has(place) ? decode(at(memory, place)) : undefined;
  const storesTo = (address: number): number[] =>
    code.filter((place) => fixedAt(place)?.mnemonic === "sta" && fixedAt(place)?.address === address);
  const accumulatorBefore = (place: number): bigint | undefined => {
    const previous = fixedAt(place - 1);
    if (!previous || code.some((other) => other !== place - 1 && next(other).includes(place))) return undefined;
    const { mnemonic, address } = previous;
    if (!usesData(mnemonic) || storesTo(address).length > 0 || isIndexed(address, guess)) return undefined;
    const value = at(memory, address);
    if (mnemonic === "lda") return value;
    const earlier = accumulatorBefore(place - 1);
    return earlier === undefined ? undefined : earlier + (mnemonic === "add" ? value : -value);
  };
  const words = [...storesTo(mailbox).map(accumulatorBefore), at(memory, mailbox)];
  return words.every((word) => word !== undefined) ? words : undefined;
}

function reach(starts: readonly number[], next: (mailbox: number) => number[]): Set<number> {
  const reached = new Set(starts);
  for (const mailbox of reached) for (const other of next(mailbox)) reached.add(other);
  return reached;
}

const MOST_VISITS = 2_000;

/**
 * The words that each mailbox holds in trial runs, which read 0 and take each branch both ways. A mailbox is visited once
 * for each choice of the jumps that have been stored, so that a subroutine returns to every caller.
 */
function sampleWords(start: readonly bigint[]): Set<bigint>[] {
  const samples = start.map(() => new Set<bigint>());
  const visited = new Set<string>();
  // An instruction that is written to name data says more about its array than a trial's made-up index does.
  const writtenCode = reach([0], (mailbox) => successorsOf(at(start, mailbox), mailbox));
  const namesData = start.map(decode).map((each) => each && usesData(each.mnemonic) && !writtenCode.has(each.address));
  const pending = [{ mailbox: 0, accumulator: 0n, memory: start, jumps: "" }];
  for (let state = pending.pop(); state && visited.size < MOST_VISITS; state = pending.pop()) {
    const { mailbox } = state;
    let { accumulator, memory, jumps } = state;
    if (visited.has(`${mailbox} ${jumps}`)) continue;
    visited.add(`${mailbox} ${jumps}`);
    const word = at(namesData[mailbox] ? start : memory, mailbox);
    at(samples, mailbox).add(word);
    const { mnemonic, address = 0 } = decode(word) ?? {};
    if (mnemonic === "inp") accumulator = 0n;
    else if (mnemonic === "lda") accumulator = at(memory, address);
    else if (mnemonic === "add") accumulator += at(memory, address);
    else if (mnemonic === "sub") accumulator -= at(memory, address);
    else if (mnemonic === "sta") {
      memory = memory.with(address, accumulator);
      const isStoredJump = (held: bigint, index: number): boolean =>
        held !== start[index] && isJump(decode(held)?.mnemonic ?? "");
      jumps = memory.flatMap((held, index) => (isStoredJump(held, index) ? [`${index}:${held}`] : [])).join();
    }
    for (const next of successorsOf(word, mailbox)) pending.push({ mailbox: next, accumulator, memory, jumps });
  }
  return samples;
}
