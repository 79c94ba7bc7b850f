/**
 * Random programs in strict spelling, and inputs for them. Most runs end, but not all, so give every run a step limit.
 */
import fc from "fast-check";
import { DIALECTS } from "../../src/machines/registry.js";
import { bodies, combine, weighted, withLabels, withNumbers } from "./program-shapes.js";

const oneOf = fc.constantFrom;
const line = (parts, spell) => combine(parts, (...values) => [spell(...values)]);
const text = (lines) => `${lines.join("\n")}\n`;

const natural = weighted([8, fc.nat(5)], [1, oneOf(7, 10, 16, 100)]);
const integer = weighted([3, natural], [1, fc.integer({ min: -7, max: -1 })]);

function ram({ setsCells }) {
  const cell = fc.nat(4);
  const pointer = cell.map((address) => `*${address}`);
  const direct = weighted([2, integer.map((value) => `=${value}`)], [3, cell]);
  const use = weighted([9, oneOf("load", "add", "sub", "write")], [2, oneOf("mult", "div")]);
  const put = weighted([3, oneOf("store")], [1, oneOf("read")]);
  // Aims a pointer at the accumulator, a named cell, a counter or itself, and keeps the accumulator.
  const aimed = combine([fc.integer({ min: 1, max: 4 }), fc.nat(7), fc.oneof(use, put)], (from, to, name) => [
    ...["store 7", `load =${to}`, `store ${from}`, "load 7"],
    `${name} *${from}`,
  ]);
  const plain = weighted(
    [12, line([use, setsCells ? direct : weighted([6, direct], [1, pointer])], (name, from) => `${name} ${from}`)],
    [6, line([put, weighted([6, cell], [1, pointer])], (name, to) => `${name} ${to}`)],
    [1, aimed],
  );
  const body = bodies({
    plain,
    test: oneOf("jzero", "jgtz").map((name) => (target) => `${name} l${target}`),
    jump: (target) => `jump l${target}`,
    halt: "halt",
    counter: (depth) => ({
      set: (rounds) => [`load =${rounds}`, `store ${5 + depth}`],
      fetch: [`load ${5 + depth}`],
      spent: (target) => `jzero l${target}`,
      lower: ["sub =1", `store ${5 + depth}`],
    }),
  });
  const cleared = setsCells ? ["load =0", ...[1, 2, 3, 4, 5, 6, 7].map((address) => `store ${address}`)] : [];
  return combine([fc.nat(3), body, fc.subarray([1, 2, 3, 4]), fc.boolean()], (reads, lines, shown, halts) =>
    text([
      ...cleared,
      ...["read 1", "read 2", "read 0"].slice(0, reads),
      ...withLabels(lines, (label) => `l${label}:`),
      ...[0, ...shown].map((address) => `write ${address}`),
      ...(halts ? ["halt"] : []),
    ]),
  );
}

function ger({ setsCells }) {
  const cells = [0, 1, 2, 3, 4, 5, 6, 7, -1, 0.5];
  const cell = weighted([20, fc.nat(4)], [1, oneOf(-1, 0.5)]);
  const constant = weighted([8, integer], [1, oneOf(0.5, -0.25, 1.5, 2.75, 0.1)]);
  const use = weighted([9, oneOf("LD", "AD", "SU")], [3, oneOf("MU", "DI")]);
  const throughPointer = use.map((name) => `${name}P`);
  const aimed = combine([fc.nat(4), oneOf(...cells), fc.oneof(throughPointer, oneOf("STP"))], (from, to, name) => [
    ...["STA 7", `LDK ${to}`, `STA ${from}`, "LDA 7"],
    `${name} ${from}`,
  ]);
  const onCell = weighted(
    [6, use.map((name) => `${name}A`)],
    [8, oneOf("STA", "STA", "STA", "OUT", "OUT", "INP")],
    [1, oneOf("STP")],
    [setsCells ? 0 : 1, throughPointer],
  );
  const plain = weighted(
    [10, line([use, constant], (name, value) => `${name}K ${value}`)],
    [30, line([onCell, cell], (name, address) => `${name} ${address}`)],
    [2, aimed],
    [1, oneOf(["INI 00"])],
  );
  const body = bodies({
    plain,
    test: oneOf("JEZ", "JNE", "JLZ", "JLE", "JGZ", "JGE").map((name) => (target) => `${name} ${target}`),
    jump: (target) => `JMP ${target}`,
    halt: "HLT 99",
    counter: (depth) => ({
      set: (rounds) => [`LDK ${rounds}`, `STA ${5 + depth}`],
      fetch: [`LDA ${5 + depth}`],
      spent: (target) => `JLE ${target}`,
      lower: ["SUK 1", `STA ${5 + depth}`],
    }),
  });
  return combine([fc.nat(3), body, fc.subarray([0, 1, 2, 3, 4])], (reads, lines, shown) =>
    text([
      ...(setsCells ? cells.map((address) => `STA ${address}`) : []),
      ...["INP 1", "INP 2", "INP 3"].slice(0, reads),
      ...(reads > 0 ? ["LDA 1"] : []),
      ...withLabels(lines, (label) => `ANC ${label}`),
      "STA 7",
      ...[7, ...shown].map((address) => `OUT ${address}`),
      "HLT 99",
    ]),
  );
}

