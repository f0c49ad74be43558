// The path that cannot stall: the nested solver, at a working precision that rises until the proof is good enough.
import { planeFor } from "../../guess/nested/long.js";
import type { Solution } from "../../guess/nested/solution.js";
import { NestedSolver, type Place, ROUND_BITS } from "../../guess/nested/solver.js";
import { scoped } from "../../kernel/heap.js";
import { widthOf } from "../../matrix/frame.js";
import { fixedOfFractions } from "../../matrix/long/convert.js";
import { keepParts } from "../../matrix/long/keep.js";
import { type ScaledMatrix, spreadOf } from "../../matrix/scaled.js";
import { type Coupling, type Proof, unscaledDisc } from "../../proof/dense/eigensystem.js";
import { proveByGershgorin } from "../../proof/dense/gershgorin.js";
import { TrackedEigensystem } from "../../proof/dense/residual.js";
import { areApart, Disc } from "../../proof/disc.js";
import { DYADIC_ZERO, fractionOfDyadic, log2Dyadic } from "../../scalar/exact/dyadic.js";
import { magnitude } from "../../scalar/magnitude.js";
import type { Quest } from "./job.js";

/** The precision doubles in all but a few attempts, so memory ends the search well before this. */
const MOST_ATTEMPTS = 48;
/** What float64 could not resolve takes a few rounds at least. */
const FIRST_SPARE_BITS = 168;

/** Whether a block's eigenvalues are close enough to be printed as one, or are one known eigenvalue and stand apart. */
function isSettled(quest: Quest, { centre, noise, room }: Place, order: number, radius: number): boolean {
  const size = Math.max(log2Dyadic(centre.re), log2Dyadic(centre.im));
  if (radius <= size - quest.bits) return true;
  if (radius > room) return false;
  const { anchors, facts } = quest.judge;
  const point = { re: fractionOfDyadic(centre.re), im: fractionOfDyadic(centre.im) };
  // The mean of a block's eigenvalues is well conditioned.
  const near = noise + ROUND_BITS / 4;
  const mean = unscaledDisc(quest.matrix, new Disc(point, magnitude(1, Math.ceil(near))));
  if (anchors.some(({ disc, count }) => count === order && !areApart(disc, mean))) return true;
  return size <= near && facts.hasZeros(order);
}

/** Gershgorin's discs for a solution, whose residual is computed afresh. */
function proveSolution(matrix: ScaledMatrix, solution: Solution, bottom: number): Proof | undefined {
  const { layout, reals, pairs } = solution;
  const { width, isHermitian } = matrix;
  const couplings: Coupling[] = [];
  const centres: Place["centre"][] = [];
  for (const { order, centre, coupling } of [...reals, ...pairs]) {
    if (coupling) couplings.push({ first: centres.length, block: coupling() });
    for (let k = 0; k < order; k++) centres.push(centre);
  }
  const values = fixedOfFractions({ rows: 1, cols: widthOf(layout), size: width - 3, bottom, width }, (_, j) =>
    fractionOfDyadic(j < centres.length ? centres[j].re : isHermitian ? DYADIC_ZERO : centres[j - layout.pairs].im),
  );
  const system = new TrackedEigensystem(matrix, layout, bottom).correct(solution.x(), values);
  return proveByGershgorin(system, solution.y(), couplings);
}

/** How a pass ended: the bits that its proof lacks, whether its precision ran out, and whether it led to new anchors. */
interface Attempt {
  readonly deficit: number;
  readonly isStarved: boolean;
  readonly isAnchored: boolean;
}

/** One pass at so many bits, with `margin` to spare in each block's radius. */
function attempt(quest: Quest, bits: number, margin: number, isLast: boolean): Attempt {
  const { matrix, budget } = quest;
  let placed = 0;
  const solver = new NestedSolver({
    isHermitian: matrix.isHermitian,
    isSettled: (place, order, radius) => isSettled(quest, place, order, radius + margin),
    onLeaf: (order) => budget.report("refine", (0.9 * (placed += order)) / matrix.order),
  });
  const bottom = planeFor(bits, { rows: matrix.order, width: matrix.width });
  const solution = solver.solve(
    scoped(() => keepParts(matrix.toFixed(bottom))),
    { centre: { re: DYADIC_ZERO, im: DYADIC_ZERO }, noise: -bits, blur: -quest.knownBits, room: Infinity },
  );
  const { isStarved, isDefective } = solver;
  const isAnchored = isStarved && quest.anchor(2 * bits, isDefective);
  const proof = quest.isOver ? undefined : proveSolution(matrix, solution, bottom);
  const deficit = proof ? quest.offer(proof, isLast || !isStarved).deficit : Infinity;
  // Every block is settled, so a disc with no digit is an eigenvalue far below the others.
  const isTiny = !isStarved && deficit === Infinity && !quest.isOver;
  return { deficit, isStarved, isAnchored: isAnchored || (isTiny && quest.anchor(2 * bits, false, true)) };
}

/** Offers proofs until one meets the request, or the budget, the input's accuracy or the memory ends. */
export function escalate(quest: Quest): void {
  const { matrix, budget } = quest;
  const unbalancing = quest.needsVectors ? spreadOf(matrix.similarity) : 0;
  const most = quest.knownBits + 2 * ROUND_BITS;
  let wanted = quest.bits + FIRST_SPARE_BITS + (quest.secondsAt(unbalancing) < 10 ? unbalancing : 0);
  // Long fractions that float64 cannot resolve mostly hide eigenvalues as small as their last bits, as Hilbert's do.
  wanted += Math.min(matrix.clearedBits, FIRST_SPARE_BITS);
  quest.anchor(wanted, false);
  for (
    let attempts = 1, margin = 3, misses = 0;
    attempts <= MOST_ATTEMPTS && !quest.isOver && quest.fits(wanted);
    attempts++
  ) {
    const isLast = wanted >= most || !budget.allows(wanted);
    const bits = Math.ceil(Math.min(wanted, most, budget.mostBits));
    const outcome = budget.run(() => scoped(() => attempt(quest, bits, margin, isLast)));
    if (!outcome || quest.isOver) return;
    const { deficit, isStarved, isAnchored } = outcome;
    if (isAnchored) continue;
    if (isLast) return;
    if (!isStarved) misses++;
    wanted += isStarved || deficit === Infinity || misses > 3 ? bits : deficit + 16;
    // More bits do not part discs that were settled too early.
    if (!isStarved && (misses > 1 || deficit === Infinity)) margin += 3;
  }
}
