import fc from "fast-check";
import ts from "typescript";
import { NO_HEADER } from "../../../src/syntax/header/header.js";
import { binary, cell, compare, constant, NO_NOTE, variable } from "../../../src/model/build.js";
import { formatValue, toFloat } from "../../../src/model/number.js";
import { runner } from "../../../src/run/execute.js";
import { ROOT } from "../../support/corpus.js";

export const note = { ...NO_NOTE, step: true };

/** A tape program of the given blocks, in the shape that the emitter takes. */
export function sourceOf(blocks, changes = {}, header = {}) {
  const variables = new Map(["a", "b", "c"].map((name, index) => [name, { role: "register", address: BigInt(index) }]));
  const program = {
    ...{ name: "sample", description: [], domain: "integer", addresses: "natural", interface: { kind: "tapes" } },
    ...{ variables, blocks, ...changes },
  };
  return { program, stages: [program], header: { ...NO_HEADER, ...header } };
}

/** Gives a function from inputs to the status and outputs of the emitted module's export. */
export function compile(code, { domain, interface: io }) {
  const [, name] = /^export function ([^(]+)/m.exec(code);
  const exported = new Function(`"use strict";${code.replace(/^export /m, "")}\nreturn ${name};`)();
  return (input) => {
    const tape = input.map((value) => (domain === "float" ? toFloat(value) : value));
    const outputs = [];
    const read = () => {
      if (tape.length === 0) throw new Error("No input left");
      return tape.shift();
    };
    const write = (value) => outputs.push(formatValue(value));
    try {
      if (io.kind === "tapes") exported(read, write);
      else [exported(...(io.padded ? tape : io.inputs.map(read)))].flat().forEach(write);
      return { status: "halted", outputs };
    } catch (error) {
      // These would be faults of the emitted code, not failures of the program.
      if (error instanceof TypeError || error instanceof ReferenceError) throw error;
      return { status: "failed", outputs };
    }
  };
}

export function reference(source, input, maxSteps = 300n) {
  const { ending, outputs } = runner(source, { maxSteps })(input);
  return { status: ending.status, outputs: outputs.map(formatValue) };
}

/** What `tsc --strict --noUnusedLocals` says about these modules. Only scripts need the types of Node. */
export function typeProblems(modules, types = []) {
  const files = new Map(modules.map((code, index) => [`${ROOT}emitted-${index}.mts`, code]));
  const checks = { strict: true, noUnusedLocals: true, skipLibCheck: true };
  const options = { ...checks, target: ts.ScriptTarget.ES2022, lib: ["lib.es2022.d.ts"], types };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (file) => files.get(file) ?? readFile(file);
  const program = ts.createProgram([...files.keys()], options, host);
  return ts
    .getPreEmitDiagnostics(program)
    .map((problem) => `${ts.formatDiagnostic(problem, host)}${problem.file?.text ?? ""}`);
}

/** Any graph at all, with every operator and relation of the domain. */
export function models(domain) {
  const name = fc.constantFrom("a", "b", "c").map(variable);
  const number = fc.bigInt(-2n, 4n).map(constant);
  const simple = fc.oneof(
    name,
    name,
    domain === "float" ? fc.oneof(number, number, fc.constant(constant(10n ** 400n))) : number,
  );
  const operator = fc.constantFrom(
    "add",
    "subtract",
    "monus",
    "quotient",
    "remainder",
    ...(domain === "float" ? ["divide"] : []),
  );
  const joined = (left, right) => fc.tuple(operator, left, right).map((parts) => binary(...parts));
  const scaled = fc.tuple(name, number).map((parts) => binary("multiply", ...parts));
  const value = fc.oneof(
    simple,
    simple,
    scaled,
    joined(simple, simple),
    joined(scaled, joined(simple, simple)),
    name.map(cell),
  );
  const target = fc.oneof(name, name, name, name.map(cell));
  const comments = fc.oneof(
    fc.constant([]),
    fc.constant([]),
    fc.array(fc.record({ text: fc.constant("remark"), placement: fc.constantFrom("above", "beside") }), {
      maxLength: 2,
    }),
  );
  const node = (kind, fields) =>
    fc.record({ kind: fc.constant(kind), ...fields, note: comments.map((comments) => ({ ...note, comments })) });
  const statement = fc.oneof(
    node("assign", { target, value }),
    node("read", { target: name }),
    node("write", { value }),
    node("skip", {}),
  );
  const condition = fc
    .tuple(name, fc.constantFrom("==", "!=", "<", "<=", ">", ">="), simple)
    .map((parts) => compare(...parts));
  return fc.integer({ min: 1, max: 16 }).chain((count) => {
    const place = fc.nat(count - 1);
    const terminator = fc.oneof(
      { weight: 14, arbitrary: node("branch", { condition, whenTrue: place, whenFalse: place }) },
      { weight: 3, arbitrary: node("jump", { target: place }) },
      { weight: 2, arbitrary: node("halt", {}) },
      { weight: 1, arbitrary: node("fail", { failure: fc.constant("bad-jump") }) },
    );
    const block = fc.record({ statements: fc.array(statement, { maxLength: 3 }), terminator });
    return fc
      .array(fc.noBias(block), { minLength: count, maxLength: count })
      .map((blocks) => sourceOf(blocks, { domain }));
  });
}
