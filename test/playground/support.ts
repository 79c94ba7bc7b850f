import { BLANK } from "../../src/apps/playground/session/session.js";

export const sessionOf = (text, changes = {}) => ({ ...BLANK, files: [{ name: "program", text }], ...changes });

/** A link of version 1, as it was first written. Every release must open it. */
export const FIRST_LINK =
  "#v1=XY9NTsMwEEavYn0sMVUSYGPBBnEL3IVppomFM7Zsp41U9TTcAFGJDZzBR0IWlZC6nL_3zTtgax0lqJcD2EwEhd7Pr45W0UyQyLRkKFyJ8l4-y0f5KafyXb7KSXMk04tG8zS7LB47zftoM9XOaFzWjONaorfG0aYizjwTB6rlQBES0fBQM5vVChIbPwUTLQ9QOc4kEe3OOCgsmhslFvFwIxZxLRbNrRIp-6B5wXnt-T9pTpBwtM1Pkcxb8Jbzn2F1vTR0lgnqrj4b7TBe3NyuJSyHuXK7FhLBJ5utZ6hOYmdpX12iCWOdmZSgWglXLVOGum-Ovw";

export const FIRST_SESSION = {
  files: [{ name: "double.ram", text: "# Удвоение\nread 0\nmult =2\nwrite 0\nhalt\n" }],
  dialect: "ram",
  target: "ger",
  range: "0..",
  comparing: true,
  rival: "x\n0: x <- x + x\n1: stop\nx",
  rivalDialect: "rus",
  leftBreakpoints: [{ file: "double.ram", line: 4 }],
  rightBreakpoints: [3],
  input: "21",
  position: 2,
  view: "graph",
  pass: 1,
  largest: 50,
};

/** A task and its model, by their file names. */
export const HALVING = {
  "half.yaml": `model: models/secret.ram
given: "n where n > 0 and n % 2 == 0"
forbid: [mult]
cases:
  - { input: 4, output: 2 }
  - { input: 10, points: 2 }
`,
  "secret.ram": "# The secret solution\nread 0\ndiv =2\nwrite 0\n",
};
