/** From a file's bytes to its lines. */
import { decodeCodePage, guessCodePage } from "./code-pages.js";
import { MOST_LINES } from "./limits.js";

export interface Decoded {
  /** Of a file with more than `MOST_LINES`, just enough to show that. */
  readonly lines: readonly string[];
  /** The one-byte code page, if the file is not Unicode. It is always a guess. */
  readonly codePage?: string;
}

/** DOS ends a file with Ctrl-Z, and some editors pad it with zeros. */
const END_MARKS = "\x1A\0";

const LINE_END = /\r{0,2}\n|\r/;
/** What slides and word processors break lines with. Among ordinary line ends, these are just characters. */
const RARE_LINE_END = /[\v\u0085\u2028\u2029]/;

/** Nothing if the content is not text. */
export function decode(content: string | Uint8Array): Decoded | undefined {
  const unicode = typeof content === "string" ? content : decodeUnicode(content);
  if (unicode !== undefined || typeof content === "string") return split(unicode ?? "");
  const codePage = guessCodePage(content);
  const decoded = split(decodeCodePage(content, codePage));
  return decoded && { ...decoded, codePage };
}

function split(text: string): Decoded | undefined {
  let end = text.length;
  while (end > 0 && `${END_MARKS}\r\n`.includes(text.charAt(end - 1))) end--;
  const body = text.slice(text.startsWith("\uFEFF") ? 1 : 0, end);
  if (isBinary(body)) return undefined;
  return { lines: body.normalize("NFC").split(LINE_END.test(text) ? LINE_END : RARE_LINE_END, MOST_LINES + 1) };
}

/** Text may hold a few control characters, but not many different ones. */
function isBinary(text: string): boolean {
  const controls = new Set(text.slice(0, 4096).match(/(?![\s\u0080-\u009F])\p{Cc}/gu));
  return text.includes("\0") || controls.size > 12;
}

function decodeUnicode(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xff, 0xfe, 0, 0])) return decodeUtf32(bytes, true);
  if (startsWith(bytes, [0, 0, 0xfe, 0xff])) return decodeUtf32(bytes, false);
  const wide = byteOrderOf(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: !startsWith(bytes, [0xef, 0xbb, 0xbf]) }).decode(bytes);
  } catch {
    return undefined;
  }
}

const startsWith = (bytes: Uint8Array, mark: readonly number[]): boolean =>
  mark.every((byte, index) => bytes[index] === byte);

/** TextDecoder lacks it. */
function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: bytes.length >>> 2 }, (_, index) => {
    const point = view.getUint32(index * 4, littleEndian);
    return point > 0x10ffff ? "\uFFFD" : String.fromCodePoint(point);
  }).join("");
}

/** UTF-16 without a byte-order mark shows in the zero halves of its digits, spaces and line ends. */
function byteOrderOf(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (startsWith(bytes, [0xff, 0xfe])) return "utf-16le";
  if (startsWith(bytes, [0xfe, 0xff])) return "utf-16be";
  const sample = bytes.subarray(0, 2048);
  const zerosAt = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const even = zerosAt(0);
  const odd = zerosAt(1);
  if (Math.abs(even - odd) * 16 <= sample.length || bytes[0] === bytes[1] || Math.max(even, odd) < 2) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}
