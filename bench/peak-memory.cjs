// Loaded into a process, it ends the error stream with the most kilobytes that the process held.
/* global process */
process.on("exit", () => process.stderr.write(`peak ${process.resourceUsage().maxRSS}\n`));
