// Precompiles grammars/ and machines/ into src/generated/, so that no command has to read either when it starts.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { build } from "esbuild";
import * as ohm from "ohm-js";

const OUT = "src/generated";
const STAMP = join(OUT, "sources.sha256");

const read = (path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n");
const filesIn = (folder) =>
  readdirSync(folder)
    .sort()
    .map((name) => join(folder, name));
const constantName = (name) => name.toUpperCase().replaceAll("-", "_");

/** A recipe's source text and places are optional. They serve Ohm's own messages, and would double its size. */
const withoutSource = (recipe) =>
  JSON.stringify(JSON.parse(recipe), (key, value) =>
    key === "source" || key === "sourceInterval" ? undefined : value,
  );

const ownGrammar = (machineFile) => /^grammar (.+)$/m.exec(machineFile)?.[1];

/** A recipe holds its grammar's text, whose comments and indentation would only swell the playground. */
const withoutLayout = (grammar) => grammar.replace(/^\s*(?:\/\/.*\n\s*)*/gm, "");

const GRAMMAR_TYPE = 'import type { Grammar } from "ohm-js";\n';

export async function buildGrammars() {
  const hash = hashSources();
  if (existsSync(STAMP) && read(STAMP) === hash) return;
  rmSync(OUT, { recursive: true, force: true });
  mkdirSync(OUT, { recursive: true });

  const Base = ohm.grammar(read("grammars/base.ohm"));
  // A machine's recipe is a function of the base grammar, so that all of them share one copy of that.
  // It is kept as JSON text, which costs nothing until a command needs it.
  const machineRecipe = (source) => {
    const recipe = ohm.grammar(source, { Base }).toRecipe(source.includes("<: Base") ? '"BASE"' : undefined);
    const parts = `(JSON.parse(${JSON.stringify(withoutSource(recipe))}) as unknown[])`;
    return `(base: Grammar): unknown => ${parts}.map((part) => (part === "BASE" ? base : part))`;
  };
  const ofMachines = filesIn("machines").map((path) => ownGrammar(read(path)));
  const recipes = filesIn("grammars").map((path) => {
    const name = basename(path, ".ohm");
    const source = withoutLayout(read(path));
    if (ofMachines.includes(name)) return `export const ${constantName(name)} = ${machineRecipe(source)};\n`;
    const grammar = name === "base" ? Base : ohm.grammar(source, { Base });
    return `export const ${constantName(name)}: string = ${JSON.stringify(grammar.toRecipe())};\n`;
  });
  writeFileSync(join(OUT, "grammars.ts"), GRAMMAR_TYPE + recipes.join(""));

  // The built-in machines go through the same reader as a teacher's file.
  const { precompile } = await load("src/machines/table/precompile.ts");
  const machines = filesIn("machines").map((path) => {
    const text = read(path);
    const own = ownGrammar(text);
    const { table, grammar, terminals } = precompile(path, text, own && read(`grammars/${own}.ohm`));
    const data = inspect({ table, terminals }, { depth: null, maxArrayLength: null, maxStringLength: null });
    const recipe = own ? `grammars.${constantName(own)}` : machineRecipe(grammar);
    return `export const ${constantName(table.name)}: BuiltIn = { recipe: ${recipe}, ${data.slice(1)};\n`;
  });
  const imports =
    'import type { BuiltIn } from "../machines/table/precompile.js";\nimport * as grammars from "./grammars.js";\n';
  writeFileSync(join(OUT, "machines.ts"), GRAMMAR_TYPE + imports + machines.join(""));
  writeFileSync(STAMP, hash);
}

async function load(entry) {
  const outfile = resolve(OUT, "precompile.mjs");
  await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    format: "esm",
    packages: "external",
    logLevel: "warning",
  });
  const exports = await import(pathToFileURL(outfile).href);
  rmSync(outfile);
  return exports;
}

/** Covers all that the results depend on. */
function hashSources() {
  const paths = [
    ...["grammars", "machines", "src/machines/table"].flatMap(filesIn),
    "package-lock.json",
    "scripts/build-grammars.js",
  ];
  const sources = paths.filter(existsSync).map((path) => [path, read(path)]);
  return createHash("sha256").update(JSON.stringify(sources)).digest("hex");
}
