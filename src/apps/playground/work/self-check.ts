/** Opens a task, and grades the left side by it as `rmx grade` would. */
import { formatExact, formatValue } from "../../../model/number.js";
import { findDialect } from "../../../machines/registry.js";
import { UsageError } from "../../../syntax/usage-error.js";
import { prepareTask, withoutModel, type Assignment } from "../../../verify/grade/assignment.js";
import { runCases, type CaseOutcome, type CaseResult } from "../../../verify/grade/cases.js";
import { gradeSubmission } from "../../../verify/grade/grade.js";
import type { Grade } from "../../../verify/grade/mark.js";
import { describeRun } from "../../../verify/grade/mistake.js";
import { readSubmission, type Submission } from "../../../verify/grade/submission.js";
import type { Task } from "../../../verify/grade/task/task.js";
import type { Session, TextFile } from "../session/session.js";
import { isTaskFile } from "../session/task-session.js";

export interface OpenedTask {
  readonly task: Task;
  readonly warnings: readonly string[];
  /** The files that the task has no use for. */
  readonly others: readonly TextFile[];
}

export interface CaseRow {
  readonly input: string;
  readonly expected: string;
  readonly points: number;
  /** Absent while there is no program to run. */
  readonly result?: { readonly outcome: CaseOutcome; readonly got: string };
}

export interface SelfCheck {
  /** Absent while the left side is empty. */
  readonly grade?: Grade;
  readonly cases: readonly CaseRow[];
}

const isCaseFile = (name: string): boolean => /\.(?:in|out)$/i.test(name);

/** A browser tells no folders, so the task finds its files by their names, and any folder is all `.in` and `.out` files. */
export async function openTask(files: readonly TextFile[]): Promise<OpenedTask> {
  const { readTask } = await import("../../../verify/grade/task/read-task.js");
  const [own, second] = files.filter(isTaskFile);
  if (!own || second) throw new UsageError("Open one task at a time.");
  const unused = new Set(files.filter((file) => file !== own));
  const find = (name: string): TextFile | undefined => files.find((each) => each.name === name.split(/[/\\]/).at(-1));
  const caseFiles = files.map(({ name }) => name).filter(isCaseFile);
  const { assignment, warnings } = readTask(own.text, {
    file: own.name,
    list: (name) => (find(name) || caseFiles.length === 0 ? undefined : caseFiles),
    load(name) {
      const found = find(name);
      if (!found) return { problem: "it was not opened together with the task" };
      unused.delete(found);
      return { file: found.name, content: found.text };
    },
  });
  const others = [...unused].filter(({ name }) => !isCaseFile(name) && !/\.csv$/i.test(name));
  return { task: assignment.task, warnings, others };
}

let latest: { readonly key: string; readonly assignment: Assignment } | undefined;

/** Remembers its last answer, and with it the model's runs. */
function assignmentOf(task: Task): Assignment {
  const key = JSON.stringify(task);
  if (latest?.key !== key) latest = { key, assignment: prepareTask(task) };
  return latest.assignment;
}

export const taskForStudents = (task: Task): Task => withoutModel(assignmentOf(task));

export function selfCheck(session: Session): SelfCheck | undefined {
  const { task } = session;
  if (!task) return undefined;
  const assignment = assignmentOf(task);
  const submission = submissionOf(session, assignment);
  const reading = submission && readSubmission(assignment, submission);
  const mostSteps = task.mostSteps === undefined ? undefined : BigInt(task.mostSteps);
  const results = reading && "source" in reading ? runCases(reading.source, assignment.cases, mostSteps) : [];
  const cases = assignment.cases.map(({ input, expected, listed: { points } }, index): CaseRow => {
    const result = results[index];
    return {
      input: input.map(formatExact).join(" "),
      expected: expected.map(formatValue).join(" "),
      points,
      result: result && { outcome: result.outcome, got: describeResult(result) },
    };
  });
  return { grade: submission && gradeSubmission(assignment, submission).grade, cases };
}

/** Under the name that Save would give it, since the extension can tell two machines apart. */
function submissionOf({ files: [{ name, text }], dialect }: Session, { machines }: Assignment): Submission | undefined {
  const extension = name.includes(".") ? "" : (findDialect(dialect, machines)?.extensions[0] ?? "");
  return text.trim() === "" ? undefined : { file: name + extension, content: text };
}

function describeResult({ outcome, b: run }: CaseResult): string {
  if (outcome === "unfit") return "cannot hold this input";
  if (outcome === "slow") return "takes too many steps";
  return run.status === "halted" ? describeRun(run).replace(/^outputs /, "") : describeRun(run);
}
