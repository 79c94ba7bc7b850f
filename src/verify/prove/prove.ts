/** Proves two programs equal, or finds an input on which they differ. docs/internals/prover.md describes the method. */
import type { Loaded } from "../../syntax/header/loaded.js";
import { hasEnded, judge, lacksInput } from "../test/judge.js";
import type { Observation } from "../test/observe.js";
import { spaceOf } from "../test/space.js";
import { subjectOf } from "../test/subject.js";
import { both, SIDES, type Input, type Pair } from "../test/verdict.js";
import { isProof, type Certificate } from "./certificate.js";
import { describeProof } from "./describe.js";
import { alignments, type Alignment } from "./guess/align.js";
import { sampleInputs } from "./guess/inputs.js";
import { findInvariants, type Richness } from "./guess/invariants.js";
import { findRankings } from "./guess/rankings.js";
import { Samples } from "./guess/samples.js";
import { Vocabulary } from "./guess/vocabulary.js";
import { Budget, Exhausted } from "./logic/budget.js";
import { Oracle } from "./logic/oracle.js";
import type { Solver } from "./logic/solver.js";
import { forgetTerms } from "./logic/term.js";
import { OUT_OF_TIME, OUT_OF_WORK, workFor, type Outcome, type Question } from "./question.js";
import { candidateInputs } from "./refute.js";
import { checkAxioms } from "./system/given.js";
import { groundOf, inputAxioms, usersTape, type Ground } from "./system/input.js";
import { Product } from "./system/product.js";
import type { Shortened } from "./system/loops.js";
import { System } from "./system/system.js";
import { Unsupported } from "./system/unsupported.js";
import { exposeLoops } from "./system/expose-loops.js";
import { Summariser } from "./summarise/summarise.js";
import { minimise } from "./minimise.js";

/** The share of the work that the search for a difference may take. */
const REFUTING_SHARE = 1 / 4;
const FEW_LOOPS = 2;
/** The charge for one run of the joined programs. */
const SAMPLE_WORK = 2000;
const REPLAY_EFFORT = 2 ** 20;

/** Throws a `UsageError` if no input is in range, and whatever the solver throws. */
export function prove(question: Question, solver: Solver): Outcome {
  const space = spaceOf(question.a, question.b, question.range, question.given);
  let search: Search | undefined;
  const open = (because: string): Outcome => ({ status: "open", because, doubtful: search?.doubtful ?? [] });
  solver.reset?.();
  try {
    const plain = both((side) => exposeLoops(question[side], space));
    const exposed = both((side) => ({ ...question[side], program: plain[side].skeleton }));
    search = new Search({ ...question, ...exposed }, plain, groundOf(question, space), solver);
    return search.run() ?? open(search.obstacle);
  } catch (error) {
    if (error instanceof Exhausted) return open(error.of === "time" ? OUT_OF_TIME : OUT_OF_WORK);
    if (error instanceof Unsupported) return open(`${error.message}, which the prover does not model`);
    throw error;
  } finally {
    forgetTerms();
  }
}

interface Plan extends Alignment {
  readonly programs: Pair<Shortened>;
}

interface Attempt {
  readonly product: Product;
  readonly samples: Samples;
  readonly vocabulary: Vocabulary;
  readonly tried: Set<Richness | undefined>;
}

const hasSummaries = ({ programs }: Plan): boolean => SIDES.some((side) => programs[side].shortcuts.size > 0);

class Search {
  obstacle = "no invariants were found that show the programs to agree";
  readonly doubtful: (readonly bigint[])[] = [];
  private readonly inputs: readonly bigint[][];
  private readonly oracle: Oracle;
  private readonly attempts = new Map<Plan, Attempt>();

  constructor(
    private readonly question: Question,
    private readonly plain: Pair<Shortened>,
    private readonly ground: Ground,
    private readonly solver: Solver,
  ) {
    const { a, b, timeout } = question;
    this.inputs = sampleInputs(this.ground.space, [a.program, b.program]);
    this.oracle = this.oracleWith(new Budget(workFor(question), Date.now() + timeout));
  }

  run(): Outcome | undefined {
    const { space } = this.ground;
    if (space.valid) checkAxioms(this.oracle, usersTape(space), space.valid.simplest);
    for (const [plan, richness] of this.tries()) {
      const attempt = this.attemptWith(plan);
      if (attempt.tried.has(richness)) continue;
      attempt.tried.add(richness);
      const outcome = richness ? this.tryToProve(attempt, richness) : this.tryToRefute(attempt);
      if (outcome) return outcome;
    }
    return undefined;
  }

