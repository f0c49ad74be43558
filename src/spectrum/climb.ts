// The fast path: one float64 guess, refined until a proof meets the request or the refinement stalls.
import { proveHermitian } from "../certify/hermitian.js";
import { proveWithInverse } from "../certify/prove.js";
import { spreadOf } from "../matrix/scaled.js";
import { Refinement } from "../refine/all-pairs.js";
import type { FirstGuess } from "../refine/first-guess.js";
import type { Quest } from "./quest.js";

/** The most goals tried from one first guess. */
const MOST_GOALS = 8;
/** The shares of the work that are done before the refinement, and after it. */
const SHARES = { guessed: 0.4, refined: 0.85 };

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
  for (let goals = 1; goals <= MOST_GOALS; goals++) {
    const isCapped = !budget.allows(floor);
    [goal, floor] = [Math.min(goal, budget.mostBits), Math.min(floor, budget.mostBits)];
    // The budget stops the refinement between its steps only, so that what it has reached can still be proved.
    const { system, reached } = refinement.refine(goal, floor, (bits) => {
      budget.report("refine", SHARES.guessed + ((SHARES.refined - SHARES.guessed) * Math.max(0, bits)) / goal);
      return budget.isSpent();
    });
    budget.report("prove", SHARES.refined);
    const isLast = isCapped || goal > quest.knownBits;
    // Vectors that have their digits give the values theirs, without Kato–Temple.
    const sharpens = !quest.needsVectors || !reached || isLast || goals > 1;
    const proof =
      matrix.isHermitian && !quest.inspect
        ? proveHermitian(system, sharpens)
        : proveWithInverse(system, guess.low, guess.inverse);
    if (!proof) return false;
    const { deficit } = quest.offer(proof, isLast);
    if (quest.isOver || !reached || isLast) return quest.isOver || reached;
    goal = floor += deficit < Infinity ? deficit + 8 : floor;
    if (quest.anchor(floor, false) && quest.isOver) return true;
    if (!quest.fits(floor)) break;
  }
  return false;
}
