import type { Capabilities } from "../../../model/capabilities.js";

export const capabilities: Capabilities = {
  domain: "natural",
  form: "accumulator",
  operators: ["add", "monus", "multiply", "quotient"],
  tests: ["=="],
  pointers: "none",
  interface: { kind: "registers", padded: true },
  canFail: true,
  needsInitialValues: false,
};
