/** A proof in words and in the programs' own names. Those of the second program carry a prime. */
import { describeRange } from "../../model/range.js";
import { at, nodesOf } from "../../model/walk.js";
import { describeShape } from "../test/report.js";
import { SIDES, type Proof, type ProofLoop, type ProofPoint, type Side } from "../test/verdict.js";
import type { Certificate } from "./certificate.js";
import { simplifyCalls } from "./logic/functions.js";
import { isUniversal } from "./logic/lemmas.js";
import { printTerm } from "./logic/print.js";
import { TRUE, type Term } from "./logic/term.js";
import { substitute, transform } from "./logic/walk.js";
import { MEMORY, POSITION } from "./system/path.js";
import type { Junction, Product } from "./system/product.js";
import type { System } from "./system/system.js";

const NAMES = new Map([
  [MEMORY, "memory"],
  [POSITION, "valuesRead"],
]);

/** `shown` is the certificate to show, if one is wanted. */
export function describeProof(product: Product, certificate: Certificate, shown?: Certificate): Proof {
  const conditions = conditionsOf(product, certificate);
  if (!shown) return { conditions };
  const junctions = [...shown.invariants.keys()].filter((junction) => junction !== product.start);
  const invariants = junctions.map((junction) => describeJunction(junction, product, shown));
  return { conditions, invariants, closedForms: SIDES.flatMap((side) => describeShortcuts(product.systems[side])) };
}

/** Only the outermost loops are described, with the numbers that they always start from filled in. */
function describeShortcuts({ side, entries }: System): ProofLoop[] {
  const inner = new Set([...entries.keys()].flatMap((shortcut) => shortcut.inner));
  return [...entries]
    .filter(([shortcut]) => !inner.has(shortcut))
    .map(([{ facts, updates, lines, reachesExit }, entry]) => {
      const first = Math.min(...lines);
      const last = Math.max(...lines);
      const subject =
        lines.length === 0
          ? "it computes"
          : first === last
            ? `line ${first} computes`
            : `lines ${first} to ${last} compute`;
      const values = simplifyCalls(
        substitute(
          [...updates.values()].map((value) => plainer(value, facts)),
          entry,
        ),
      );
      const effects = [...updates.keys()].map(
        (name, index) =>
          `${subject} ${spell(side, name)} = ${printTerm(at(values, index), (other) => spell(side, other))}`,
      );
      return {
        side,
        line: lines.length > 0 ? first : undefined,
        algorithm: reachesExit ? "a recurrence" : undefined,
        effects,
      };
    });
}

/** Without the choices that the facts decide. */
function plainer(value: Term, known: readonly Term[]): Term {
  return at(
    transform([value], (part) => (known.includes(part) ? TRUE : part)),
    0,
  );
}

function lineAt({ loaded }: System, block: number | undefined): number | undefined {
  const onward = block === undefined ? [] : loaded.program.blocks.slice(block).flatMap(nodesOf);
  return onward.find(({ note }) => note.origins.length > 0)?.note.origins[0]?.line;
}

function conditionsOf({ systems: { a, b } }: Product, { excusesWithheld }: Certificate): string[] {
  const { range, count, valid } = a.ground.space;
  const floats = [a, b].some(({ loaded }) => loaded.program.domain === "float");
  return [
    `The inputs are ${describeRange(range)}${count === undefined ? "" : `, and a run is given exactly ${count}`}.`,
    ...(valid ? [describeShape(valid.goal.shape.text)] : []),
    ...(floats ? ["No operation rounds; whole numbers are safe up to 2^53."] : []),
    ...(excusesWithheld || a.repacking || b.repacking
      ? ["Where both run for ever, outputs that a program would show only at its end do not count."]
      : []),
    "Registers and memory are unbounded, and a cell that was never set holds 0.",
  ];
}

function describeJunction(junction: Junction, product: Product, { invariants, rankings }: Certificate): ProofPoint {
  const lineOf = (side: Side): number | undefined => lineAt(product.systems[side], junction[side].block);
  const measures = rankings.filter(({ falling }) => falling.some(({ from }) => from === junction));
  return {
    lines: { a: lineOf("a"), b: lineOf("b") },
    facts: (invariants.get(junction) ?? []).map((fact) =>
      isUniversal(fact) ? `for every address: ${show(fact)}` : show(fact),
    ),
    decreasing: [...new Set(measures.map(({ measure }) => show(measure)))],
  };
}

function show(term: Term): string {
  return printTerm(term, (symbol) => {
    const [, side, name = symbol] = /^([ab])\.(.*)$/.exec(symbol) ?? [];
    return spell(side, name);
  });
}

function spell(side: string | undefined, name: string): string {
  const oneWord = name.replace(/ (.)/g, (_, letter: string) => letter.toUpperCase());
  return `${NAMES.get(name) ?? oneWord}${side === "b" ? "'" : ""}`;
}
