/** Reads a program in any dialect. Whatever is wrong with the content comes back as diagnostics. */
import { at } from "../model/walk.js";
import { hasErrors, inTextOrder, type Diagnostic } from "../syntax/diagnostic.js";
import { codeFrom, splitLines, type Span } from "../syntax/lines.js";
import { orList } from "../syntax/phrases.js";
import { quote } from "../syntax/printable.js";
import { Report, START_OF_FILE, unlessStopped } from "../syntax/report.js";
import { declaredDialect, extensionWeight, isNamedForAnother, sampleOf, shortlist } from "./detect.js";
import type { Dialect, Source } from "./dialect.js";
import { decodeFile, newWorkspace, openFile, type ReadOptions, type Workspace } from "./reader/file.js";
import { errorsOf, readUnframed } from "./reader/framing.js";
import { warnOfResultElsewhere } from "./reader/result.js";
import { DIALECTS, findDialect, withMachines } from "./registry.js";
import { relatedMachine } from "./related.js";
import { weigh } from "./weigh.js";

export interface ParseOptions extends ReadOptions {
  readonly file?: string;
  /** Without it, the content decides. */
  readonly dialect?: Dialect;
  /** Among files for several machines: the dialect of each that fits it, and whose header or name gives no other. */
  readonly preferred?: Dialect;
  /** Dialects from machine files, which the content may speak for too. */
  readonly machines?: readonly Dialect[];
}

export interface Parsed {
  /** Present unless there is an error. */
  readonly source?: Source;
  readonly dialect?: Dialect;
  /** File by file, in the order of the text. */
  readonly diagnostics: readonly Diagnostic[];
  /** The decoded lines of each file that was read. */
  readonly texts: ReadonlyMap<string, readonly string[]>;
}

/** A decoded file, which may be read in several ways. */
interface Text {
  readonly file: string;
  readonly lines: readonly string[];
  readonly workspace: Workspace;
  readonly options: ParseOptions;
}

type Attempt = Parsed & { readonly dialect: Dialect };

export function parse(content: string | Uint8Array, options: ParseOptions = {}): Parsed {
  const file = options.file ?? "program";
  const workspace = newWorkspace(options);
  const lines = unlessStopped(() => decodeFile(file, content, workspace));
  if (!lines) return { dialect: options.dialect, diagnostics: workspace.diagnostics, texts: workspace.texts };

  const { preferred } = options;
  if (
    preferred &&
    !options.dialect &&
    !declaredDialect(lines) &&
    !isNamedForAnother(file, preferred, withMachines(options.machines))
  ) {
    const attempt = parse(content, { ...options, dialect: preferred });
    if (!hasCode(attempt, "wrong-dialect")) return attempt;
  }

  const text = { file, lines, workspace, options };
  const read = (skipped: readonly number[]): Parsed =>
    options.dialect ? readAs(text, options.dialect, skipped) : readUndeclared(text, skipped);
  const parsed = readUnframed(read, file);
  return parsed.source ? parsed : (explainRefusal(text, parsed) ?? parsed);
}

function readAs({ file, lines, workspace: decoded }: Text, dialect: Dialect, skipped: readonly number[]): Attempt {
  const workspace: Workspace = {
    ...decoded,
    diagnostics: [],
    texts: new Map(decoded.texts),
    size: { ...decoded.size },
  };
  const { diagnostics, texts } = workspace;
  const opened = unlessStopped(() => openFile(file, lines, dialect, workspace, skipped));
  const reading = opened && unlessStopped(() => dialect.read(opened, workspace));
  if (!reading || hasErrors(diagnostics))
    return { dialect, diagnostics: inTextOrder(diagnostics, texts.keys()), texts };

  if (firstCode(opened.lines) === START_OF_FILE) {
    opened.report.warn(START_OF_FILE, "empty-program", "This file has no instructions.", "Check that it was saved.");
  }
  const { program, header = opened.header, stages = [program] } = reading;
  if (dialect.table.io.kind === "registers") warnOfResultElsewhere(program, opened);
  const source = { program, header, stages, dialect, file, texts, skipped };
  return { source, dialect, diagnostics: inTextOrder(diagnostics, texts.keys()), texts };
}

