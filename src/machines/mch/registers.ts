/** Which registers a mch program has, and which of them are its inputs and outputs. */
import type { Directive } from "../../syntax/header/directives.js";
import type { RegisterInterface } from "../../model/program.js";
import { at } from "../../model/walk.js";
import { quote } from "../../syntax/printable.js";
import type { Span } from "../reading/lines.js";
import type { SourceFile } from "../reading/reader.js";
import type { Numeral } from "./syntax.js";

/** What the original has unless it is told otherwise. */
export const DEFAULT_REGISTERS = 5;

/** Every register up to the highest is an input and an output, so they cannot be sparse like cells. */
export const MOST_REGISTERS = 100_000;

export class Registers {
  private highest = 1;
  /** Absent where the machine grows to fit the program. */
  private readonly count: number | undefined;
  private readonly lists = new Map<string, string[]>();

  constructor(
    private readonly file: SourceFile,
    given: number | undefined,
  ) {
    const declared = file.directives.filter(({ key }) => key === "registers").map((line) => this.readCount(line));
    const asked = declared.at(-1) ?? 1;
    this.count = given ?? (file.report.strict ? Math.max(DEFAULT_REGISTERS, asked) : undefined);
    this.highest = Math.max(1, Math.min(asked, this.count ?? asked));
    for (const directive of file.directives) {
      if (directive.key !== "registers") this.lists.set(directive.key, this.readList(directive));
    }
  }

  /** Nothing if the machine has no such register. */
  name({ value, span }: Numeral): string | undefined {
    const { report } = this.file;
    if (value < 1n) {
      const message = `There is no register ${value}: here they count from 1, and r1 is the accumulator.`;
      return report.error(span, "bad-register", message, "If your course counts from 0, add 1 to every register.");
    }
    if (this.count !== undefined && value > this.count && value > 1n) {
      const message = `The machine has only ${this.count} registers, so this instruction fails if it is reached.`;
      report.warn(span, "bad-address", message, `Run it with ${quote(`-c ${value}`)}.`);
      this.highest = Math.max(this.highest, Math.min(this.count, MOST_REGISTERS));
      return undefined;
    }
    if (value > MOST_REGISTERS) {
      const message = `rmx gives this machine at most ${MOST_REGISTERS} registers.`;
      return report.error(
        span,
        "bad-register",
        message,
        "Use a lower register. For a constant, put C before the instruction.",
      );
    }
    this.highest = Math.max(this.highest, Number(value));
    return `r${value}`;
  }

  /** Complete once every instruction has named its register. */
  interface(): Required<RegisterInterface> {
    const all = Array.from({ length: this.highest }, (_, index) => `r${index + 1}`);
    const [inputs = all, outputs = all] = [this.lists.get("inputs"), this.lists.get("outputs")];
    return { kind: "registers", inputs, outputs, padded: true, all };
  }

  private readCount(directive: Directive): number {
    const count = /^\d+$/.test(directive.words.join(" ")) ? Number(directive.words[0]) : 0;
    if (count >= 1 && count <= MOST_REGISTERS) return count;
    this.refuse(
      directive,
      `This line needs one number from 1 to ${MOST_REGISTERS}.`,
      'Write it like "# rmx: registers 8".',
    );
    return 1;
  }

  private readList(directive: Directive): string[] {
    const example = `Write it like "# rmx: ${directive.key} r2 r3".`;
    const seen = new Set<string>();
    return directive.words.flatMap((word) => {
      const digits = /^r?(\d+)$/.exec(word)?.[1];
      if (digits === undefined) return this.refuse(directive, `${quote(word)} is not a register.`, example);
      if (this.count !== undefined && BigInt(digits) > this.count) {
        const message = `The machine has only ${this.count} registers, so it lacks ${quote(word)}.`;
        return this.refuse(directive, message, `Run it with ${quote(`-c ${digits}`)}.`);
      }
      const name = this.name({ value: BigInt(digits), span: this.spanOf(directive) });
      if (name === undefined) return [];
      if (directive.key === "inputs" && seen.has(name))
        return this.refuse(directive, `${name} is listed twice.`, example);
      seen.add(name);
      return [name];
    });
  }

  private refuse(directive: Directive, message: string, hint: string): [] {
    this.file.report.error(this.spanOf(directive), "bad-header", message, hint);
    return [];
  }

  private spanOf({ line }: Directive): Span {
    const text = at(this.file.lines, line - 1);
    return { text: text.trim(), line, column: text.indexOf("#") + 1 };
  }
}
