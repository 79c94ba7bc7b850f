import { InvalidArgumentError, Option, type Command } from "commander";
import { DEFAULT_TIMEOUT } from "../../../verify/prove/question.js";

/** The flags that `verify` and `translate` share. */
export function addProofOptions(command: Command): Command {
  const timeout = new Option(
    "--timeout <seconds>",
    `when to stop the solver on a pair; above the default it may also do more work (default: ${DEFAULT_TIMEOUT})`,
  );
  return command
    .option("--prove", "try to prove that they agree on every input, or to find the one that differs")
    .addOption(new Option("--invariants", "prove, and show the invariants of the proof").implies({ prove: true }))
    .addOption(timeout.argParser(readTimeout).implies({ prove: true }));
}

function readTimeout(text: string): number {
  const seconds = Number(text);
  if (!(Number.isFinite(seconds) && seconds > 0)) throw new InvalidArgumentError("Give a number of seconds above 0.");
  return seconds;
}
