import type { Dialect } from "./dialect.js";
import { ger } from "./ger/index.js";
import { mch } from "./mch/index.js";
import { ram } from "./ram/index.js";
import { rus, rusBasic } from "./rus/index.js";

/** A file that two dialects fit equally well goes to the later, so a narrower machine follows a wider one. */
export const DIALECTS: readonly Dialect[] = [ram, ger, mch, rus, rusBasic];

export const findDialect = (name: string): Dialect | undefined =>
  DIALECTS.find((dialect) => dialect.name === name.toLowerCase());
