/** Everything that the page asks of a worker. Each request is complete, so a worker can be replaced at any time. */
import type { Source } from "../../../machines/dialect.js";
import { DIALECTS } from "../../../machines/registry.js";
import { flowGraph } from "../../../targets/graph/flow-graph.js";
import { formatExact } from "../../../model/number.js";
import { decode } from "../../../syntax/decode.js";
import { UsageError } from "../../../syntax/usage-error.js";
import { overflowWarnings } from "../../../api/translation/overflow.js";
import type { Task } from "../../../verify/grade/task/task.js";
import { describeVerdict } from "../../../verify/test/report.js";
import type { Verdict } from "../../../verify/test/verdict.js";
import { verify } from "../../../verify/test/verify.js";
import type { Session, Setup, TextFile } from "../session/session.js";
import { listings } from "./listings.js";
import { factsOf } from "./machines.js";
import { programsOf } from "./programs.js";
import type * as SelfChecking from "./self-check.js";
import { Stepper } from "./stepper.js";
import { withoutFlags } from "./wording.js";

export interface Judgement {
  readonly verdict: Verdict["verdict"];
  readonly lines: readonly string[];
  /** What testing a translation found that the verdict does not cover. */
  readonly warnings: readonly string[];
  /** An input that shows the difference or the doubt. */
  readonly input?: string;
}

export interface RawFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export type Drawing = { readonly svg: string } | { readonly problem: string };

/** In milliseconds: how long a run goes on before it reports, and can be paused. */
const SLICE = 80;

const LINE_FEED = 10;

let stepper: Stepper | undefined;

function stepperFor(session: Session): Stepper {
  const programs = programsOf(session);
  if (stepper?.programs !== programs || stepper.input !== session.input) stepper = new Stepper(programs, session.input);
  return stepper;
}

function decodeFiles(files: readonly RawFile[]): TextFile[] {
  return files.map(({ name, bytes }) => {
    const decoded = decode(bytes);
    if (!decoded) throw new UsageError(`${name} is not a text file.`);
    // Some simulators mind whether the last line is ended, so that stays as it was.
    return { name, text: decoded.lines.join("\n") + (bytes.subarray(-2).includes(LINE_FEED) ? "\n" : "") };
  });
}

function judge(setup: Setup): Judgement | undefined {
  const { left, right, range, given, translation } = programsOf(setup);
  if (!left || !right) return undefined;
  const verdict = verify(left, right, { range, given, effort: translation ? "quick" : "thorough" });
  const example = "counterexample" in verdict ? verdict.counterexample : "example" in verdict && verdict.example;
  // The notes are about what a second program says of itself, and a translation shows that in its header.
  const text = describeVerdict(
    translation ? { ...verdict, notes: [] } : verdict,
    left.file,
    translation ? "the translation" : "the right side",
  );
  const [summary = "", ...rest] = withoutFlags(text)
    .slice(`${verdict.verdict}: `.length)
    .replace(/^( +)the /gm, "$1The ")
    .split("\n");
  // Conditions alone share one paragraph, since every line here is taken from the editor.
  const lines = [summary, ...(example ? rest : [rest.map((line) => line.trim()).join(" ")])];
  const warnings = translation ? overflowWarnings(left, right) : [];
  return {
    verdict: verdict.verdict,
    lines,
    warnings,
    input: example ? example.input.map(formatExact).join(" ") : undefined,
  };
}

async function graphs(setup: Setup): Promise<{ left?: Drawing; right?: Drawing }> {
  const { toSvg } = await import("../../../targets/graph/svg.js");
  const draw = (source: Source | undefined): Drawing | undefined => {
    try {
      return source && { svg: toSvg(flowGraph(source.program)) };
    } catch (error) {
      if (error instanceof UsageError) return { problem: error.message };
      throw error;
    }
  };
  const { left, right } = programsOf(setup);
  return { left: draw(left), right: draw(right) };
}

/** Most visitors have no task, so grading is fetched when first needed. */
const grading = (): Promise<typeof SelfChecking> => import("./self-check.js");

/** What the first screen does not show is fetched on demand. */
export const TASKS = {
  dialects: () => DIALECTS.map(factsOf),
  decodeFiles,
  listings,
  judge,
  story: async (setup: Setup) => (await import("./story.js")).story(setup),
  graphs,
  openTask: async (files: readonly RawFile[]) => (await grading()).openTask(decodeFiles(files)),
  selfCheck: async (session: Session) => (await grading()).selfCheck(session),
  taskForStudents: async (task: Task) => (await grading()).taskForStudents(task),
  growth: async (session: Session) => (await import("./growth.js")).growth(programsOf(session), session.largest),
  seek: (session: Session) => stepperFor(session).seek(session.position),
  run(session: Session) {
    const deadline = Date.now() + SLICE;
    return stepperFor(session).run(session.position, session, () => Date.now() > deadline);
  },
};

export type TaskName = keyof typeof TASKS;
export type Argument<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type Result<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export interface Request {
  readonly name: TaskName;
  readonly argument: unknown;
}

export type Reply<Value = unknown> = { readonly value: Value } | { readonly problem: string };

export async function perform({ name, argument }: Request): Promise<Reply> {
  try {
    return { value: await TASKS[name](argument as never) };
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    return { problem: error instanceof UsageError ? cause : `rmx itself went wrong (${cause}). Please report this.` };
  }
}
