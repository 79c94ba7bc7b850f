import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { parse } from "../../src/machines/parse.js";
import { namedPrograms } from "../support/corpus.js";
import { fromDisk, load } from "../support/load.js";

const meaningOf = ({ program, header, dialect }) =>
  JSON.stringify([dialect.name, header, program.interface, program.blocks], (key, value) =>
    key === "note" || key === "label" ? undefined : typeof value === "bigint" ? `${value}` : value,
  );

/** Changes the code of each line, and leaves comments and the names of called files. */
const inCode = (change) => (text) => text.replace(/^(?!call)[^#\n]+/gm, change);
const withMark = (mark) => (text) => text.replace(/^#(?! rmx)/gm, mark);
const savedAs = (encoding, comment, options) => (text) => iconv.encode(`# ${comment}\n${text}`, encoding, options);

const VARIANTS = {
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "doubled CR": (text) => text.replaceAll("\n", "\r\r\n"),
  "soft line breaks": (text) => text.replaceAll("\n", "\v"),
  "empty lines": (text) => text.replaceAll("\n", " \n\n"),
  "upper case": inCode((code) => code.toUpperCase()),
  "lower case": inCode((code) => code.toLowerCase()),
  tabs: inCode((code) => `\t${code.replace(/ +/g, "\t")}`),
  "wide spacing": inCode((code) => `  ${code.replaceAll(" ", "   ")} `),
  "text from slides": inCode((code) => code.replaceAll(" ", "\u00A0").replaceAll("-", "–")),
  ...Object.fromEntries([";", "//", "--", "%"].map((mark) => [`${mark} comments`, withMark(mark)])),
  "a block comment": (text) => `/*\n * load 1\n */\n${text}`,
  "UTF-8 with a mark": savedAs("utf8", "größer", { addBOM: true }),
  "UTF-16 LE": savedAs("utf-16le", "größer", { addBOM: true }),
  "UTF-16 BE without a mark": savedAs("utf-16be", "größer"),
  "UTF-32": savedAs("utf-32le", "größer", { addBOM: true }),
  "Windows-1252": savedAs("windows-1252", "größer"),
  "ISO-8859-2": savedAs("iso-8859-2", "pętla główna"),
  "DOS 852": (text) => savedAs("cp852", "pętla główna")(`${text}\x1A`),
  "KOI8-R": savedAs("koi8-r", "сумма"),
};

test.each(Object.keys(VARIANTS))("every fixture means the same with %s", (name) => {
  for (const { content, file } of namedPrograms) {
    // The names of registers show in the output, so their case is part of the program.
    const spell = (source) => (name.endsWith("case") ? meaningOf(source).toLowerCase() : meaningOf(source));
    const vary = (found) => ({ ...found, content: VARIANTS[name](found.content.toString()) });
    // By its content alone, a mch program may be one for its relatives too.
    const options = { file: file.endsWith(".mch") ? file : `${file}.txt`, load: (...call) => vary(fromDisk(...call)) };
    const { source, diagnostics } = parse(vary({ content }).content, options);
    // "//" speaks for a relative of mch.
    expect(
      diagnostics.filter(({ code }) => !(code === "assumed-dialect" && name === "// comments")),
      file,
    ).toEqual([]);
    expect(spell(source), file).toBe(spell(load(content, undefined, { file })));
  }
});

test.each([
  ["signs in labels", "n>0: read 0\njgtz n>0\njzero x=0?\nx=0?: halt", "a: read 0\njgtz a\njzero b\nb: halt"],
  ["a colon after a target", "a: read 0\njgtz a:", "a: read 0\njgtz a"],
  ["an unused label alone in the margin", "inicio\n  read 0", "a: read 0"],
  ["a colon in a table", "a:,read,0\n,jgtz,a", "a: read 0\njgtz a"],
  ["prose after an operand", "a: read 1 the input\nload = 2 (two)\njgtz a once more", "a: read 1\nload =2\njgtz a"],
  ["prose in a numbered table", "0 a READ 1 the input\n1 _ HALT _ the end", "a: read 1\nhalt"],
  ["a table of four columns", "a,read,0,the input\n,jgtz,a,once more", "a: read 0\njgtz a"],
  ["labels like another dialect's keywords", "if: jump else\nelse: halt", "a: jump b\nb: halt"],
  ["other numbering in rus", "x\n0. x <- 1\n1) stop\nx", "x\n0: x <- 1\n1: stop\nx"],
])("reads %s", (_, loose, clean) => expect(meaningOf(load(loose))).toBe(meaningOf(load(clean))));

test.each([
  ["read 0\nload 1 add 2", "cannot stand here"],
  ["read 0\njzero 1 done", "more than one operand|cannot stand here"],
  ["read 0\n/* a */ write 0", "at the end of a line"],
  ["read 0\n/* a\nwrite 0", "at the end of a line"],
  [" ,READ, ,0,; ,WRITE, ,0,;", "several rows"],
  ["read 0\nload #5", '"#" starts a comment'],
  ["CADD #5\nEND", '"#" starts a comment'],
  ["read 0\n\u0410DD 1", "U\\+0410"],
  ["read 0\nwri\u00ADte 0", "U\\+00AD"],
  ["read 0\nLOAD1\nhalt", '"LOAD 1"'],
  ["a: read 0\ngoto a", '"jump"'],
  ["x\n0: x := 1\n1: stop\nx", "arrow"],
  ["TAKE 10\nADD 11\nSAVE 12\nHLT", "Johnny"],
  ["tst 1\njmp 3\nhlt\ndec 1\ninc 0\njmp 0", "counter machine"],
])("refuses %j, and names the cause", (text, cause) => {
  const { source, diagnostics } = parse(text);
  expect(source).toBeUndefined();
  expect(diagnostics.map(({ message, hint }) => `${message} ${hint}`).join("\n")).toMatch(new RegExp(cause));
});
