import { LMC } from "../../../generated/machines.js";
import { builtIn, type Dialect } from "../../dialect.js";
import { CUSTOMS } from "./customs.js";
import { format } from "./format.js";
import { read } from "./read.js";
import { capabilities, write } from "./write.js";

export const STORED_PROGRAM: readonly Dialect[] = [builtIn(LMC, { ...CUSTOMS, read, format, capabilities, write })];
