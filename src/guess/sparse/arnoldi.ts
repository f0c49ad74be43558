// Guesses a few eigenvalues of a sparse pencil by Arnoldi's method on (A − σB)⁻¹B, moving σ until they converge.
import { bandLu } from "../../factor/band-lu.js";
import type { ShiftedSolver } from "../../factor/ldl.js";
import { scoped } from "../../kernel/heap.js";
import { type LoadedPencil, multiplySparse } from "../../matrix/band/loaded.js";
import { Dense } from "../../matrix/dense.js";
import type { ScalarEntry } from "../../scalar/arithmetic.js";
import { complex, type Complex, isComplex } from "../../scalar/complex.js";
import { approximateEigOf } from "../solve/approximate.js";
import { isUsable, makeUnit, projectOut, pseudorandomBlock } from "./subspace.js";

/** An approximate eigenvalue. Nothing is proved. */
export interface RitzValue<R> {
  readonly value: Complex<R>;
  readonly isConverged: boolean;
}

const MOST_SHIFTS = 14;
/** A factor for the distances by which shifts move: an exact power of two would often land on another eigenvalue. */
export const STEP = 0.9061;

/** v ← (A − σB)⁻¹B·v, made orthogonal to the basis. Returns what was taken out. */
export function nextVector<T, R>(
  pencil: LoadedPencil<T, R>,
  solver: ShiftedSolver<T, R>,
  basis: Dense<T, R>,
  v: Dense<T, R>,
): T[] {
  if (pencil.b) scoped(() => v.assign(multiplySparse(pencil.b, v)));
  solver.solve(v);
  return projectOut(v.column(0), basis);
}

/** (A − σB)⁻¹B on the complement of some orthonormal columns that span an invariant subspace. */
interface InvertedPencil<T, R> {
  readonly solver: ShiftedSolver<T, R>;
  readonly shift: T;
  readonly known: Dense<T, R>;
}

/** The Ritz values of at most so many steps from a vector, nearest to the shift first. */
export function arnoldiValues<T, R>(
  pencil: LoadedPencil<T, R>,
  { solver, shift, known }: InvertedPencil<T, R>,
  start: Dense<T, R>,
  steps: number,
): RitzValue<R>[] {
  const { field } = pencil;
  const { real } = field;
  const complexField = complex(real);
  const basis = Dense.zeros(field, pencil.a.order, known.cols + steps + 1);
  basis.columns(0, known.cols).assign(known);
  const v = basis.columns(known.cols, steps + 1);
  const h = Dense.zeros(field, steps + 1, steps);
  let length = makeUnit(field, v.columns(0, 1).assign(start).column(0));
  let done = 0;
  for (let isInvariant = false; done < steps && isUsable(field, length) && !isInvariant; done++) {
    const next = v.columns(done + 1, 1).assign(v.columns(done, 1));
    const column = nextVector(pencil, solver, basis.columns(0, known.cols + done + 1), next).slice(known.cols);
    length = makeUnit(field, v.column(done + 1));
    if (!real.isFinite(length)) return [];
    [...column, field.fromReal(length)].forEach((entry, i) => h.set(i, done, entry));
    isInvariant = real.log2(length) < Math.max(...column.map((entry) => field.log2(entry))) + 8 - real.precision;
  }
  const small = approximateEigOf(h.block(0, 0, done, done).clone());
  if (small.status !== "ok") return [];
  const peak = Math.max(...small.values.map((theta) => complexField.log2(theta)));
  return small.values
    .map((theta, k) => ({ theta, error: real.log2(length) + complexField.log2(small.vectors[k][done - 1]) }))
    .filter(({ theta }) => !complexField.isZero(theta))
    .sort((x, y) => real.compare(complexField.abs(y.theta), complexField.abs(x.theta)) ?? 0)
    .map(({ theta, error }) => ({
      value: complexField.add({ re: field.re(shift), im: field.im(shift) }, complexField.div(complexField.one, theta)),
      isConverged: Math.max(error, peak - real.precision) < complexField.log2(theta) - 0.6 * real.precision,
    }));
}

/** `arnoldiValues` from a pseudorandom vector, with a new factorization at this shift. */
function ritzValues<T, R>(pencil: LoadedPencil<T, R>, bandwidth: number, shift: T, steps: number): RitzValue<R>[] {
  const solver = bandLu(pencil, bandwidth, shift);
  const start = pseudorandomBlock(pencil.field, pencil.a.order, 1);
  const known = start.columns(0, 0);
  // One step first takes out the infinite eigenvalues of a singular B.
  nextVector(pencil, solver, known, start);
  return arnoldiValues(pencil, { solver, shift, known }, start, steps);
}

/**
 * Approximate eigenvalues in ascending order of `key`. The first `count` have converged unless the shifts ran out.
 * With `matters`, only those of them that pass it need to.
 */
