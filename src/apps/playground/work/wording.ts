/** Advice is written for the command line. Where that has a flag, the page has a field or a menu. */

const FLAGS: readonly (readonly [RegExp, string])[] = [
  [/(?<=--set \S+(?: or| and)?) --set/g, ""],
  [
    /--set (\S+?(?:(?: or| and)? [\w-]+=\S+?)*(?:\.{2,3})?)(?=[.,]?(?:$| (?!(?:or |and )?[\w-]+=)))/g,
    "$1 under Settings",
  ],
  [/leave --from out/g, "let rmx choose"],
  [/(?:with )?--from ([\w-]+)/g, "$1 from the menu"],
  [/--from\b/g, "the menu"],
  [/--range ([-\d]*\.\.[-\d]*)/g, "$1 under Range"],
  [/with --range\b/g, "under Range"],
  [/with --input\b(?!-)/g, "under Input"],
  [/(with|for) --machine\b/g, "$1 Open"],
  [/with --to\b/g, "into"],
];

export const withoutFlags = (text: string): string =>
  FLAGS.reduce((worded, [flag, field]) => worded.replace(flag, field), text);
