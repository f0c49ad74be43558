// Narrows the discs of a polynomial's roots, with guesses from Aberth's iteration, until they are narrow and apart.
import { LimitError } from "../../errors.js";
import { Aberth, DOUBLE_BITS } from "../../guess/solve/aberth.js";
import { type Disc, distanceDown, missingBits, ORIGIN, separate } from "../../proof/disc.js";
import type { FactorRoots } from "../../proof/roots/discs.js";
import type { Budget } from "../../run/budget.js";
import { type Attempt, followRoute } from "../../run/driver.js";
import { Horner } from "../../scalar/exact/horner.js";
import { fractionDown, isLess, magnitude, mulDown } from "../../scalar/magnitude.js";

/** No BigInt product is practical beyond this. */
const MOST_BITS = 1 << 28;
/** The most rounds of sweeps and restarts at one precision. */
const MOST_ROUNDS = 8;
/** The first attempt has the precision of doubles. Later ones have at least this many bits. */
const SECOND_BITS = 128;

/** What is wanted of the discs. */
export interface RootGoal {
  /** Each radius is to be at most 2^−bits times its centre's modulus. */
  readonly bits: number;
  /** A further test. While it fails, all discs are narrowed. */
  readonly isEnough?: () => boolean;
  /** Called whenever there are new discs, with the bits that they lack. */
  readonly onStage?: (missing: number) => void;
}

/** Whether the radius is proved to be at most 2^−bits times the centre's modulus. */
function hasBits(disc: Disc, bits: number): boolean {
  return !isLess(mulDown(magnitude(1, -bits), distanceDown(disc, ORIGIN)), disc.radius);
}

/** For each root of each factor, the bits that its disc lacks; −∞ if it needs no more work. */
function missingOfRoots(provers: readonly FactorRoots[], bits: number): number[][] {
  const all = provers.flatMap(({ roots }) => roots);
  const linked = new Set(
    separate(all.map(({ disc }) => disc)).flatMap((group) => (group.length > 1 ? group.map((i) => all[i]) : [])),
  );
  return provers.map(({ roots, isReal, given }) =>
    roots.map((root) => {
      if (given.radii) return hasBits(root.disc, bits) ? -Infinity : Infinity;
      // A root that is not proved real must be proved not to be, so that the answer does not depend on the precision.
      const mayBeReal = isReal && !root.isReal && !isLess(root.disc.radius, fractionDown(root.disc.im));
      if (linked.has(root) || mayBeReal) return Infinity;
      return hasBits(root.disc, bits) ? -Infinity : Math.max(1, missingBits(root.disc, bits));
    }),
  );
}

/** Improves the chosen discs as far as this precision allows. Discs that meet are started afresh as a cluster. */
function narrowFactor(prover: FactorRoots, aberth: Aberth, chosen: readonly number[], precision: number): void {
  const isChosen = new Set(chosen);
  for (let round = 0, isSettled = false; round < MOST_ROUNDS && !isSettled; round++) {
    const isFirst = round === 0 && precision <= DOUBLE_BITS;
    const groups = isFirst ? [] : separate(prover.roots.map(({ disc }) => disc));
    for (const group of groups.filter((linked) => linked.length > 1 && linked.every((i) => isChosen.has(i)))) {
      if (round === 0) for (const i of group) aberth.shake(i, precision);
      aberth.restart([...group], precision);
    }
    isSettled = aberth.polish([...chosen], precision);
    prover.narrow(
      aberth.points.map(({ z }) => z),
      chosen,
      precision,
    );
  }
}

/**
 * True once the discs of exact factors are pairwise disjoint and meet the goal, with every real root proved real. The
 * discs of an uncertain factor are narrowed until they meet the goal or no precision would help.
 */
export function narrowRoots(
  provers: readonly FactorRoots[],
  budget: Budget,
  { bits, isEnough, onStage }: RootGoal,
): boolean {
  let lacks: number[][] = [];
  function measure(): number {
    lacks = missingOfRoots(provers, bits);
    const isNarrow = lacks.every((list) => list.every((lack) => lack === -Infinity));
    if (isNarrow && isEnough?.() === false) lacks = lacks.map((list) => list.map(() => Infinity));
    const missing = lacks.flat().reduce((most, lack) => Math.max(most, lack), -Infinity);
    onStage?.(missing);
    return missing;
  }
  if (measure() <= 0) return true;
  if (!budget.allows(DOUBLE_BITS)) return false;
  const guessers = provers.map(({ isExact, given }) =>
    isExact ? undefined : new Aberth(new Horner(structuredClone(given.factor), structuredClone(given.radii))),
  );
  const attempt = (precision: number): Attempt<never> => {
    provers.forEach((prover, k) => {
      const chosen = lacks[k].flatMap((lack, i) => (lack > -Infinity || prover.given.radii ? [i] : []));
      if (chosen.length > 0 && guessers[k]) narrowFactor(prover, guessers[k], chosen, precision);
    });
    const missing = measure();
    const isStalled = provers.some((prover) => prover.given.radii && prover.isSaturated(precision - 8));
    return { missing, isStalled, nextBits: Math.max(SECOND_BITS, precision + Math.min(precision, missing + 24)) };
  };
  const { ending } = followRoute(budget, { firstBits: DOUBLE_BITS, mostBits: MOST_BITS, mostAttempts: 200, attempt });
  if (ending === "exhausted" && !budget.reason)
    throw new LimitError("the roots need more precision than an integer can hold");
  return ending === "done";
}
