import fc from "fast-check";

/** EFFORT multiplies every number of runs, and SEED chooses other cases. */
const effort = Number(process.env.EFFORT ?? 1);
const seed = Number(process.env.SEED ?? 1);

/** Checks a property on `runs` cases, at the default effort. */
export function check(runs, arbitraries, predicate) {
  fc.assert(
    fc.property(...arbitraries, (...values) => void predicate(...values)),
    { numRuns: Math.ceil(runs * effort), seed },
  );
}
