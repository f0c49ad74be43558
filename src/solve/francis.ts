// Francis's implicit double-shift QR step, which keeps a real matrix real.
import { givens } from "../factor/givens.js";
import { reflectorInPlace } from "../factor/householder.js";
import { Dense } from "../matrix/dense.js";
import { complex } from "../scalar/complex.js";
import { type QrStep, rotateSimilarly } from "./iteration.js";

/** Makes the block at k triangular if its eigenvalues are real, and otherwise [a b; c a] with b·c < 0. */
function standardize<R>(h: Dense<R>, q: Dense<R>, k: number): void {
  const { real } = h.field;
  const { add, sub, mul, div, zero, one } = real;
  const two = add(one, one);
  const isNegative = (x: R): boolean => real.compare(x, zero) === -1;
  const halfGap = (): R => div(sub(h.get(k, k), h.get(k + 1, k + 1)), two);
  const discriminant = (): R => add(mul(halfGap(), halfGap()), mul(h.get(k, k + 1), h.get(k + 1, k)));
  if (isNegative(discriminant()) && !real.isZero(halfGap())) {
    // The diagonal is equal after a rotation by θ with tan 2θ = −(a − d)/(b + c).
    const mean = div(add(h.get(k, k + 1), h.get(k + 1, k)), two);
    const doubled = isNegative(mean) ? { re: real.neg(mean), im: halfGap() } : { re: mean, im: real.neg(halfGap()) };
    rotateSimilarly(h, q, givens(real, add(doubled.re, complex(real).abs(doubled)), doubled.im), k);
    h.set(k + 1, k + 1, h.get(k, k));
  }
  if (isNegative(discriminant())) return;
  // (z, c) is an eigenvector; this sign of the root avoids cancellation.
  const root = real.sqrt(discriminant());
  const z = isNegative(halfGap()) ? sub(halfGap(), root) : add(halfGap(), root);
  rotateSimilarly(h, q, givens(real, z, h.get(k + 1, k)), k);
  h.set(k + 1, k, zero);
}

/** The step for the real Hessenberg matrix H, whose entries are of moderate size; it accumulates in Q. */
export function francisStep<R>(h: Dense<R>, q: Dense<R>): QrStep {
  const { real } = h.field;
  const { add, sub, mul, bulk } = real;
  const n = h.rows;
  const bulge = Dense.zeros(real, 3, 1);
  let exceptions = 0;

  /** The first column of (H − σ₁)(H − σ₂), for the eigenvalues σ of a block with diagonal a, d and product bc. */
  function startBulge(first: number, a: R, d: R, bc: R): void {
    const corner = h.get(first, first);
    const below = h.get(first + 1, first);
    bulge.set(0, 0, add(sub(mul(sub(corner, a), sub(corner, d)), bc), mul(h.get(first, first + 1), below)));
    bulge.set(1, 0, mul(below, add(sub(corner, a), sub(h.get(first + 1, first + 1), d))));
    bulge.set(2, 0, mul(below, h.get(first + 2, first + 1)));
  }

  function chooseShifts(first: number, last: number, exceptional: boolean): void {
    const [a, d] = [h.get(last - 1, last - 1), h.get(last, last)];
    const bc = mul(h.get(last - 1, last), h.get(last, last - 1));
    if (exceptional) {
      // A complex pair near one end of the window, then the other, breaks the symmetry that stalled the iteration.
      const fromTop = ++exceptions % 2 === 0;
      const k = fromTop ? first + 2 : last;
      const size = add(real.abs(h.get(k, k - 1)), real.abs(h.get(k - 1, k - 2)));
      const centre = add(fromTop ? h.get(first, first) : d, mul(size, real.from(0.75)));
      return startBulge(first, centre, centre, mul(mul(size, size), real.from(-0.4375)));
    }
    const halfGap = real.div(sub(a, d), add(real.one, real.one));
    const discriminant = add(mul(halfGap, halfGap), bc);
    if (real.compare(discriminant, real.zero) !== 1) return startBulge(first, a, d, bc);
    // Of two real shifts take the nearer twice: a pair ±σ cannot separate a spectrum symmetric about zero.
    const far = (real.compare(halfGap, real.zero) === -1 ? sub : add)(halfGap, real.sqrt(discriminant));
    const shift = sub(d, real.div(bc, far));
    startBulge(first, shift, shift, real.zero);
  }

  return {
    blockOrder: 2,
    finishBlock: (k) => standardize(h, q, k),
    sweep(first, last, exceptional) {
      chooseShifts(first, last, exceptional);
      for (let k = first; k < last; k++) {
        const size = Math.min(3, last - k + 1);
        if (k > first) bulk.copy(h.column(k - 1, k, k + size), bulge.column(0, 0, size));
        const { v, tau, beta } = reflectorInPlace(real, bulge.column(0, 0, size));
        if (k > first) for (let i = 0; i < size; i++) h.set(k + i, k - 1, i === 0 ? beta : real.zero);
        bulk.reflectLeft(v, tau, h.block(k, k, size, n - k));
        bulk.reflectRight(v, tau, h.block(0, k, Math.min(k + 3, last) + 1, size));
        bulk.reflectRight(v, tau, q.columns(k, size));
      }
    },
  };
}
