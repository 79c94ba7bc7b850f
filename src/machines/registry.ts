import { TEXTBOOK } from "../generated/machines.js";
import { builtIn, type Dialect } from "./dialect.js";
import { bavaria } from "./dialects/bavaria.js";
import { hessen } from "./dialects/hessen.js";
import { ldk } from "./dialects/ldk.js";
import { minsky } from "./dialects/minsky.js";
import { s } from "./dialects/s.js";
import { urm } from "./dialects/urm.js";
import { ger } from "./dialects/ger/index.js";
import { STORED_PROGRAM } from "./dialects/lmc/index.js";
import { mch } from "./dialects/mch/index.js";
import { ram } from "./dialects/ram/index.js";
import { rus, rusBasic } from "./dialects/rus/index.js";
import { STRUCTURED } from "./dialects/while/index.js";

/** The name of a built-in dialect. */
export type DialectName =
  | "ram"
  | "ger"
  | "mch"
  | "rus"
  | "rus-basic"
  | "lmc"
  | "ldk"
  | "textbook"
  | "hessen"
  | "bavaria"
  | "urm"
  | "minsky"
  | "s"
  | "loop"
  | "while"
  | "goto";

/** A file that means the same in two dialects goes to the later, so a narrower machine follows a wider one. */
export const DIALECTS: readonly Dialect[] = [
  ram,
  ldk,
  ger,
  ...STORED_PROGRAM,
  mch,
  bavaria,
  builtIn(TEXTBOOK),
  hessen,
  rus,
  rusBasic,
  urm,
  minsky,
  s,
  ...STRUCTURED,
];

/** The built-in dialects and those from machine files, which take the place of built-in ones of the same name. */
export const withMachines = (machines: readonly Dialect[] = []): Dialect[] => [
  ...DIALECTS.filter(({ name }) => !machines.some((machine) => machine.name === name)),
  ...machines,
];

export const findDialect = (name: string, machines?: readonly Dialect[]): Dialect | undefined =>
  withMachines(machines).findLast((dialect) => dialect.name === name.toLowerCase());
