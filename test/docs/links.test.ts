import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/corpus.js";
import { PAGES, readPage } from "./pages.js";

const captured = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match[1]);
const proseOf = (page) => readPage(page).replace(/^```[^]*?^```$/gm, "");

/** The anchors that GitHub gives to the headings of a page. */
const anchorsOf = (page) =>
  captured(proseOf(page), /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );

const links = PAGES.flatMap((page) =>
  captured(proseOf(page), /\]\((?!https?:)([^)\s]+)\)/g).map((link) => {
    const [path, anchor] = link.split("#");
    return { page, target: path ? join(dirname(page), path) : page, anchor };
  }),
);

const exists = (path) => existsSync(join(ROOT, path));

test("every link leads to a file, and to a heading in it", () => {
  const broken = links.filter(
    ({ target, anchor }) => !exists(target) || (anchor && !anchorsOf(target).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

test("every page is linked from another", () => {
  const isLinked = (wanted) => links.some(({ page, target }) => target === wanted && page !== wanted);
  expect(PAGES.filter((page) => !isLinked(page))).toEqual(["README.md"]);
});

test("every file of the project that a page names exists", () => {
  const path = /`((?:src|test|bench|scripts|fixtures|grammars)\/[\w./-]*)`/g;
  const named = PAGES.flatMap((page) => captured(proseOf(page), path));
  expect(named).not.toEqual([]);
  expect(named.filter((file) => !exists(file))).toEqual([]);
});

test("every page that the code names exists", () => {
  const files = ["src", "scripts", "bench"].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((path) => join(folder, path)),
  );
  const named = files
    .filter((file) => /\.[jt]s$/.test(file))
    .flatMap((file) => captured(readPage(file), /\b(docs\/[\w/-]+\.md)/g));
  expect(named).not.toEqual([]);
  expect(named.filter((page) => !exists(page))).toEqual([]);
});
