/** Compares files with a model, one after another. Whatever goes wrong with a file stays in its row. */
import type { Settings } from "../../../api/settings.js";
import type { Dialect } from "../../../machines/dialect.js";
import { parse } from "../../../machines/parse.js";
import { readMachine } from "../../../machines/read-machine.js";
import { findDialect } from "../../../machines/registry.js";
import type { Loaded } from "../../../syntax/header/loaded.js";
import type { Prover } from "../../../verify/prove/question.js";
import { settle, type SettleOptions } from "../../../verify/prove/settle.js";
import type { Diagnostic } from "../../../syntax/diagnostic.js";
import { UsageError } from "../../../syntax/usage-error.js";
import type { Verdict } from "../../../verify/test/verdict.js";
import { verify } from "../../../verify/test/verify.js";
import { openProgram } from "../read-program.js";
import type { Terminal } from "../terminal.js";
import { withProver } from "./prover-thread.js";

export interface Batch {
  readonly model: Loaded;
  readonly files: readonly string[];
  readonly options: SettleOptions & { readonly prove?: boolean };
  /** The machine files. A dialect holds functions, so each thread makes its own. */
  readonly machineTexts: readonly string[];
  readonly settings?: Settings;
  /** The name given with --from. */
  readonly from?: string;
  /** The number of files that some thread has begun, in shared memory. */
  readonly begun: Int32Array;
}

export type Result =
  | { readonly verdict: Verdict }
  /** An `internal` error is a fault in rmx, not in the file. */
  | { readonly error: string; readonly internal?: boolean };

export type Row = Result & {
  readonly index: number;
  /** The file's name in messages. */
  readonly name: string;
  /** The name of the dialect that it was read as. */
  readonly dialect?: string;
  readonly diagnostics: readonly Diagnostic[];
  readonly texts: ReadonlyMap<string, readonly string[]>;
};

/** Takes files from the batch until none is left. */
export function markShare(batch: Batch, input: Pick<Terminal, "read">, report: (row: Row) => void): Promise<void> {
  const machines = batch.machineTexts.flatMap((text) => readMachine(text).dialect ?? []);
  return withProver(async (prover) => {
    for (let index; (index = Atomics.add(batch.begun, 0, 1)) < batch.files.length;) {
      report(await mark(batch, machines, index, input, prover));
      // Lets in the rows of other threads.
      await new Promise((resolve) => setImmediate(resolve));
    }
  });
}

export const unread = (files: readonly string[], index: number): Omit<Row, keyof Result> => ({
  index,
  name: files[index] ?? "",
  diagnostics: [],
  texts: new Map(),
});

async function mark(
  { model, files, options, settings, from }: Batch,
  machines: readonly Dialect[],
  index: number,
  input: Pick<Terminal, "read">,
  prover: Prover,
): Promise<Row> {
  let row = unread(files, index);
  try {
    const { file, content, load } = openProgram(row.name, input);
    const preferred = from === undefined ? undefined : findDialect(from, machines);
    const { source, dialect, diagnostics, texts } = parse(content, { file, load, machines, settings, preferred });
    row = { index, name: file, dialect: dialect?.name, diagnostics, texts: diagnostics.length > 0 ? texts : row.texts };
    if (!source) return { ...row, error: `${file} has errors, so it was not compared.` };
    const tested = verify(model, source, options);
    return { ...row, verdict: options.prove ? await settle({ a: model, b: source }, tested, options, prover) : tested };
  } catch (error) {
    if (error instanceof UsageError) return { ...row, error: error.message };
    return {
      ...row,
      error: `rmx itself went wrong on ${row.name} (${String(error)}). Please report this.`,
      internal: true,
    };
  }
}
