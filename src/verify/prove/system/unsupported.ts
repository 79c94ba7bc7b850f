/** Thrown for whatever the prover does not model exactly. The message completes "It is not proved, because ...". */
export class Unsupported extends Error {}
