// Chooses the factors that bring a basis to unit length and good condition. The proof checks what comes of them.
import { choleskyFactor } from "../../factor/cholesky.js";
import { solveUpper } from "../../factor/triangular.js";
import { allocate, heap, loops, scoped } from "../../kernel/heap.js";
import { frameOfParts } from "../../matrix/dense-frame.js";
import { complexOf, Dense, partsOf } from "../../matrix/dense.js";
import { matrixOfFrame } from "../../matrix/frame.js";
import { denseOfFixed, fixedOfDense, fixedOfFractions } from "../../matrix/long/convert.js";
import type { Fixed } from "../../matrix/long/fixed.js";
import { type FixedFrame, gramMatrix, realInnerProduct } from "../../matrix/long/frame.js";
import type { Long } from "../../matrix/long/long.js";
import { bigFloat } from "../../scalar/big-float.js";
import { addressOf } from "../../scalar/bulk/float64.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import { float64 } from "../../scalar/float64.js";

/** The first row of nearly the largest modulus in a vector, so that rounding does not settle a tie. */
function pivotRow({ re, im }: Long, top: number): number {
  return scoped(() => {
    const { rows } = re;
    const squares = allocate(rows);
    for (const part of im ? [re, im] : [re]) {
      const at = addressOf(denseOfFixed(float64, part.shifted(-top)));
      loops.addProducts(rows, 1, at, at, squares);
    }
    const last = loops.largest(rows, squares, 1);
    const enough = 0.999 * heap[squares + last];
    for (let i = 0; i < last; i++) if (heap[squares + i] >= enough) return i;
    return last;
  });
}

/**
 * A frame of one row, down to plane `bottom`. For each vector it holds the factor that gives it unit length and makes
 * its largest entry real and positive.
 */
export function unitFactors({ frame, layout }: FixedFrame, bottom: number): Fixed {
  const { cols, width } = frame;
  const real = bigFloat(width * bottom);
  const factors = new Array<BigFloat>(cols).fill(real.zero);
  let size = -Infinity;
  for (let j = 0; j < layout.reals + layout.pairs; j++) {
    const re = frame.columns(j, 1).trimmed();
    const im = j < layout.reals ? null : frame.columns(j + layout.pairs, 1).trimmed();
    const top = Math.min(re.top, im?.top ?? re.top);
    const square = realInnerProduct(frame, frame, layout, j, 2 * top + bottom + 1).value;
    if (square.mantissa <= 0n) continue;
    size = Math.max(size, -real.log2(square) / 2);
    const row = pivotRow({ re, im }, top);
    if (im) {
      const [x, y] = [re.get(row, 0), im.get(row, 0)];
      const length = real.sqrt(real.mul(square, real.add(real.mul(x, x), real.mul(y, y))));
      factors[j] = real.div(x, length);
      factors[j + layout.pairs] = real.neg(real.div(y, length));
    } else {
      const factor = real.div(real.one, real.sqrt(square));
      factors[j] = re.planes(top, top + 2).get(row, 0).mantissa < 0n ? real.neg(factor) : factor;
    }
  }
  return fixedOfFractions({ rows: 1, cols, size, bottom, width }, (_, j) => real.toRational(factors[j]));
}

function inverseCholesky<T>(gram: Dense<T, BigFloat>): Dense<BigFloat> | undefined {
  const factored = choleskyFactor(gram);
  if (factored.status !== "ok") return undefined;
  const t = Dense.identity(gram.field, gram.rows);
  solveUpper(factored.l.adjoint(), t);
  return frameOfParts(partsOf(t));
}

/** A frame T for which X·T is nearly orthonormal, for a uniform layout; undefined if X seems dependent. */
export function orthonormalizer(x: FixedFrame): Fixed | undefined {
  const { bottom, width } = x.frame;
  // The Gram matrix has the square of X's condition number.
  const real = bigFloat(2 * width * (Math.max(bottom, 0) + 1));
  const gram = matrixOfFrame(denseOfFixed(real, gramMatrix(x, 2 * bottom).gram), x.layout);
  const t = gram.im ? inverseCholesky(complexOf(gram)) : inverseCholesky(gram.re);
  return t && fixedOfDense(real, t, Math.max(bottom, 2), width);
}
