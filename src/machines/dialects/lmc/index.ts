import type { Dialect } from "../../dialect.js";

export const STORED_PROGRAM: readonly Dialect[] = [];
