/** The library. Whatever is exported here keeps working in every later release. */
export { check } from "./api/check.js";
export { grade, type GradeOptions } from "./api/grade.js";
export { toJavaScript, type JavaScript, type JavaScriptOptions } from "./api/javascript.js";
export { parseMachine, type Machine, type ParseMachineResult } from "./api/machine.js";
export { fromNumber, toNumber, type DecodedProgram, type GodelNumber, type NumberResult } from "./api/number.js";
export { parse, type MachineParseOptions, type ParseOptions, type ParseResult, type Program } from "./api/program.js";
export { run, type RunOptions } from "./api/run.js";
export { translate, type TranslateOptions, type Translation } from "./api/translate.js";
export type { Input } from "./api/values.js";
export { verify, type VerifyOptions } from "./api/verify.js";
export type { DialectName } from "./machines/registry.js";
export type { RunReport } from "./run/report.js";
export type { Diagnostic } from "./syntax/diagnostic.js";
export { UsageError } from "./syntax/usage-error.js";
export type { Grade } from "./verify/grade/mark.js";
export type { Submission } from "./verify/grade/submission.js";
export type { VerdictJson as Verdict } from "./verify/test/json.js";
