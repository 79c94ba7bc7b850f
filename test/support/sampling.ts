/** How much the tests try. By default it is little and always the same, and three variables ask for more. */

/** RMX_RUNS multiplies the cases of every property test. */
export const SCALE = Number(process.env.RMX_RUNS ?? 1);

/** With RMX_ALL, a test that takes a share of the recorded programs takes them all. */
export const TAKES_ALL = Boolean(process.env.RMX_ALL);

/** The settings of a property test. RMX_SEED takes the place of its seed. */
export const sampling = (seed, runs) => ({ seed: Number(process.env.RMX_SEED ?? seed), numRuns: runs * SCALE });
