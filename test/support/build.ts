import { execFileSync } from "node:child_process";

/** Tests import the precompiled grammars and start the built command, so both must be fresh. */
export default function build() {
  execFileSync(process.execPath, ["scripts/build.js"], { stdio: "inherit" });
}
