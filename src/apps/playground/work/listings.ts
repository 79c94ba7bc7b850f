/** What the two editors show besides the user's own text. */
import { inputGuessWarnings } from "../../../api/input-guess.js";
import { UsageError } from "../../../syntax/usage-error.js";
import { check } from "../../../verify/check/check.js";
import type { Source } from "../../../machines/dialect.js";
import { nodesOf } from "../../../model/walk.js";
import type { Diagnostic } from "../../../syntax/diagnostic.js";
import { LANGUAGES, type Setup, type Spot } from "../session/session.js";
import { factsOf, machinesOf, type DialectFacts } from "./machines.js";
import { programsOf, readingOf, RIVAL_FILE } from "./programs.js";
import { withoutFlags } from "./wording.js";

export interface Reading {
  /** The dialect that the text was read as. */
  readonly dialect?: string;
  readonly diagnostics: readonly Diagnostic[];
  /** The number by which jumps name each line, where that is not written on it. */
  readonly numbers: ReadonlyMap<number, number>;
}

export interface Emitted {
  readonly text: string;
  /** For each line, the lines of the source that it comes from. */
  readonly links: readonly (readonly Spot[])[];
}

export interface Listings {
  readonly left: Reading;
  readonly right: Reading;
  readonly emitted?: Emitted;
  /** What the emitted text rests on, a message each. */
  readonly warnings?: readonly string[];
  /** The machines of the machine files. Their diagnostics are among those of the left side. */
  readonly machines: readonly DialectFacts[];
  readonly problem?: string;
}

const UNREAD: Reading = { diagnostics: [], numbers: new Map() };

export async function listings(setup: Setup): Promise<Listings> {
  const { left, right, translation, problem } = programsOf(setup);
  const read = (text: string, file: string, dialect: string, source: Source | undefined): Reading => {
    if (text.trim() === "") return UNREAD;
    try {
      const checked = check(text, readingOf(setup, file, dialect));
      const diagnostics = checked.diagnostics.map((each) => ({ ...each, hint: withoutFlags(each.hint) }));
      return { dialect: checked.dialect?.name, diagnostics, numbers: numbersOf(source) };
    } catch (error) {
      // `problem` already says why.
      if (error instanceof UsageError) return UNREAD;
      throw error;
    }
  };
  const { dialects, diagnostics } = machinesOf(setup);
  const program = read(setup.files[0].text, setup.files[0].name, setup.dialect, left);
  const common = {
    left: { ...program, diagnostics: [...diagnostics, ...program.diagnostics] },
    machines: dialects.map(factsOf),
    problem: problem && withoutFlags(problem),
  };
  if (setup.comparing) return { ...common, right: read(setup.rival, RIVAL_FILE, setup.rivalDialect, right) };

  const shown = { ...common, right: { dialect: setup.target, diagnostics: [], numbers: numbersOf(right) } };
  if (translation) {
    const { text, lines, warnings } = translation;
    return {
      ...shown,
      emitted: { text, links: lines.map(({ origins }) => origins) },
      warnings: warnings.map(withoutFlags),
    };
  }
  if (!left || !LANGUAGES.some(({ name }) => name === setup.target)) return shown;
  const { emitJavaScript } = await import("../../../targets/js/emit.js");
  const { code, origins } = await emitJavaScript(left, { typescript: setup.target === "typescript" });
  return { ...shown, emitted: { text: code, links: origins }, warnings: inputGuessWarnings(left).map(withoutFlags) };
}

function numbersOf(source: Source | undefined): Map<number, number> {
  if (!source?.dialect.countsInstructions) return new Map();
  const origins = source.program.blocks.flatMap(nodesOf).flatMap(({ note }) => note.origins);
  return new Map(origins.map(({ line, index }) => [line, index]));
}
