/** A task's YAML, as texts, lists and mappings that know their lines. It brings a library along. */
import { isAlias, isMap, isScalar, isSeq, LineCounter, parseDocument, visit, type Document } from "yaml";
import { decode } from "../../../syntax/decode.js";
import { unlessFence } from "../../../syntax/normalise.js";
import { quote } from "../../../syntax/printable.js";
import { refuse, refuseUnknown } from "./mistakes.js";
import { MOST_TASK_KILOBYTES } from "./task.js";

interface Origin {
  readonly file: string;
  readonly counter: LineCounter;
  /** The node that each alias stands for. */
  readonly aliased: ReadonlyMap<unknown, unknown>;
}

/** Throws a `UsageError` with the line of the first mistake, as does every method of the result. */
export function readYaml(content: string | Uint8Array, file: string): Entry {
  if (content.length > MOST_TASK_KILOBYTES * 1024) {
    refuse(file, `This task is too large, over the limit of ${MOST_TASK_KILOBYTES} KB. Put its cases in a CSV file.`);
  }
  const lines = decode(content)?.lines ?? refuse(file, "This is not a text file. Save the task as plain text.");
  const counter = new LineCounter();
  // In the failsafe schema every scalar is text, so no number loses a digit.
  const options = { schema: "failsafe", lineCounter: counter, prettyErrors: false, uniqueKeys: false };
  const document = parseDocument(lines.map(unlessFence).map(undoWordProcessor).join("\n"), options);
  const [error] = document.errors;
  if (error) {
    const cause = error.code === "MULTIPLE_DOCS" ? 'A second "---" starts another task' : error.message.split("\n")[0];
    refuse(`${file}, line ${counter.linePos(error.pos[0]).line}`, `This cannot be read as YAML. ${cause}.`);
  }
  return new Entry({ file, counter, aliased: resolveAliases(document) }, document.contents, "A task", 1);
}

const undoWordProcessor = (line: string): string =>
  line.replaceAll("\u00A0", " ").replace(/(?<=[:,[-] *)[“„]([^“”"]*)[”“]/g, '"$1"');

/** The library would search the whole document again for each alias. */
function resolveAliases(document: Document): Map<unknown, unknown> {
  const anchors = new Map<string, unknown>();
  const aliased = new Map<unknown, unknown>();
  visit(document, {
    Node(_, node) {
      if (isAlias(node)) aliased.set(node, anchors.get(node.source));
      else if (node.anchor) anchors.set(node.anchor, node);
    },
  });
  return aliased;
}

export class Entry {
  private readonly node: unknown;

  /** `name` starts a sentence about it. */
  constructor(
    private readonly origin: Origin,
    node: unknown,
    private readonly name: string,
    readonly line: number,
  ) {
    this.node = isAlias(node)
      ? (origin.aliased.get(node) ?? this.refuse(`Nothing is marked &${node.source}. Put quotes around a "*".`))
      : node;
  }

  get place(): string {
    return `${this.origin.file}, line ${this.line}`;
  }

  get isList(): boolean {
    return isSeq(this.node);
  }

  /** Whether nothing stands there, not even quotes. */
  get isBlank(): boolean {
    const { node } = this;
    return !node || (isScalar(node) && node.type === "PLAIN" && ["", "~", "null"].includes(String(node.value)));
  }

  refuse(message: string): never {
    return refuse(this.place, message);
  }

  text(example: string): string {
    return isScalar(this.node) ? String(this.node.value).trim() : this.expected(example);
  }

  /** The text, or the texts of a list with spaces between them. */
  joined(example: string): string {
    const parts = this.isList ? this.items(this.name) : [this];
    return parts.map((part) => part.text(example)).join(" ");
  }

  items(name: string): Entry[] {
    const items = isSeq(this.node) ? this.node.items : [];
    return items.map((item) => new Entry(this.origin, item, name, this.lineOf(item)));
  }

  /** Keys with nothing after them are left out, and `onBlank` is told. Without `known`, any key will do. */
  fields(
    example: string,
    known?: readonly string[],
    onBlank?: (key: string, field: Entry) => void,
  ): Map<string, Entry> {
    if (!isMap(this.node)) return this.expected(example);
    const fields = new Map<string, Entry>();
    for (const { key: node, value } of this.node.items) {
      const key = new Entry(this.origin, node, this.name, this.lineOf(node)).text(example);
      const field = new Entry(this.origin, value, quote(key), this.lineOf(node));
      if (/^-?\d/.test(key)) field.refuse(`A comma cuts ${quote(key)} off here. Put spaces between values.`);
      if (known && !known.includes(key)) refuseUnknown(field.place, "key", key, known);
      if (fields.has(key)) field.refuse(`${quote(key)} is given twice.`);
      if (field.isBlank) onBlank?.(key, field);
      fields.set(key, field);
    }
    return new Map([...fields].filter(([, field]) => !field.isBlank));
  }

  private expected(example: string): never {
    return this.refuse(`${this.name} should look like this: ${example}`);
  }

  private lineOf(node: unknown): number {
    const start = isScalar(node) || isMap(node) || isSeq(node) || isAlias(node) ? node.range?.[0] : undefined;
    return start === undefined ? this.line : this.origin.counter.linePos(start).line;
  }
}
