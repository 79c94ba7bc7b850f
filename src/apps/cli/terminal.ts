/** The three standard streams. They block, because a running machine cannot wait for a promise. */
import { fstatSync, readSync, writeSync } from "node:fs";
import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import { UsageError } from "../../syntax/usage-error.js";
import { describeSystemError, errorCode } from "./system-error.js";

export interface Terminal {
  /** Standard output. Throws `ClosedPipe` once nobody reads it. */
  out(text: string): void;
  /** Standard error. */
  err(text: string): void;
  /** The next bytes of standard input, or nothing at its end. */
  read(): Uint8Array | undefined;
  /** Whether a person is typing the input. */
  readonly interactive: boolean;
  /** Whether standard error may be coloured. */
  readonly colours: boolean;
  /** Whether a line of standard error can be drawn over, as one that shows progress is. */
  readonly redraws?: boolean;
  /** Does the work, or gives nothing if Ctrl-C breaks it off. */
  untilInterrupted?<Result>(work: () => Result): Result | undefined;
}

export class ClosedPipe extends Error {}

const STDIN = 0;
const STDOUT = 1;
const STDERR = 2;

export function systemTerminal(): Terminal {
  let redraws: boolean | undefined;
  return {
    out(text) {
      try {
        writeAll(STDOUT, text);
      } catch (error) {
        if (errorCode(error) === "EPIPE" || errorCode(error) === "ECONNRESET") throw new ClosedPipe();
        throw new UsageError(`Cannot write the output: ${describeSystemError(error)}.`);
      }
    },
    err(text) {
      try {
        writeAll(STDERR, text);
      } catch {
        // There is nowhere left to say so, and the results may still be wanted.
      }
    },
    read() {
      try {
        return readChunk(STDIN);
      } catch (error) {
        // Windows reports the end of a pipe as an error.
        if (errorCode(error) === "EOF") return undefined;
        throw new UsageError(`Cannot read standard input: ${describeSystemError(error)}.`);
      }
    },
    get interactive() {
      return isTerminal(STDIN);
    },
    get redraws() {
      return (redraws ??= isTerminal(STDERR) && process.env.TERM !== "dumb");
    },
    untilInterrupted,
    get colours() {
      return this.redraws === true && !process.env.NO_COLOR;
    },
  };
}

/** A signal's listener would have to wait for the event loop, to which a run never returns. */
function untilInterrupted<Result>(work: () => Result): Result | undefined {
  try {
    return runInNewContext("work()", { work }, { breakOnSigint: true, displayErrors: false }) as Result;
  } catch (error) {
    if ((error as { code?: unknown } | null)?.code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") return undefined;
    throw error;
  }
}

/** The module that knows for sure is slow to load, so it is not asked about pipes and files. */
function isTerminal(descriptor: number): boolean {
  if (process.platform !== "win32" && !fstatSync(descriptor).isCharacterDevice()) return false;
  return (createRequire(import.meta.url)("node:tty") as typeof import("node:tty")).isatty(descriptor);
}

/** The next bytes of an open file, or nothing at its end. */
export function readChunk(descriptor: number): Uint8Array | undefined {
  const buffer = Buffer.allocUnsafe(65_536);
  const length = whenReady(() => readSync(descriptor, buffer));
  return length === 0 ? undefined : buffer.subarray(0, length);
}

function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) done += whenReady(() => writeSync(descriptor, bytes, done));
}

/** A stream that was made non-blocking answers "try again" where it would have waited, as does a signal. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== "EAGAIN" && errorCode(error) !== "EINTR") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}
