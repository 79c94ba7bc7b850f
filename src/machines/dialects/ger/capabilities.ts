import type { Capabilities } from "../../../model/capabilities.js";

export const capabilities: Capabilities = {
  domain: "float",
  form: "accumulator",
  operators: ["add", "subtract", "multiply", "divide"],
  tests: ["==", "!=", "<", "<=", ">", ">="],
  pointers: "any",
  interface: { kind: "tapes", anyOperand: false },
  canFail: true,
  needsInitialValues: true,
};
