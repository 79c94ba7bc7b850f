// V8 compiles a function when it is first called, so the cache is written after some typical commands.
import { loadCommand } from "../src/cli/load-command.js";

const COMMANDS = [
  "run ram/sieve.ram --input 10000",
  "run rus-basic/multiply.rus --input 100,100 --json",
  "translate ram/gcd.ram --to ger",
  "translate ger/multiply.rm --to mch",
  "translate mch/gcd.mch --to rus",
  "translate rus/max.rus --to ram",
];

const command = loadCommand();
for (const line of COMMANDS) {
  const [name, file, ...flags] = line.split(" ");
  await command.start([name, `fixtures/conformance/${file}`, ...flags]);
}
command.saveCache();
