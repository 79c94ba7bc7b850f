/** The part of a script that takes inputs from the command line and prints outputs. */
import { acceptedRange, type Loaded } from "../../header/loaded.js";
import { formatExact } from "../../model/number.js";
import { describeRange } from "../../model/range.js";
import { throwing, typed, zeroOf, type Language } from "../helpers.js";
import { DECODER_NAMES, decoderText, encoderText } from "./encodings.js";

/** Every name that the script declares where it could hide the program's function. */
export const MAIN_NAMES = [
  ...DECODER_NAMES,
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
  const decoders = header.output.map(decoderText);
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
    `const words = process.argv.slice(2).join(" ").split(/[\\s,]+/).filter(Boolean);`,
    ...(defaults ? [`if (words.length === 0) words.push(...${JSON.stringify(defaults)});`] : []),
    `${header.input.length > 0 ? "let" : "const"} values = words.map(parseInput);`,
    ...header.input.map(encoderText),
    `const tape = values${floats && !takesFractions ? ".map(Number)" : ""}.values();`,
  ];
  const snippets = [
    takesFractions ? PARSE_FLOAT : parseWhole(loaded),
    printer(floats, decoded),
    ...(decoded
      ? ["«type Output = bigint | number | string;\ntype Sink = { write(value: Output): void; end(): void };»"]
      : []),
    ...new Set(decoders.flatMap(({ needs }) => needs)),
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

const PARSE_FLOAT = `function parseInput(word«: string»)«: number» {
  if (!/^[+-]?(\\d+\\.?\\d*|\\.\\d+)(e[+-]?\\d+)?$/i.test(word)) ${refusal("numbers")}
  return Number(word);
}`;

function parseWhole(loaded: Loaded): string {
  const range = acceptedRange(loaded);
  const faults = [
    "!/^[+-]?\\d+$/.test(word)",
    ...(range.low === undefined ? [] : [`BigInt(word) < ${range.low}n`]),
    ...(range.high === undefined ? [] : [`BigInt(word) > ${range.high}n`]),
  ];
  return `function parseInput(word«: string»)«: bigint» {
    if (${faults.join(" || ")}) ${refusal(describeRange(range))}
    return BigInt(word);
  }`;
}

function printer(floats: boolean, decoded: boolean): string {
  return `function print(value«: ${decoded ? "Output" : "Word"}»)«: void» {
    process.stdout.write(\`\${${floats ? "Number.isInteger(value) ? BigInt(value) : value" : "value"}}\\n\`);
    if (process.stdout.errored) process.exit(); // nobody reads any more
  }`;
}
