import type { Assignment } from "../verify/grade/assignment.js";
import { gradeSubmission } from "../verify/grade/grade.js";
import type { Grade, Mark } from "../verify/grade/mark.js";
import type { Submission } from "../verify/grade/submission.js";
import type { TaskOptions } from "../verify/grade/task/read-task.js";

export interface GradeOptions extends TaskOptions {
  /** Is told each doubt about the task itself, such as a guess at the columns of its CSV file. */
  readonly warn?: (message: string) => void;
}

/**
 * Grades submissions against the text or the bytes of a task file, and gives what `rmx grade --json` prints. Rejects
 * with a `UsageError` if the task is wrong. `options.load` serves the task and its model, and never a submission.
 */
export const grade = (
  task: string | Uint8Array,
  submissions: Iterable<Submission>,
  options: GradeOptions = {},
): Promise<Grade[]> => gradeEach(task, submissions, options, gradeSubmission);

export async function gradeEach(
  task: string | Uint8Array,
  submissions: Iterable<Submission>,
  options: GradeOptions,
  mark: (assignment: Assignment, submission: Submission) => Mark | Promise<Mark>,
): Promise<Grade[]> {
  const { readTask } = await import("../verify/grade/task/read-task.js");
  const { assignment, warnings } = readTask(task, options);
  for (const warning of warnings) options.warn?.(warning);
  const grades: Grade[] = [];
  for (const submission of submissions) grades.push((await mark(assignment, submission)).grade);
  return grades;
}
