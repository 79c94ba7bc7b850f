import { getSystemErrorMap } from "node:util";

export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

/** The cause in words, such as "permission denied". Anything that the system did not raise is thrown on. */
export function describeSystemError(error: unknown): string {
  if (errorCode(error) === "EISDIR") return "it is a folder";
  const [, description] = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0) ?? [];
  if (description === undefined) throw error;
  return description;
}
