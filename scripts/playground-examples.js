// The playground's examples. Each is a program from fixtures/, with the parts of a session that show it off.
import { readFileSync } from "node:fs";
import { basename, dirname } from "node:path";

const read = (path) => readFileSync(`fixtures/${path}`, "utf8");
const file = (path) => ({ name: basename(path), text: read(path) });

function program(path, title, input, target, called = []) {
  const files = [path, ...called].map((each) => file(`conformance/${each}`));
  return { group: dirname(path), title, session: { files, input, target } };
}

function pair(left, right, title, input, given = "") {
  const session = { files: [file(left)], rival: read(right), comparing: true, input, given };
  return { group: "Compare two programs", title, session };
}

/** What the page's "+ Machine" starts from. */
export const FIRST_MACHINE = read("playground/tiny.machine");

const ownMachine = {
  files: [file("playground/distance.tiny")],
  machines: [file("playground/tiny.machine")],
  input: "3 10",
  target: "ram",
};

const own = (group, name, title, input, target) => ({
  group,
  title,
  session: { files: [file(`playground/${name}`)], input, target },
});

const listed = (input, output) => ({ input: input.split(" "), output: [output], points: 1, place: "maximum.yaml" });
const selfCheck = {
  files: [file("playground/maximum.ram")],
  input: "3 9 2 0",
  view: "task",
  task: {
    format: 1,
    file: "maximum.yaml",
    given: "x[1..], 0 where x != 0",
    cases: [listed("3 9 2 0", "9"), listed("5 0", "5"), listed("7 -8 7 0", "7"), listed("-4 -2 -6 0", "-2")],
    dialects: ["ram"],
    forbid: ["mult", "div"],
    mostInstructions: 20,
  },
};

/** The first is what a new visitor sees. */
export const EXAMPLES = [
  program("ram/factorial.ram", "Factorial", "4", "ger"),
  program("ram/gcd.ram", "Greatest common divisor", "48 18", "mch"),
  program("ram/difference.ram", "A negative difference", "4 9", "rus-basic"),
  program("ram/divide.ram", "Quotient and remainder", "17 5", "ger"),
  program("ram/sum-to-zero.ram", "Sum of a list", "3 1 2 0", "ger"),
  program("ram/reverse.ram", "Reversing, with pointers", "3 7 8 9", "ger"),
  program("ram/bubble-sort.ram", "Bubble sort", "5 9 2 7 2 0", "javascript"),
  program("ram/sieve.ram", "Sieve of Eratosthenes", "12", "typescript"),
  program("ger/multiply.rm", "Multiplying by adding", "3 4", "ram"),
  program("ger/mean.rm", "Mean, with fractions", "2 3 0", "ram"),
  program("ger/fahrenheit.rm", "Celsius to Fahrenheit", "100", "ram"),
  program("mch/factorial.mch", "Factorial", "0 4 0", "ram"),
  program("mch/collatz.mch", "Collatz steps", "0 6 0 0", "rus"),
  program("rus/gcd.rus", "Greatest common divisor", "48 18", "rus-basic"),
  program("rus/fibonacci.rus", "Fibonacci numbers", "7", "mch"),
  program("rus/pipeline.rus", "A pipeline of calls", "9 4", "ram", ["rus/max.rus", "rus/double.rus"]),
  program("rus-basic/add.rus", "Adding by counting", "3 4", "ram"),
  program("rus-basic/multiply.rus", "Multiplying by counting", "3 4", "javascript"),
  own("Counter machines", "add.urm", "Adding, on a URM", "3 4", "minsky"),
  own("Counter machines", "double.minsky", "Doubling, on a Minsky machine", "3", "s"),
  own("Structured languages", "multiply.loop", "Multiplying with LOOP", "3 4", "goto"),
  own("Structured languages", "half.while", "Halving with WHILE", "7", "urm"),
  { group: "Check yourself", title: "A task: the largest of a list", session: selfCheck },
  { group: "A machine of your own", title: "Distance, on a two-operand machine", session: ownMachine },
  pair("conformance/ram/gcd.ram", "conformance/rus/gcd.rus", "Two ways to a divisor", "48 18"),
  pair("pairs/add.ram", "pairs/add-late-test.rus", "A test that comes too late", "3 4"),
  pair("pairs/add.ram", "pairs/add-late-test.rus", "The same, on valid inputs only", "3 4", "a, b where b > 0"),
  pair("pairs/half.ram", "pairs/half.rm", "Two kinds of division", "6"),
];
