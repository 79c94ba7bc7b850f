import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

/** The browser named by CHROMIUM, or else the one on the PATH. */
export function launchBrowser() {
  const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (!executablePath) throw new Error("Install Chromium, or set CHROMIUM to the path of a browser.");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Starts the built command on a free port. */
export async function startPlayground() {
  const child = spawn(process.execPath, ["dist/rmx.js", "playground", "--port", "0"], { stdio: "pipe" });
  const [line] = await once(child.stdout, "data");
  return { address: String(line).trim(), stop: () => child.kill() };
}
