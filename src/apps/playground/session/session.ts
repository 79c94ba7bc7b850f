/** The whole state of the page. Links and drafts store it, so a field keeps its meaning for ever. */
import { UsageError } from "../../../syntax/usage-error.js";
import type { Task } from "../../../verify/grade/task/task.js";
import { isCount, isList, isRecord, isText, type Test } from "./checks.js";
import { isTask } from "./stored-task.js";

export interface TextFile {
  readonly name: string;
  readonly text: string;
}

/** A line of a file, from 1. */
export interface Spot {
  readonly file: string;
  readonly line: number;
}

export const VIEWS = ["code", "passes", "graph", "growth", "task"] as const;
export type View = (typeof VIEWS)[number];

/** The targets that are no machines. */
export const LANGUAGES = [
  { name: "javascript", title: "JavaScript", extension: ".mjs" },
  { name: "typescript", title: "TypeScript", extension: ".ts" },
] as const;

/** What decides the two programs. Where a dialect is empty, the content decides. */
export interface Setup {
  /** The first is the program, and it may call the others. */
  readonly files: readonly [TextFile, ...TextFile[]];
  /** Machine files, whose machines then stand beside the built-in ones. */
  readonly machines: readonly TextFile[];
  /** What `--set` takes, with spaces between the settings. */
  readonly settings: string;
  readonly dialect: string;
  /** The name of a dialect or a language. */
  readonly target: string;
  /** As `--range` takes it, or empty. */
  readonly range: string;
  /** The valid inputs of a comparison, as `--given` takes them, or empty. */
  readonly given: string;
  /** Whether the right side is `rival` rather than the translation. */
  readonly comparing: boolean;
  readonly rival: string;
  readonly rivalDialect: string;
  /** What the left side is graded by. */
  readonly task: Task | null;
}

export interface Breakpoints {
  readonly leftBreakpoints: readonly Spot[];
  readonly rightBreakpoints: readonly number[];
}

export interface Session extends Setup, Breakpoints {
  readonly input: string;
  /** How often the two programs have been stepped. */
  readonly position: number;
  readonly view: View;
  /** The pass that the story shows, from 0. */
  readonly pass: number;
  /** The largest input size in the chart. */
  readonly largest: number;
}

export const SETUP_KEYS = [
  "files",
  "machines",
  "settings",
  "dialect",
  "target",
  "range",
  "given",
  "comparing",
  "rival",
  "rivalDialect",
] as const;

export const BLANK: Session = {
  files: [{ name: "program", text: "" }],
  machines: [],
  settings: "",
  dialect: "",
  target: LANGUAGES[0].name,
  range: "",
  given: "",
  comparing: false,
  rival: "",
  rivalDialect: "",
  task: null,
  leftBreakpoints: [],
  rightBreakpoints: [],
  input: "",
  position: 0,
  view: "code",
  pass: 0,
  largest: 20,
};

export const MOST_FILES = 64;
const LARGEST_SIZE = 1000;

const isFile: Test = (value) => isRecord(value) && isText(value.name) && isText(value.text);
const isSpot: Test = (value) => isRecord(value) && isText(value.file) && isCount(value.line);

const TESTS: Readonly<Record<keyof Session, Test>> = {
  files: (value) => isList(value, isFile) && value.length > 0 && value.length <= MOST_FILES,
  machines: (value) => isList(value, isFile) && value.length <= MOST_FILES,
  settings: isText,
  dialect: isText,
  target: isText,
  range: isText,
  given: isText,
  comparing: (value) => typeof value === "boolean",
  rival: isText,
  rivalDialect: isText,
  task: (value) => value === null || isTask(value),
  leftBreakpoints: (value) => isList(value, isSpot),
  rightBreakpoints: (value) => isList(value, isCount),
  input: isText,
  position: isCount,
  view: (value) => VIEWS.some((view) => view === value),
  pass: isCount,
  largest: (value) => isCount(value) && value > 0 && value <= LARGEST_SIZE,
};

/** Checks stored data, which anyone may have written. Missing fields take their defaults, and unknown ones are dropped. */
export function readSession(data: unknown): Session {
  if (!isRecord(data) || data.files === undefined) throw new UsageError("It holds no program.");
  const fields = Object.entries(TESTS).flatMap(([key, test]) => {
    if (data[key] === undefined) return [];
    if (test(data[key])) return [[key, data[key]] as const];
    throw new UsageError(`Its "${key}" is damaged.`);
  });
  const session: Session = { ...BLANK, ...Object.fromEntries(fields) };
  return session.view === "task" && !session.task ? { ...session, view: BLANK.view } : session;
}

/** Of files opened together, the program is the first that no other mentions. */
export function programFirst(files: Setup["files"]): Setup["files"] {
  const isCalled = (file: TextFile): boolean => files.some((other) => other !== file && other.text.includes(file.name));
  return withProgram(files, files.find((file) => !isCalled(file)) ?? files[0]);
}

export function withProgram(files: Setup["files"], program: TextFile): Setup["files"] {
  return [program, ...files.filter((file) => file !== program)];
}
