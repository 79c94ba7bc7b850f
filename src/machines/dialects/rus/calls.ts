/** Reads a rus file and the files that it calls, as a pipeline of stages. */
import type { Header } from "../../../syntax/header/header.js";
import { chain } from "../../../model/chain.js";
import type { Program } from "../../../model/program.js";
import { at } from "../../../model/walk.js";
import { DEEPEST_CALL, MOST_LINES, MOST_STAGES, spellLimit } from "../../../syntax/limits.js";
import { quote } from "../../../syntax/printable.js";
import { placeComments } from "../../reader/comments.js";
import { codeFrom, type Span } from "../../../syntax/lines.js";
import { decodeFile, openFile, type Reading, type SourceFile, type Workspace } from "../../reader/file.js";
import { START_OF_FILE, type Report } from "../../../syntax/report.js";
import { isBody, readBody } from "./body.js";
import type { Machine, ParsedLine } from "../../reader/machine.js";
import { parseLines } from "../../reader/syntax.js";

interface Pipeline {
  readonly description: readonly string[];
  /** At least one. */
  readonly stages: readonly Program[];
  /** The stage that is the file's own instructions. */
  readonly own?: Program;
  /** In lines, with each call replaced by what it calls. */
  readonly size: number;
  /** The header of the file whose instructions take the pipeline's inputs. */
  readonly entry: Header;
}

/** What is known while the calls of one program are followed. */
interface Calls {
  readonly machine: Machine;
  readonly workspace: Workspace;
  /** The files that are still being read. A call to one of them closes a cycle. */
  readonly open: Set<string>;
  /** The files that have been read, with nothing for one that has errors. */
  readonly done: Map<string, Pipeline | undefined>;
  /** What any of the files rests on, the whole pipeline rests on. */
  readonly headers: Header[];
}

export function readWithCalls(file: SourceFile, machine: Machine, workspace: Workspace): Reading | undefined {
  const calls: Calls = { machine, workspace, open: new Set(), done: new Map(), headers: [] };
  const pipeline = readPipeline(file, calls);
  if (!pipeline) return undefined;
  const { description, own } = pipeline;
  if (own && pipeline.stages.length === 1) return { program: own };
  // The opening comments describe the whole pipeline, not the stage that happens to share their file.
  const stages = pipeline.stages.map((stage) => (stage === own ? { ...stage, description: [] } : stage));
  const header = {
    ...file.header,
    assumptions: [...new Set(calls.headers.flatMap(({ assumptions }) => assumptions))],
    requiredInputs: file.header.requiredInputs ?? pipeline.entry.requiredInputs,
    requiresEnding: calls.headers.some(({ requiresEnding }) => requiresEnding),
  };
  return { program: chain(file.name, description, stages), stages, header };
}

export function pathOf({ line, tokens = [] }: ParsedLine): Span {
  const written = codeFrom(line, at(tokens, 0).column);
  return { ...written, text: written.text.replace(/^"(.+)"$/, "$1") };
}

export function reportEmpty({ report }: SourceFile): undefined {
  const hint = 'The shortest program has three lines: "x", "0: stop" and "x".';
  report.error(START_OF_FILE, "no-stop", "This file has no instructions.", hint);
}

