/** Reads a rus file and the files that it calls, as a pipeline of stages. */
import { chain } from "../../model/chain.js";
import type { Program } from "../../model/program.js";
import { at } from "../../model/walk.js";
import { quote } from "../../source/printable.js";
import { placeComments } from "../reading/comments.js";
import { codeFrom, type Span } from "../reading/lines.js";
import { openFile, START_OF_FILE, type Reading, type SourceFile, type Workspace } from "../reading/reader.js";
import { readBody } from "./body.js";
import { readLines, type RusInstruction, type RusLine } from "./syntax.js";

interface Pipeline {
  readonly description: readonly string[];
  /** At least one. */
  readonly stages: readonly Program[];
  /** The stage that is the file's own instructions. */
  readonly own?: Program;
}

/** The files met so far. One that is `open` is still being read, so a call to it closes a cycle. */
type Visited = Map<string, Pipeline | "open" | "broken">;

export function readExtended(file: SourceFile, workspace: Workspace): Reading | undefined {
  const pipeline = readPipeline(file, workspace, new Map());
  if (!pipeline) return undefined;
  const { description, own } = pipeline;
  if (own && pipeline.stages.length === 1) return { program: own };
  // The opening comments describe the whole pipeline, not the stage that happens to share their file.
  const stages = pipeline.stages.map((stage) => (stage === own ? { ...stage, description: [] } : stage));
  return { program: chain(file.name, description, stages), stages };
}

export function readBasic(file: SourceFile): Reading | undefined {
  const syntax = readLines(file.lines, file.report);
  for (const item of syntax) {
    if (item.kind === "call" || (item.kind === "numbered" && item.instruction && !isBasic(item.instruction))) {
      const place = item.kind === "call" ? codeFrom(item.line) : item.span;
      const hint = 'Read the file as rus, or keep to "x <- 5", "x <- x + 1", "x <- x - 1", "if" and "stop".';
      file.report.error(place, "not-basic", "Only the extended machine has this instruction.", hint);
    }
  }
  const body = syntax.filter(isBody);
  return body.length > 0 ? { program: readBody(file, syntax, body) } : reportEmpty(file);
}

function isBasic(instruction: RusInstruction): boolean {
  if (instruction.kind === "copy") return typeof instruction.value === "bigint";
  if (instruction.kind === "calculate") return instruction.left === instruction.target && instruction.right === 1n;
  return instruction.kind === "test" || instruction.kind === "stop";
}

const isBody = ({ kind }: RusLine): boolean => kind !== "empty" && kind !== "call";

function reportEmpty({ report }: SourceFile): undefined {
  const hint = 'The shortest program has three lines: "x", "0: stop" and "x".';
  report.error(START_OF_FILE, "no-stop", "This file has no instructions.", hint);
}

function readPipeline(file: SourceFile, workspace: Workspace, visited: Visited): Pipeline | undefined {
  const { report } = file;
  visited.set(report.file, "open");
  const syntax = readLines(file.lines, report);
  const body = syntax.filter(isBody);
  const own = body.length > 0 ? readBody(file, syntax, body) : undefined;

  const parts: { readonly place: Span; readonly stages?: readonly Program[] }[] = [];
  for (const item of syntax) {
    if (own && item === body[0]) parts.push({ place: codeFrom(item.line), stages: [own] });
    if (item.kind !== "call") continue;
    if (own && at(body, 0).line.number < item.line.number && item.line.number < at(body, body.length - 1).line.number) {
      const hint = "Move it before the input registers or after the output registers.";
      report.error(codeFrom(item.line), "bad-call", "A call cannot stand among the instructions.", hint);
    } else parts.push({ place: item.path, stages: follow(item.path, file, workspace, visited) });
  }
  if (parts.length === 0) return reportEmpty(file);

  let complete = parts.every(({ stages }) => stages);
  for (const [index, { place, stages }] of parts.entries()) {
    const [given, needed] = [countOf(parts[index - 1]?.stages?.at(-1), "outputs"), countOf(stages?.[0], "inputs")];
    if (given === undefined || needed === undefined || given >= needed) continue;
    complete = false;
    // A list that is missing altogether has its own error.
    if (given === 0) continue;
    const message = `This stage takes ${needed} inputs, but the stage before it gives only ${given}.`;
    report.error(place, "too-few-values", message, "List more outputs there, or fewer inputs in this stage.");
  }
  if (!complete) return undefined;

  const stages = parts.flatMap((part) => part.stages ?? []);
  if (own) return { description: own.description, stages, own };
  const { description, closing } = placeComments(
    syntax.map(({ line }) => ({ line })),
    file.ownLines,
  );
  return { description: [...description, ...closing], stages };
}

const countOf = (stage: Program | undefined, list: "inputs" | "outputs"): number | undefined =>
  stage?.interface.kind === "registers" ? stage.interface[list].length : undefined;

function follow(
  path: Span,
  { report }: SourceFile,
  workspace: Workspace,
  visited: Visited,
): readonly Program[] | undefined {
  const found = workspace.options.load?.(path.text, report.file) ?? { problem: "no files are available here" };
  if ("problem" in found) {
    const message = `Cannot call ${quote(path.text)}: ${found.problem.replace(/\.$/, "")}.`;
    return report.error(path, "bad-call", message, "Check the name, and put the file beside this one.");
  }
  if (!visited.has(found.file)) {
    const called = openFile(found.file, found.content, workspace);
    visited.set(found.file, (called && readPipeline(called, workspace, visited)) ?? "broken");
  }
  const pipeline = visited.get(found.file);
  if (pipeline === "open") {
    const message = `${quote(path.text)} ends up calling itself, so the pipeline would have no end.`;
    return report.error(path, "call-cycle", message, "Remove this call. To repeat something, jump back.");
  }
  if (typeof pipeline !== "object") return undefined;
  if (pipeline.own) return pipeline.stages;
  // A file that only calls has no stage of its own, so its comments go to the first that it calls.
  const first = at(pipeline.stages, 0);
  return pipeline.stages.with(0, { ...first, description: [...pipeline.description, ...first.description] });
}
