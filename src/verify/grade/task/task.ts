/** A task with all that it names read in. It is plain JSON, so it can pass between threads and be stored in a link. */

/** The version of tasks that this release reads. Every earlier one must stay readable. */
export const TASK_FORMAT = 1;

export const MOST_TASK_KILOBYTES = 1024;
export const MOST_CASES = 10_000;
/** The inputs and outputs of all cases together. */
export const MOST_CASE_VALUES = 1_000_000;
export const MOST_POINTS = 1_000_000;

export interface TextFile {
  readonly file: string;
  readonly text: string;
}

export interface Model extends TextFile {
  /** What each `call name` in the file `caller` fetched. */
  readonly calls: readonly (TextFile & { readonly name: string; readonly caller: string })[];
}

/** Numbers are strings, which keep every digit. */
export interface Case {
  readonly input: readonly string[];
  /** Left out where the model gives it. */
  readonly output?: readonly string[];
  readonly points: number;
  /** Its file and line, as a message starts with them. */
  readonly place: string;
}

/** A case as its file spells it. */
export interface WrittenCase {
  readonly input: string;
  readonly output?: string;
  readonly points?: string;
  readonly place: string;
}

export interface Task {
  readonly format: typeof TASK_FORMAT;
  readonly file: string;
  readonly model?: Model;
  readonly given?: string;
  readonly cases: readonly Case[];
  readonly dialects?: readonly string[];
  readonly forbid?: readonly string[];
  readonly mostInstructions?: number;
  readonly mostSteps?: string;
  readonly machines?: readonly TextFile[];
  readonly settings?: Readonly<Record<string, string>>;
  /** The line of each key of the task file, for messages. */
  readonly lines?: Readonly<Record<string, number>>;
}

/** A task with what it says about the folders of a class, which means nothing in a link. */
export interface ClassTask extends Task {
  /** The teacher's word that files in one folder are one student's, so that they may call each other. */
  readonly calls?: "own-folder";
  /** The dialect of each file that is not plainly for another machine. */
  readonly from?: string;
}

export function placeOf({ file, lines }: Task, key: string): string {
  const line = lines?.[key];
  return line === undefined ? file : `${file}, line ${line}`;
}
