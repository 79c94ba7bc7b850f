/** Strict interpreters of Schöning's three languages. They share no code with rmx, and throw at any shorthand. */

const STEP = /^x(\d+) := x(\d+) ([+-]) (\d+)$/;

function parseNested(text, hasWhile) {
  const words = text.match(/;|\bEND\b|(?:LOOP|WHILE) [^;]*? DO\b|x\d+ := x\d+ [+-] \d+|\S+/g) ?? [];
  let next = 0;
  function statement() {
    const word = words[next++] ?? "the end";
    const step = STEP.exec(word);
    if (step) return { step };
    const loop = /^LOOP x(\d+) DO$/.exec(word)?.[1];
    const test = hasWhile ? /^WHILE x(\d+) != 0 DO$/.exec(word)?.[1] : undefined;
    if ((loop ?? test) === undefined) throw new Error(`No statement: ${word}`);
    const body = sequence();
    if (words[next++] !== "END") throw new Error(`END is missing after ${word}`);
    return { loop, test, body };
  }
  function sequence() {
    const statements = [statement()];
    while (words[next] === ";" && ++next) statements.push(statement());
    return statements;
  }
  const program = sequence();
  if (next < words.length) throw new Error(`Left over: ${words[next]}`);
  return program;
}

function parseGoto(text) {
  const marks = new Map();
  const program = text.split(";").map((part, position) => {
    const [, mark, code] = /^(?:(M\d+): )?(.*)$/.exec(part.trim());
    if (mark && mark !== `M${marks.size + 1}`) throw new Error(`Out of order: ${mark}`);
    if (mark) marks.set(mark, position);
    const step = STEP.exec(code);
    const jump = /^(?:IF x(\d+) = (\d+) THEN )?GOTO (M\d+)$/.exec(code);
    if (!step && !jump && code !== "HALT") throw new Error(`No statement: ${code}`);
    return { step, jump };
  });
  if (program.at(-1).step || program.at(-1).jump) throw new Error("The last statement is not HALT.");
  if (program.some(({ jump }) => jump && !marks.has(jump[3]))) throw new Error("A mark is missing.");
  return { program, marks };
}

class OutOfSteps extends Error {}

/** Gives a function from the values of x1, x2, ... to those of the wanted variables, or to nothing after too many steps. */
export function interpreter(language, source) {
  const text = source.replace(/#.*/g, "").replace(/\s+/g, " ");
  const parsed = language === "goto" ? parseGoto(text) : parseNested(text, language === "while");
  return (inputs, { wanted = [0], mostSteps = 200_000 } = {}) => {
    const values = new Map(inputs.map((value, index) => [String(index + 1), BigInt(value)]));
    const get = (number) => values.get(String(number)) ?? 0n;
    let steps = 0;
    const tick = () => {
      if (++steps > mostSteps) throw new OutOfSteps();
    };
    const assign = ([, target, from, sign, amount]) => {
      const value = get(from) + BigInt(sign + amount);
      values.set(target, value < 0n ? 0n : value);
    };
    function runNested(statements) {
      for (const { step, loop, test, body } of statements) {
        tick();
        if (step) assign(step);
        else if (loop) for (let rounds = get(loop); rounds > 0n; rounds--) runNested(body);
        else while (get(test) !== 0n) runNested(body);
      }
    }
    function runGoto({ program, marks }) {
      for (let position = 0; ; tick()) {
        const { step, jump } = program[position++];
        if (step) assign(step);
        else if (!jump) return;
        else if (jump[1] === undefined || get(jump[1]) === BigInt(jump[2])) position = marks.get(jump[3]);
      }
    }
    try {
      (language === "goto" ? runGoto : runNested)(parsed);
    } catch (error) {
      if (error instanceof OutOfSteps) return undefined;
      throw error;
    }
    return wanted.map((number) => String(get(number)));
  };
}
