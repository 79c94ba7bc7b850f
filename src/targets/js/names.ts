/** Makes identifiers and comments out of the user's text, so that it can never become code. */

const KEYWORDS = `abstract any arguments as asserts async await bigint boolean break case catch class const continue
  debugger declare default delete do else enum eval export extends false finally for function if implements import in
  infer instanceof interface keyof let module namespace never new null of package private protected public readonly
  return satisfies static super switch symbol this throw true try type typeof unknown using var void while with yield`;

/** `then` is here because a module that exports it cannot be imported with `import()`. */
const GLOBALS = `Array ArrayBuffer Atomics BigInt Boolean Buffer DataView Date Error EvalError Function Infinity Intl
  Iterator JSON Map Math NaN Number Object Promise Proxy RangeError ReferenceError Reflect RegExp Set String Symbol
  SyntaxError TypeError URIError URL WeakMap WeakRef WeakSet WebAssembly __dirname __filename clearInterval
  clearTimeout console crypto decodeURI decodeURIComponent document encodeURI encodeURIComponent escape exports fetch
  global globalThis isFinite isNaN navigator parseFloat parseInt performance process queueMicrotask require self
  setImmediate setInterval setTimeout structuredClone then undefined unescape window`;

const RESERVED = new Set(`${KEYWORDS} ${GLOBALS}`.split(/\s+/));

/** Gives a function that turns any text into an identifier that it has not given before. */
export function namer(taken: Iterable<string> = []): (text: string) => string {
  const used = new Set(taken);
  const suffixes = new Map<string, number>();
  return (text) => {
    const base = identifier(text);
    let name = base;
    let suffix = suffixes.get(base) ?? 1;
    while (used.has(name)) name = `${base}${/\d$/.test(base) ? "_" : ""}${++suffix}`;
    suffixes.set(base, suffix);
    used.add(name);
    return name;
  };
}

function identifier(text: string): string {
  const words = text.normalize("NFC").match(/(?:(?=[\p{L}\p{M}\p{Nd}_])\p{ID_Continue})+/gu) ?? ["program"];
  const name = words
    .map((word, index) => (index === 0 ? word : word.replace(/^[a-z]/, (first) => first.toUpperCase())))
    .join("");
  if (RESERVED.has(name)) return `${name}_`;
  return /^[\p{ID_Start}_]/u.test(name) ? name : `_${name}`;
}

/** One line that neither ends the comment nor reorders the display, and that no tool takes for an instruction. */
export function commentText(text: string): string {
  const line = text
    .replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, " ")
    .replace(/<(?=\/script|!--)/gi, "< ")
    .trim();
  return /^[/*\s]*(@|#\s*source|prettier-|eslint)/i.test(line) ? `"${line}"` : line;
}

export function documentation(lines: readonly string[]): string {
  const texts = lines.map((line) => commentText(line).replaceAll("*/", "* /"));
  const kept = texts.slice(texts.findIndex(Boolean), texts.findLastIndex(Boolean) + 1);
  if (kept.length <= 1) return kept.map((text) => `/** ${text} */\n`).join("");
  return `/**\n${kept.map((text) => ` * ${text}\n`).join("")} */\n`;
}
