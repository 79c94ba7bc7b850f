export { UsageError } from "./source/usage-error.js";