/** A reading with what `say` reports added to it. An error takes the place of everything else. */
function amend({ file, workspace }: Text, parsed: Partial<Parsed>, say: (report: Report) => void): Parsed {
  const added: Diagnostic[] = [];
  say(new Report(file, false, added));
  const { dialect, texts = workspace.texts, diagnostics = [] } = parsed;
  return hasErrors(added)
    ? { dialect, diagnostics: added, texts }
    : { ...parsed, texts, diagnostics: inTextOrder([...added, ...diagnostics], texts.keys()) };
}

const hasCode = ({ diagnostics }: Parsed, wanted: string): boolean => diagnostics.some(({ code }) => code === wanted);

/** In order of weight: the file's header, its content, its extension. */
function readUndeclared(text: Text, skipped: readonly number[]): Parsed {
  const { file, lines, options } = text;
  const dialects = withMachines(options.machines);
  const declared = declaredDialect(lines);
  if (declared) {
    const dialect = findDialect(declared.text, options.machines);
    if (dialect) return readAs(text, dialect, skipped);
    const message = `This program is for ${quote(declared.text)}, a machine that is not built in.`;
    return amend(text, {}, (report) =>
      report.error(declared, "unknown-dialect", message, "Give its machine file with --machine."),
    );
  }

  const { likely, possible } = shortlist(sampleOf(lines), dialects, file);
  const isSound = (attempt: Attempt): boolean => errorsOf(attempt) === 0;
  const isNamed = (attempt: Attempt): boolean => extensionWeight(attempt.dialect, file) === 2;
  const readUpTo = (enoughErrors: number, dialect: Dialect): Attempt =>
    readAs({ ...text, workspace: { ...text.workspace, enoughErrors } }, dialect, skipped);
  const attempts: Attempt[] = [];
  for (const dialect of new Set([...likely, ...(options.machines ?? [])])) {
    // Nobody will see the mistakes that one machine finds, where another has found clearly fewer.
    const fewest = extensionWeight(dialect, file) === 2 ? Infinity : Math.min(...attempts.map(errorsOf));
    attempts.push(readUpTo(fewest === 0 ? 1 : 2 * fewest + 1, dialect));
  }
  const place = firstCode(lines);
  if (attempts.length === 0) {
    const message = "This does not look like a program for any machine that rmx knows.";
    const hint = 'If it is one, name its dialect with --from. "rmx dialects" lists them.';
    return amend(text, {}, (report) => report.error(place, "unknown-dialect", message, hint));
  }
  // A register that the machine of the file's name lacks is a slip more often than a sign of another machine.
  const slipped = attempts.find(
    (attempt) =>
      isNamed(attempt) &&
      errorsOf(attempt) > 0 &&
      attempt.diagnostics.every(({ code, severity }) => code === "bad-register" || severity === "warning"),
  );
  if (slipped) return slipped;
  const sound = attempts.some(isSound)
    ? attempts.filter(isSound)
    : possible.map((each) => readUpTo(1, each)).filter(isSound);
  // A reading that has named a relative stopped there, so its count of errors says little.
  // Of the other errors, one that knows what was meant says more for a dialect than one of syntax.
  const trouble = (attempt: Attempt): number =>
    hasCode(attempt, "related-machine")
      ? 1.5
      : errorsOf(attempt) +
        attempt.diagnostics.filter(({ code }) => code === "syntax").length / 100 -
        extensionWeight(attempt.dialect, file) / 20;
  // Few machines have ":=", so it settles a close call.
  const assigns = sampleOf(lines).some((code) => code.includes(":="));
  const doubt = (attempt: Attempt): number =>
    trouble(attempt) - (assigns && attempt.dialect.keywords.includes(":=") ? 0.75 : 0);
  const nearest = attempts.reduce((best, attempt) => (doubt(attempt) < doubt(best) ? attempt : best));
  // Where no machine comes near, the file's name is the best sign of what was meant.
  const isFar = !hasCode(nearest, "related-machine") && errorsOf(nearest) > Math.max(2, sampleOf(lines).length / 3);
  const byName = isFar && extensionWeight(nearest.dialect, file) === 0 ? attempts.find(isNamed) : undefined;
  const chosen = sound.length > 0 ? choose(text, sound) : (byName ?? nearest);

  const { dialect } = chosen;
  const named = dialects.find((each) => extensionWeight(each, file) === 2);
  if (!dialect || !named || extensionWeight(dialect, file) > 0 || hasCode(chosen, "assumed-dialect")) return chosen;
  const fit = sound.length > 0 ? "fits its content" : "it resembles more";
  const message = `This file is named like a ${named.name} program, but is read as ${dialect.name}, which ${fit}.`;
  const hint = `End its name in ${orList(dialect.extensions)}, or choose the dialect with --from.`;
  return amend(text, chosen, (report) => report.warn(place, "misleading-extension", message, hint));
}