function readPipeline(file: SourceFile, calls: Calls): Pipeline | undefined {
  const { report } = file;
  calls.open.add(report.file);
  calls.headers.push(file.header);
  const syntax = parseLines(file, calls.machine);
  const first = syntax.find(isBody);
  const last = syntax.findLast(isBody);
  const outline = syntax.filter((item) => item.form === "call" || item === first);
  const own = first && readBody(file, calls.machine, syntax);

  const parts: { readonly place: Span; readonly stages?: readonly Program[]; readonly entry?: Header }[] = [];
  let size = file.lines.length + (own?.variables.size ?? 0);
  let stageCount = own ? 1 : 0;
  for (const item of outline) {
    if (own && item === first) parts.push({ place: codeFrom(item.line), stages: [own] });
    if (item.form !== "call") continue;
    if (first && last && first.line.number < item.line.number && item.line.number < last.line.number) {
      const hint = "Move it before the input registers or after the output registers.";
      report.error(codeFrom(item.line), "bad-call", "A call cannot stand among the instructions.", hint);
      continue;
    }
    const path = pathOf(item);
    if (respellsValues(file.header)) refuseEncoded(path, "This file", report);
    const called = follow(path, report, calls);
    size += called?.size ?? 0;
    stageCount += called?.stages.length ?? 0;
    checkExpansion(path, size, stageCount, report);
    parts.push({ place: path, stages: called?.stages, entry: called?.entry });
  }
  if (parts.length === 0) return reportEmpty(file);

  let complete = parts.every(({ stages }) => stages);
  for (const [index, { place, stages }] of parts.entries()) {
    const given = countOf(parts[index - 1]?.stages?.at(-1), "outputs");
    const needed = countOf(stages?.[0], "inputs");
    if (given === undefined || needed === undefined || given >= needed) continue;
    complete = false;
    // A list that is missing altogether has its own error.
    if (given === 0) continue;
    const message = `This stage takes ${needed} inputs, but the stage before it gives only ${given}.`;
    report.error(place, "too-few-values", message, "List more outputs there, or fewer inputs in this stage.");
  }
  if (!complete) return undefined;

  const stages = parts.flatMap((part) => part.stages ?? []);
  const { entry = file.header } = at(parts, 0);
  if (own) return { description: own.description, stages, own, size, entry };
  const { description, closing } = placeComments(
    syntax.map(({ line }) => ({ line })),
    file.ownLines,
  );
  return { description: [...description, ...closing], stages, size, entry };
}

const countOf = (stage: Program | undefined, list: "inputs" | "outputs"): number | undefined =>
  stage?.interface.kind === "registers" ? stage.interface[list].length : undefined;

function checkExpansion(path: Span, size: number, stageCount: number, report: Report): void {
  if (size <= MOST_LINES && stageCount <= MOST_STAGES) return;
  const limit = size > MOST_LINES ? `${spellLimit(MOST_LINES)} lines` : `${spellLimit(MOST_STAGES)} stages`;
  const message = `With this call the pipeline is too large, over the limit of ${limit}.`;
  report.stop(path, "call-limit", message, "Each call copies the called file. To repeat something, jump back.");
}

/** Stages hand their registers on as they are. Padding changes nothing, since a stage must be given all its inputs. */
const respellsValues = ({ input, output }: Header): boolean =>
  output.length > 0 || input.some(({ kind }) => kind !== "padded");

const isForSomeInputs = ({ range }: Header): boolean => range?.high !== undefined || (range?.low ?? 0n) > 0n;

function refuseEncoded(path: Span, subject: string, report: Report): undefined {
  const message = `${subject} is a translation whose header encodes or restricts its values, which a pipeline cannot do.`;
  const hint = 'Run it on its own. To pass its registers on as they are, remove its "# rmx:" lines.';
  report.error(path, "bad-call", message, hint);
}

function follow(path: Span, report: Report, calls: Calls): Pipeline | undefined {
  const { workspace, open, done } = calls;
  const found = workspace.options.load?.(path.text, report.file) ?? { problem: "no files are available here" };
  if ("problem" in found) {
    const message = `Cannot call ${quote(path.text)}: ${found.problem.replace(/\.$/, "")}.`;
    return report.error(path, "bad-call", message, "Check the name, and put the file beside this one.");
  }
  if (open.has(found.file)) {
    const message = `${quote(path.text)} ends up calling itself, so the pipeline would have no end.`;
    return report.error(path, "call-cycle", message, "Remove this call. To repeat something, jump back.");
  }
  if (!done.has(found.file)) {
    if (open.size > DEEPEST_CALL) {
      const message = `Calls are nested too deeply here, over the limit of ${DEEPEST_CALL} levels.`;
      report.stop(path, "call-limit", message, "Call the files one after another from a single file.");
    }
    const lines = decodeFile(found.file, found.content, workspace);
    const called = lines && openFile(found.file, lines, calls.machine, workspace);
    const isEncoded = called && (respellsValues(called.header) || isForSomeInputs(called.header));
    done.set(
      found.file,
      isEncoded ? refuseEncoded(path, quote(path.text), report) : called && readPipeline(called, calls),
    );
    open.delete(found.file);
  }
  const pipeline = done.get(found.file);
  if (!pipeline || pipeline.own) return pipeline;
  // A file that only calls has no stage of its own, so its comments go to the first that it calls.
  const first = at(pipeline.stages, 0);
  const description = [...pipeline.description, ...first.description];
  return { ...pipeline, stages: pipeline.stages.with(0, { ...first, description }) };
}
