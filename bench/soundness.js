// Asks the prover, without testing first, about mutants that testing can tell from their originals. None may be proved.
// Usage: node bench/soundness.js [--homework] [--sample N] [--seed N] [--only PATTERN] [--kind PATTERN] [--prefer speed]
//   [--work N]
// The mutants are of either side of each homework pair and, without --homework, of translations that can be proved.
import { printTable } from "./measure.js";
import { flags, homeworkPairs, questionOf, rmx, shuffled, translations } from "./proof-samples.js";

const wanted = Number(flags.sample ?? 300);
/** By default a quarter of the usual. Summaries come first, and most proofs need less. */
const work = Number(flags.work ?? 900_000);
const MOST_TRANSLATIONS = 80;
const TRIES = 12;

/** A mutant of a translation that is not proved itself would show nothing. */
async function provedTranslations(prover) {
  const found = [];
  for (const pair of translations()) {
    if ((await prover({ ...questionOf(pair), work })).status === "proved") found.push({ pair, side: "b" });
    if (found.length === MOST_TRANSLATIONS) break;
  }
  return found;
}

const OUTCOMES = ["refuted", "open", "proved"];
const counts = new Map(rmx.KINDS.map((kind) => [kind, Object.fromEntries(OUTCOMES.map((each) => [each, 0]))]));
const seen = new Set();
let seed = Number(flags.seed) * 1_000_000;

/** The pair with one side changed so that testing tells them apart. */
function differing({ pair, side }, kind) {
  for (let tries = 0; tries < TRIES; tries++) {
    const mutant = rmx.mutant(pair[side], kind, ++seed, pair.range?.low);
    const name = `${pair.name}, side ${side}, ${mutant?.change}`;
    if (!mutant || seen.has(name)) continue;
    seen.add(name);
    const { a, b } = { ...pair, [side]: { ...pair[side], ...(mutant.twin ?? mutant) } };
    if (rmx.tellsApart(rmx.verify(a, b, { range: pair.range, effort: "quick" })))
      return { ...pair, [side]: mutant, name };
  }
  return undefined;
}

await rmx.withProver(async (prover) => {
  const solutions = homeworkPairs().flatMap((pair) => ["a", "b"].map((side) => ({ pair, side })));
  const order = shuffled([...solutions, ...(flags.homework ? [] : await provedTranslations(prover))]);
  if (order.length === 0) throw new Error("No pair matches.");
  // Each pass through the subjects gives each of them the next kind of change.
  for (let turn = 0, asked = 0; asked < wanted && turn < 10 * wanted; turn++) {
    const place = turn % order.length;
    const kind = rmx.KINDS[(place + Math.floor(turn / order.length)) % rmx.KINDS.length];
    const pair = differing(order[place], kind);
    if (!pair) continue;
    const { status } = await prover({ ...questionOf(pair), work });
    counts.get(kind)[status]++;
    if (status === "proved") console.log(`WRONGLY PROVED: ${pair.name}`);
    console.error(`${++asked}. ${status}: ${pair.name.slice(0, 110)}`);
  }
});

printTable(
  ["Change", ...OUTCOMES],
  [...counts].map(([kind, row]) => [kind, ...Object.values(row).map(String)]),
);
process.exitCode = [...counts.values()].some(({ proved }) => proved > 0) ? 1 : 0;