/** Picks among readings without errors, and says so where the others would differ. */
function choose(text: Text, readings: readonly Attempt[]): Parsed {
  const { file, lines, options } = text;
  if (readings.length === 1) return at(readings, 0);
  const { best, rivals, certainty } = weigh(readings, file, lines, options);
  if (certainty === "certain") return best;
  const place = firstCode(lines);
  const namesOf = (attempts: readonly Attempt[]): string[] => attempts.map(({ dialect }) => dialect.name);
  if (certainty === "open") {
    const names = namesOf([best, ...rivals]).sort();
    const message = `This could be a ${orList(names)} program, and it would not mean the same.`;
    const hint = `Choose with ${orList(names.map((name) => `--from ${name}`))}.`;
    return amend(text, {}, (report) => report.error(place, "ambiguous-dialect", message, hint));
  }
  const { name, marks } = best.dialect;
  const lost =
    rivals.length === 1 && !hasCode(best, "missing-target")
      ? at(rivals, 0).diagnostics.find(({ code }) => code === "missing-target")
      : undefined;
  const otherwise = lost ? `: ${lost.message.replace(/^T/, "t")}` : " it would mean something else.";
  const message = `This is read as ${name}. As ${orList(namesOf(rivals))}${otherwise}`;
  const hint = `Say which with --from, or with a line "${marks.own} rmx: dialect ${name}".`;
  const where = lost ? { text: "", line: lost.line, column: lost.column } : place;
  return amend(text, best, (report) => report.warn(where, "assumed-dialect", message, hint));
}

const FOREIGN_CODES = ["syntax", "unknown-instruction", "missing-operand", "course-addition", "related-machine"];

/** Line-by-line complaints about a sound program for another machine would only hide the cause. */
function explainRefusal(text: Text, parsed: Parsed): Parsed | undefined {
  const { lines, options, workspace } = text;
  if (errorsOf(parsed) === 0 || hasCode(parsed, "ambiguous-dialect")) return undefined;
  const place = firstCode(lines);
  const asked = options.dialect;
  const other =
    asked &&
    readUndeclared({ ...text, workspace: { ...workspace, options: { load: options.load } } }, []).source?.dialect;
  // Where the text fits the machine that was asked for but for a slip, another machine is no help.
  const isForeign = parsed.diagnostics.some(({ code }) => FOREIGN_CODES.includes(code));
  if (other && isForeign && other.extensions[0] !== asked.extensions[0]) {
    const message = `This is a ${other.name} program, not a ${asked.name} program.`;
    return amend(text, parsed, (report) =>
      report.error(place, "wrong-dialect", message, `Use --from ${other.name}, or leave --from out.`),
    );
  }
  const isOwn = parsed.dialect !== undefined && !DIALECTS.includes(parsed.dialect);
  const machine = isOwn || hasCode(parsed, "related-machine") ? undefined : relatedMachine(sampleOf(lines));
  if (machine === undefined) return undefined;
  const message = `This looks like a program for ${machine}, which rmx does not run.`;
  const hint =
    'Describe that machine in a file for --machine, or rewrite the program for one that "rmx dialects" lists.';
  return amend(text, parsed, (report) => report.error(place, "related-machine", message, hint));
}

function firstCode(lines: readonly string[]): Span {
  for (const line of splitLines(lines)) if (line.code !== "") return codeFrom(line);
  return START_OF_FILE;
}
