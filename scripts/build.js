// Precompiles the grammars into src/generated/, then bundles the library, the command and the playground into dist/.
import { rmSync } from "node:fs";
import { buildCommand } from "./build-command.js";
import { buildGrammars } from "./build-grammars.js";
import { buildLibrary } from "./build-library.js";
import { buildPlayground } from "./build-playground.js";

await buildGrammars();
rmSync("dist", { recursive: true, force: true });
await Promise.all([buildLibrary(), buildCommand(), buildPlayground()]);
