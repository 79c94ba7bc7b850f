// Times whole processes, from their start to their end.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
export const rmx = (...words) => [process.execPath, inProject("dist/rmx.cjs"), ...words];

// With this variable set, every Node process first reads a file of certificates, which would flatter the ratios to Node.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export function once([command, ...words], { input = "", statuses = [0] } = {}) {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(command, words, {
    input,
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (error || !statuses.includes(status)) throw new Error(`${command} ${words.join(" ")} failed: ${error ?? stderr}`);
  return { seconds, stdout, stderr };
}

/** The quickest run of each command. They take turns, so that a busy moment does not fall on one alone. */
export function quickest(jobs, rounds) {
  const best = jobs.map(() => ({ seconds: Infinity }));
  for (let round = 0; round < rounds; round++) {
    jobs.forEach(({ command, ...options }, index) => {
      const run = once(command, options);
      if (run.seconds < best[index].seconds) best[index] = run;
    });
  }
  return best;
}

export function printTable(heading, rows) {
  const widths = heading.map((_, column) => Math.max(...[heading, ...rows].map((row) => row[column].length)));
  const line = (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  console.log(["", ...[heading, widths.map((width) => "-".repeat(width)), ...rows].map(line), ""].join("\n"));
}
