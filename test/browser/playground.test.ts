import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { readLink, writeLink } from "../../src/apps/playground/session/link.js";
import { FIRST_LINK, HALVING, sessionOf } from "../playground/support.js";
import { folderWith } from "../support/cli.js";
import { fixture } from "../support/corpus.js";
import { DOUBLE, TWO_OPERANDS } from "../support/machine-files.js";
import { launchBrowser, startPlayground } from "./support.js";

let browser, playground;

beforeAll(async () => {
  [browser, playground] = await Promise.all([launchBrowser(), startPlayground()]);
});

afterAll(async () => {
  playground?.stop();
  await browser?.close();
});

/** A new visitor's page. The test fails if the page throws, breaks its own policy, or asks for anything elsewhere. */
async function visit(address = playground.address, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
  const [page, faults, fetched] = [await context.newPage(), [], new Set()];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("request", (request) => fetched.add(request.url().replace(/#.*/, "")));
  onTestFinished(async () => {
    await context.close();
    expect([...faults, ...[...fetched].filter((url) => !url.includes(new URL(address).origin))]).toEqual([]);
  });
  await page.goto(address);
  await page.waitForSelector("#stage[aria-busy=false]");
  const texts = (selector) => page.locator(selector).allTextContents();
  return {
    page,
    fetched,
    /** The texts of all that match, once they are as expected. */
    all: (selector) => expect.poll(() => texts(selector)),
    text: (selector) => expect.poll(async () => (await texts(selector)).join("\n")),
    async write(side, text) {
      await page.click(`#${side}-editor .cm-content`);
      await page.keyboard.press("ControlOrMeta+a");
      await page.keyboard.insertText(text);
    },
  };
}

const visitWith = (text, changes) => visit(playground.address + writeLink(sessionOf(text, changes)));
const [LEFT, RIGHT] = ["#left-editor .cm-line", "#right-editor .cm-line"];
const COUNTDOWN = "read 1\nloop: load 1\njzero done\nwrite 1\nsub =1\nstore 1\njump loop\ndone: halt";

test("the first load is under 400 KB gzipped", async () => {
  const { text, fetched } = await visit();
  await text("#verdict .badge").toBe("tested");
  const names = [...fetched].map((url) => url.slice(playground.address.length) || "index.html");
  expect(names).toContainEqual(expect.stringMatching(/^worker/));
  const size = names.reduce((sum, name) => sum + gzipSync(readFileSync(`dist/playground/${name}`)).length, 0);
  console.log(`The first load is ${Math.round(size / 1000)} KB gzipped, in ${names.length} files.`);
  expect(size).toBeLessThan(400_000);
});

test("what is typed is highlighted, checked and translated", async () => {
  const { page, all, text, write } = await visit();
  await write("left", "read 1\nlaod 1\nmult =7\nwrite 0");
  await text("#left-problems").toMatch(/error, line 2.*load/);
  await all("#left-editor .cm-lintRange-error").toEqual(["laod"]);
  await write("left", "read 1\nload 1\nmult =7\nwrite 0");
  await all("#left-editor .tok-keyword").toEqual(["read", "load", "mult", "write"]);
  const expected = { ger: /MUK 7/, mch: /CMULT 7/, "rus-basic": /\+ 1/, javascript: /7n/, typescript: /bigint/ };
  for (const [target, mark] of Object.entries(expected)) {
    await page.selectOption("#target", target);
    await text(RIGHT).toMatch(mark);
  }
  await all("#right-editor .tok-keyword").toContain("function");
});

test("a line lights its counterparts, by mouse and by keyboard", async () => {
  const { page, all } = await visitWith("read 1\nread 2\nwrite 2\nwrite 1", { target: "ger" });
  await page.locator(LEFT).nth(2).hover();
  await all(`${RIGHT}.linked`).toEqual(["OUT 2"]);
  await page.locator(RIGHT, { hasText: "INP 2" }).hover();
  await all(`${LEFT}.linked`).toEqual(["read 2"]);
  await page.selectOption("#target", "javascript");
  await all(RIGHT).toContain("}");
  await page.focus("#left-editor .cm-content");
  await page.keyboard.press("ControlOrMeta+End");
  await all(`${RIGHT}.linked`).toEqual(["  write(r1);"]);
  await page.keyboard.press("F9");
  await all(".cm-lineNumbers .breakpoint").toEqual(["4"]);
});

test("both machines step forward and back, and run to a breakpoint", async () => {
  const { page, all, text } = await visitWith(COUNTDOWN, { target: "ger", input: "3" });
  for (let step = 0; step < 4; step++) await page.click("#step");
  await all(".machine .output .cell").toEqual(["3", "3"]);
  await text(`${LEFT}.current`).toBe("sub =1");
  await page.keyboard.press("F7");
  await all(".cm-line.current").toEqual(["write 1", "OUT 1"]);
  await all(".machine .output .cell").toEqual([]);

  await page.locator("#left-editor .cm-lineNumbers .cm-gutterElement", { hasText: "7" }).click();
  for (const value of ["2", "1"]) {
    await page.click("#run");
    await all(".register:has(dt:text-is('r1')) dd").toEqual([value, value]);
  }
  await text("#progress").toMatch(/breakpoint/);
  await page.click("#views [value=graph]");
  await text("#left-graph .current").toMatch(/write 1.*jump loop/);
  await text("#right-graph .current").toMatch(/OUT 1/);
  await page.click("#reset");
  await all(".machine .steps").toEqual(["0 steps", "0 steps"]);
});

test("the passes tell what the target lacks, and the chart's points load their inputs", async () => {
  const { page, text } = await visitWith(COUNTDOWN, { target: "rus-basic", view: "passes", largest: 5 });
  await page.click("#passes button:has-text('tapes')");
  await text("#passes .reason").toMatch(/no tapes/);
  await text("#passes .fresh").toMatch(/^inputs/);
  await page.click("#views [value=growth]");
  // Six steps a round, and four besides.
  await page.getByLabel("ram, n = 5: 34 steps").click();
  expect(await page.inputValue("#input")).toBe("5");
});

test("one click loads a counterexample into the stepper", async () => {
  const { page, all, text, write } = await visitWith("read 0\ndiv =2\nwrite 0", { target: "ger", input: "8" });
  await page.click("#modes [value=compare]");
  await text("#verdict .badge").toBe("tested");
  await write("right", "INP 1\nLDA 1\nDIK 2\nSTA 1\nOUT 1\nHLT 99");
  await text("#verdict .badge").toBe("different");
  await page.click("text=Step through it");
  expect(await page.inputValue("#input")).toBe("1");
  await page.keyboard.press("Control+Enter");
  await all(".machine .output .cell").toEqual(["0", "0.5"]);
});

test("a link brings the whole state to another visitor", async () => {
  const sender = await visit(playground.address + FIRST_LINK);
  await sender.all(".machine .steps").toEqual(["2 steps", "2 steps"]);
  await sender.page.fill("#input", "50");
  await sender.page.click("#step");
  await sender.page.click("#share");
  const { page, all, text } = await visit(await sender.page.inputValue("#notice input"));
  await all(".register dd").toEqual(["50", "100"]);
  await text("#left-graph .current").toMatch(/mult =2/);
  await page.click("#views [value=code]");
  await all(".cm-lineNumbers .breakpoint").toEqual(["4", "3"]);
  await text(LEFT).toMatch(/^# Удвоение/);
});

test("a draft survives a reload, a link and a damaged link", async () => {
  const { page, text, write } = await visit();
  await write("left", "write =77");
  await page.reload();
  await text(LEFT).toBe("write =77");
  await page.goto(playground.address + FIRST_LINK.slice(0, 50));
  await text("#notice").toMatch(/cannot be opened/);
  await page.goto(playground.address + writeLink(sessionOf("halt")));
  await text("#notice").toMatch(/draft .* is kept/);
  await page.reload();
  await text(LEFT).toBe("halt");
  await page.selectOption("#examples", { label: "factorial.ram: write =77" });
  await text(LEFT).toBe("write =77");
});

test("an endless program can be paused, and leaves the page free", async () => {
  const { page, text, write } = await visitWith("loop: add =1\nwrite 0\njump loop", { target: "ger" });
  await page.click("#run");
  await text("#left-machine .steps").toMatch(/,\d{3} steps/);
  await page.keyboard.press("Control+Enter");
  await text("#run").toBe("Run");

  // No worker would ever come to the end of this link.
  await page.goto(playground.address + writeLink(sessionOf("loop: add =1\njump loop", { position: 10 ** 15 })));
  await text(LEFT).toBe("loop: add =1\njump loop");
  await write("left", "write =5");
  await text(`${LEFT}.current`).toBe("write =5");
  await page.click("#step");
  await text("#left-machine .output .cell").toBe("5");
});

test("markup in a comment, a file name or the input stays text", async () => {
  const markup = '</title></script><img id="planted" src="x" onerror="alert(1)">';
  const files = [{ name: '<img id="planted" src=x>.ram', text: `# ${markup}\nread 1 # ${markup}\nwrite 1` }];
  const { page, text } = await visitWith("", { files, target: "ger", input: '<b id="planted">' });
  await text(RIGHT).toContain(markup);
  await text("#verdict").toContain(files[0].name);
  await text("#left-machine").toContain('"<b"');
  await page.click("#views [value=passes]");
  await text("#passes pre").toContain(markup);
  await page.click("#views [value=graph]");
  await text("#left-graph title").toContain("<img");
  expect(await page.locator("#planted").count()).toBe(0);
});

test("files opened together call each other, and the translation can be saved", async () => {
  const { page, all, text } = await visit();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.click("#open")]);
  await chooser.setFiles(["double", "max", "pipeline"].map((name) => fixture(`conformance/rus/${name}.rus`)));
  await all("#tabs button").toEqual(["pipeline.rus", "double.rus", "max.rus"]);
  await page.fill("#input", "9 4");
  await page.click("#step");
  await text("#tabs [aria-pressed=true]").toBe("max.rus");
  await page.click("#run");
  await all(".machine .output .cell").toEqual(["38", "38"]);
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save-right")]);
  expect(download.suggestedFilename()).toBe("pipeline-ger.rm");
  expect(readFileSync(await download.path(), "utf8")).toMatch(/^HLT 99/m);
});

test("on a phone in the dark, no view is wider than the screen", async () => {
  const { page, text } = await visit(undefined, { viewport: { width: 390, height: 800 }, colorScheme: "dark" });
  await text("#verdict .badge").toBe("tested");
  for (const [view, sign] of Object.entries({
    passes: "pre",
    graph: ".graph svg",
    growth: ".plot",
    code: ".cm-line",
  })) {
    await page.click(`#views [value=${view}]`);
    await page.waitForSelector(sign);
    expect(await page.evaluate("document.documentElement.scrollWidth"), view).toBe(390);
  }
  expect(await page.evaluate("getComputedStyle(document.body).backgroundColor")).toBe("rgb(15, 19, 26)");
});

test("an export works in a folder of a site that forbids compiling code", async () => {
  const path = folderWith({});
  execFileSync(process.execPath, ["dist/rmx.js", "playground", "--export", path("course/rmx")], { stdio: "pipe" });
  const types = { ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".html": "text/html" };
  const server = createServer(({ url }, response) => {
    response.writeHead(200, { "Content-Type": types[extname(url)], "Content-Security-Policy": "script-src 'self'" });
    response.end(readFileSync(path(url)));
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const { page, text } = await visit(`http://127.0.0.1:${server.address().port}/course/rmx/index.html`);
  await text("#verdict .badge").toBe("tested");
  await page.selectOption("#target", "javascript");
  await text(RIGHT).toMatch(/function factorial/);
  expect(readFileSync(path("course/rmx/licences.txt"), "utf8")).toMatch(/@codemirror\/view[^]*Permission is hereby/);
});

test("a machine is typed in, mended, used as source and target, and carried by a link", async () => {
  const { page, text, all, write } = await visitWith(DOUBLE, { target: "ram", input: "21" });
  await page.click("#new-machine");
  await all("#tabs button").toEqual(["program", "tiny.machine"]);
  await write("left", TWO_OPERANDS.replace("a + b", "a + c"));
  await text("#left-problems .badge").toBe("error, tiny.machine, line 11");
  await write("left", TWO_OPERANDS);
  await text("#verdict .badge").toBe("tested");
  await page.click("#tabs button[value=program]");
  await all("#left-editor .tok-comment").toEqual(["! the input"]);
  await all("#left-editor .tok-keyword").toEqual(["GET", "ADD", "PUT", "STOP"]);
  await page.fill("#settings", "colour=red");
  await text("#right-problems").toContain('no setting "colour"');
  await page.fill("#settings", "");
  await page.selectOption("#target", "duo");
  await text(RIGHT).toContain("PUT R");

  await page.click("#share");
  const other = await visit(await page.inputValue("#notice input"));
  await other.text("#verdict .badge").toBe("tested");
  expect(await other.page.inputValue("#target")).toBe("duo");
  await other.page.click("#run");
  await other.text("#right-machine").toContain("42");
});

test("Given keeps a comparison to the valid inputs", async () => {
  const rival = "INP 1\nLDA 1\nDIK 2\nSTA 1\nOUT 1\nHLT 99";
  const { page, text } = await visitWith("read 0\ndiv =2\nwrite 0", { comparing: true, rival });
  await text("#verdict .badge").toBe("different");
  await page.fill("#given", "n where m % 2 == 0");
  await text("#right-problems").toContain('column 9: "m" is not');
  await page.fill("#given", "n where n % 2 == 0");
  await text("#verdict").toMatch(/^tested .* valid inputs/);
  await page.fill("#given", "n where n > 1000");
  await text("#verdict").toContain('differ on the input "1001"');
});

test("a teacher opens a task and shares it, and a student checks a program against it", async () => {
  const teacher = await visit();
  const path = folderWith(HALVING);
  const choose = async (page, button, name) => {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.click(button)]);
    await chooser.setFiles(path(name));
  };
  await choose(teacher.page, "#open", "half.yaml");
  await teacher.text("#notice").toContain("not opened together");
  await choose(teacher.page, "text=Add files", "secret.ram");
  await teacher.text("#rules").toContain("n % 2 == 0");
  await choose(teacher.page, "#open", "secret.ram");
  await teacher.text("#grade").toMatch(/passed 4 of 4 points/);

  const linkBy = async (button, remark) => {
    await teacher.page.click(button);
    await teacher.text("#notice").toContain(remark);
    return teacher.page.inputValue("#notice input");
  };
  const contents = (link) => JSON.stringify(readLink(new URL(link).hash));
  const link = await linkBy("#share-task", "no model");
  expect(contents(link) + contents(await linkBy("#share", "leaves out the model"))).not.toMatch(/secret/);
  await teacher.page.check("#with-model");
  expect(contents(await linkBy("#share-task", "students can read"))).toContain("The secret solution");

  const { page, all, text, write } = await visit(link, { viewport: { width: 390, height: 800 } });
  await all("#cases td:nth-child(2)").toEqual(["2", "5"]);
  await write("left", "read 0\nmult =2\nwrite 0");
  await text("#grade").toContain("the task forbids mult");
  await write("left", "read 0\nsub =2\nwrite 0");
  await text("#grade").toMatch(/failed 1 of 3 points/);
  await all("#cases td:nth-child(3)").toEqual(["✓ 2", "✗ 8"]);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(390);
  await page.click("#grade button");
  await page.click("#run");
  await all("#left-machine .cell").toEqual(["10", "8"]);
  await page.reload();
  await text("#grade").toMatch(/failed 1 of 3 points/);
});

test("a target that refuses a program says why in every view, and the left side still runs", async () => {
  // From 0 it never ends, and every LOOP program does.
  const endless = "read 0\nloop: write 0\nsub =1\njzero done\njump loop\ndone: halt";
  const { page, all, text } = await visitWith(endless, { target: "ger", input: "2", largest: 5 });
  await text(RIGHT).toContain("OUT");
  await page.waitForSelector("#verdict .badge");
  await page.selectOption("#target", "loop");
  await text("#right-problems .badge").toBe("error");
  await all(RIGHT).toEqual([""]);
  await text("#verdict").toBe("");
  await page.click("#run");
  await all(".machine .output .cell").toEqual(["2", "1"]);
  await text("#right-machine").toContain("see the error");
  await page.click("#views [value=passes]");
  await text("#passes").toMatch(/loop/i);
  await page.click("#views [value=growth]");
  await all(".legend span").toEqual(["● left: ram"]);
});

test("every machine of the menu is highlighted, and steps along to the same result", async () => {
  const { page, all, text } = await visitWith("read 1\nread 0\nadd 1\nwrite 0", { range: "0..", input: "3 4" });
  const machines = await page.locator("#target optgroup:not([label=Languages]) option").allTextContents();
  expect(machines.length).toBeGreaterThanOrEqual(15);
  for (const machine of machines) {
    await page.selectOption("#target", machine);
    await page.waitForSelector("#stage[aria-busy=false]");
    // That a machine may refuse is tested above.
    if (await page.locator("#right-problems .error").count()) continue;
    await text("#right-machine h2").toBe(machine);
    await page.click("#run");
    await all(".machine .output .cell.written").toEqual(["7", "7"]);
    expect(await page.locator("#right-editor .tok-keyword").count(), machine).toBeGreaterThan(0);
  }
});
