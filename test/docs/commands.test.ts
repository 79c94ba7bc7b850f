import { spawn } from "node:child_process";
import { chmodSync, cpSync, writeFileSync } from "node:fs";
import { delimiter } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, rmx } from "../support/cli.js";
import { fixture, ROOT } from "../support/corpus.js";
import { PAGES, readPage } from "./pages.js";

/**
 * What a page asks of its reader, in order: `{ file, text }` for a block after "Save this as `name`:", and
 * `{ command, shown }` for each command that uses rmx. Only a `console` block shows output.
 */
function stepsOf(markdown) {
  const blocks = markdown.matchAll(/(?:Save\sthis\sas\s`([^`]+)`:\s+)?^```(\w*)\n([^]*?)^```$/gm);
  return [...blocks].flatMap(([, file, language, text]) => {
    if (file) return [{ file, text }];
    const joined = text.replaceAll("\\\n", "");
    const entries = { sh: joined.split("\n"), console: joined.split(/^\$ /m).slice(1) }[language] ?? [];
    return entries.flatMap((entry) => {
      const [line, ...output] = entry.trimEnd().split("\n");
      const parts = line.split("&&").map((part) => part.trim().replace(/\bnpx rmx\b/g, "rmx"));
      const command = parts.filter((part) => !part.startsWith("npm ")).join(" && ");
      const shown = language === "console" ? output.join("\n") : undefined;
      return /(^|[|&] *)rmx /.test(command) || (shown !== undefined && command !== "") ? [{ command, shown }] : [];
    });
  });
}

/** A line of `...` stands for any lines, and `...` within a line for any part of it. */
function patternOf(shown) {
  const escape = (text) => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
  const linePattern = (line) => (line === "..." ? "(?:.*\\n)*" : `${line.split("...").map(escape).join(".*")}\\n`);
  return new RegExp(`^${shown.split("\n").map(linePattern).join("")}$`);
}

/** Runs a command as a reader would. A server is stopped once it has printed its address. */
function type(command, path) {
  const env = { ...process.env, PATH: path("bin") + delimiter + process.env.PATH };
  const child = spawn("sh", ["-c", `exec 2>&1 </dev/null; ${command}`], { cwd: path(), env, detached: true });
  let [output, served] = ["", false];
  child.stdout.on("data", (data) => {
    output += data;
    if (served || !/^http:.*\n.*\n/m.test(output)) return;
    served = true;
    process.kill(-child.pid);
  });
  return new Promise((resolve) => child.on("close", (code) => resolve({ output, code: served ? 0 : code })));
}

/** Starting Node costs more than most commands do. A shell, a server and other threads need a process of their own. */
const needsProcess = (command) => !command.startsWith("rmx ") || /[|&]|\b(?:playground|grade)\b|--prove/.test(command);

async function callInProcess(command, path) {
  const [, ...argv] = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));
  const before = process.cwd();
  process.chdir(path());
  try {
    const { screen, code } = await rmx(argv);
    return { output: screen, code };
  } finally {
    process.chdir(before);
  }
}

describe.skipIf(process.platform === "win32")("the commands in the manual", () => {
  test.each(PAGES.filter((page) => stepsOf(readPage(page)).length > 0))("%s does what it shows", async (page) => {
    const path = folderWith({ "bin/rmx": `#!/bin/sh\nexec "${process.execPath}" "${ROOT}dist/rmx.cjs" "$@"\n` });
    chmodSync(path("bin/rmx"), 0o755);
    if (readPage(page).includes("fixtures/")) cpSync(fixture(), path("fixtures"), { recursive: true });
    const steps = stepsOf(readPage(page));
    expect(steps.some(({ command }) => command)).toBe(true);
    for (const { file, text, command, shown } of steps) {
      if (file) {
        writeFileSync(path(file), text);
        continue;
      }
      const { output, code } = await (needsProcess(command) ? type : callInProcess)(command, path);
      if (shown === undefined) expect(code, `${command}\n${output}`).toBe(0);
      else expect(`${output.trimEnd()}\n`, command).toMatch(patternOf(shown));
    }
  });
});

test("a page's files, commands and outputs are found, and an omission stands only for what it should", () => {
  const fence = "```";
  const page = `Save this as \`a.ram\`:\n\n${fence}text\nhalt\n${fence}\n${fence}sh\nnpm ci && npm test\nnpm ci && npx rmx dialects\n${fence}\n${fence}console\n$ rmx run a.ram\n1\n2\n${fence}\n`;
  expect(stepsOf(page)).toEqual([
    { file: "a.ram", text: "halt\n" },
    { command: "rmx dialects" },
    { command: "rmx run a.ram", shown: "1\n2" },
  ]);
  expect("a (1)\nb\nc\n").toMatch(patternOf("a (...)\n..."));
  expect("a (1)\nb\n").not.toMatch(patternOf("a ..."));
});
