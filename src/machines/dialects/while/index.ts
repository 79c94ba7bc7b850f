import type { Dialect } from "../../dialect.js";

export const STRUCTURED: readonly Dialect[] = [];
