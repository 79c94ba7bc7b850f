// Each workload under rmx, beside the same algorithm in C and beside the reference interpreter.
import { basename, join, parse } from "node:path";
import { inProject, once, printTable, quickest, rmx } from "./measure.js";

function shuffled(count) {
  let seed = 1;
  return Array.from({ length: count }, () => (seed = (seed * 48271) % 2147483647));
}

// `answer` picks from rmx's outputs those that the C program prints. `before` fills the registers ahead of the input.
const WORKLOADS = [
  { file: "fixtures/conformance/ram/count-primes.ram", input: [6_000_000] },
  { file: "fixtures/conformance/ram/sieve.ram", input: [10_000_000] },
  { file: "fixtures/conformance/ram/bubble-sort.ram", input: [20_000, ...shuffled(20_000)], label: "20000 numbers" },
  {
    file: "fixtures/conformance/mch/collatz.mch",
    input: [2n ** 30_000n - 1n],
    label: "2^30000 - 1",
    before: [0],
    answer: (outputs) => [outputs[2]],
  },
  { file: "bench/programs/collatz-total.mch", input: [3_000_000] },
  { file: "bench/programs/mandelbrot.rm", input: [3000] },
  { file: "bench/programs/gcd-total.rus", input: [4000] },
];

const ROUNDS = 3;
/** The reference interpreter would need minutes, so its time is scaled up from this many seconds. */
const REFERENCE_SECONDS = 1;

function measure({ file, input, label = input.join(" "), before = [], answer = (outputs) => outputs }, folder) {
  const { name } = parse(file);
  const binary = join(folder, name);
  once(["gcc", "-O2", "-ffp-contract=off", "-o", binary, inProject(`bench/c/${name}.c`)]);
  const run = (...flags) => rmx("run", inProject(file), "--json", ...flags);
  const tape = `${[...before, ...input].join("\n")}\n`;
  const [native, fast] = quickest(
    [
      { command: [binary], input: `${input.join("\n")}\n` },
      { command: run("--timeout", "0"), input: tape },
    ],
    ROUNDS,
  );
  const { outputs, steps } = JSON.parse(fast.stdout);
  if (answer(outputs).join("\n") !== native.stdout.trim()) throw new Error(`rmx and C disagree on ${name}.`);

  const slow = once(run("--engine", "reference", "--timeout", `${REFERENCE_SECONDS}`), {
    input: tape,
    statuses: [0, 3],
  });
  const reached = JSON.parse(slow.stdout);
  const reference = reached.status === "halted" ? slow.seconds : (REFERENCE_SECONDS * steps) / reached.steps;
  const ratio = fast.seconds / native.seconds;
  const times = [native, fast].map(({ seconds }) => `${seconds.toFixed(2)} s`);
  const ratios = [ratio.toFixed(2), (reference / fast.seconds).toFixed(1)];
  return { ratio, row: [basename(file), label, Number(steps).toExponential(1), ...times, ...ratios] };
}

export function speed(folder) {
  const results = WORKLOADS.map((workload) => measure(workload, folder));
  const heading = ["Workload", "Input", "Steps", "C", "rmx", "rmx / C", "reference / rmx"];
  printTable(
    heading,
    results.map(({ row }) => row),
  );
  const mean = results.reduce((product, { ratio }) => product * ratio, 1) ** (1 / results.length);
  console.log(`Geometric mean of rmx / C: ${mean.toFixed(2)}`);
}
