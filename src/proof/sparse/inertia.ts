// Counts from a floating factorization. For any unit upper triangular U and real diagonal D, let
// η ≥ ‖A − σB − UᴴDU‖₂, and let D have c negative entries and no zero. By the theorems of Sylvester and Weyl,
// A − σB has at least c eigenvalues below η, and at least n − c above −η.
// Unlike interval elimination, η does not grow exponentially along the band.
import type { Ldl } from "../../factor/ldl.js";
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { envelopeOf } from "../../matrix/band/envelope.js";
import { addShiftedColumn } from "../../matrix/band/loaded.js";
import { Dense } from "../../matrix/dense.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import type { Vector } from "../../scalar/bulk/bulk.js";
import { powerOfTwo } from "../../scalar/exact/double.js";
import { float64 } from "../../scalar/float64.js";
import { addUp, magnitude, type Magnitude, ZERO } from "../../scalar/magnitude.js";

/** Every size is at least this, so that no product of three underflows. */
const LEAST_SIZE = powerOfTwo(-300);
/** With factors below this, all the underflows of a column together are below `UNDERFLOW`. */
const MOST_SIZE = powerOfTwo(200);
const UNDERFLOW = magnitude(1, -500);

/** At least |re| + |im|, but for a few roundings in float64. */
export function sizeOf<T, R>(field: Arithmetic<T, R>, z: T): number {
  return Math.abs(field.real.toNumber(field.re(z))) + Math.abs(field.real.toNumber(field.im(z))) + LEAST_SIZE;
}

/** xᴴy with at most length + 2 roundings in each term. Only float64's own loop is known to be such a plain sum. */
function plainDot<T, R>(field: Arithmetic<T, R>, x: Vector<T>, y: Vector<T>): T {
  const { add, mul, conj, bulk } = field;
  if ((field.real as unknown) === float64) return bulk.dot(x, y);
  let sum = field.zero;
  for (let k = 0; k < x.length; k++)
    sum = add(sum, mul(conj(bulk.get(x.store, x.at + k)), bulk.get(y.store, y.at + k)));
  return sum;
}

const greatest = (sums: Float64Array): number => sums.reduce((most, sum) => Math.max(most, sum), 0);

/** The greatest row sum of the computed |A − σB − UᴴDU|, in units of 2^(1 − precision). */
function computedResidual<T, R>(ldl: Ldl<T, R>, shift: R): number {
  const { field } = ldl.pencil;
  const { order, first, offsets } = ldl.envelope;
  const [target, scaled] = [0, 1].map(() => Dense.zeros(field, order, 1));
  const sums = new Float64Array(order);
  for (let j = 0; j < order; j++) {
    if (j % 64 === 0) checkpoint();
    field.bulk.set(ldl.u, offsets[j] + j, field.one);
    addShiftedColumn(ldl.pencil, field.fromReal(shift), j, j, target);
    for (let i = first[j]; i <= j; i++) {
      scaled.set(i, 0, field.mul(field.fromReal(ldl.pivots[i]), field.bulk.get(ldl.u, offsets[j] + i)));
      const from = Math.max(first[i], first[j]);
      const entry = plainDot(field, ldl.column(i, from, i + 1), scaled.column(0, from, i + 1));
      const size = sizeOf(field, field.ldexp(field.sub(target.get(i, 0), entry), field.real.precision - 1));
      target.set(i, 0, field.zero);
      sums[j] += size;
      if (i < j) sums[i] += size;
    }
  }
  return greatest(sums);
}

/**
 * The greatest row sum of G·|U|ᴴ|D||U|·G, where g_j² ≥ 3 + the length of column j. A term of entry (i, j) of UᴴDU
 * suffers at most g_i·g_j roundings.
 */
function roundingGrowth<T, R>({ pencil: { field }, envelope, u, pivots }: Ldl<T, R>): number {
  const { order, first, offsets } = envelope;
  const weights = new Float64Array(order).fill(2);
  const across = new Float64Array(order);
  for (let j = 0; j < order; j++) {
    while (weights[j] * weights[j] < j - first[j] + 4) weights[j]++;
    for (let i = first[j]; i <= j; i++) across[i] += weights[j] * sizeOf(field, field.bulk.get(u, offsets[j] + i));
  }
  if (field.real.range < Infinity && !(greatest(across) < MOST_SIZE)) return Infinity;
  for (let i = 0; i < order; i++) across[i] *= sizeOf(field, field.fromReal(pivots[i]));
  const sums = new Float64Array(order);
  for (let j = 0; j < order; j++) {
    for (let i = first[j]; i <= j; i++)
      sums[j] += weights[j] * sizeOf(field, field.bulk.get(u, offsets[j] + i)) * across[i];
  }
  return greatest(sums);
}

/**
 * c and η for whatever factors `ldl` holds, in a rounded arithmetic; undefined if they overflowed. The loaded pencil
 * must be within one rounding of a Hermitian one, and `norm` at least the row sums of |A| + |σ||B|, in |re| + |im|.
 */
export function proveInertia<T, R>(
  ldl: Ldl<T, R>,
  shift: R,
  norm: number,
): { negatives: number; error: Magnitude } | undefined {
  const { field, a, b } = ldl.pencil;
  const { real } = field;
  const { first, bandwidth } = ldl.envelope;
  const needed = envelopeOf(b ? [a, b] : [a]).first;
  if (field.kind !== "rounded" || needed.length !== first.length || needed.some((row, j) => row < first[j])) {
    throw new Error("the factors do not fit the pencil");
  }
  // k roundings of u each err by at most 4ku/3 while ku ≤ ¼.
  if (real.precision < 40 && bandwidth + 4 > powerOfTwo(real.precision - 3)) return undefined;
  const signs = ldl.pivots.map((pivot) => real.compare(pivot, real.zero));
  if (signs.some((sign) => !sign)) return undefined;
  // An entry of A − σB takes three roundings. The factor 2 covers that 4/3, and the roundings of these sums.
  const units = 2 * (scoped(() => computedResidual(ldl, shift)) + roundingGrowth(ldl) + 3 * norm);
  if (!(units < Infinity) || (real.range < Infinity && !(norm < MOST_SIZE))) return undefined;
  return {
    negatives: signs.filter((sign) => sign === -1).length,
    error: addUp(magnitude(units, 1 - real.precision), real.range < Infinity ? UNDERFLOW : ZERO),
  };
}
