import type { Capabilities } from "../../../model/capabilities.js";

export const extendedCapabilities: Capabilities = {
  domain: "natural",
  form: "three-address",
  operators: ["add", "monus"],
  tests: ["=="],
  pointers: "none",
  interface: { kind: "registers", padded: false },
  canFail: false,
  needsInitialValues: true,
  wordBits: 32,
  literalBits: 32,
};

export const basicCapabilities: Capabilities = { ...extendedCapabilities, form: "counting" };
