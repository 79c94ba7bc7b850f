/** A session as the fragment of an address: `#v2=`, then its JSON, deflated, in URL-safe base64. */
import { deflateSync, Inflate, strToU8 } from "fflate";
import { UsageError } from "../../../syntax/usage-error.js";
import { readSession, type Session } from "./session.js";

/** Version 2 added `machines`, `settings`, `given` and `task`, which a reader of version 1 would drop without a word. */
const VERSION = 2;

/** What a link may inflate to. */
const MOST_BYTES = 2 ** 20;

/** Deflate packs about a thousand to one at best, so a piece of this size cannot overshoot the bound by much. */
const PIECE = 256;

export function writeLink(session: Session): string {
  const bytes = strToU8(JSON.stringify(session));
  if (bytes.length > MOST_BYTES) throw new UsageError("This is too large for a link. Save the files and send those.");
  const binary = Array.from(deflateSync(bytes, { level: 9 }), (byte) => String.fromCharCode(byte)).join("");
  return `#v${VERSION}=${btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Throws a `UsageError` that says why a link cannot be opened. */
export function readLink(fragment: string): Session {
  const [, version, payload = ""] = /^#v(\d+)=([\w-]*)/.exec(fragment) ?? [];
  if (Number(version) > VERSION) throw new UsageError("It was made by a later release of rmx.");
  try {
    const binary = atob(payload.replaceAll("-", "+").replaceAll("_", "/"));
    return readSession(JSON.parse(inflate(Uint8Array.from(binary, (character) => character.charCodeAt(0)))));
  } catch (error) {
    throw error instanceof UsageError ? error : new UsageError("It is damaged, or was cut short on its way.");
  }
}

function inflate(packed: Uint8Array): string {
  const decoder = new TextDecoder();
  let text = "";
  let size = 0;
  const stream = new Inflate((bytes) => {
    size += bytes.length;
    if (size > MOST_BYTES) throw new UsageError("It holds more than a link may.");
    text += decoder.decode(bytes, { stream: true });
  });
  for (let start = 0; start < packed.length; start += PIECE) {
    stream.push(packed.subarray(start, start + PIECE), start + PIECE >= packed.length);
  }
  return text;
}
