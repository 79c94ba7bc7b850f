import { deflateRawSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { Drafts } from "../../src/apps/playground/session/drafts.js";
import { readLink, writeLink } from "../../src/apps/playground/session/link.js";
import { BLANK, programFirst } from "../../src/apps/playground/session/session.js";
import { FIRST_LINK, FIRST_SESSION, sessionOf } from "./support.js";

const linkOf = (data) => `#v1=${deflateRawSync(JSON.stringify(data)).toString("base64url")}`;

describe("a link", () => {
  test("of version 1 opens", () => {
    expect(readLink(FIRST_LINK)).toEqual({ ...BLANK, ...FIRST_SESSION });
  });

  test("gives back the whole session, also with a full stop stuck to its end", () => {
    const text = Array.from({ length: 3000 }, (_, index) => `add =${index * index} # я😀`).join("\n");
    const machines = [{ name: "own.machine", text: "format 1" }];
    const session = {
      ...BLANK,
      ...FIRST_SESSION,
      files: [{ name: "long.ram", text }],
      machines,
      settings: "first-line=0",
    };
    expect(readLink(`${writeLink(session)}.`)).toEqual(session);
  });

  test("takes defaults for missing fields, and drops unknown ones", () => {
    expect(readLink(linkOf({ files: BLANK.files, colour: "red" }))).toEqual(BLANK);
  });

  test.each([
    ["cut short", FIRST_LINK.slice(0, -40), /cut short/],
    ["empty", "#v1=", /damaged/],
    ["from a later release", "#v3=abcd", /later release/],
    ["without a program", linkOf([]), /no program/],
    ["with no files", linkOf({ files: [] }), /"files" is damaged/],
    ["with a wrong field", linkOf({ ...BLANK, position: -1 }), /"position" is damaged/],
    ["that inflates too far", linkOf(sessionOf(" ".repeat(2 ** 21))), /more than a link may/],
  ])("%s is refused with its cause", (_, link, cause) => {
    expect(() => readLink(link)).toThrow(cause);
  });

  test("is not written if it could not be opened", () => {
    expect(() => writeLink(sessionOf(" ".repeat(2 ** 20)))).toThrow(/too large/);
  });
});

describe("drafts", () => {
  const storageOf = (items = new Map()) => ({
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, value),
  });
  const draftsIn = (storage) => new Drafts(storage, ({ files }) => files[0].text === "");
  const texts = (drafts) => drafts.earlier().map(({ files }) => files[0].text);

  test("are put aside once each, the latest first, and blank ones not at all", () => {
    const drafts = draftsIn(storageOf());
    for (const text of ["a", "b", "", "a"]) drafts.putAside(sessionOf(text));
    expect(texts(drafts)).toEqual(["a", "b"]);
  });

  test("of two tabs do not destroy each other", () => {
    const storage = storageOf();
    const [one, other] = [draftsIn(storage), draftsIn(storage)];
    one.save(sessionOf("h"));
    one.save(sessionOf("halt"));
    other.save(sessionOf("read 1"));
    expect(draftsIn(storage).load()).toEqual(sessionOf("read 1"));
    expect(texts(one)).toEqual(["halt"]);
  });

  test("that a full or damaged storage cannot hold are reported, and kept while the page is open", () => {
    const setItem = () => {
      throw new Error("full");
    };
    const drafts = draftsIn({ getItem: () => "{", setItem });
    expect([drafts.load(), drafts.save(sessionOf("a"))]).toEqual([undefined, false]);
    drafts.putAside(sessionOf("a"));
    expect(texts(drafts)).toEqual(["a"]);
  });
});

test("of files opened together, the program is the one that calls the others", () => {
  const [called, caller] = [
    { name: "a.rus", text: "x\n0: stop\nx" },
    { name: "b.rus", text: "call a.rus" },
  ];
  expect(programFirst([called, caller])).toEqual([caller, called]);
});
