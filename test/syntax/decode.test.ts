import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { decode } from "../../src/syntax/decode.js";

const SPANISH = "read 0 ; el número que se leyó, según el año";
const POLISH = "pętla: read 0 # wczytaj liczbę, zwiększ wartość i zakończ";
const RUSSIAN = "0: сумма <- а + б # Сумма двух регистров";

test.each([
  ["utf8", POLISH],
  ["utf16le", RUSSIAN],
  ["utf16be", POLISH],
  ["windows-1252", SPANISH],
  ["windows-1252", "MUK 1,5 ; Größe – für später"],
  ["windows-1252", "mult\u00A0=–1"],
  ["cp437", SPANISH],
  ["cp850", "MUK 2 # Größe für später"],
  ["windows-1250", POLISH],
  ["iso-8859-2", POLISH],
  ["cp852", POLISH],
  ["windows-1250", "read 1 # přečti první číslo"],
  ["windows-1251", RUSSIAN],
  ["cp866", RUSSIAN],
  ["koi8-r", RUSSIAN],
])("reads %s: %s", (encoding, text) => {
  for (const addBOM of [false, true]) {
    expect(decode(iconv.encode(`${text}\r\nhalt`, encoding, { addBOM })).lines).toEqual([text, "halt"]);
  }
});

test("splits at every kind of line end, and drops the end mark of DOS", () => {
  expect(decode("a\nb\r\nc\rd\r\r\n\ne\r\n\x1A").lines).toEqual(["a", "b", "c", "d", "", "e"]);
});

test("says when it had to guess", () => {
  expect(decode(iconv.encode(RUSSIAN, "cp866")).codePage).toBe("ibm866");
  expect(decode(iconv.encode(RUSSIAN, "utf8")).codePage).toBeUndefined();
});

test("composes accents, so that a label has one spelling", () => {
  expect(decode("e\u0301").lines).toEqual(["é"]);
});

test("refuses what is not text", () => {
  expect(decode(Uint8Array.of(0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0, 0, 0, 0x90, 3))).toBeUndefined();
});
