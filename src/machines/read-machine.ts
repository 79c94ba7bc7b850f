/** Makes a dialect of a teacher's machine file. */
import { grammar } from "ohm-js";
import { hasErrors, inTextOrder, type Diagnostic } from "../syntax/diagnostic.js";
import { MOST_TABLE_KILOBYTES } from "../syntax/limits.js";
import { Report, START_OF_FILE, unlessStopped } from "../syntax/report.js";
import { baseGrammar, defineDialect, type Dialect } from "./dialect.js";
import { decodeFile, newWorkspace } from "./reader/file.js";
import { deriveGrammar, terminalsOf } from "./table/grammar.js";
import { readTable } from "./table/read-table.js";

export interface MachineReading {
  /** Present unless there is an error. */
  readonly dialect?: Dialect;
  readonly diagnostics: readonly Diagnostic[];
  readonly texts: ReadonlyMap<string, readonly string[]>;
}

export function readMachine(content: string | Uint8Array, file = "machine"): MachineReading {
  const workspace = newWorkspace({});
  const { diagnostics, texts } = workspace;
  const report = new Report(file, false, diagnostics);
  const table = unlessStopped(() => {
    if (content.length > MOST_TABLE_KILOBYTES * 1024) {
      const message = `This machine file is too large, over the limit of ${MOST_TABLE_KILOBYTES} KB.`;
      report.stop(START_OF_FILE, "too-large", message, "Check that this is the right file.");
    }
    const lines = decodeFile(file, content, workspace);
    return lines && readTable(lines, report);
  });
  if (table?.io.kind === "listed") {
    report.error(
      START_OF_FILE,
      "bad-machine",
      "Only a built-in machine can list its registers in each program.",
      'Write "io registers r1.. -> r0".',
    );
  }
  const outcome = { diagnostics: inTextOrder(diagnostics, [file]), texts };
  if (!table || hasErrors(diagnostics)) return outcome;

  const source = deriveGrammar(table);
  const machine = { text: (texts.get(file) ?? []).join("\n"), table, terminals: terminalsOf(source) };
  return { ...outcome, dialect: defineDialect(machine, () => grammar(source, { Base: baseGrammar() })) };
}
