import { formatValue } from "../../model/number.js";
import type { DialectConsole } from "../console.js";

export const ramConsole: DialectConsole = { flags: [], output: formatValue };
