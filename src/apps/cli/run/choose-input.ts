import type { Source } from "../../../machines/dialect.js";
import { MOST_REGISTERS } from "../../../machines/reader/registers.js";
import { inputCount } from "../../../syntax/header/loaded.js";
import { formatExact, type Exact } from "../../../model/number.js";
import { checkInput, parseInput, splitInput } from "../../../run/input.js";
import { hasOpenInputs, withRoomFor } from "../../../run/open-inputs.js";
import { remarkOnUnreadInput, type Remark } from "../../../run/remarks.js";
import { decode } from "../../../syntax/decode.js";
import { MOST_LINES, spellLimit } from "../../../syntax/limits.js";
import { printable } from "../../../syntax/printable.js";
import { UsageError } from "../../../syntax/usage-error.js";
import { say } from "../messages.js";
import { readNamed } from "../read-file.js";
import type { Terminal } from "../terminal.js";
import type { Streams } from "./streams.js";

const MOST_SHOWN = 30;

/** The text that `--input` or `--input-file` gives. A file is decoded as a program is, and may have comment lines. */
export function givenInput(
  { header }: Source,
  options: { input?: string; inputFile?: string },
  terminal: Terminal,
): string | undefined {
  const { input, inputFile } = options;
  // A script that passes on an empty list of values has given none, so the program's own input still applies.
  if (inputFile === undefined) return header.defaultInput && input?.trim() === "" ? undefined : input;
  const lines = decode(readNamed(inputFile, terminal))?.lines;
  if (!lines) throw new UsageError(`Cannot read ${inputFile}: it is not a text file.`);
  if (lines.length > MOST_LINES) {
    throw new UsageError(
      `Cannot read ${inputFile}: it is too large, over the limit of ${spellLimit(MOST_LINES)} lines.`,
    );
  }
  return lines.filter((line) => !/^\s*#/.test(line)).join("\n");
}

export interface Input {
  readonly values: Iterable<Exact>;
  /** What to say if the program halts after reading this many values, and leaves some. */
  leftOver?(inputsRead: number): Remark | undefined;
}

/** The given text, checked as a whole; else the program's own input; else standard input, as it is needed. */
export function chooseInput(source: Source, text: string | undefined, streams: Streams): Input {
  if (text !== undefined) {
    const values = [...checkInput(source, parseInput(text))];
    const count = hasOpenInputs(source) ? Infinity : (inputCount(source) ?? Infinity);
    const required = source.header.requiredInputs ?? 0;
    if (values.length < required && count === Infinity) {
      say(streams, "warning", `This translation follows its source only on ${required} or more input values.`);
    }
    if (values.length <= count) return { values, leftOver: (read) => leftOver(source, { text, position: 0 }, read) };
    say(streams, "warning", `The program takes only ${count} of the ${values.length} input values.`);
    return { values };
  }
  const { defaultInput } = source.header;
  if (!defaultInput) {
    // Asking for more could wait for ever, so only the line that was read last is known to have values left.
    let latest: Passage = { text: "", position: 0 };
    const values = ask(source, streams, (line) => (latest = line));
    return { values, leftOver: (read) => leftOver(source, latest, read) };
  }
  const words = defaultInput.map(formatExact);
  const shown = words.slice(0, MOST_SHOWN).join(" ") || "none";
  say(streams, "note", `Using the input in the file: ${shown}${words.length > MOST_SHOWN ? " …" : ""}`);
  return { values: defaultInput, leftOver: (read) => leftOver(source, { text: words.join(" "), position: 0 }, read) };
}

/** An open list of input registers takes all the values there are, so they have to be read before the run. */
export function fitOpenList(source: Source, input: Input): { source: Source; input: Input } {
  if (!hasOpenInputs(source)) return { source, input };
  const values: Exact[] = [];
  for (const value of checkInput(source, input.values)) {
    if (values.push(value) <= MOST_REGISTERS) continue;
    throw new UsageError(`The input is too long, over the limit of ${spellLimit(MOST_REGISTERS)} registers.`);
  }
  return { source: withRoomFor(source, values), input: { values } };
}

/** The last part of the input, and the position of its first value in the whole. */
interface Passage {
  readonly text: string;
  readonly position: number;
}

function leftOver({ program }: Source, { text, position }: Passage, inputsRead: number): Remark | undefined {
  const unread = [...splitInput(text)].slice(inputsRead - position);
  if (unread.length === 0) return undefined;
  const [decimal] = (program.domain === "float" && /(?<![^\s;])-?\d{1,20},\d{1,20}(?![^\s;])/.exec(text)) || [];
  const advice =
    decimal && `A comma separates values: if ${decimal} is one number, write ${decimal.replace(",", ".")}.`;
  return remarkOnUnreadInput(inputsRead, unread, advice);
}

function* ask(
  { program, header, dialect }: Source,
  streams: Streams,
  onLine: (line: Passage) => void,
): Generator<Exact> {
  // Behind an encoding, the machine's own registers and prompts say nothing about the user's values.
  const plain = header.input.length === 0;
  const io = program.interface;
  if (streams.interactive && plain && io.kind === "registers" && io.padded) {
    const text =
      streams.readLine(
        `Values for ${io.inputs.join(" ")}${hasOpenInputs({ program, header }) ? " …" : ""} (0 if left out): `,
      ) ?? "";
    onLine({ text, position: 0 });
    yield* parseInput(text);
    return;
  }
  if (streams.interactive && header.input.some(({ kind }) => kind === "packed" || kind === "counted")) {
    say(streams, "note", "This program takes its whole input before it starts. End it with Ctrl-D.");
  }
  for (let position = 0; ;) {
    const own = plain ? dialect.console.prompt?.(program, position) : undefined;
    const line = streams.readLine(printable(own ?? `Input ${position + 1}: `));
    if (line === undefined) return;
    onLine({ text: line, position });
    for (const value of parseInput(line)) {
      position++;
      yield value;
    }
  }
}
