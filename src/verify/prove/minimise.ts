/** Drops the invariants that a proof can do without, so that what is shown is what matters. */
import { holdsAt, type Certificate } from "./certificate.js";
import { Exhausted } from "./logic/budget.js";
import type { Oracle } from "./logic/oracle.js";
import type { Product } from "./system/product.js";

/** A weaker invariant is only easier to reach, so just the moves from its own junction need checking again. */
export function minimise(product: Product, certificate: Certificate, oracle: Oracle): Certificate {
  let best = certificate;
  try {
    for (let before; before !== best;) {
      before = best;
      for (const [junction, facts] of [...before.invariants].reverse()) {
        for (const fact of facts.toReversed()) {
          const others = best.invariants.get(junction)?.filter((each) => each !== fact) ?? [];
          const leaner = { ...best, invariants: new Map(best.invariants).set(junction, others) };
          if (holdsAt(junction, product, leaner, oracle)) best = leaner;
        }
      }
    }
  } catch (error) {
    if (!(error instanceof Exhausted)) throw error;
  }
  return best;
}
