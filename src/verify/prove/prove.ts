/** Proves two programs equal, or finds an input on which they differ. docs/verification.md describes the method. */
import type { Loaded } from "../../syntax/header/loaded.js";
import { at } from "../../model/walk.js";
import { hasEnded, judge, lacksInput } from "../test/judge.js";
import type { Observation } from "../test/observe.js";
import { spaceOf } from "../test/space.js";
import { subjectOf } from "../test/subject.js";
import { both, SIDES, type Input, type Pair } from "../test/verdict.js";
import { isProof, type Certificate } from "./certificate.js";
import { describeProof } from "./describe.js";
import { groupBy } from "./group-by.js";
import { alignments, type Alignment } from "./guess/align.js";
import { sampleInputs } from "./guess/inputs.js";
import { findInvariants, type Richness } from "./guess/invariants.js";
import { findRankings } from "./guess/rankings.js";
import { DIVISIONS, REDUCTIONS, shortenRoutines, type Family } from "./guess/routines.js";
import { Samples } from "./guess/samples.js";
import { Vocabulary } from "./guess/vocabulary.js";
import { Oracle, OutOfTime } from "./logic/oracle.js";
import type { Solver } from "./logic/solver.js";
import { forgetTerms } from "./logic/term.js";
import { OUT_OF_TIME, type Outcome, type Question } from "./question.js";
import { candidateInputs } from "./refute.js";
import { checkAxioms } from "./system/given.js";
import { groundOf, inputAxioms, usersTape, type Ground } from "./system/input.js";
import { Product } from "./system/product.js";
import { shorten, unshortened, type Shortened } from "./system/shortcuts.js";
import { System } from "./system/system.js";
import { Unsupported } from "./system/unsupported.js";
import { exposeLoops } from "./system/expose-loops.js";
import { minimise } from "./minimise.js";

/** The share of the time that the search for a difference may take. */
const REFUTING_SHARE = 1 / 4;
const FEW_LOOPS = 2;
const REPLAY_EFFORT = 2 ** 20;

/** Throws a `UsageError` if no input is in range, and whatever the solver throws. */
export function prove(question: Question, solver: Solver): Outcome {
  const space = spaceOf(question.a, question.b, question.range, question.given);
  let search: Search | undefined;
  const open = (because: string): Outcome => ({ status: "open", because, doubtful: search?.doubtful ?? [] });
  try {
    const withLoopsExposed = both((side) => ({
      ...question[side],
      program: exposeLoops(question[side].program, usersTape(space)),
    }));
    search = new Search({ ...question, ...withLoopsExposed }, groundOf(question, space), solver);
    return search.run() ?? open(search.obstacle);
  } catch (error) {
    if (error instanceof OutOfTime) return open(OUT_OF_TIME);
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
}

class Search {
  obstacle = "no invariants were found that show the programs to agree";
  readonly doubtful: (readonly bigint[])[] = [];
  private readonly inputs: readonly bigint[][];
  private readonly deadline: number;
  private readonly oracle: Oracle;
  private readonly attempts = new Map<Plan, Attempt>();

  constructor(
    private readonly question: Question,
    private readonly ground: Ground,
    private readonly solver: Solver,
  ) {
    const { a, b, timeout } = question;
    this.inputs = sampleInputs(this.ground.space, [a.program, b.program]);
    this.deadline = Date.now() + timeout;
    this.oracle = this.oracleUntil(this.deadline);
  }

  /** Most proofs need only the first try, so the search for a difference comes after that. */
  run(): Outcome | undefined {
    const { space } = this.ground;
    if (space.valid) checkAxioms(this.oracle, usersTape(space), space.valid.simplest);
    const searched = new Set<Pair<Shortened>>();
    for (const [plan, richness] of this.tries()) {
      const attempt = this.attemptWith(plan);
      const isNew = !searched.has(plan.programs);
      searched.add(plan.programs);
      const outcome = this.tryToProve(attempt, richness) ?? (isNew ? this.tryToRefute(attempt) : undefined);
      if (outcome) return outcome;
    }
    return undefined;
  }

  /** The cheap ones first. */
  private *tries(): Generator<[Plan, Richness]> {
    const later: Plan[] = [];
    for (const programs of this.versions()) {
      const skeletons = both((side) => programs[side].skeleton);
      const plans = alignments(this.question, skeletons, this.inputs).map((alignment) => ({ ...alignment, programs }));
      // What a routine computes is a product or a quotient, so the likeliest plan gets exact products early.
      const hasRoutines = SIDES.some((side) => [...programs[side].shortcuts.values()].some((each) => each.algorithm));
      const eager = plans.splice(0, hasRoutines ? 1 : 0);
      for (const richness of ["linear", "full", "quadratic"] as const) for (const plan of eager) yield [plan, richness];
      for (const richness of ["linear", "quadratic"] as const) for (const plan of plans) yield [plan, richness];
      later.push(...plans);
    }
    for (const plan of later) yield [plan, "full"];
  }

  /** The programs with more or less of them in closed form, the likeliest first. */
  private versions(): Pair<Shortened>[] {
    const { question, ground, inputs, oracle } = this;
    const without = (family: Family, programs: Pair<Shortened>): Pair<Shortened> =>
      both((side) => shortenRoutines(question[side], programs[side], family, { ground, inputs, oracle }));
    const plain = both((side) => unshortened(question[side]));
    const counted = both((side) => shorten(question[side], usersTape(ground.space), oracle));
    const divided = without(DIVISIONS, counted);
    // Euclid's algorithm is better matched loop for loop, unless it reduces fractions that the other side has as floats.
    const hasFloats = SIDES.some((side) => question[side].program.domain === "float");
    const reduced = hasFloats ? without(REDUCTIONS, divided) : divided;
    const size = ({ a, b }: Pair<Shortened>): number => a.shortcuts.size + b.shortcuts.size;
    // A loop's invariant teaches more than its closed form, so a few loops are first taken as they are.
    const teaches = question.invariants && size(counted) <= FEW_LOOPS && size(reduced) === size(counted);
    const all = teaches ? [plain, counted] : [reduced, divided, counted, plain];
    return [...groupBy(all, size).values()].map((alike) => at(alike, 0));
  }

  private oracleUntil(deadline: number): Oracle {
    return new Oracle(this.solver, (terms) => inputAxioms(this.ground, terms), deadline);
  }

  private attemptWith(plan: Plan): Attempt {
    const known = this.attempts.get(plan);
    if (known) return known;
    const { programs, cuts, meetings } = plan;
    const systems = both((side) => new System(side, this.question[side], programs[side], cuts[side], this.ground));
    const product = new Product(systems, meetings);
    const samples = new Samples(product);
    for (const input of this.inputs) {
      this.oracle.checkClock();
      samples.run(input);
    }
    const attempt = { product, samples, vocabulary: new Vocabulary(product, [...samples.states.values()].flat()) };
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

  /** Minimising gets half of the time that is left, so that it cannot cost the verdict. */
  private certificateToShow(product: Product, certificate: Certificate): Certificate | undefined {
    return this.question.invariants
      ? minimise(product, certificate, this.oracleUntil((Date.now() + this.deadline) / 2))
      : undefined;
  }

  private tryToRefute({ product, samples }: Attempt): Outcome | undefined {
    const oracle = this.oracleUntil(Math.min(this.deadline, Date.now() + this.question.timeout * REFUTING_SHARE));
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
      if (!(error instanceof OutOfTime)) throw error;
    }
    return undefined;
  }
}
