// Narrows the discs of a polynomial's roots, with guesses from the root finder, until they are narrow and apart.
import { LimitError } from "../../errors.js";
import { RootFinder } from "../../guess/roots/finder.js";
import { type Disc, distanceDown, missingBits, ORIGIN, separate } from "../../proof/disc.js";
import type { FactorRoots } from "../../proof/roots/discs.js";
import type { Budget } from "../../run/budget.js";
import { type Attempt, followRoute, type Route, STALLED } from "../../run/driver.js";
import { Horner } from "../../scalar/exact/horner.js";
import { degreeOf } from "../../scalar/exact/polynomial.js";
import { fractionDown, isLess, magnitude, mulDown } from "../../scalar/magnitude.js";

/** The first limit on the precision, and the last: no BigInt product is practical beyond it. */
const BITS = { first: 256, most: 1 << 28 };
/** Added to the bits that a disc lacks. */
const SPARE_BITS = 4;

/** Up to this degree, discs can still be proved once the time has run out. Beyond it they are proved on the way. */
const MOST_PROVED_LATE = 1500;

/** The most rounds within one limit on the precision. A round should gain about 50 bits. */
const mostRounds = (bits: number): number => 16 + bits / 16;

/** What is wanted of the discs. */
export interface RootGoal {
  /** Each radius is to be at most 2^−bits times its centre's modulus. */
  readonly bits: number;
  /** A further test. While it fails, all discs are narrowed. */
  readonly isEnough?: () => boolean;
  /** Called after each round, with about the share of the work that is done. */
  readonly onStage?: (share: number, hasNewDiscs: boolean) => void;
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

/** The search for the roots of one factor: a guesser, which has its own copy of it, and the prover. */
class FactorSearch {
  readonly finder: RootFinder;

  constructor(
    private readonly prover: FactorRoots,
    bits: number,
  ) {
    const { given, evaluated } = prover;
    const copy = new Horner(structuredClone(evaluated), structuredClone(given.radii));
    this.finder = new RootFinder(copy, bits, evaluated !== given.factor);
  }

  /** Wants each root that lacks some bits so much nearer. The roots z and −z of an even factor have one guess. */
  tighten(lacks: readonly number[]): void {
    const count = degreeOf(this.prover.evaluated);
    for (let i = 0; i < count; i++) {
      const lack = Math.max(lacks[i], lacks.at(i + count) ?? -Infinity);
      if (lack > -Infinity) this.finder.tighten(i, lack + SPARE_BITS);
    }
  }

  /** The prover evaluates at the guesser's points, which serves them both. False if there was nothing to evaluate. */
  evaluate(mostBits: number): boolean {
    const questions = this.finder.questions(mostBits);
    for (const { index, z, precision, mirror } of questions) {
      const bits = precision < mostBits ? Math.max(1, Math.ceil(precision)) : mostBits;
      this.finder.answer({ index, precision: bits, mirror }, this.prover.place(index, z, bits, mirror));
    }
    if (questions.length > 0) this.prover.keep();
    return questions.length > 0;
  }
}

/**
 * The route that narrows the provers' discs. Its precision is a limit: each point is evaluated with the bits that it
 * needs. It is done once the discs of exact factors are pairwise disjoint and meet the goal, with every real root proved
 * real. The discs of an uncertain factor are narrowed until they meet the goal or no precision would help.
 */
export function rootsRoute(provers: readonly FactorRoots[], budget: Budget, goal: RootGoal): Route<never> {
  const byProver = provers.map((prover) => (prover.isExact ? undefined : new FactorSearch(prover, goal.bits)));
  const searches = byProver.filter((search) => search !== undefined);
  const wantedBits = (): number => searches.reduce((most, { finder }) => Math.max(most, finder.wantedBits()), 0);

  const provesEachRound = budget.canEnd && provers.some(({ roots }) => roots.length > MOST_PROVED_LATE);

  function report(proves: boolean): void {
    if (proves) for (const prover of provers) prover.prove();
    goal.onStage?.(
      searches.reduce((least, { finder }) => Math.min(least, finder.share()), 1),
      proves,
    );
  }

  /** Whether the goal is met. If not, the guessers are told what is lacking. */
  function isDone(): boolean {
    const lacks = missingOfRoots(provers, goal.bits);
    const isNarrow = lacks.every((list) => list.every((lack) => lack === -Infinity));
    if (isNarrow && goal.isEnough?.() !== false) return true;
    lacks.forEach((list, k) => byProver[k]?.tighten(isNarrow ? list.fill(Infinity) : list));
    return false;
  }

  /** Runs rounds within a limit on the precision. Returns the outcome, or the precision that is to be doubled next. */
  function runRounds(bits: number): Attempt<never> | number {
    const isCapped = bits >= budget.mostBits;
    for (let round = 0, wasIdle = false; round < mostRounds(bits); round++) {
      // A cluster is restarted at twice the precision of its points.
      const wanted = isCapped ? 0 : 2 * wantedBits();
      if (wanted > bits) return wanted;
      const evaluated = searches.filter((search) => search.evaluate(bits));
      if (evaluated.length > 0) report(provesEachRound);
      const isIdle = searches.filter(({ finder }) => finder.advance(bits)).length + evaluated.length === 0;
      if (isIdle && wasIdle) break;
      wasIdle = isIdle;
      if (!isIdle) continue;
      report(true);
      if (isDone()) return { missing: 0 };
    }
    report(true);
    // Where radii blur the roots, the guesses need not come to rest.
    return provers.some(({ given }) => given.radii) && wantedBits() <= bits ? STALLED : bits;
  }

  function attempt(bits: number): Attempt<never> {
    const outcome = budget.run(() => runRounds(bits));
    if (typeof outcome === "object") return outcome;
    const isCapped = bits >= budget.mostBits;
    if (isCapped || budget.isSpent()) report(true);
    // The budget is passed only after an attempt that had all of it.
    return { missing: Infinity, nextBits: Math.min(2 * (outcome ?? bits), isCapped ? Infinity : budget.mostBits) };
  }
  return { firstBits: Math.min(BITS.first, budget.mostBits), mostBits: BITS.most, stopsItself: true, attempt };
}

/** Follows `rootsRoute`, and tells whether it met the goal. */
export function narrowRoots(provers: readonly FactorRoots[], budget: Budget, goal: RootGoal): boolean {
  const { ending } = followRoute(budget, rootsRoute(provers, budget, goal));
  if (ending === "exhausted" && !budget.reason)
    throw new LimitError("the roots need more precision than an integer can hold");
  return ending === "done";
}
