import type { Capabilities } from "../../model/capabilities.js";

export const capabilities: Capabilities = {
  domain: "float",
  form: "accumulator",
  operators: ["add", "subtract", "multiply", "divide"],
  tests: ["==", "!=", "<", "<=", ">", ">="],
  pointers: "any",
  interface: "tapes",
  needsRegisterLists: false,
  canFail: true,
  needsInitialValues: true,
};
