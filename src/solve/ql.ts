import { checkpoint } from "../kernel/interrupt.js";
import { givens } from "../factor/givens.js";
import type { DenseTridiagonal } from "../factor/tridiagonal.js";
import { type Dense, partsOf } from "../matrix/dense.js";
import { complex } from "../scalar/complex.js";
import { Chains } from "./chains.js";
import { negligibleSize, plainlyLarge, sweepLimit } from "./iteration.js";

/** One implicit QL sweep with Wilkinson's shift, chasing the bulge from `last` up to `first`. Its rotations go to `links`. */
function sweep<T, R>(
  { q, diagonal: d, offDiagonal: e }: DenseTridiagonal<T, R>,
  first: number,
  last: number,
  links: Dense<R>,
): void {
  const { real } = q.field;
  const { add, sub, mul, div } = real;
  const halfGap = div(sub(d[first + 1], d[first]), add(real.one, real.one));
  const root = complex(real).abs({ re: halfGap, im: e[first] });
  const far = real.compare(halfGap, real.zero) === -1 ? sub(halfGap, root) : add(halfGap, root);
  let pivot = sub(d[last], sub(d[first], mul(e[first], div(e[first], far))));
  let bulge = e[last - 1];
  for (let k = last - 1; k >= first; k--) {
    const { c, s } = givens(real, pivot, bulge);
    if (k + 1 < last) e[k + 1] = add(mul(c, pivot), mul(s, bulge));
    // The rotation moves s·w from one diagonal entry to the other, which keeps the trace.
    const w = add(mul(s, sub(d[k], d[k + 1])), mul(add(c, c), e[k]));
    d[k + 1] = add(d[k + 1], mul(s, w));
    d[k] = sub(d[k], mul(s, w));
    pivot = e[k] = sub(mul(c, w), e[k]);
    if (k > first) {
      bulge = mul(s, e[k - 1]);
      e[k - 1] = mul(c, e[k - 1]);
    }
    links.set(0, last - 1 - k, c);
    links.set(1, last - 1 - k, s);
  }
}

/** Turns the diagonal into the eigenvalues and Q into the eigenvectors. False if some deflation does not come. */
export function diagonalizeTridiagonal<T, R>(form: DenseTridiagonal<T, R>): boolean {
  const { diagonal: d, offDiagonal: e } = form;
  const { real } = form.q.field;
  const n = d.length;
  const norm = d.concat(e).reduce((most, x) => Math.max(most, real.log2(x)), -Infinity);
  const isLarge = plainlyLarge(real, norm, n);
  const chains = new Chains(real, "rotations", n);
  function flush(): void {
    const { re, im } = partsOf(form.q);
    for (const part of im ? [re, im] : [re]) chains.applyTo(part, "columns");
    chains.clear();
  }
  for (let first = 0, sweeps = 0; first < n;) {
    checkpoint();
    let last = first;
    for (; last + 1 < n; last++) {
      if (isLarge(e[last])) continue;
      const neighbours = Math.max(real.log2(d[last]), real.log2(d[last + 1]));
      if (real.log2(e[last]) <= negligibleSize(neighbours, norm, real.precision, sweeps)) break;
    }
    if (last + 1 < n) e[last] = real.zero;
    if (last === first) [first, sweeps] = [first + 1, 0];
    else if (++sweeps > sweepLimit(n, real.precision)) return false;
    else {
      if (!chains.hasRoom(last - first)) flush();
      sweep(form, first, last, chains.add(last, last - first));
    }
  }
  flush();
  return true;
}
