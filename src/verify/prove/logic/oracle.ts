/** Puts questions to the solver. Only its answer `unsat` ever makes a statement count as shown. */
import type { Exact } from "../../../model/number.js";
import type { Budget } from "./budget.js";
import { expand, multipliedEquations } from "./expand.js";
import { functionLemmas } from "./functions.js";
import { divisionLemmas, fractionLemmas, instances, isUniversal, productLemmas, productsIn } from "./lemmas.js";
import { scriptFor, valuesIn, type Products } from "./smt.js";
import type { Solver } from "./solver.js";
import { all, FALSE, not, TRUE, type Term } from "./term.js";
import { subterms } from "./walk.js";

/** The values of the wanted terms in a state where a goal is false, or seems to be. */
export type Witness = readonly (Exact | boolean)[];

type Reply = "unsat" | "unknown" | Witness;

/** In the solver's units. It counts the work on exact products far too low, so they get less. */
const EFFORT: Readonly<Record<Products, number>> = { opaque: 1_000_000, expanded: 200_000, exact: 100_000 };

/** Each unit of work on exact products is charged so many times. */
const WEIGHT: Readonly<Record<Products, number>> = { opaque: 1, expanded: 1, exact: 8 };

/** The charge for writing and reading a question, whatever the solver makes of it. */
const CHARGE = { question: 2000, character: 1 / 2 };

function isLinear(terms: readonly Term[]): boolean {
  if (subterms(terms).some(({ kind }) => kind === "over")) return false;
  return productsIn([...terms, ...divisionLemmas(terms), ...functionLemmas(terms, "lemmas")]).length === 0;
}

export class Oracle {
  /** For each conjunction of premises, what has been shown to follow. */
  private readonly shown = new Map<Term, Set<Term>>();

  /** `axioms` gives what is known of the input, as far as some terms mention it. */
  constructor(
    private readonly solver: Solver,
    private readonly axioms: (terms: readonly Term[]) => Term[],
    readonly budget: Budget,
  ) {}

  /** One cheap try at many goals together, which saves asking for each if they all hold. */
  tryAllAtOnce(premises: readonly Term[], goals: readonly Term[]): void {
    const open = this.open(premises, goals);
    if (open.length > 1 && this.ask(premises, not(all(open)), [], "opaque") === "unsat") this.accept(premises, open);
  }

  /** With `steps`, the solver is told all that an induction may need to know of the well-known functions. */
  follows(premises: readonly Term[], goals: readonly Term[], steps?: "steps"): boolean {
    const open = this.open(premises, goals);
    const lemmas = steps ? functionLemmas([...premises, ...open], steps) : [];
    return this.challenge(premises, open, [], "exact", lemmas) === "shown";
  }

  /** Shows that all goals follow from the premises, or finds a state in which one does not. */
  challenge(
    premises: readonly Term[],
    goals: readonly Term[],
    wanted: readonly Term[],
    products: Products = "exact",
    lemmas: readonly Term[] = [],
  ): "shown" | "unknown" | Witness {
    for (let open = this.open(premises, goals); open.length > 0; open = this.open(premises, open)) {
      const rough = this.ask(premises, not(all(open)), [...wanted, ...open], "opaque", lemmas);
      if (rough === "unsat") {
        this.accept(premises, open);
        continue;
      }
      if (products === "opaque" || isLinear([...premises, ...open, ...lemmas])) return rough;
      // Exact products are hard, so the solver gets only the goals that it could not show without them.
      const doubted = rough === "unknown" ? open : open.filter((_, index) => rough[wanted.length + index] === false);
      if (doubted.length === 0) return "unknown";
      const isIdentity = this.ask(premises, not(all(doubted)), [], "expanded", lemmas) === "unsat";
      const exact = isIdentity ? "unsat" : this.ask(premises, not(all(doubted)), wanted, "exact", lemmas);
      if (exact !== "unsat") return exact === "unknown" ? rough : exact;
      this.accept(premises, doubted);
    }
    return "shown";
  }

  /** The wanted values in some state that meets the condition. */
  example(condition: Term, wanted: readonly Term[]): Reply {
    return this.ask([], condition, wanted, isLinear([condition]) ? "opaque" : "exact");
  }

  private open(premises: readonly Term[], goals: readonly Term[]): Term[] {
    const shown = this.shown.get(all(premises));
    return [...new Set(goals)].filter((goal) => goal !== TRUE && !shown?.has(goal));
  }

  private accept(premises: readonly Term[], goals: readonly Term[]): void {
    this.shown.set(all(premises), new Set([...(this.shown.get(all(premises)) ?? []), ...goals]));
  }

  private ask(
    premises: readonly Term[],
    condition: Term,
    wanted: readonly Term[],
    products: Products,
    lemmas: readonly Term[] = [],
  ): Reply {
    let facts = [...premises, condition];
    if (all(facts) === FALSE) return "unsat";
    const mentioned = [...facts, ...wanted];
    facts = facts.concat(premises.filter(isUniversal).flatMap((premise) => instances(premise, mentioned)));
    const aboutFunctions = [...lemmas, ...functionLemmas(mentioned, "lemmas")];
    facts = facts.concat(
      this.axioms([...facts, ...wanted]),
      aboutFunctions,
      fractionLemmas(mentioned),
      divisionLemmas([...mentioned, ...aboutFunctions]),
    );
    if (products === "opaque") facts = facts.concat(productLemmas(productsIn([...facts, ...wanted])));
    else facts = [...expand(facts), ...multipliedEquations(expand(aboutFunctions), expand(mentioned))];
    if (products === "expanded") facts = facts.concat(productLemmas(productsIn(facts), "alone"));
    const script = scriptFor(all(facts), wanted, products);
    this.budget.spend(CHARGE.question + script.length * CHARGE.character);
    const answer = this.solver.check(script, EFFORT[products]);
    this.budget.charge((answer.work ?? 0) * WEIGHT[products]);
    return answer.status === "sat" ? valuesIn(answer.model, wanted) : answer.status;
  }
}
