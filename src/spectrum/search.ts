// Raises the precision until a proof meets the request: first the refinement's goal, then the first guess's arithmetic.
// The limits count work, not time, so that a result does not depend on the machine.
import { proveHermitian } from "../certify/hermitian.js";
import type { Proof } from "../certify/proof.js";
import { proveWithInverse, proveWithoutGuess } from "../certify/prove.js";
import { exactBalancing } from "../factor/balance.js";
import { scoped } from "../kernel/heap.js";
import type { ExactMatrix } from "../matrix/exact.js";
import { ScaledMatrix, type Similarity, spreadOf } from "../matrix/scaled.js";
import { Refinement } from "../refine/all-pairs.js";
import { firstGuess } from "../refine/first-guess.js";
import type { RoundedArithmetic } from "../scalar/arithmetic.js";
import { bigFloat } from "../scalar/big-float.js";
import { doubleDouble } from "../scalar/double-double.js";
import { float64 } from "../scalar/float64.js";
import { log2Of } from "../scalar/magnitude.js";
import { better, Judge, type Verdict } from "./judge.js";
import { bitsWanted, type Request } from "./options.js";

/** The most goals tried from one first guess. */
const MOST_GOALS = 16;
/** Bounds on a raised goal: the limbs of one matrix, and the multiplications of the refinement. */
const MOST_LIMBS = 5e7;
const MOST_PRODUCTS = 1e11;
/** Bounds on a slower first guess: the order in doubleDouble, and a measure of QR's work in bigFloat. */
const MOST_DOUBLE_DOUBLE_ORDER = 1500;
const MOST_BIG_FLOAT_WORK = 1e6;

/** The arithmetics for a first guess at order n, from the fastest up. */
export function* lowArithmetics(n: number, mostBits = Infinity): Generator<RoundedArithmetic<unknown>> {
  yield float64;
  if (n <= MOST_DOUBLE_DOUBLE_ORDER) yield doubleDouble;
  // On a Jordan block the number of sweeps grows with the precision too.
  const work = (bits: number): number => (n + 4) ** 2 * (n + bits / 16) * (bits / 256) ** 1.5;
  for (let bits = 208; bits <= mostBits && work(bits) <= MOST_BIG_FLOAT_WORK; bits *= 2) yield bigFloat(bits);
}

/** W for a request of so many bits. Denominators much longer than that cost more to clear than to expand. */
export function scaledFor(exact: ExactMatrix, similarity: Similarity, bits: number): ScaledMatrix {
  return new ScaledMatrix(exact, similarity, 2 * bits + 64);
}

/** The bits to which W is known; infinite for exact input. */
function knownBits(matrix: ScaledMatrix): number {
  return -log2Of(matrix.uncertainty());
}

function isAffordable({ order: n, width }: ScaledMatrix, bits: number): boolean {
  const planes = bits / width;
  return n * n * planes <= MOST_LIMBS && (n + 4) ** 2 * planes * (2 * n + 4 * planes) <= MOST_PRODUCTS;
}

/** The accuracy, in W's units, that the first guess suggests for the residual (`floor`) and the pairs (`goal`). */
function firstGoal<R>(
  { matrix, gaps }: Refinement<R>,
  bits: number,
  vectors: boolean,
): { goal: number; floor: number } {
  const base = bits + 2 + Math.max(-gaps.leastValue, vectors ? -gaps.leastGap : 0);
  // Undoing the balancing magnifies a vector's error, by a factor that the input can make enormous.
  const unbalanced = Math.max(base, bits + 2 + spreadOf(matrix.similarity) - gaps.leastGap);
  const floor = vectors && isAffordable(matrix, unbalanced - base) ? unbalanced : base;
  // Kato–Temple squares the error of an eigenvalue that stands alone.
  const isSquared = matrix.isHermitian && !vectors && !gaps.hasClusters;
  return { goal: isSquared ? Math.max((floor - gaps.leastGap) / 2, 8 - gaps.leastGap) : floor, floor };
}

/** The best verdict from one first guess, and whether a better first guess could improve on it. */
function climb<R>(
  low: RoundedArithmetic<R>,
  matrix: ScaledMatrix,
  judge: Judge,
  wanted: { bits: number; vectors: boolean; inspect?: (proof: Proof) => void },
): { verdict?: Verdict; isStuck: boolean } {
  const guess = firstGuess(low, matrix);
  if (!guess) return { isStuck: true };
  const refinement = new Refinement(matrix, guess);
  let { goal, floor } = firstGoal(refinement, wanted.bits, wanted.vectors || !!wanted.inspect);
  for (let goals = 1; ; goals++) {
    const { system, reached } = refinement.refine(goal, floor);
    const proof: Proof | undefined =
      matrix.isHermitian && !wanted.inspect ? proveHermitian(system) : proveWithInverse(system, low, guess.inverse);
    if (!proof) return { isStuck: true };
    const values = judge.values(proof);
    const verdict = values.deficit <= 0 ? judge.withBases(proof, values) : values;
    if (verdict.deficit <= 0) {
      wanted.inspect?.(proof);
      return { verdict, isStuck: false };
    }
    const isSaturated = goal > knownBits(matrix);
    goal = floor += verdict.deficit < Infinity ? verdict.deficit + 8 : floor;
    if (!reached || isSaturated || goals === MOST_GOALS || !isAffordable(matrix, floor)) {
      return { verdict: verdict === values ? judge.withBases(proof, values) : verdict, isStuck: !reached };
    }
  }
}

/** Counting discs for a matrix that is not empty, as narrow as asked or as the limits allow. */
export function search(
  exact: ExactMatrix,
  request: Request,
  wholeOrder: number,
  inspect?: (proof: Proof) => void,
): Verdict {
  const bits = bitsWanted(request.digits, wholeOrder);
  const matrix = scaledFor(exact, exactBalancing(exact), bits);
  const judge = new Judge(exact, request, bits);
  const withoutGuess = (): Verdict =>
    scoped(() => judge.whole(proveWithoutGuess(matrix, Math.ceil(bits / matrix.width) + 2)));
  let best: Verdict | undefined;
  for (const low of lowArithmetics(exact.order, 2 * knownBits(matrix))) {
    const { verdict, isStuck } = scoped(() => climb(low, matrix, judge, { bits, vectors: request.vectors, inspect }));
    if (verdict && verdict.deficit <= 0) return verdict;
    best ??= withoutGuess();
    if (verdict) best = better(best, verdict);
    if (best.deficit <= 0 || !isStuck) break;
  }
  return best ?? withoutGuess();
}

/**
 * Hands `use` a proof by Gershgorin's theorem, with its X, Λ and Y, whose discs have the digits asked or hold exact
 * zeros. They live only during the call. Undefined if the budget ends first.
 */
export function withProof<T>(exact: ExactMatrix, request: Request, use: (proof: Proof) => T): T | undefined {
  let result: T | undefined;
  search(exact, request, exact.order, (proof) => void (result = use(proof)));
  return result;
}
