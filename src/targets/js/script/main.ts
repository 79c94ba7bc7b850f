/** The part of a script that takes inputs from the command line and prints outputs. */
import { acceptedRange, type Loaded } from "../../../syntax/header/loaded.js";
import { formatExact } from "../../../model/number.js";
import { describeRange } from "../../../model/range.js";
import { FAILURE_MESSAGES, throwing, typed, zeroOf, type Language } from "../helpers.js";
import { encodingSize, inputCodec, OUTPUT_CODECS, outputCodec } from "../../../syntax/header/encodings.js";

/** Every name that the script declares where it could hide the program's function. */
export const MAIN_NAMES = [
  ...Object.values(OUTPUT_CODECS).flatMap((codec) => Object.keys(codec.script(FAILURE_MESSAGES).functions)),
  "parseInput",
  "print",
  "read",
  "words",
  "values",
  "tape",
  "output",
  "error",
];

export function mainText(name: string, loaded: Loaded, language: Language): string {
  const { program, header } = loaded;
  const floats = program.domain === "float";
  const takesFractions = floats && header.range === undefined && header.input.length === 0;
  const decoders = header.output.map((encoding) => outputCodec(encoding).script(FAILURE_MESSAGES));
  const decoded = decoders.length > 0;
  const defaults = header.defaultInput?.map(formatExact);

  const io = program.interface;
  const write = decoded ? "output.write" : "print";
  const registers = io.kind === "registers" ? io : undefined;
  const called = `${name}(${registers ? registers.inputs.map(() => "read()").join(", ") : `read, ${write}`})`;
  const run = !registers
    ? `${called};`
    : registers.outputs.length === 1
      ? `${write}(${called});`
      : `${called}.forEach(${write});`;
  const missing = registers?.padded ? `return ${zeroOf(language)};` : throwing("end-of-input");

  const input = [
    WORDS,
    ...(defaults ? [`if (words.length === 0) words.push(...${JSON.stringify(defaults)});`] : []),
    `${header.input.length > 0 ? "let" : "const"} values = words.map(parseInput);`,
    ...header.input.map((encoding) => inputCodec(encoding).script(encodingSize(encoding))),
    `const tape = values${floats && !takesFractions ? ".map(Number)" : ""}.values();`,
  ];
  const snippets = [
    takesFractions ? PARSE_FLOAT : parseWhole(loaded),
    printer(floats, decoded),
    ...(decoded
      ? ["«type Output = bigint | number | string;\ntype Sink = { write(value: Output): void; end(): void };»"]
      : []),
    ...new Set(decoders.flatMap(({ functions }) => Object.values(functions))),
    input.join("\n"),
    `function read()«: Word» { const next = tape.next(); if (next.done) ${missing} return next.value; }`,
    ...(decoded
      ? [
          ["let output«: Sink» = { write: print, end() {} };", ...decoders.map(({ sink }) => `output = ${sink};`)].join(
            "\n",
          ),
        ]
      : []),
  ];
  return `${typed(snippets.join("\n\n"), language)}

    try { ${run} ${decoded ? "output.end();" : ""} } catch (error) {
      console.error(\`The program failed: \${error instanceof Error ? error.message : error}.\`);
      process.exitCode = 1;
    }`;
}

function refusal(takes: string): string {
  return `{ console.error(\`This program takes ${takes}, not \${JSON.stringify(word)}.\`); process.exit(2); }`;
}

/** The spellings and separators of `run/input.ts`, for a script that has to run without rmx. */
const WORDS = String.raw`// Values may be pasted from a list, or from slides with their dashes and wide digits.
  const words = process.argv.slice(2).join(" ")
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .split(/[\s,;[\]\u200b-\u200f\u2060]+/).filter(Boolean);`;

const NUMBER = String.raw`/^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,4}))?$/i`;

const PARSE_FLOAT = `function parseInput(word«: string»)«: number» {
  if (!${NUMBER}.test(word)) ${refusal("numbers")}
  return Number(word);
}`;

function parseWhole(loaded: Loaded): string {
  const range = acceptedRange(loaded);
  const faults = [
    "!match",
    "digits % unit !== 0n",
    ...(range.low === undefined ? [] : [`value < ${range.low}n`]),
    ...(range.high === undefined ? [] : [`value > ${range.high}n`]),
  ];
  return `/** Takes 12, and also 12.0 or 1.2e1. */
  function parseInput(word«: string»)«: bigint» {
    const match = ${NUMBER}.exec(word);
    const [, sign = "", integer = "", decimals = "", exponent = "0"] = match ?? [];
    const scale = Number(exponent) - decimals.length;
    const digits = BigInt(sign + integer + decimals) * 10n ** BigInt(Math.max(scale, 0));
    const unit = 10n ** BigInt(Math.max(-scale, 0));
    const value = digits / unit;
    if (${faults.join(" || ")}) ${refusal(describeRange(range))}
    return value;
  }`;
}

function printer(floats: boolean, decoded: boolean): string {
  return `function print(value«: ${decoded ? "Output" : "Word"}»)«: void» {
    process.stdout.write(\`\${${floats ? "Number.isInteger(value) ? BigInt(value) : value" : "value"}}\\n\`);
    if (process.stdout.errored) process.exit(); // nobody reads any more
  }`;
}