function mch() {
  const register = fc.integer({ min: 1, max: 3 });
  const use = weighted([9, oneOf("LOAD", "ADD", "SUB")], [3, oneOf("MULT", "DIV")]);
  const plain = weighted(
    [10, line([use, natural], (name, value) => `C${name} ${value}`)],
    [12, line([use, register], (name, from) => `${name} ${from}`)],
    [8, line([register], (to) => `STORE ${to}`)],
    [1, oneOf(["DUMP"])],
  );
  const body = bodies({
    plain,
    test: register.map((tested) => (target) => `IF r${tested}=0 GOTO ${target}`),
    jump: (target) => `GOTO ${target}`,
    halt: "END",
    counter: (depth) => ({
      set: (rounds) => [`CLOAD ${rounds}`, `STORE ${4 + depth}`],
      fetch: [],
      spent: (target) => `IF r${4 + depth}=0 GOTO ${target}`,
      lower: [`LOAD ${4 + depth}`, "CSUB 1", `STORE ${4 + depth}`],
    }),
  });
  const lists = weighted([3, oneOf([])], [1, oneOf(["# rmx: inputs r2 r3", "# rmx: outputs r3 r1"])]);
  return combine([lists, body], (header, lines) => text([...header, ...withNumbers([...lines, "END"], 1)]));
}

function rus({ setsCells, basic }) {
  const names = ["a", "b", "c", "x1"];
  const register = oneOf(...names);
  const operand = weighted([2, register], [1, natural]);
  const sign = oneOf("+", "-");
  const extended = [
    [3, line([register, operand], (to, from) => `${to} <- ${from}`)],
    [12, line([register, operand, sign, operand], (to, left, by, right) => `${to} <- ${left} ${by} ${right}`)],
    [2, line([register, register], (to, from) => `${to} <<- ${from}`)],
  ];
  const plain = weighted(
    [5, line([register, sign], (name, by) => `${name} <- ${name} ${by} 1`)],
    [1, line([register, natural], (to, value) => `${to} <- ${value}`)],
    ...(basic ? [] : extended),
  );
  const ifZero = (name) => (target, own) => `if ${name} == 0 then goto ${target} else goto ${own + 1}`;
  const unlessZero = (name) => (target, own) => `if ${name} == 0 then goto ${own + 1} else goto ${target}`;
  const body = bodies({
    plain,
    test: combine([oneOf(ifZero, unlessZero), register], (test, name) => test(name)),
    jump: (target) => (basic ? `if a == 0 then goto ${target} else goto ${target}` : `goto ${target}`),
    halt: "stop",
    counter(depth) {
      const name = `k${depth}`;
      return {
        set: (rounds) => [`${name} <- ${rounds}`],
        fetch: [],
        spent: ifZero(name),
        lower: [`${name} <- ${name} - 1`],
      };
    },
  });
  // A loop that uses up an input, as the counting loops of real programs do.
  const drain = combine([register, fc.array(plain, { maxLength: 2 })], (name, steps) => [
    { label: "drain" },
    { target: "drained", spell: ifZero(name) },
    ...steps.flat().filter((step) => !step.startsWith(`${name} `)),
    `${name} <- ${name} - 1`,
    { target: "drain", spell: unlessZero(name) },
    { label: "drained" },
  ]);
  const shown = fc.shuffledSubarray(names, { minLength: 1 });
  return combine([fc.integer({ min: 1, max: 3 }), fc.option(drain), body, shown], (count, first, lines, outputs) => {
    const cleared = setsCells ? [...names.slice(count), "k0", "k1"].map((name) => `${name} <- 0`) : [];
    const instructions = withNumbers([...cleared, ...(first ?? []), ...lines, "stop"], 0);
    const numbered = instructions.map((instruction, index) => `${index}: ${instruction}`);
    return text([names.slice(0, count).join(" "), ...numbered, outputs.join(" ")]);
  });
}

const GENERATORS = { ram, ger, mch, rus, "rus-basic": (options) => rus({ ...options, basic: true }) };

/** The registry's dialects in which random programs can be written. The others are reached by translating these. */
export const GENERATED_DIALECTS = DIALECTS.map(({ name }) => name).filter((name) => name in GENERATORS);

/** With `setsCells`, no run reads a cell that it has not set, so the program also runs under `--strict`. */
export const programText = (dialectName, options = {}) => GENERATORS[dialectName](options);

/** Registers get a value each, perhaps with some to spare. A tape is sometimes too short. */
export function inputs(dialectName) {
  const naturals = weighted([8, fc.bigInt(0n, 7n)], [1, fc.bigInt(0n, 40n)]);
  const list = (values, minLength, maxLength) => fc.array(values, { minLength, maxLength, size: "max" });
  if (dialectName === "mch") return list(naturals, 5, 5);
  if (dialectName.startsWith("rus")) return list(naturals, 3, 3);
  const integers = weighted([3, naturals], [1, fc.bigInt(-12n, -1n)]);
  return weighted([1, list(integers, 0, 4)], [5, list(integers, 5, 12)]);
}