  /** The cheap ones first: each version's likeliest plan, and only then the others. One without a richness is a search for a difference. */
  private *tries(): Generator<[Plan, Richness?]> {
    const likeliest: Plan[] = [];
    const others: Plan[] = [];
    for (const plans of this.versions()) {
      const [plan] = plans;
      if (plan) yield [plan, "linear"];
      // What a summary gives is often a product or a quotient, so the first plan gets exact products early.
      if (plan && likeliest.length === 0 && hasSummaries(plan)) yield [plan, "full"];
      likeliest.push(...plans.slice(0, 1));
      others.push(...plans.slice(1));
    }
    for (const plan of others.slice(0, 1)) yield [plan, "linear"];
    for (const plan of likeliest.slice(0, 1)) yield [plan];
    for (const richness of ["full", "quadratic"] as const) for (const plan of likeliest) yield [plan, richness];
    for (const plan of likeliest.slice(1)) yield [plan];
    for (const richness of ["linear", "quadratic", "full"] as const) for (const plan of others) yield [plan, richness];
  }

  /** The plans for the programs with more or fewer of their loops summarised, the likeliest first. */
  private *versions(): Generator<Plan[]> {
    const { question, plain, ground, inputs, oracle } = this;
    const summarisers = both((side) => new Summariser(question[side], { ground, inputs, oracle }));
    const known: Plan[][] = [];
    const plansFor = (programs: Pair<Shortened>): Plan[] => {
      if (known.some(([plan]) => SIDES.every((side) => plan?.programs[side].skeleton === programs[side].skeleton)))
        return [];
      const skeletons = both((side) => programs[side].skeleton);
      const plans = alignments(question, skeletons, inputs).map((alignment) => ({ ...alignment, programs }));
      known.push(plans);
      return plans;
    };
    const counted = both((side) => summarisers[side].countingLoops(plain[side]));
    const countedPlans = plansFor(counted);
    // Loops that the two programs go round together are cheaper to match than to summarise.
    const unmatched = both((side) => summarisers[side].allLoops(counted[side], countedPlans[0]?.meetings[side]));
    const isSame = SIDES.every((side) => unmatched[side] === counted[side]);
    // A counting loop's invariant teaches more than its summary, so one or two are first taken as they are.
    const isSimple = isSame && counted.a.shortcuts.size + counted.b.shortcuts.size <= FEW_LOOPS;
    if (question.invariants && isSimple) yield plansFor(plain);
    yield isSame ? countedPlans : plansFor(unmatched);
    yield plansFor(both((side) => summarisers[side].allLoops(unmatched[side])));
    if (!isSame) yield countedPlans;
    yield plansFor(plain);
  }

  private oracleWith(budget: Budget): Oracle {
    return new Oracle(this.solver, (terms) => inputAxioms(this.ground, terms), budget);
  }

  private attemptWith(plan: Plan): Attempt {
    const known = this.attempts.get(plan);
    if (known) return known;
    const { programs, cuts, meetings } = plan;
    const systems = both((side) => new System(side, this.question[side], programs[side], cuts[side], this.ground));
    const product = new Product(systems, meetings);
    const samples = new Samples(product);
    for (const input of this.inputs) {
      this.oracle.budget.spend(SAMPLE_WORK);
      samples.run(input);
    }
    const vocabulary = new Vocabulary(product, [...samples.states.values()].flat());
    const attempt: Attempt = { product, samples, vocabulary, tried: new Set() };
    this.attempts.set(plan, attempt);
    return attempt;
  }

  private tryToProve({ product, samples, vocabulary }: Attempt, richness: Richness): Outcome | undefined {
    const invariants = findInvariants(product, samples, vocabulary, richness, this.oracle);
    if (!invariants) return undefined;
    const certificate = findRankings(product, invariants, samples, vocabulary, this.oracle);
    if (!certificate)
      this.obstacle = "the programs agree wherever both end, but it was not shown that both end or neither does";
    if (!certificate || !isProof(product, certificate, this.oracle)) return undefined;
    return {
      status: "proved",
      proof: describeProof(product, certificate, this.certificateToShow(product, certificate)),
    };
  }

  /** Minimising gets half of the work that is left, so that it cannot cost the verdict. */
  private certificateToShow(product: Product, certificate: Certificate): Certificate | undefined {
    return this.question.invariants
      ? minimise(product, certificate, this.oracleWith(this.oracle.budget.share(1 / 2)))
      : undefined;
  }

  private tryToRefute({ product, samples }: Attempt): Outcome | undefined {
    const oracle = this.oracleWith(this.oracle.budget.share(REFUTING_SHARE));
    const replay = (loaded: Loaded, input: Input): Observation => subjectOf(loaded).replay(input, REPLAY_EFFORT);
    try {
      for (const input of candidateInputs(product, samples, usersTape(this.ground.space), oracle)) {
        if (this.ground.space.valid?.has(input) === false) continue;
        const runs = { a: replay(this.question.a, input), b: replay(this.question.b, input) };
        const judgement = judge(runs);
        const overruns = this.ground.space.mayOverrun && lacksInput(runs.a.behaviour);
        if (judgement === "differ" || overruns) return { status: "refuted", input };
        if (judgement === "limit" && hasEnded(runs.a.behaviour) !== hasEnded(runs.b.behaviour))
          this.doubtful.push(input);
      }
    } catch (error) {
      if (!(error instanceof Exhausted)) throw error;
    }
    return undefined;
  }
}
