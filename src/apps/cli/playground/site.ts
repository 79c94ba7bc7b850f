/** The built page as a table of files, which is all that is ever served or exported. */
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { UsageError } from "../../../syntax/usage-error.js";
import { describeSystemError } from "../system-error.js";

/** Contents by file name. There are no subfolders. */
export type Site = ReadonlyMap<string, Buffer>;

export function readSite(folder: URL): Site {
  if (!existsSync(folder)) throw new UsageError('The playground has not been built. Run "npm run build".');
  return new Map(readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder))]));
}

/** Writes all files or none. A file that is there already must have the very same content, and is left alone. */
export function exportSite(site: Site, folder: string): void {
  const written: string[] = [];
  try {
    const missing = [...site].filter(([name, content]) => {
      const path = join(folder, name);
      if (!existsSync(path)) return true;
      if (content.equals(readFileSync(path))) return false;
      throw new UsageError(`${path} exists already, so nothing was written. Export to a new folder.`);
    });
    mkdirSync(folder, { recursive: true });
    for (const [name, content] of missing) {
      writeFileSync(join(folder, name), "", { flag: "wx" });
      written.push(join(folder, name));
      writeFileSync(join(folder, name), content);
    }
  } catch (error) {
    for (const path of written) rmSync(path);
    throw new UsageError(`Cannot export to ${folder}: ${describeSystemError(error)}.`);
  }
}
