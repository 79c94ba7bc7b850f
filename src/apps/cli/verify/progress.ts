import type { Terminal } from "../terminal.js";

/** In milliseconds. A terminal rewrites one line, and a log gets a new one each time. */
const ON_TERMINAL = 100;
const IN_LOG = 1000;
const ERASE = "\r\x1b[K";

export interface Progress {
  advance(): void;
  /** To be called before anything else is printed. */
  clear(): void;
}

export function progressOf(total: number, terminal: Terminal, verb = "Compared"): Progress {
  let done = 0;
  let last = Date.now();
  let showing = false;
  return {
    advance() {
      if (++done === total || Date.now() - last < (terminal.colours ? ON_TERMINAL : IN_LOG)) return;
      const text = `${verb} ${done} of ${total} files.`;
      terminal.err(terminal.colours ? ERASE + text : `${text}\n`);
      [last, showing] = [Date.now(), terminal.colours];
    },
    clear() {
      if (showing) terminal.err(ERASE);
      showing = false;
    },
  };
}
