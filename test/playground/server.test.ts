import { readdirSync, readFileSync } from "node:fs";
import { request } from "node:http";
import { describe, expect, onTestFinished, test } from "vitest";
import { serve } from "../../src/apps/cli/playground/server.js";
import { exportSite } from "../../src/apps/cli/playground/site.js";
import { folderWith, rmx } from "../support/cli.js";

const SITE = new Map([
  ["main.js", Buffer.from("1;")],
  ["index.html", Buffer.from("<p>page")],
]);

describe("the server", () => {
  async function started() {
    const server = await serve(SITE, 0);
    onTestFinished(() => void server.close());
    const { address, port } = server.address();
    const ask = (path, options = {}) =>
      new Promise((resolve) => {
        request({ host: address, port, path, agent: false, ...options }, async (response) => {
          resolve({
            status: response.statusCode,
            headers: response.headers,
            body: (await response.toArray()).join(""),
          });
        }).end();
      });
    return { address, ask };
  }

  test("listens on the loopback address, and serves its files with their types and policies", async () => {
    const { address, ask } = await started();
    expect(address).toBe("127.0.0.1");
    expect(await ask("/?from=mail")).toMatchObject({ status: 200, body: "<p>page" });
    expect((await ask("/main.js")).headers).toMatchObject({
      "content-type": "text/javascript; charset=utf-8",
      "content-security-policy": expect.stringContaining("default-src 'none'"),
    });
  });

  test("serves nothing else, to no other host name, and takes nothing in", async () => {
    const { ask } = await started();
    for (const path of ["/../package.json", "/%2e%2e/rmx.js", "/constructor", "/a/main.js", "/%"]) {
      expect((await ask(path)).status, path).toBe(404);
    }
    expect((await ask("/", { headers: { host: "localhost.example" } })).status).toBe(403);
    expect((await ask("/", { method: "POST" })).status).toBe(405);
  });
});

describe("an export", () => {
  test("goes beside the user's files, and can be repeated", () => {
    const path = folderWith({ "site/notes.txt": "mine" });
    for (let round = 0; round < 2; round++) exportSite(SITE, path("site"));
    expect(readdirSync(path("site")).sort()).toEqual(["index.html", "main.js", "notes.txt"]);
  });

  test("writes nothing if it would replace a file", () => {
    const path = folderWith({ "index.html": "mine" });
    expect(() => exportSite(SITE, path())).toThrow(/index\.html exists already/);
    expect([readdirSync(path()), readFileSync(path("index.html"), "utf8")]).toEqual([["index.html"], "mine"]);
    expect(() => exportSite(SITE, path("index.html"))).toThrow(/Cannot export to/);
  });
});

test.each([[["--port", "70000"]], [["--port", "1", "--export", "site"]]])("%j is bad usage", async (flags) => {
  expect(await rmx(["playground", ...flags])).toMatchObject({ code: 2, stderr: expect.stringContaining("--port") });
});
