/** Guesses which one-byte code page a file was saved in, by how much its words look like some language. */
import { quote } from "./printable.js";
import { UsageError } from "./usage-error.js";

/** The bytes from 128 up, for the pages that TextDecoder lacks or, in some releases of Node, takes for Latin-1. */
const UPPER_HALVES: Readonly<Record<string, string>> = {
  "windows-1252":
    "€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ\u00A0¡¢£¤¥¦§¨©ª«¬\u00AD®¯°±²³´µ¶·¸¹º»¼½¾¿" +
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ",
  ibm850:
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐" +
    "└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00AD±‗¾¶§÷¸°¨·¹³²■\u00A0",
  ibm852:
    "ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐" +
    "└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\u00AD˝˛ˇ˘§÷¸°¨˙űŘř■\u00A0",
};

/** The letters beyond ASCII that a language uses. */
interface Alphabet {
  readonly common: string;
  readonly rare: string;
}

const GERMAN = { common: "äöüß", rare: "" };
const WESTERN = [
  { common: "áéíóúñ", rare: "ü¿¡ºª" },
  GERMAN,
  { common: "éèà", rare: "âçêëîïôùûœìò" },
  { common: "ãçáéíó", rare: "àâêôõú" },
  { common: "åäö", rare: "æø" },
];
const CENTRAL = [
  { common: "ąćęłóśż", rare: "ńź" },
  { common: "áčéěířšýž", rare: "ďňťúůóľôä" },
  { common: "áéóöő", rare: "íúüű" },
];
const CYRILLIC = [{ common: "оеаинтсрвлкмдпуя", rare: "ыьгзбчйхжшюцщэфъёіїє" }];

/** Of two pages that fit equally well, the earlier wins. */
const PAGES: readonly (readonly [encoding: string, alphabets: readonly Alphabet[]])[] = [
  ["windows-1252", WESTERN],
  ["windows-1250", CENTRAL],
  ["iso-8859-2", CENTRAL],
  ["windows-1251", CYRILLIC],
  ["ibm850", WESTERN],
  ["ibm852", CENTRAL],
  ["ibm866", CYRILLIC],
  ["koi8-r", CYRILLIC],
];

/** What word processors put into text of any language. */
const TYPOGRAPHY = "\u00A0–—‘’“”„…";

/** Words that no language has: Latin and Cyrillic mixed, a long run of accents, or a capital after a small letter. */
const GARBLED = /[a-zA-Z]\p{sc=Cyrillic}|\p{sc=Cyrillic}[a-zA-Z]|[À-ž]{4}|\p{Ll}(?![A-Z])\p{Lu}/gu;

/** How many bytes are judged, from the first that is not ASCII. */
const SAMPLE = 16_384;

export function guessCodePage(bytes: Uint8Array): string {
  const start = Math.max(0, bytes.findIndex((byte) => byte >= 128) - 1);
  const sample = bytes.subarray(start, start + SAMPLE);
  const rated = PAGES.map(([encoding, alphabets]) => {
    const text = decodeCodePage(sample, encoding);
    const fit = Math.max(...alphabets.map((alphabet) => fitOf(text, alphabet)));
    return { encoding, score: fit - 6 * (text.match(GARBLED)?.length ?? 0) };
  });
  return rated.reduce((best, page) => (page.score > best.score ? page : best)).encoding;
}

function fitOf(text: string, { common, rare }: Alphabet): number {
  let fit = 0;
  for (const character of text.match(/\P{ASCII}/gu) ?? []) {
    if (common.includes(character) || TYPOGRAPHY.includes(character)) fit += 3;
    else if (rare.includes(character)) fit += 2;
    else fit += (common + rare).includes(character.toLowerCase()) ? 1 : -3;
  }
  return fit;
}

export function decodeCodePage(bytes: Uint8Array, encoding: string): string {
  const upper = UPPER_HALVES[encoding];
  if (upper === undefined) return new TextDecoder(encoding).decode(bytes);
  const units = new Uint16Array(bytes);
  for (let index = 0; index < units.length; index++) {
    const byte = units[index] ?? 0;
    if (byte >= 128) units[index] = upper.charCodeAt(byte - 128);
  }
  return new TextDecoder("utf-16le").decode(units);
}

/** The name by which `decodeCodePage` knows an encoding that a user has named. */
export function codePageNamed(name: string): string {
  const label = name.toLowerCase().replace(/^cp-?(?=8\d\d$)/, "ibm");
  if (Object.hasOwn(UPPER_HALVES, label)) return label;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    const known = PAGES.map(([encoding]) => encoding).join(", ");
    throw new UsageError(`There is no encoding ${quote(name)}. The usual ones are ${known}.`);
  }
}
