// Runs one command on each of several lines of arguments, and writes its cache of bytecode.
import { loadCommand } from "../src/cli/load-command.js";

const [name, ...lines] = process.argv.slice(2);
const command = loadCommand(name);
for (const line of lines) await command.start([name, ...line.split(" ")]);
command.saveCache();
