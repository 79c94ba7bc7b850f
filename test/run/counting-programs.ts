/** Random nests of counting loops, spelt for each machine. */
import fc from "fast-check";

const register = fc.integer({ min: 1, max: 5 });
const plain = fc.oneof(
  { weight: 5, arbitrary: fc.record({ kind: fc.constant("up"), x: register }) },
  { weight: 3, arbitrary: fc.record({ kind: fc.constant("down"), x: register }) },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant("set"), x: register, value: fc.nat(3) }) },
  {
    weight: 2,
    arbitrary: fc.record({ kind: fc.constantFrom("add", "take", "copy", "scale"), x: register, y: register }),
  },
);

function body(depth) {
  if (depth === 0) return fc.array(plain, { maxLength: 3 });
  const inner = body(depth - 1);
  const loop = fc.record({
    kind: fc.constantFrom("while", "do", "copied", "restoring", "restoring", "if", "exits"),
    x: register,
    body: inner,
    other: fc.array(plain, { maxLength: 2 }),
  });
  return fc.array(fc.oneof(plain, loop, loop), { minLength: 1, maxLength: 3 });
}

/** Flattens the loops into labels, tests for 0 and jumps. Registers from 6 up are the loops' own. */
function flatten(items, depth, code) {
  for (const item of items) {
    const { kind, x } = item;
    if (!item.body) {
      code.push(item);
      continue;
    }
    const [top, end, second] = [{ kind: "label" }, { kind: "label" }, { kind: "label" }];
    const leave = (on, to = end) => ({ kind: "zero", x: on, to });
    const [down, jump] = [{ kind: "down", x }, (to) => ({ kind: "jump", to })];
    const inside = () => flatten(item.body, depth + 1, code);
    if (kind === "if") {
      code.push(leave(x, second));
      inside();
      code.push(jump(end), second, ...item.other, end);
    } else if (kind === "do" || kind === "copied") {
      code.push(...(kind === "do" ? [] : [leave(x)]), top, down);
      inside();
      code.push(leave(x), jump(top), end);
    } else {
      const spare = 6 + depth;
      code.push(top, leave(x), down);
      if (kind === "exits") code.push(...item.other, leave(x), down);
      if (kind === "restoring") code.push({ kind: "up", x: spare });
      inside();
      code.push(jump(top), end);
      if (kind !== "restoring") continue;
      const done = { kind: "label" };
      code.push(second, leave(spare, done), { kind: "down", x: spare }, { kind: "up", x }, jump(second), done);
    }
  }
  return code;
}

const throughAccumulator = (load, store, names, shift) => (item) => {
  const [x, y] = [item.x + shift, item.y + shift];
  if (item.kind === "set") return [`${names.set}${item.value}`, `${store} ${x}`];
  if (item.kind === "copy") return [`${load} ${y}`, `${store} ${x}`];
  return [`${load} ${x}`, `${names[item.kind]}${item.y ? ` ${y}` : ""}`, `${store} ${x}`];
};

const FIVE = [1, 2, 3, 4, 5];
const SPELLINGS = {
  ram: {
    before: [...FIVE.map((x) => `read ${x}`), "load =0", "store 6", "store 7"],
    plain: throughAccumulator(
      "load",
      "store",
      { set: "load =", up: "add =1", down: "sub =1", add: "add", take: "sub", scale: "mult" },
      0,
    ),
    label: (id) => [`l${id}:`],
    zero: (x, id) => [`load ${x}`, `jgtz p${id}`, `jump l${id.split("x")[0]}`, `p${id}:`],
    jump: (id) => [`jump l${id}`],
    after: ["write 1", "halt"],
  },
  ger: {
    before: [...FIVE.map((x) => `INP ${x}`), "LDK 0", "STA 6", "STA 7"],
    plain: throughAccumulator(
      "LDA",
      "STA",
      { set: "LDK ", up: "ADK 1", down: "SUK 1", add: "ADA", take: "SUA", scale: "MUA" },
      0,
    ),
    label: (id) => [`ANC ${id}`],
    zero: (x, id) => [`LDA ${x}`, `JLE ${id.split("x")[0]}`],
    jump: (id) => [`JMP ${id}`],
    after: ["OUT 1", "HLT 99"],
  },
  mch: {
    first: 1,
    before: [],
    plain: throughAccumulator(
      "LOAD",
      "STORE",
      { set: "CLOAD ", up: "CADD 1", down: "CSUB 1", add: "ADD", take: "SUB", scale: "MULT" },
      1,
    ),
    zero: (x, id) => [`LOAD ${x + 1}`, `IF r1=0 GOTO @${id.split("x")[0]}`],
    jump: (id) => [`GOTO @${id}`],
    after: ["END"],
    whole: (lines) => ["# rmx: inputs r2 r3 r4 r5 r6", ...lines],
  },
  rus: {
    first: 0,
    before: [],
    plain: ({ kind, x, y, value }) => {
      const sums = { up: `v${x} + 1`, down: `v${x} - 1`, add: `v${x} + v${y}`, take: `v${x} - v${y}`, set: value };
      return [`v${x} <- ${sums[kind] ?? `v${y}`}`];
    },
    zero: (x, id) => [`if v${x} == 0 then goto @${id.split("x")[0]} else goto @next`],
    jump: (id) => [`goto @${id}`],
    after: ["stop"],
    whole: (lines) => ["v1 v2 v3 v4 v5", ...lines.map((line, at) => `${at}: ${line.replace("@next", at + 1)}`), "v1"],
  },
};

function spell(code, spelling) {
  const [lines, places] = [[...spelling.before], new Map()];
  code.forEach((item, at) => {
    places.set(at, lines.length + spelling.first);
    const target = code.indexOf(item.to);
    if (item.kind === "label") lines.push(...(spelling.label?.(at) ?? []));
    else if (item.kind === "zero") lines.push(...spelling.zero(item.x, `${target}x${at}`));
    else lines.push(...(item.kind === "jump" ? spelling.jump(target) : spelling.plain(item)));
  });
  const resolved = [...lines, ...spelling.after].map((line) =>
    line.replace(/@(\d+)/, (_, at) => places.get(Number(at))),
  );
  return `${(spelling.whole?.(resolved) ?? resolved).join("\n")}\n`;
}

export const COUNTING_DIALECTS = Object.keys(SPELLINGS);
export const countingText = (items, dialect) => spell(flatten(items, 0, []), SPELLINGS[dialect]);
export const countingProgram = (dialect) => body(3).map((items) => countingText(items, dialect));
