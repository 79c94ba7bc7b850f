/** A part of the model as text, without the notes on where it came from. Equal texts mean the same. */
export const spellMeaning = (part: object): string =>
  JSON.stringify(part, (key, value: unknown) =>
    key === "note" ? undefined : typeof value === "bigint" ? `${value}` : value,
  );
