import type { Origin } from "../../model/program.js";
import { place } from "../../run/remarks.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";

export const warning = (origin: Origin, code: string, message: string, hint: string): Diagnostic =>
  place({ severity: "warning", code, message, hint }, origin);
