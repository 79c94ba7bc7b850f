import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { main } from "../../src/apps/cli/command-line.js";

/**
 * Runs a command line in this process. `stdin` is a text, or a list of the pieces in which it arrives, and `terminal`
 * overrides parts of the terminal. `screen` is what a person would see: both streams and what was typed, in order.
 */
export async function rmx(argv, { stdin = [], ...terminal } = {}) {
  const pieces = [stdin].flat();
  const seen = { stdout: "", stderr: "", screen: "" };
  const printTo = (stream) => (text) => {
    seen[stream] += text;
    seen.screen += text;
  };
  const read = () => {
    const piece = pieces.shift();
    seen.screen += piece ?? "";
    return piece === undefined ? undefined : Buffer.from(piece);
  };
  const streams = { out: printTo("stdout"), err: printTo("stderr"), read, interactive: false, colours: false };
  const code = await main(argv, { ...streams, ...terminal }, "1.2.3");
  return { code, ...seen, unread: pieces };
}

/** A folder with these files that lasts as long as the test. Gives a function from a name to its path. */
export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), "rmx-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return (name = "") => join(folder, name);
}

/** Saves a program under this name, and runs it. */
export const runText = (name, text, flags = [], terminal = {}) =>
  rmx(["run", folderWith({ [name]: text })(name), ...flags], terminal);
