/** What a submission may call where each student has a folder: the other submissions in that very folder. */
import { dirname, join, resolve } from "node:path";
import type { Loader } from "../../../machines/reader/file.js";
import { UsageError } from "../../../syntax/usage-error.js";
import { readNamed } from "../read-file.js";
import type { Entry } from "./entry.js";

/** It picks from `entries` and opens no path that a student wrote, so neither a link nor ".." leads anywhere else. */
export const ownFiles =
  (entries: readonly Entry[]): Loader =>
  (name, caller) => {
    // The program may come from Windows.
    const wanted = resolve(join(dirname(caller), name.replaceAll("\\", "/")));
    const isBeside = dirname(wanted) === resolve(dirname(caller));
    const entry = isBeside ? entries.find(({ file }) => resolve(file) === wanted) : undefined;
    if (!entry || entry.problem !== undefined || entry.isOfTask)
      return { problem: "it is none of the submitted files in this folder" };
    try {
      return { file: entry.file, content: readNamed(entry.file, { read: () => undefined }) };
    } catch (error) {
      if (error instanceof UsageError) return { problem: error.message };
      throw error;
    }
  };
