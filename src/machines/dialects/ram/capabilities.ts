import type { Capabilities } from "../../../model/capabilities.js";

export const capabilities: Capabilities = {
  domain: "integer",
  form: "accumulator",
  operators: ["add", "subtract", "multiply", "quotient"],
  tests: ["==", ">"],
  pointers: "natural",
  interface: { kind: "tapes", anyOperand: true },
  canFail: true,
  needsInitialValues: true,
  wordBits: 64,
  literalBits: 32,
};
