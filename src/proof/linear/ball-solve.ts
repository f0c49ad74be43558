// A proved linear solve. If δ = ‖I − YA‖∞ < 1 for some Y, then A is regular, and for any X̃ each entry of A⁻¹B − X̃ is
// at most max|Y·(B − AX̃)| / (1 − δ), because A⁻¹ = (YA)⁻¹Y.
import { invert } from "../../factor/lu.js";
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { complexOf, Dense } from "../../matrix/dense.js";
import { Ball, planeAt } from "../../matrix/long/ball.js";
import { denseOfFixed } from "../../matrix/long/convert.js";
import { addLongProduct } from "../../matrix/long/long-product.js";
import { plainNorm } from "../../matrix/vector.js";
import { doubleDouble } from "../../scalar/double-double.js";
import { addUp, divUp, log2Of, type Magnitude, mulUp, ONE, subDown, timesUp, ZERO } from "../../scalar/magnitude.js";
import { risingArithmetics } from "../../scalar/rising-arithmetics.js";

/** An inverse is good enough once each step of the refinement gains this many bits. */
const LEAST_GAIN = 10;

function nearInverse<T, R>(a: Dense<T, R>): Ball | undefined {
  const inverse = invert(a);
  const isFinite = inverse && a.field.real.isFinite(plainNorm(a.field, inverse.entries()));
  return isFinite ? Ball.near(inverse) : undefined;
}

/** An exact matrix Y with ‖I − YA‖∞ ≤ δ < 1 for every member A, which proves them all regular. */
export interface ProvedInverse {
  readonly y: Ball;
  readonly delta: Magnitude;
  /** The bits to which Y was computed. */
  readonly precision: number;
}

/** Inverts the midpoint in the first arithmetic that is good enough, of at most about `mostBits` bits. */
export function proveRegular(a: Ball, mostBits: number): ProvedInverse | undefined {
  const n = a.rows;
  if (a.size === -Infinity) return undefined;
  const { top } = a.planeRange();
  const unit = a.shifted(-top);
  for (const low of risingArithmetics((bits) => bits <= doubleDouble.precision || bits < 2 * mostBits)) {
    checkpoint();
    const re = denseOfFixed(low, unit.re);
    const inverse = unit.im ? nearInverse(complexOf({ re, im: denseOfFixed(low, unit.im) })) : nearInverse(re);
    if (!inverse) continue;
    const y = inverse.shifted(-top);
    const own = scoped(() =>
      Ball.identity(n)
        .minus(y.times(a.point(), low.precision + 30))
        .adjoint()
        .oneNorm(),
    );
    if (log2Of(own) > -LEAST_GAIN) continue;
    const delta = addUp(own, a.radius.m === 0 ? ZERO : mulUp(y.adjoint().oneNorm(), timesUp(a.radius, n)));
    return subDown(ONE, delta).m > 0 ? { y, delta, precision: low.precision } : undefined;
  }
  return undefined;
}

/** Encloses A⁻¹B for all members, given their proved inverse, to about 2^−bits of its largest entry. */
export function solveWithInverse(a: Ball, { y, delta, precision }: ProvedInverse, b: Ball, bits: number): Ball {
  const { rows, cols } = b;
  const isComplex = !!(a.im ?? b.im ?? y.im);
  const magnification = y.adjoint().oneNorm();
  const margin = subDown(ONE, delta);
  if (b.size === -Infinity) {
    return Ball.zeros(rows, cols, 0, 0, false).widened(divUp(mulUp(magnification, b.radius), margin));
  }
  const growth = log2Of(magnification);
  // Y·r cancels as many bits as the condition number has, and a graded matrix may be inverted with fewer.
  const stepBits = Math.max(precision, growth + a.size + Math.log2(rows) + 2 * LEAST_GAIN + 20);
  const size = Math.max(
    scoped(() => y.times(b.point(), stepBits).size),
    b.size - a.size - Math.log2(rows),
  );
  // The residual need not fall below what the radii will add to it.
  const goal = Math.min(b.size, Math.max(size - bits - growth, log2Of(b.radius) - 4, log2Of(a.radius) + size - 4));
  const x = Ball.zeros(
    rows,
    cols,
    planeAt(b.size + growth) - 2,
    planeAt(goal - a.size - Math.log2(rows)) + 1,
    isComplex,
  );
  const last = planeAt(goal - Math.log2(rows * (bits + precision))) + 2;
  const r = Ball.zeros(rows, cols, Math.min(x.re.top + a.planeRange().top, b.planeRange().top) - 2, last, isComplex);
  let lost = addLongProduct(r, 1, Ball.identity(rows), b);
  // Any corrections are valid. They shrink by I − YA and the residual by I − AY, so either may stall while the other
  // gains. Three steps in which neither reaches a new low end the loop.
  const lows = { step: Infinity, residual: r.size };
  for (let idle = 0; r.size > goal && idle < 3;) {
    checkpoint();
    scoped(() => {
      const { re, im } = y.times(r.point(stepBits), stepBits - 10).point(precision - 10);
      const step = new Ball(re.planes(x.re.top + 1, x.re.bottom), im && im.planes(x.re.top + 1, x.re.bottom));
      x.re.add(step.re);
      if (step.im) x.im?.add(step.im);
      lost = addUp(lost, addLongProduct(r, -1, a, step));
      idle = step.size < lows.step - 1 || r.size < lows.residual - 1 ? 0 : idle + 1;
      [lows.step, lows.residual] = [Math.min(lows.step, step.size), Math.min(lows.residual, r.size)];
    });
  }
  const residual = [r.largest(), lost, b.radius, mulUp(a.radius, x.oneNorm())].reduce(addUp);
  return x.widened(divUp(mulUp(magnification, residual), margin));
}

/**
 * Encloses A⁻¹B for all members, to about 2^−bits of its largest entry, and proves every A regular. Undefined if A's
 * ball is too wide, or its condition number is beyond about 2^bits.
 */
export function solveBalls(a: Ball, b: Ball, bits: number): Ball | undefined {
  if (a.rows !== a.cols || a.rows !== b.rows) throw new Error("the shapes of the balls differ");
  if (a.rows === 0) return b;
  const inverse = proveRegular(a, bits);
  return inverse && solveWithInverse(a, inverse, b, bits);
}
