/** Reads and writes the `# rmx:` lines. */
import { formatExact, parseExact } from "../../model/number.js";
import { formatRange, isEmpty, parseRange } from "../../model/range.js";
import { escapeRegExp } from "../lines.js";
import type { Diagnostic } from "../diagnostic.js";
import { parseInputEncoding, parseOutputEncoding, spellInputEncoding } from "./encodings.js";
import { ASSUMPTIONS, DIRECTIVE, HEADER_FORMAT, HEADER_OPENING, NO_HEADER, type Header } from "./header.js";

export interface Directive {
  readonly key: string;
  readonly words: readonly string[];
  readonly line: number;
}

export interface HeaderReading {
  readonly header: Header;
  /** The settings, which are for the dialect's reader. */
  readonly directives: readonly Directive[];
  /** The numbers of the lines that rmx wrote or that are meant for it. They are no comments of the author's. */
  readonly ownLines: ReadonlySet<number>;
  readonly diagnostics: readonly Diagnostic[];
}

const READERS_KEYS = ["dialect", "inputs", "outputs", "registers"];

interface Field {
  readonly example: string;
  read(words: readonly string[]): Partial<Header> | undefined;
}

const FIELDS = new Map<string, Field>(
  Object.entries({
    format: {
      example: String(HEADER_FORMAT),
      read: (words) => (words.join(" ") === String(HEADER_FORMAT) ? {} : undefined),
    },
    range: {
      example: "0..",
      read(words) {
        const range = parseRange(words.join(""));
        return range && !isEmpty(range) ? { range } : undefined;
      },
    },
    "encode-input": {
      example: "signed packed",
      read: (words) => each(words, parseInputEncoding, (input) => ({ input })),
    },
    "encode-output": {
      example: "signed packed",
      read: (words) => each(words, parseOutputEncoding, (output) => ({ output })),
    },
    assume: {
      example: "exact",
      read: (words) =>
        each(
          words,
          (word) => ASSUMPTIONS.find((known) => known === word),
          (assumptions) => ({ assumptions }),
        ),
    },
    requires: {
      example: "inputs(2) ending",
      read: (words) => each(words, requirement, (parts) => parts.reduce((all, part) => ({ ...all, ...part }), {})),
    },
    "default-input": {
      example: "1 2 3",
      read: (words) => each(words, parseExact, (defaultInput) => ({ defaultInput })),
    },
  } satisfies Record<string, Field>),
);

function each<Item>(
  words: readonly string[],
  read: (word: string) => Item | undefined,
  wrap: (items: Item[]) => Partial<Header>,
): Partial<Header> | undefined {
  const items = words.map(read);
  return items.every((item) => item !== undefined) ? wrap(items) : undefined;
}

function requirement(word: string): Partial<Header> | undefined {
  if (word === "ending") return { requiresEnding: true };
  const count = /^inputs\(([1-9]\d{0,5})\)$/.exec(word)?.[1];
  return count === undefined ? undefined : { requiredInputs: Number(count) };
}

/** A stored header may have no `requires` line, and state its required inputs in this sentence alone. */
const REQUIRED_INPUTS = /^\s*#\s*(?:Its one input|All ([1-9]\d{0,5}) of its inputs) must be given\.\s*$/;

function requiredInWords(lines: readonly string[], ownLines: ReadonlySet<number>): Partial<Header> {
  for (const line of ownLines) {
    const match = REQUIRED_INPUTS.exec(lines[line - 1] ?? "");
    if (match) return { requiredInputs: Number(match[1] ?? 1) };
  }
  return {};
}

/** Each `signed` doubles the number of values, so a header with dozens of them would exhaust memory. */
const MOST_SIGNED = 8;

/** `mark` starts a comment on the file's machine, as "#" does on all. `settings` are the keys of that machine's own. */
export function readHeader(
  file: string,
  lines: readonly string[],
  mark = "#",
  settings: readonly string[] = [],
): HeaderReading {
  const readersKeys = [...new Set([...READERS_KEYS, ...settings])];
  const commentLine = new RegExp(`^\\s*(?:${escapeRegExp(mark)}|#)(.*)$`);
  let header = NO_HEADER;
  const directives: Directive[] = [];
  const ownLines = new Set<number>();
  const diagnostics: Diagnostic[] = [];
  let opening: number | undefined;

  lines.forEach((text, index) => {
    const line = index + 1;
    const comment = commentLine.exec(text)?.[1];
    if (comment === undefined && text.trim() !== "") opening = undefined;
    if (comment?.trim().startsWith(HEADER_OPENING) && ownLines.size === 0) opening = line;
    const [, name, rest] = DIRECTIVE.exec(comment ?? "") ?? [];
    if (name === undefined || rest === undefined) return;

    for (let own = opening ?? line; own <= line; own++) ownLines.add(own);
    opening = undefined;
    const key = name.toLowerCase();
    const words = rest.toLowerCase().match(/[^\s,]+/g) ?? [];
    if (readersKeys.includes(key)) return void directives.push({ key, words, line });

    const fields = FIELDS.get(key)?.read(words);
    const signed = fields?.input?.filter(({ kind }) => kind === "signed") ?? [];
    if (fields && signed.length <= MOST_SIGNED) header = { ...header, ...fields };
    else
      diagnostics.push({
        file,
        line,
        column: text.search(/\S/) + 1,
        length: text.trim().length,
        ...complain(key, mark, readersKeys),
      });
  });
  return { header: { ...requiredInWords(lines, ownLines), ...header }, directives, ownLines, diagnostics };
}

function complain(
  key: string,
  mark: string,
  readersKeys: readonly string[],
): Pick<Diagnostic, "severity" | "code" | "message" | "hint"> {
  const field = FIELDS.get(key);
  if (key === "format") {
    const message = `This header has a format that this rmx does not know: it reads format ${HEADER_FORMAT}.`;
    return { severity: "error", code: "header-format", message, hint: "Update rmx, or translate the original again." };
  }
  if (field) {
    const message = `rmx cannot read this "${key}" line, and would misread the program's values without it.`;
    return {
      severity: "error",
      code: "bad-header",
      message,
      hint: `Write it like "${mark} rmx: ${key} ${field.example}".`,
    };
  }
  return {
    severity: "warning",
    code: "unknown-header",
    message: `This comment starts with "rmx:", but "${key}" means nothing to rmx.`,
    hint: `Use one of ${[...FIELDS.keys(), ...readersKeys].join(", ")}, or start the comment with other words.`,
  };
}

/** The texts of the comment lines from which `readHeader` gives this header back. */
export function writeDirectives(header: Header): string[] {
  const { range, input, output, assumptions, requiredInputs, requiresEnding, defaultInput } = header;
  const fields = {
    format: [String(HEADER_FORMAT)],
    range: range ? [formatRange(range)] : [],
    "encode-input": input.map(spellInputEncoding),
    "encode-output": output.map(({ kind }) => kind),
    assume: assumptions,
    requires: [...(requiredInputs ? [`inputs(${requiredInputs})`] : []), ...(requiresEnding ? ["ending"] : [])],
    "default-input": defaultInput?.map(formatExact) ?? [],
  };
  return Object.entries(fields).flatMap(([key, words]) => (words.length > 0 ? [`rmx: ${key} ${words.join(" ")}`] : []));
}
