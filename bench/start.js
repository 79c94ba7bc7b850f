// How long small commands take, beside a Node process that does nothing.
import { inProject, printTable, quickest, rmx } from "./measure.js";

const ROUNDS = 11;
const withPath = (word) => (word.includes("/") ? inProject(`fixtures/conformance/${word}`) : word);

const COMMANDS = [
  ["--version"],
  // The second of these has to find the machine among all that are built in.
  ["run", "ram/gcd.ram", "--input", "48 18", "--from", "ram"],
  ["run", "ram/gcd.ram", "--input", "48 18"],
  ["translate", "ram/count-primes.ram", "--to", "ger"],
  ["translate", "ram/count-primes.ram", "--to", "mch"],
  ["translate", "mch/collatz.mch", "--to", "ram"],
  ["translate", "mch/collatz.mch", "--to", "rus"],
  ["to-js", "ram/count-primes.ram"],
];

export function start() {
  const jobs = COMMANDS.map((words) => ({ command: rmx(...words.map(withPath)) }));
  const [idle, ...runs] = quickest([{ command: [process.execPath, "-e", ""] }, ...jobs], ROUNDS);
  const row = (name, { seconds }) => [name, `${(1000 * seconds).toFixed(0)} ms`, (seconds / idle.seconds).toFixed(1)];
  printTable(
    ["Command", "Time", "Ratio"],
    [row('node -e ""', idle), ...runs.map((run, index) => row(`rmx ${COMMANDS[index].join(" ")}`, run))],
  );
}
