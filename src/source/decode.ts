/** From a file's bytes to its lines. */
import { decodeCodePage, guessCodePage } from "./code-pages.js";

export interface Decoded {
  readonly lines: readonly string[];
  /** The one-byte code page, if the file is not Unicode. It is always a guess. */
  readonly codePage?: string;
}

/** DOS ends a file with Ctrl-Z, and some editors pad it with zeros. */
const END_MARKS = "\x1A\0";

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
  return body.includes("\0") ? undefined : { lines: body.normalize("NFC").split(/\r{0,2}\n|\r/) };
}

function decodeUnicode(bytes: Uint8Array): string | undefined {
  const wide = byteOrderOf(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  try {
    return new TextDecoder("utf-8", { fatal: !marked }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** UTF-16 without a byte-order mark shows in the zero halves of its digits, spaces and line ends. */
function byteOrderOf(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, 2048);
  const zerosAt = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(even - odd) * 16 <= sample.length || bytes[0] === bytes[1] || Math.max(even, odd) < 2) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}
