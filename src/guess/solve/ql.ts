import { givens } from "../../factor/givens.js";
import type { DenseTridiagonal } from "../../factor/tridiagonal.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { Dense, partsOf } from "../../matrix/dense.js";
import type { RealArithmetic } from "../../scalar/arithmetic.js";
import { complex } from "../../scalar/complex.js";
import { negligibleSize, plainlyLarge, sweepLimit } from "./iteration.js";
import { Chains } from "./recorded-sweeps.js";

/**
 * One QL sweep on the diagonal d and the off-diagonal e, from the last entry up to the first. `pivot` is the last entry
 * of d less the shift, and the rotations are recorded in `links`. The new entries of e after the first are not
 * negative, and the result is a lower bound on them.
 */
function chaseRotations<R>(real: RealArithmetic<R>, d: Dense<R>, e: Dense<R>, pivot: R, links: Dense<R>): R {
  if (real.bulk.kernels) return real.bulk.kernels.chaseRotations(d.entries(), e.entries(), pivot, links);
  const { add, sub, mul } = real;
  const last = d.cols - 1;
  let [bulge, coupling] = [e.get(0, last - 1), e.get(0, last - 1)];
  let least = real.one;
  for (let k = last - 1; k >= 0; k--) {
    const { c, s } = givens(real, pivot, bulge);
    if (k + 1 < last) {
      const length = add(mul(c, pivot), mul(s, bulge));
      e.set(0, k + 1, length);
      if (real.compare(length, least) !== 1) least = length;
    }
    // The rotation moves s·w from one diagonal entry to the other, which keeps the trace.
    const w = add(mul(s, sub(d.get(0, k), d.get(0, k + 1))), mul(add(c, c), coupling));
    d.set(0, k + 1, add(d.get(0, k + 1), mul(s, w)));
    d.set(0, k, sub(d.get(0, k), mul(s, w)));
    pivot = sub(mul(c, w), coupling);
    if (k > 0) [bulge, coupling] = [mul(s, e.get(0, k - 1)), mul(c, e.get(0, k - 1))];
    links.set(0, last - 1 - k, c);
    links.set(1, last - 1 - k, s);
  }
  e.set(0, 0, pivot);
  return least;
}

/** The last entry of d, less Wilkinson's shift from the top corner. */
function shiftedCorner<R>(real: RealArithmetic<R>, d: Dense<R>, e: Dense<R>): R {
  const { add, sub, mul, div } = real;
  const [top, coupling] = [d.get(0, 0), e.get(0, 0)];
  const halfGap = div(sub(d.get(0, 1), top), add(real.one, real.one));
  const root = complex(real).abs({ re: halfGap, im: coupling });
  const far = real.compare(halfGap, real.zero) === -1 ? sub(halfGap, root) : add(halfGap, root);
  return sub(d.get(0, d.cols - 1), sub(top, mul(coupling, div(coupling, far))));
}

/** Turns the diagonal into the eigenvalues and Q into the eigenvectors. False if some deflation does not come. */
export function diagonalizeTridiagonal<T, R>(form: DenseTridiagonal<T, R>): boolean {
  const { diagonal, offDiagonal } = form;
  const { real } = form.q.field;
  const n = diagonal.length;
  const norm = diagonal.concat(offDiagonal).reduce((most, x) => Math.max(most, real.log2(x)), -Infinity);
  const d = Dense.build(real, 1, n, (_, k) => diagonal[k]);
  const e = Dense.build(real, 1, offDiagonal.length, (_, k) => offDiagonal[k]);
  const isLarge = plainlyLarge(real, norm, n);
  const chains = new Chains(real, "rotations", n);
  function flush(): void {
    const { re, im } = partsOf(form.q);
    for (const part of im ? [re, im] : [re]) chains.applyTo(part, "columns");
    chains.clear();
  }
  // The entries e[k] with first < k < unbroken are known not to be negligible, so the search skips them.
  let unbroken = 0;
  for (let first = 0, sweeps = 0; first < n;) {
    checkpoint();
    let last = first;
    for (; last + 1 < n; last = Math.max(last + 1, unbroken)) {
      if (isLarge(e.get(0, last))) continue;
      const neighbours = Math.max(real.log2(d.get(0, last)), real.log2(d.get(0, last + 1)));
      if (real.log2(e.get(0, last)) <= negligibleSize(neighbours, norm, real.precision, sweeps)) break;
    }
    if (last + 1 < n) e.set(0, last, real.zero);
    if (last === first) {
      diagonal[first] = d.get(0, first);
      [first, sweeps] = [first + 1, 0];
    } else if (++sweeps > sweepLimit(n, real.precision)) return false;
    else {
      const count = last - first;
      if (!chains.hasRoom(count)) flush();
      const window = [d.columns(first, count + 1), e.columns(first, count)] as const;
      const least = chaseRotations(real, ...window, shiftedCorner(real, ...window), chains.add(last, count));
      unbroken = isLarge(least) ? last : 0;
    }
  }
  flush();
  return true;
}
