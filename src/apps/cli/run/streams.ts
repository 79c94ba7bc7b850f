import { UsageError } from "../../../syntax/usage-error.js";
import type { Terminal } from "../terminal.js";

const MOST_BUFFERED = 65_536;
const FLUSH_MILLISECONDS = 50;
const PROGRESS = { after: 1000, every: 200 };
const ERASE_LINE = "\r\x1b[K";
const LONGEST_LINE = 2 ** 26;

/** The terminal as a run uses it: output is buffered but never overtaken, and waiting is kept off the clock. */
export class Streams implements Terminal {
  readonly interactive: boolean;
  readonly colours: boolean;
  private buffered = "";
  private flushedAt = performance.now();
  private waited = 0;
  private readonly decoder = new TextDecoder();
  private unread = "";
  private ended = false;
  private progressDue = this.flushedAt + PROGRESS.after;
  private showsProgress = false;

  constructor(private readonly terminal: Terminal) {
    this.interactive = terminal.interactive;
    this.colours = terminal.colours;
  }

  /** Milliseconds, not counting those spent on waiting for input or for a slow reader of the output. */
  readonly clock = (): number => performance.now() - this.waited;

  out(text: string): void {
    this.buffered += text;
    if (this.buffered.length > MOST_BUFFERED) this.flush();
  }

  err(text: string): void {
    this.flush();
    this.eraseProgress();
    this.waitFor(() => this.terminal.err(text));
  }

  untilInterrupted<Result>(work: () => Result): Result | undefined {
    return this.terminal.untilInterrupted ? this.terminal.untilInterrupted(work) : work();
  }

  /** Keeps one line up to date once a run has taken a while. Anything else that is printed erases it first. */
  showProgress(describe: () => string): void {
    if (!this.terminal.redraws || this.clock() < this.progressDue) return;
    this.err(describe());
    [this.showsProgress, this.progressDue] = [true, this.clock() + PROGRESS.every];
  }

  eraseProgress(): void {
    if (this.showsProgress) this.terminal.err(ERASE_LINE);
    this.showsProgress = false;
  }

  read(): Uint8Array | undefined {
    this.flush();
    return this.waitFor(() => this.terminal.read());
  }

  /** The next line of standard input, or nothing at its end. The prompt is shown only to a person. */
  readLine(prompt: string): string | undefined {
    if (this.interactive && !this.ended) this.err(prompt);
    let line = "";
    while (!this.unread.includes("\n") && !this.ended) {
      line += this.unread;
      if (line.length > LONGEST_LINE) throw new UsageError("A line of the input is too long. Break it into several.");
      const chunk = this.read();
      this.ended = chunk === undefined;
      this.unread = this.decoder.decode(chunk, { stream: !this.ended });
      if (this.ended && this.interactive && prompt !== "") this.err("\n");
    }
    const length = this.unread.indexOf("\n") + 1 || this.unread.length;
    line += this.unread.slice(0, length);
    this.unread = this.unread.slice(length);
    return line === "" ? undefined : line;
  }

  flushIfDue(): void {
    if (performance.now() - this.flushedAt > FLUSH_MILLISECONDS) this.flush();
  }

  flush(): void {
    const text = this.buffered;
    this.buffered = "";
    if (text !== "") {
      this.eraseProgress();
      this.waitFor(() => this.terminal.out(text));
    }
    this.flushedAt = performance.now();
  }

  private waitFor<Result>(transfer: () => Result): Result {
    const start = performance.now();
    const result = transfer();
    this.waited += performance.now() - start;
    return result;
  }
}
