// Tries to prove translations of the named programs, or the homework pairs, and reports the share proved.
// Usage: node bench/proofs.js [--homework] [--sample N|all] [--seed N] [--only PATTERN] [--kind PATTERN] [--prefer speed]
// The patterns pick among names such as "ram/gcd.ram to mch", and among the kinds in the table.
import { printTable } from "./measure.js";
import { flags, homeworkPairs, questionOf, rmx, translations } from "./proof-samples.js";

const wanted = flags.sample === "all" ? Infinity : Number(flags.sample ?? 100);

const rows = new Map();
await rmx.withProver(async (prover) => {
  let asked = 0;
  for (const pair of flags.homework ? homeworkPairs() : translations()) {
    const { kind } = pair;
    if (asked++ === wanted) break;
    const start = performance.now();
    const { status, because = "" } = await prover(questionOf(pair));
    const seconds = (performance.now() - start) / 1000;
    rows.set(kind, [...(rows.get(kind) ?? []), { status, seconds }]);
    console.error(`${pair.name} (${kind}): ${status} in ${seconds.toFixed(1)} s. ${because}`);
    if (status === "refuted") process.exitCode = 1;
  }
});

printTable(
  ["Kind", "Pairs", "Proved", "Median proof"],
  [...rows].sort().map(([kind, outcomes]) => {
    const times = outcomes.filter(({ status }) => status === "proved").map(({ seconds }) => seconds);
    const median = times.sort((a, b) => a - b)[times.length >> 1];
    return [kind, String(outcomes.length), String(times.length), median === undefined ? "" : `${median.toFixed(1)} s`];
  }),
);