export function guessLeast<T, R>(
  pencil: LoadedPencil<T, R>,
  bandwidth: number,
  start: T,
  count: number,
  key: (value: Complex<R>) => R,
  matters?: (value: Complex<R>) => boolean,
): RitzValue<R>[] {
  const { field } = pencil;
  const { real } = field;
  const complexField = complex(real);
  let found: RitzValue<R>[] = [];
  for (let round = 0, shift = start; round < MOST_SHIFTS; round++) {
    const steps = Math.min(pencil.a.order - 1, Math.ceil((2 * count + 20) * (1 + Math.max(0, round - 2) / 4)));
    const all = scoped(() => ritzValues(pencil, bandwidth, shift, steps));
    // Ritz values that are far from the shift and have not converged say nothing about the eigenvalues.
    const near = all.filter(({ isConverged }, k) => isConverged || k <= count);
    if (near.length === 0) break;
    found = near.sort((x, y) => real.compare(key(x.value), key(y.value)) ?? 0);
    const wanted = found.slice(0, count).filter(({ value }) => matters?.(value) ?? true);
    if (wanted.length === 0) break;
    // A Krylov space that ends early with all values converged holds all that can be found. The first round is
    // excepted, because a shift that lies on an eigenvalue ends it early too.
    const isExhausted = round > 0 && all.length < steps && all.every(({ isConverged }) => isConverged);
    if (isExhausted || ((matters || wanted.length === count) && wanted.every(({ isConverged }) => isConverged))) break;
    // The next shift lies near the best value, toward the old shift, at a fraction of the wanted values' spread.
    const best = wanted[0].value;
    const away = complexField.sub({ re: field.re(shift), im: field.im(shift) }, best);
    const spread = complexField.log2(complexField.sub(found[Math.min(wanted.length, found.length - 1)].value, best));
    const least =
      all.length < steps
        ? Math.max(0, complexField.log2(best)) - real.precision / 3
        : complexField.log2(best) - real.precision / 2;
    const distance = Math.round(Math.max(spread - 2, complexField.log2(away) - 5, least));
    // Rounding may split an eigenvalue at the shift into a conjugate pair, and a real shift cannot leave that way.
    const side = all.length < steps && !isComplex(field) ? complexField.fromReal(away.re) : away;
    const direction = complexField.isZero(side)
      ? complexField.one
      : complexField.div(side, complexField.fromReal(complexField.abs(side)));
    const step = complexField.mul(direction, complexField.from(STEP));
    const next = complexField.add(
      best,
      complexField.ldexp(step, Number.isFinite(distance) ? distance : -real.precision >> 1),
    );
    shift = field.from((isComplex(field) ? next : next.re) as ScalarEntry);
  }
  return found;
}

/** The Arnoldi steps that `isResolved` takes, enough for the few eigenvalues nearest to a shift. */
const PROBING_STEPS = 8;

/**
 * Whether two shifts within 2^reach of a value find the same eigenvalue. They do not if rounding errors have split a
 * multiple eigenvalue, because each factorization splits it differently.
 */
export function isResolved<T, R>(pencil: LoadedPencil<T, R>, bandwidth: number, value: T, reach: number): boolean {
  const { field } = pencil;
  const complexField = complex(field.real);
  const [first, second] = [STEP, STEP * STEP].map((share) => {
    const shift = field.add(value, field.ldexp(field.from(share), Math.floor(reach) - 2));
    return scoped(() => ritzValues(pencil, bandwidth, shift, Math.min(PROBING_STEPS, pencil.a.order - 1)));
  });
  const nearest = (list: RitzValue<R>[]): number =>
    Math.min(...list.map((other) => complexField.log2(complexField.sub(other.value, first[0].value))));
  return first.length > 1 && nearest(second) < nearest(first.slice(1)) - 8;
}

/**
 * An orthonormal basis for the eigenvalues within about 2^reach of the solver's shift σ, of at most `most` columns. A
 * vector is added as long as (A − σB)⁻¹B still magnifies one that is orthogonal to the others by 2^−reach or more.
 */
export function magnifiedSubspace<T, R>(
  pencil: LoadedPencil<T, R>,
  solver: ShiftedSolver<T, R>,
  reach: number,
  most: number,
): Dense<T, R> {
  const { field } = pencil;
  let basis = Dense.zeros(field, pencil.a.order, 0);
  while (basis.cols < most) {
    const v = pseudorandomBlock(field, basis.rows, 1, basis.cols);
    let growth = field.real.zero;
    for (let step = 0; step < 4; step++) {
      nextVector(pencil, solver, basis, v);
      growth = makeUnit(field, v.column(0));
      if (!isUsable(field, growth)) return basis;
    }
    if (basis.cols > 0 && field.real.log2(growth) < -reach) break;
    const wider = Dense.zeros(field, basis.rows, basis.cols + 1);
    wider.columns(0, basis.cols).assign(basis);
    wider.columns(basis.cols, 1).assign(v);
    basis = wider;
  }
  return basis;
}
