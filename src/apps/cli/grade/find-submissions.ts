/** From the files and folders on a command line to the list of submissions. */
import { lstatSync, readdirSync, statSync, type Dirent, type Stats } from "node:fs";
import { join, resolve } from "node:path";
import { STANDARD_INPUT } from "../read-file.js";
import { describeSystemError } from "../system-error.js";
import { identityOf } from "./identity.js";
import type { Entry } from "./entry.js";

export interface Found {
  readonly entries: readonly Entry[];
  /** What was in a folder and is no submission. */
  readonly skipped: readonly string[];
}

/** What git, editors and archivers leave in a folder. */
const LITTER = /^(?:\.|__MACOSX$|thumbs\.db$|desktop\.ini$)/i;

/** A link may lead to the model, to another student's file, or to anything else that the teacher can read. */
const LINK = "This is a link to another file, and not a program.";

const { compare } = new Intl.Collator("en", { numeric: true });

/** Files come in the order given, and those of a folder by name. `isReport` tells what an earlier run has written. */
export function findSubmissions(
  paths: readonly string[],
  taskPaths: readonly string[],
  isReport: (path: string) => boolean,
): Found {
  const ofTask = new Set(taskPaths.flatMap((path) => identityOf(path) ?? []));
  const entries = new Map<string, Entry>();
  const skipped: string[] = [];
  const add = (file: string, problem?: string): void => {
    if (entries.has(resolve(file))) return;
    const isOfTask = ofTask.has(identityOf(file) ?? "");
    entries.set(resolve(file), { file: file === STANDARD_INPUT ? `./${file}` : file, problem, isOfTask });
  };

  function visit(path: string, kindOf: () => Stats | Dirent): void {
    try {
      const kind = kindOf();
      if (kind.isSymbolicLink()) return add(path, LINK);
      if (!kind.isDirectory()) return add(path, kind.isFile() ? undefined : "This is not a regular file.");
      for (const member of readdirSync(path, { withFileTypes: true }).sort((a, b) => compare(a.name, b.name))) {
        const inner = join(path, member.name);
        const isOwn = member.isFile() && (ofTask.has(identityOf(inner) ?? "") || isReport(inner));
        if (isOwn || LITTER.test(member.name)) skipped.push(inner);
        else visit(inner, () => member);
      }
    } catch (error) {
      add(path, `Cannot read ${path}: ${describeSystemError(error)}.`);
    }
  }

  // The teacher may well name a folder through a link, but a pattern such as class/* also names the students' links.
  for (const path of paths) visit(path, () => (statSync(path).isDirectory() ? statSync(path) : lstatSync(path)));
  return { entries: [...entries.values()], skipped };
}
