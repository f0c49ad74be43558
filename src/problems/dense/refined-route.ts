// The fast path: one float64 guess, refined until a proof meets the request or the refinement stalls.
import { Refinement } from "../../guess/refine/all-pairs.js";
import type { FirstGuess } from "../../guess/refine/first-guess.js";
import { scoped } from "../../kernel/heap.js";
import { spreadOf } from "../../matrix/scaled.js";
import { type Proof, unscaledDisc } from "../../proof/dense/eigensystem.js";
import { proveHermitian } from "../../proof/dense/hermitian.js";
import type { TrackedEigensystem } from "../../proof/dense/residual.js";
import { proveWithInverse } from "../../proof/dense/without-guess.js";
import type { Disc } from "../../proof/disc.js";
import type { Budget } from "../../run/budget.js";
import type { Quest } from "./job.js";

/** The most goals tried from one first guess. */
const MOST_GOALS = 8;
/** The shares of the work that are done before the refinement, and after it. */
const SHARES = { guessed: 0.4, refined: 0.85 };

/** A long refinement is proved on the way: first after so many seconds, at this share of its time, and not near its end. */
const INTERIM = { seconds: 2, share: 0.03, bitsLeft: 400 };

/** The discs to fall back on if the budget leaves no time for the last proof. They affect no other result. */
class InterimProofs {
  discs: Disc[] | undefined;
  private due: number;

  constructor(private readonly budget: Budget) {
    this.due = budget.canEnd ? budget.elapsed() + INTERIM.seconds : Infinity;
  }

  offer(prove: () => Proof | undefined): void {
    const start = this.budget.elapsed();
    if (start < this.due || this.budget.isSpent()) return;
    scoped(() => {
      const proof = prove();
      if (proof) this.discs = proof.sharpened.map((disc) => unscaledDisc(proof.system.matrix, disc));
    });
    this.due = start + Math.max(INTERIM.seconds, (this.budget.elapsed() - start) / INTERIM.share);
  }
}

/** The accuracy, in W's units, that the first guess suggests for the residual (`floor`) and the pairs (`goal`). */
function firstGoal<R>(quest: Quest, { matrix, gaps }: Refinement<R>): { goal: number; floor: number } {
  const { bits, needsVectors } = quest;
  const base = bits + 2 + Math.max(-gaps.leastValue, needsVectors ? -gaps.leastGap : 0);
  // Undoing the balancing magnifies a vector's error, by a factor that the input can make enormous.
  const unbalanced = Math.max(base, bits + 2 + spreadOf(matrix.similarity) - gaps.leastGap);
  const floor = needsVectors && quest.secondsAt(unbalanced - base) < 10 ? unbalanced : base;
  // Kato–Temple squares the error of an eigenvalue that stands alone.
  const isSquared = matrix.isHermitian && !needsVectors && !gaps.hasClusters;
  return { goal: isSquared ? Math.max((floor - gaps.leastGap) / 2, 8 - gaps.leastGap) : floor, floor };
}

/** Offers proofs from one first guess. False if the guess is what keeps them from meeting the request. */
export function climb<R>(quest: Quest, guess: FirstGuess<R>): boolean {
  const { matrix, budget } = quest;
  const refinement = budget.run(() => new Refinement(matrix, guess));
  if (!refinement) return true;
  let { goal, floor } = firstGoal(quest, refinement);
  const prove = (system: TrackedEigensystem, sharpens: boolean): Proof | undefined =>
    matrix.isHermitian && !quest.inspect
      ? proveHermitian(system, sharpens)
      : proveWithInverse(system, guess.low, guess.inverse);
  const interim = new InterimProofs(budget);
  for (let goals = 1; goals <= MOST_GOALS; goals++) {
    const isCapped = !budget.allows(floor);
    [goal, floor] = [Math.min(goal, budget.mostBits), Math.min(floor, budget.mostBits)];
    const isLast = isCapped || goal > quest.knownBits;
    const outcome = budget.finish(() => {
      // The budget stops the refinement between its steps if it can, so that what it has reached can still be proved.
      const { system, reached } = refinement.refine(goal, floor, (bits, current) => {
        budget.report("refine", SHARES.guessed + ((SHARES.refined - SHARES.guessed) * Math.max(0, bits)) / goal);
        if (goal - bits > INTERIM.bitsLeft) interim.offer(() => prove(current, false));
        return budget.isSpent();
      });
      budget.report("prove", SHARES.refined);
      // Vectors that have their digits give the values theirs, without Kato–Temple.
      const proof = prove(system, !quest.needsVectors || !reached || isLast || goals > 1);
      return { reached, verdict: proof && quest.offer(proof, isLast) };
    });
    if (!outcome) {
      if (interim.discs) quest.judge.rememberDiscs(interim.discs);
      return true;
    }
    if (!outcome.verdict) return false;
    const {
      reached,
      verdict: { deficit },
    } = outcome;
    if (quest.isOver || !reached || isLast) return quest.isOver || reached;
    goal = floor += deficit < Infinity ? deficit + 8 : floor;
    if (quest.anchor(floor, false) && quest.isOver) return true;
    if (!quest.fits(floor)) break;
  }
  return false;
}
