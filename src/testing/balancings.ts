// The scalings D⁻¹AD that common solvers apply first. An answer that is backward stable for one of them is accepted.
// They only choose which matrices are tested: no bound relies on their being computed accurately.
import { exactBalancing } from "../factor/balance.js";
import { checkpoint } from "../kernel/interrupt.js";
import type { ExactMatrix } from "../matrix/exact.js";
import { log2Exact } from "../scalar/exact/entry.js";

const MOST_SWEEPS = 200;
/** The bits by which a solver's scaling may be worse conditioned than any of those here. */
const SPARE_BITS = 4;

/** log₂ of the p-norm of numbers given by their log₂. */
function log2Norm(sizes: readonly number[], p: number): number {
  const top = sizes.reduce((most, size) => Math.max(most, size), -Infinity);
  return top === -Infinity ? top : top + Math.log2(sizes.reduce((sum, size) => sum + 2 ** (p * (size - top)), 0)) / p;
}

/**
 * LAPACK's permutation step. It removes the indices whose row, and then those whose column, is zero off the diagonal,
 * since each isolates an eigenvalue. `last` are those removed for their rows, and `coupled` those that remain.
 */
function isolate(sizes: readonly number[][]): { coupled: number[]; last: number[] } {
  function peel(start: number[], size: (k: number, other: number) => number): number[] {
    let active = start;
    for (let count = Infinity; active.length < count;) {
      count = active.length;
      active = active.filter((k, _, all) => all.some((other) => other !== k && size(k, other) > -Infinity));
    }
    return active;
  }
  const all = [...sizes.keys()];
  const rest = peel(all, (k, j) => sizes[k][j]);
  return { coupled: peel(rest, (k, i) => sizes[i][k]), last: all.filter((k) => !rest.includes(k)) };
}

/** Parlett and Reinsch's iteration. EISPACK uses the 1-norm; LAPACK since 3.5 uses the 2-norm, with the diagonal. */
function parlettReinsch(sizes: readonly number[][], active: readonly number[], p: 1 | 2): number[] {
  const exponents = sizes.map(() => 0);
  for (let sweep = 0, changed = true; changed && sweep < MOST_SWEEPS; sweep++) {
    checkpoint();
    changed = false;
    for (const k of active) {
      const others = active.filter((i) => p === 2 || i !== k);
      const [row, column] = [
        others.map((j) => sizes[k][j] + exponents[j] - exponents[k]),
        others.map((i) => sizes[i][k] + exponents[k] - exponents[i]),
      ].map((line) => log2Norm(line, p));
      const step = Math.round((row - column) / 2);
      if (!Number.isFinite(step)) continue;
      if (log2Norm([row - step, column + step], 1) >= log2Norm([row, column], 1) + Math.log2(0.95)) continue;
      exponents[k] += step;
      changed = true;
    }
  }
  return exponents;
}

/** The usual balancings of a matrix. */
export interface Balancings {
  /** Each D as exponents of two. They differ, are not constant, and do not raise the Frobenius norm. */
  readonly scalings: readonly (readonly number[])[];
  /** log₂ of the greatest condition of D that is excused. */
  readonly conditionBits: number;
}

/** No scalings, for a Hermitian matrix or when the option `balancing` is off. */
export const NO_BALANCING: Balancings = { scalings: [], conditionBits: 0 };

/** The balancings of LAPACK, of EISPACK with and without its permutations, and of this library. */
export function balancingsOf(a: ExactMatrix): Balancings {
  const { order: n, re, im } = a;
  const all = Array.from({ length: n }, (_, i) => i);
  const sizes = all.map((i) => all.map((j) => log2Norm([re[i + j * n], im?.[i + j * n] ?? 0].map(log2Exact), 2)));
  const { coupled, last } = isolate(sizes);
  const own = exactBalancing(a);
  const partial = [parlettReinsch(sizes, coupled, 2), parlettReinsch(sizes, coupled, 1)];
  const candidates = [
    ...partial,
    // The same, with the other indices scaled so that no entry outside the coupled part grows.
    ...partial.map((d) =>
      d.map((e, k) => (coupled.includes(k) ? e : last.includes(k) ? Math.min(...d) : Math.max(...d))),
    ),
    parlettReinsch(sizes, all, 1),
    all.map((i) => own.exponents[own.order.indexOf(i)]),
  ];
  const norm = log2Norm(sizes.flat(), 2);
  const scalings = new Map<string, number[]>();
  let bits = 0;
  for (const d of candidates) {
    const scaled = sizes.flatMap((row, i) => row.map((size, j) => size + d[j] - d[i]));
    const growth = log2Norm(scaled, 2) - norm;
    // Entries outside the coupled part can grow, and a solver's errors with them.
    bits = Math.max(bits, Math.max(...d) - Math.min(...d) + (growth > 0 ? Math.ceil(growth) : 0));
    if (growth < 1e-12 && d.some((e) => e !== d[0])) scalings.set(d.map((e) => e - d[0]).join(), d);
  }
  return { scalings: [...scalings.values()], conditionBits: bits + SPARE_BITS };
}
