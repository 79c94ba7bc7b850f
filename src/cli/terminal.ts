/** The three standard streams. They block, because a running machine cannot wait for a promise. */
import { readSync, writeSync } from "node:fs";
import { isatty } from "node:tty";
import { UsageError } from "../source/usage-error.js";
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
}

export class ClosedPipe extends Error {}

const [STDIN, STDOUT, STDERR] = [0, 1, 2];

export function systemTerminal(): Terminal {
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
    interactive: isatty(STDIN),
    colours: isatty(STDERR) && !process.env.NO_COLOR && process.env.TERM !== "dumb",
  };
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

/** A stream that another process has made non-blocking answers "try again" where it would have waited. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}
