/** Tests for the form of stored data. */
export type Test = (value: unknown) => boolean;

export const isText = (value: unknown): value is string => typeof value === "string";
export const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;
export const isList = (value: unknown, test: Test): value is unknown[] => Array.isArray(value) && value.every(test);
