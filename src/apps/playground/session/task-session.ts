/** The parts of a session that follow from a task. */
import type { Task } from "../../../verify/grade/task/task.js";
import { BLANK, type Session, type TextFile } from "./session.js";

export const isTaskFile = ({ name }: { readonly name: string }): boolean => /\.ya?ml$/i.test(name);

/** Sets the left side up to read a program as the task does, so that stepping shows what grading saw. */
export function workingOn(task: Task): Partial<Session> {
  const { machines = [], dialects = [], settings = {}, cases } = task;
  const [only = "", ...others] = dialects;
  return {
    task,
    view: "task",
    comparing: false,
    target: BLANK.target,
    machines: machines.map(({ file, text }) => ({ name: file, text })),
    dialect: others.length === 0 ? only : "",
    settings: Object.entries(settings)
      .map(([key, value]) => `${key}=${value}`)
      .join(" "),
    input: cases[0]?.input.join(" ") ?? "",
  };
}

/** Holds nothing of the sender's own programs. */
export const sessionForStudents = (task: Task): Session => ({ ...BLANK, ...workingOn(task) });

/** Puts a task without its model in place of the session's own, and empties any editor that holds the model. */
export function withholdModel(session: Session, withoutModel: Task): Session {
  const model = session.task?.model;
  const secrets = model ? [model, ...model.calls] : [];
  const gist = (text: string): string => text.replace(/\s+/g, "");
  const isSecret = ({ name, text }: TextFile): boolean =>
    secrets.some((secret) => secret.file === name || gist(secret.text) === gist(text));
  const [program = BLANK.files[0], ...called] = session.files.filter((file) => !isSecret(file));
  const rival = isSecret({ name: "", text: session.rival }) ? "" : session.rival;
  return { ...session, task: withoutModel, files: [program, ...called], rival };
}
