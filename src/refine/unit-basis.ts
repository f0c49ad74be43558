// Chooses the factors that bring a basis to unit length and good condition. `certify` checks what comes of them.
import { choleskyFactor } from "../factor/cholesky.js";
import { solveUpper } from "../factor/triangular.js";
import { heap, scoped } from "../kernel/heap.js";
import { complexOf, Dense, partsOf } from "../matrix/dense.js";
import { denseOfFixed, fixedOfDense } from "../matrix/fixed/convert.js";
import type { Fixed } from "../matrix/fixed/fixed.js";
import { type FixedFrame, gramMatrix, realInnerProduct } from "../matrix/fixed/frame.js";
import { columnsOf, frameOfParts, matrixOfFrame } from "../matrix/frame.js";
import { bigFloat } from "../scalar/big-float.js";
import { addressOf } from "../scalar/bulk/float64.js";
import { complex } from "../scalar/complex.js";
import { type BigFloat, DYADIC_ZERO } from "../scalar/exact/dyadic.js";
import { float64 } from "../scalar/float64.js";

/** The first row of nearly the largest modulus in these columns, so that rounding does not settle a tie. */
function pivotRow(columns: Fixed[], top: number): number {
  return scoped(() => {
    const parts = columns.map((column) => addressOf(denseOfFixed(float64, column.shifted(-top))));
    const squares = new Float64Array(columns[0].rows);
    for (const at of parts) for (let i = 0; i < squares.length; i++) squares[i] += heap[at + i] * heap[at + i];
    const enough = 0.999 * squares.reduce((a, b) => Math.max(a, b));
    return squares.findIndex((square) => square >= enough);
  });
}

/** A frame of one row, down to plane `bottom`: for each vector, the factor that makes it unit, with a positive pivot. */
export function unitFactors({ frame, layout }: FixedFrame, bottom: number): Fixed {
  const real = bigFloat(frame.width * bottom);
  const field = complex(real);
  const factors = Dense.zeros(real, 1, frame.cols);
  for (let j = 0; j < layout.reals + layout.pairs; j++) {
    const columns = columnsOf(layout, j).map((column) => frame.columns(column, 1).trimmed());
    const top = Math.min(...columns.map((column) => column.top));
    const square = realInnerProduct(frame, frame, layout, j, 2 * top + bottom + 1).value;
    if (square.mantissa <= 0n) continue;
    const row = pivotRow(columns, top);
    const pivot = { re: columns[0].get(row, 0), im: columns.at(1)?.get(row, 0) ?? DYADIC_ZERO };
    const length = real.sqrt(real.mul(square, field.mul(pivot, field.conj(pivot)).re));
    factors.set(0, j, real.div(pivot.re, length));
    if (j >= layout.reals) factors.set(0, j + layout.pairs, real.neg(real.div(pivot.im, length)));
  }
  return fixedOfDense(real, factors, bottom, frame.width);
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
