import type { Value } from "../../../model/number.js";

const NEWLINE = 10n;
const LAST_CHARACTER = 0x10ffffn;
/** A program that writes characters for ever must not fill the memory. */
const LONGEST_LINE = 10_000;

/** A run's outputs as lines: one for each number, while characters gather until a newline. */
export class OutputLines {
  private text = "";
  private isCharacter = false;

  constructor(private readonly print: (line: string) => void) {}

  expectCharacter(): void {
    this.isCharacter = true;
  }

  /** `line` shows the value as a number, which it stays if no character has it. */
  value(value: Value, line: string | undefined): void {
    const { isCharacter } = this;
    this.isCharacter = false;
    if (!isCharacter || typeof value !== "bigint" || value < 0n || value > LAST_CHARACTER) return this.line(line);
    if (value !== NEWLINE) this.text += String.fromCodePoint(Number(value));
    if (value === NEWLINE || this.text.length >= LONGEST_LINE) this.endLine();
  }

  line(line: string | undefined): void {
    this.close();
    if (line !== undefined) this.print(line);
  }

  close(): void {
    if (this.text !== "") this.endLine();
  }

  private endLine(): void {
    this.print(this.text);
    this.text = "";
  }
}
