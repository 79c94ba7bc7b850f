/** Random programs with shorthands, over the inputs x1 and x2. */
import fc from "fast-check";

const name = fc.constantFrom("x0", "x1", "x2", "x3", "x4");
const small = fc.nat(3).map(String);
const atom = fc.oneof(name, name, small);
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((words) => words.join(" "));
const operation = joined(atom, fc.constantFrom("+", "+", "-", "-", "*", "/", "%"), atom);
const value = fc.oneof(
  atom,
  operation,
  joined(name, fc.constantFrom("+", "-"), small),
  joined(atom, fc.constantFrom("+", "-", "*"), "(", operation, ")"),
);
const comparison = fc.oneof(
  joined(name, fc.constantFrom("=", "!="), "0"),
  joined(value, fc.constantFrom("=", "!=", "<", "<=", ">", ">="), atom),
);
const assignment = joined(name, ":=", value);
const sequence = (statement, maxLength) =>
  fc.array(statement, { minLength: 1, maxLength }).map((list) => list.join(";\n"));

function statement(depth, hasWhile) {
  if (depth === 0) return assignment;
  const body = sequence(statement(depth - 1, hasWhile), 3);
  const counted = fc.tuple(name, fc.constantFrom("!= 0", "> 1", "> x2"), body, fc.constantFrom("- 1", "- 2", "/ 2"));
  const whiles = [
    joined("WHILE", comparison, "DO\n", body, "\nEND"),
    counted.map(
      ([counter, test, inside, change]) =>
        `WHILE ${counter} ${test} DO\n${inside};\n${counter} := ${counter} ${change}\nEND`,
    ),
    fc
      .tuple(name, fc.constantFrom("<", "<=", "!="), atom, body)
      .map(
        ([counter, relation, limit, inside]) =>
          `WHILE ${counter} ${relation} ${limit} DO\n${inside};\n${counter} := ${counter} + 1\nEND`,
      ),
  ];
  return fc.oneof(
    { weight: 4, arbitrary: assignment },
    joined("LOOP", atom, "DO\n", body, "\nEND"),
    joined("IF", comparison, "THEN\n", body, "\nEND"),
    joined("IF", comparison, "THEN\n", body, "\nELSE\n", body, "\nEND"),
    ...(hasWhile ? whiles : []),
  );
}

const mark = fc.integer({ min: 1, max: 9 }).map((number) => `M${number}`);
const line = fc.oneof(
  { weight: 4, arbitrary: assignment },
  { weight: 3, arbitrary: joined("IF", comparison, "THEN GOTO", mark) },
  joined("GOTO", mark),
);
const jumping = fc
  .array(line, { minLength: 8, maxLength: 8 })
  .map((lines) => [...lines, "HALT"].map((text, index) => `M${index + 1}: ${text}`).join(";\n"));

export const programText = (language) =>
  fc
    .tuple(
      language === "goto" ? jumping : sequence(statement(2, language === "while"), 4),
      fc.constantFrom("x0", "x0 x3", "x1", "x0 x1 x2 x3 x4"),
    )
    .map(([text, outputs]) => `# rmx: inputs x1 x2\n# rmx: outputs ${outputs}\n${text}\n`);
