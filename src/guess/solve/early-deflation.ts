// Aggressive early deflation (Braman, Byers and Mathias 2002). The Schur form of a trailing window turns the one
// subdiagonal entry before it into a spike, whose last entries are often negligible long before any subdiagonal one is.
// The form is not reordered: QR finds the converged eigenvalues first, so they are already at its end.
import { reduceToHessenberg } from "../../factor/hessenberg.js";
import { Dense } from "../../matrix/dense.js";
import { log2Largest } from "../../matrix/vector.js";
import type { DenseSchur } from "./schur.js";

/** How many of the window's eigenvalues come before those whose part of the spike is negligible. */
function countKept<T, R>(t: Dense<T, R>, spike: Dense<T, R>, negligible: (size: number) => number): number {
  const { field } = t;
  const size = (i: number, j: number): number => field.log2(t.get(i, j));
  let kept = t.rows;
  while (kept > 0) {
    const k = kept - 1;
    const isPair = k > 0 && !field.isZero(t.get(k, k - 1));
    const modulus = isPair ? Math.max(size(k, k), (size(k, k - 1) + size(k - 1, k)) / 2) : size(k, k);
    if (log2Largest(field, spike.column(0, isPair ? k - 1 : k, kept)) > negligible(modulus)) break;
    kept -= isPair ? 2 : 1;
  }
  return kept;
}

/**
 * Given the Schur form of the window of H that starts at row `start`, splits off what has converged, and updates H and
 * Q. Returns how many eigenvalues are left in the window; they are the first of the form, and make good shifts.
 */
export function deflateWindow<T, R>(
  { t: h, q }: DenseSchur<T, R>,
  start: number,
  window: DenseSchur<T, R>,
  negligible: (size: number) => number,
): number {
  const { field, rows: n } = h;
  const width = window.t.rows;
  const spike = window.q.block(0, 0, 1, width).adjoint();
  field.bulk.scale(h.get(start, start - 1), spike.entries());
  const kept = countKept(window.t, spike, negligible);
  if (kept === width) return kept;

  // What is kept goes back to Hessenberg form, with the spike as its first column.
  const bordered = Dense.zeros(field, kept + 1, kept + 1);
  bordered.block(1, 0, kept, 1).assign(spike.block(0, 0, kept, 1));
  bordered.block(1, 1, kept, kept).assign(window.t.block(0, 0, kept, kept));
  const z = reduceToHessenberg(bordered).block(1, 1, kept, kept);
  h.block(start, start, width, width).assign(window.t);
  h.set(start, start - 1, field.zero);
  h.block(start, start - 1, kept, kept + 1).assign(bordered.block(1, 0, kept, kept + 1));
  const coupling = h.block(start, start + kept, kept, width - kept);
  coupling.assign(z.adjointTimes(coupling));

  const v = window.q;
  v.columns(0, kept).assign(v.columns(0, kept).times(z));
  for (const columns of [h.block(0, start, start, width), q.columns(start, width)]) columns.assign(columns.times(v));
  const rows = h.block(start, start + width, width, n - start - width);
  rows.assign(v.adjointTimes(rows));
  return kept;
}
