// Finds the precision at which a pivoted factorization resolves its least pivots. The pivots of a graded matrix fall
// steadily, so a short factorization, which ends early and costs little, predicts those that it cannot reach.
import { characteristicImages, integerRows } from "../../exact/characteristic.js";
import { splitPrimes } from "../../exact/modular.js";
import { takePrimes } from "../../exact/residues.js";
import type { LongLdl } from "../../factor/long-ldl.js";
import { scoped } from "../../kernel/heap.js";
import type { ExactMatrix } from "../../matrix/exact.js";
import type { ScaledMatrix } from "../../matrix/scaled.js";
import { log2FactorError, planeForError, proveLeast } from "../../proof/dense/inertia.js";
import { mostDenseBits } from "../../run/costs.js";
import { type Attempt, followRoute, STALLED } from "../../run/driver.js";
import { askForFinerInput } from "../../run/input-rounding.js";
import { bitsWanted, type Request } from "../../run/options.js";
import { greater, log2Of, type Magnitude, ZERO } from "../../scalar/magnitude.js";

/** The bits below the largest entries that the first attempt resolves. */
const FIRST_BITS = 40;
/** The pivots tend to fall ever faster, so their last slope is taken so many times. */
const STEEPENING = 1.65;
/** One attempt has at most so many times the bits of the last. */
const MOST_GROWTH = 4;
/** The attempts in a row that may find no further pivot. */
const MOST_BARREN = 6;
/** The shift that proves a lower bound is so many bits above the error of the factors. */
const SHIFT_BITS = 3;
/** A negative pivot that is so many bits above that error is not due to it, or to that shift. */
const NEGATIVE_BITS = 40;

/** About log₂ of the least pivot, from those that were found before the work ended. */
function predictedSize({ sizes, rows }: Pick<LongLdl, "sizes" | "rows">): number {
  const found = sizes.length;
  const span = Math.ceil(found / 8);
  if (found <= span) return 0;
  const slope = (sizes[found - 1] - sizes[found - 1 - span]) / span;
  return sizes[found - 1] + STEEPENING * slope * (rows.length - found);
}

/** Asks for finer input once a pivot, well above the radii, is too small to have the digits. */
function checkInputBits({ knownBits, order }: ScaledMatrix, { sizes: all, rows }: LongLdl, request: Request): void {
  const sizes = all.filter((size) => size > NEGATIVE_BITS - knownBits);
  const least = Math.min(...sizes);
  const missingAt = (size: number): number =>
    bitsWanted(request.digits, order) + 2 * Math.log2(order) - size - knownBits;
  if (!(missingAt(least) > 0)) return;
  const missing = missingAt(Math.min(least, predictedSize({ sizes, rows })));
  askForFinerInput(request, { missing, unresolved: order - sizes.length });
}

/**
 * Raises the precision of `factor` until its least pivot is `spare` bits above the error, and then calls `use` in the
 * same scope. Undefined if the matrix seems singular or its factors fail, or if the radii or the budget end the search.
 */
export function withLeastPivots<F extends { readonly factors: LongLdl }, T>(
  matrix: ScaledMatrix,
  { request, spare }: { request: Request; spare: number },
  factor: (bottom: number) => F,
  use: (factored: F) => T,
): T | undefined {
  let [rank, barren] = [-1, 0];
  const attempt = (bits: number): Attempt<T> => {
    const bottom = planeForError(matrix, -bits);
    const factored = factor(bottom);
    const { ending, sizes, lastSize } = factored.factors;
    const error = log2FactorError(matrix, bottom);
    checkInputBits(matrix, factored.factors, request);
    if (ending === "complete") {
      const missing = error + spare - Math.min(...sizes);
      return missing > 0 ? { missing, nextBits: missing - error } : { missing, result: use(factored) };
    }
    if (ending === "growth" || (ending === "negative" && lastSize > error + NEGATIVE_BITS)) return STALLED;
    barren = sizes.length > rank ? 0 : barren + 1;
    rank = sizes.length;
    if (barren > MOST_BARREN || (barren === 1 && seemsSingular(matrix.exact))) return STALLED;
    const predicted = spare + Math.log2(matrix.order) - predictedSize(factored.factors);
    const isSteady = barren === 0 && sizes[rank - 1] < error / 2;
    const wanted = Math.max(predicted, isSteady ? matrix.width + spare - error : -2 * error);
    // A far prediction is checked first, at a small share of its cost.
    const most = -MOST_GROWTH * error;
    return { missing: Infinity, nextBits: wanted > most ? Math.min(wanted / 2, most) : wanted };
  };
  return followRoute(request.budget, {
    firstBits: FIRST_BITS,
    mostBits: Math.min(matrix.knownBits + spare, mostDenseBits(matrix)),
    attempt: (bits) => scoped(() => attempt(bits)),
  }).best;
}

/** A proved β > 0 with M ⪰ β·I for the midpoint, and M's pivots in falling order with their rows. */
export interface LeastBound {
  readonly beta: Magnitude;
  readonly rows: readonly number[];
  readonly sizes: readonly number[];
}

/** The bound for a Hermitian midpoint; undefined if that is not found to be positive definite. */
export function leastBound(matrix: ScaledMatrix, request: Request): LeastBound | undefined {
  const prove = (bottom: number): ReturnType<typeof proveLeast> =>
    proveLeast(matrix, Math.ceil(log2FactorError(matrix, bottom)) + SHIFT_BITS, bottom);
  const found = withLeastPivots(matrix, { request, spare: 0 }, prove, ({ least, factors: { rows, sizes } }) => ({
    beta: least,
    rows,
    sizes,
  }));
  if (!found || found.beta.m === 0) return undefined;
  // The radii are measured against β, so for uncertain input it is worth raising.
  const size = Math.floor(Math.min(...found.sizes) - 2 * Math.log2(matrix.order));
  if (matrix.knownBits === Infinity || size < log2Of(found.beta) + SHIFT_BITS) return found;
  const higher = request.budget.run(() =>
    scoped(() => proveLeast(matrix, size, planeForError(matrix, size - SHIFT_BITS)).least),
  );
  return { ...found, beta: greater(found.beta, higher ?? ZERO) };
}

/** Whether the determinant of an exact matrix is zero modulo one prime. */
function seemsSingular(a: ExactMatrix): boolean {
  if (a.uncertainty) return false;
  const rows = integerRows(a);
  const [image] = characteristicImages(rows, takePrimes(splitPrimes(2 * a.order), 1, rows.denominators), 1);
  return image.every((coefficient) => coefficient === 0);
}
