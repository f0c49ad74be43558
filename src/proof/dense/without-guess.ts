// Ways to set up Gershgorin's theorem: from an inverse in a rounded arithmetic, and from no guess at all.
import { loops } from "../../kernel/heap.js";
import type { Dense } from "../../matrix/dense.js";
import { uniformLayout, widthOf } from "../../matrix/frame.js";
import { fixedOfDense } from "../../matrix/long/convert.js";
import { Fixed } from "../../matrix/long/fixed.js";
import { vectorNorms } from "../../matrix/long/norms.js";
import type { Parts } from "../../matrix/parts.js";
import type { ScaledMatrix } from "../../matrix/scaled.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import { fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import { addUp, timesUp } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { Disc } from "../disc.js";
import { type Proof, unscaledDisc } from "./eigensystem.js";
import { proveByGershgorin } from "./gershgorin.js";
import { TrackedEigensystem } from "./residual.js";

/** Gershgorin's discs, given any approximate inverse of the vectors. */
export function proveWithInverse<R>(
  system: TrackedEigensystem,
  low: RoundedArithmetic<R>,
  inverse: Parts<Dense<R>>,
): Proof | undefined {
  const { order, width } = system.matrix;
  // Rounding Y here moves ‖I − YX‖₁ by about n^1.5 units.
  const bottom = Math.ceil((1.5 * Math.log2(order) + 6) / width);
  const round = (part: Dense<R>): Fixed => fixedOfDense(low, part, bottom, width).trimmed();
  return proveByGershgorin(system, { re: round(inverse.re), im: inverse.im && round(inverse.im) });
}

/** Gershgorin's discs of W itself, which need no guess and cannot fail. */
export function proveWithoutGuess(matrix: ScaledMatrix, bottom: number): Proof {
  const { order: n, width } = matrix;
  const layout = uniformLayout(n, matrix.isReal);
  const identity = (cols: number): Fixed => Fixed.zeros(n, cols, 0, 0, width).fill((i, j) => (i === j ? 1n : 0n));
  const w = matrix.toFixed(bottom);
  const diagonal = Fixed.zeros(1, widthOf(layout), 0, bottom, width).fill((_, j) => {
    const { mantissa, exponent } = (j < n ? w.re : (w.im ?? w.re)).get(j % n, j % n);
    return mantissa << BigInt(exponent + width * bottom);
  });
  const system = new TrackedEigensystem(matrix, layout, bottom).correct(identity(widthOf(layout)), diagonal);
  const proof = proveByGershgorin(system, { re: identity(n), im: null });
  if (!proof) throw new Error("the identity is its own inverse");
  return proof;
}

/** Gershgorin's discs of W by columns, as discs for the caller's matrix. They cost no product. */
export function plainDiscs(matrix: ScaledMatrix, bits: number): Disc[] {
  const { order: n, width } = matrix;
  const w = matrix.toFixed(Math.ceil(bits / width) + 2);
  const parts = w.im ? [w.re, w.im] : [w.re];
  const diagonals = parts.map((part) => Array.from({ length: n }, (_, j) => fractionOfDyadic(part.get(j, j))));
  const sums = parts.map((part) => {
    for (let k = part.top; k <= part.bottom; k++) loops.scale(n, 0, part.plane(k), n + 1);
    return vectorNorms(part, uniformLayout(n, true));
  });
  return diagonals[0].map((re, j) => {
    const radius = sums.reduce((total, norms) => addUp(total, norms[j].sum), timesUp(w.radius, parts.length * n));
    return unscaledDisc(matrix, new Disc({ re, im: diagonals.at(1)?.[j] ?? rational.zero }, radius));
  });
}
