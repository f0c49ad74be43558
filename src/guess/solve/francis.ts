// Francis's implicit double-shift QR step, which keeps a real matrix real.
import { givens } from "../../factor/givens.js";
import { reflectorInPlace } from "../../factor/householder.js";
import { Dense } from "../../matrix/dense.js";
import { complex } from "../../scalar/complex.js";
import { type QrStep, rotateSimilarly } from "./iteration.js";
import { Chains } from "./recorded-sweeps.js";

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

/** Two shifts: the eigenvalues of a block with the diagonal a, d, whose other entries have the product bc. */
interface Shifts<R> {
  readonly a: R;
  readonly d: R;
  readonly bc: R;
}

function shiftsOfBlock<R>(h: Dense<R>, k: number): Shifts<R> {
  return { a: h.get(k, k), d: h.get(k + 1, k + 1), bc: h.field.mul(h.get(k, k + 1), h.get(k + 1, k)) };
}

/** The first column of (H − σ₁)(H − σ₂), for the window that starts at `first`. */
function firstColumn<R>(h: Dense<R>, first: number, { a, d, bc }: Shifts<R>): R[] {
  const { add, sub, mul } = h.field;
  const corner = h.get(first, first);
  const below = h.get(first + 1, first);
  return [
    add(sub(mul(sub(corner, a), sub(corner, d)), bc), mul(h.get(first, first + 1), below)),
    mul(below, add(sub(corner, a), sub(h.get(first + 1, first + 1), d))),
    mul(below, h.get(first + 2, first + 1)),
  ];
}

/** Chases the bulge with this first column through a window of H. Each reflector's (v₁, v₂, τ) goes to `links`. */
function chaseBulge<R>(h: Dense<R>, first: number, last: number, column: readonly R[], links: Dense<R>): void {
  const { real, bulk } = h.field;
  if (bulk.kernels) return bulk.kernels.chaseBulge(h, first, last, column, links);
  const bulge = Dense.build(real, 3, 1, (i) => column[i]);
  for (let k = first; k < last; k++) {
    const size = Math.min(3, last - k + 1);
    if (k > first) bulk.copy(h.column(k - 1, k, k + size), bulge.column(0, 0, size));
    const { v, tau, beta } = reflectorInPlace(real, bulge.column(0, 0, size));
    if (k > first) for (let i = 0; i < size; i++) h.set(k + i, k - 1, i === 0 ? beta : real.zero);
    bulk.reflectLeft(v, tau, h.block(k, k, size, h.cols - k));
    bulk.reflectRight(v, tau, h.block(0, k, Math.min(k + 3, last) + 1, size));
    [bulge.get(1, 0), size === 3 ? bulge.get(2, 0) : real.zero, tau].forEach((x, i) => links.set(i, k - first, x));
  }
}

/**
 * Shifts from the end of the window. If both are real, the one nearer the last diagonal entry is taken twice, because a
 * pair of shifts ±σ cannot separate eigenvalues ±λ.
 */
function usualShifts<R>(h: Dense<R>, last: number): Shifts<R> {
  const { real } = h.field;
  const { add, sub, mul } = real;
  const shifts = shiftsOfBlock(h, last - 1);
  const { a, d, bc } = shifts;
  const halfGap = real.div(sub(a, d), add(real.one, real.one));
  const discriminant = add(mul(halfGap, halfGap), bc);
  if (real.compare(discriminant, real.zero) !== 1) return shifts;
  const far = (real.compare(halfGap, real.zero) === -1 ? sub : add)(halfGap, real.sqrt(discriminant));
  const shift = sub(d, real.div(bc, far));
  return { a: shift, d: shift, bc: real.zero };
}

/**
 * Shifts that break the symmetry which stalled the iteration, of three kinds in turn. Weakly coupled blocks need the
 * usual shifts moved by about the coupling (Day 1996); other stalls, a complex pair near either end of the window.
 */
function exceptionalShifts<R>(h: Dense<R>, first: number, last: number, turn: number): Shifts<R> {
  const { real } = h.field;
  const { add, mul } = real;
  if (turn % 3 === 1) {
    const { a, d, bc } = usualShifts(h, last);
    const nudge = mul(real.abs(h.get(last - 1, last - 2)), real.from(0.75));
    return { a: add(a, nudge), d: add(d, nudge), bc: add(bc, mul(nudge, real.sqrt(real.abs(bc)))) };
  }
  const fromTop = turn % 3 === 2;
  const [end, k] = fromTop ? [first, first + 2] : [last, last];
  const size = add(real.abs(h.get(k, k - 1)), real.abs(h.get(k - 1, k - 2)));
  const centre = add(h.get(end, end), mul(size, real.from(0.75)));
  return { a: centre, d: centre, bc: mul(mul(size, size), real.from(-0.4375)) };
}

/** The eigenvalues of a real Schur form in twos, from its end. A real one that is left over is dropped. */
function pairedShifts<R>(t: Dense<R>): Shifts<R>[] {
  const { field } = t;
  const pairs: Shifts<R>[] = [];
  const singles: R[] = [];
  for (let k = t.rows - 1; k >= 0; k--) {
    if (k > 0 && !field.isZero(t.get(k, k - 1))) pairs.push(shiftsOfBlock(t, --k));
    else if (singles.push(t.get(k, k)) % 2 === 0)
      pairs.push({ a: t.get(k, k), d: singles[singles.length - 2], bc: field.zero });
  }
  return pairs;
}

/** The step for the real Hessenberg matrix H, whose entries are of moderate size; it accumulates in Q. */
export function francisStep<R>(h: Dense<R>, q: Dense<R>): QrStep<R, R> {
  const n = h.rows;
  const chains = new Chains(h.field.real, "reflectors", n);
  // The recorded sweeps have been applied only to the diagonal block of `size` rows from `start` on.
  let [start, size] = [0, 0];
  let exceptions = 0;

  function flush(): void {
    chains.applyTo(h.block(0, start, start, size), "columns");
    chains.applyTo(h.block(start, start + size, size, n - start - size), "rows");
    chains.applyTo(q.columns(start, size), "columns");
    chains.clear();
  }

  function chase(first: number, last: number, shifts: Shifts<R>): void {
    if (first < start || !chains.hasRoom(last - first)) flush();
    if (chains.isEmpty) [start, size] = [first, last - first + 1];
    const links = chains.add(first - start, last - first);
    chaseBulge(h.block(start, start, size, size), first - start, last - start, firstColumn(h, first, shifts), links);
  }

  return {
    blockOrder: 2,
    sweep: (first, last, exceptional) =>
      chase(first, last, exceptional ? exceptionalShifts(h, first, last, exceptions++) : usualShifts(h, last)),
    sweepsFrom: (t) => pairedShifts(t).map((shifts) => (first, last) => chase(first, last, shifts)),
    flush,
    finishBlock: (k) => standardize(h, q, k),
  };
}
