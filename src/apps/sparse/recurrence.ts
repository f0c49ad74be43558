// Root finders on the three-term recurrence of a tridiagonal matrix's minors. Nothing is proved.
import { InputError } from "../../errors.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { loadSparse } from "../../matrix/band/loaded.js";
import { checkRoundedReal } from "../../matrix/rows.js";
import { findStored, forEachStored } from "../../matrix/sparse.js";
import type { Arithmetic, RoundedArithmetic } from "../../scalar/arithmetic.js";
import { type Complex, complex } from "../../scalar/complex.js";
import type { SquareMatrix } from "./input.js";
import { PivotSequence } from "./pivots.js";
import {
  collectRoots,
  readLevelled,
  readStopping,
  scaledBack,
  type RootFinderOptions,
  type ApproximateRoots,
  hasSmallResidual,
} from "./roots.js";

/**
 * A tridiagonal matrix that may have corners. Its determinant, a polynomial in λ, is evaluated as a short list of
 * scalars that the caller defines: Taylor coefficients at a point, or a remainder modulo another polynomial.
 */
class Minors<T, R> {
  readonly order: number;
  readonly size: number;
  readonly exponent: number;
  /** The same matrix in complex numbers, for the residuals of roots. */
  readonly pivots: PivotSequence<Complex<R>, R>;
  readonly entry: (i: number, j: number) => T;

  constructor(
    private readonly field: Arithmetic<T, R>,
    matrix: SquareMatrix,
  ) {
    const { a, exponent } = readLevelled(field, matrix);
    this.exponent = exponent;
    const n = (this.order = a.order);
    forEachStored(a, (i, j) => {
      if (Math.abs(i - j) > 1 && Math.abs(i - j) < n - 1)
        throw new InputError(`row ${i + 1}, column ${j + 1}: the matrix is not tridiagonal`);
    });
    const { values } = loadSparse(field, a);
    this.entry = (i, j) => values[findStored(a, i, j)] ?? field.zero;
    this.pivots = new PivotSequence(complex(field.real), a);
    this.size = this.pivots.size;
  }

  /** det(λI − A), up to a power of two. `unit` is the list for the polynomial 1, and `timesLambda` multiplies by λ. */
  determinant(unit: T[], timesLambda: (x: T[]) => T[]): T[] {
    checkpoint();
    const { field, entry, order: n } = this;
    const { mul, sub, add } = field;
    const less = (x: T[], c: T, y: T[]): T[] => x.map((part, k) => sub(part, mul(c, y[k])));
    const none = unit.map(() => field.zero);
    // The last two minors that start at row 0, the last two that start at row 1, and the cyclic products of the entries
    // above and below the diagonal.
    let state = [none, unit, none, none, [field.one, field.one]];
    for (let i = 0; i < n; i++) {
      const coupling = i > 0 ? mul(entry(i, i - 1), entry(i - 1, i)) : field.zero;
      const next = (old: T[], now: T[]): T[] => less(less(timesLambda(now), entry(i, i), now), coupling, old);
      const [old, now, innerOld, inner, [up, down]] = state;
      const ring = [mul(up, entry(i, (i + 1) % n)), mul(down, entry((i + 1) % n, i))];
      state = [now, next(old, now), inner, i === 0 ? unit : next(innerOld, inner), ring];
      const peak = Math.round(Math.max(...state.flat().map((x) => field.log2(x))));
      if (Math.abs(peak) > 32 && Number.isFinite(peak))
        state = state.map((form) => form.map((x) => field.ldexp(x, -peak)));
    }
    const [, whole, inner, , [up, down]] = state;
    return n < 3 ? whole : less(less(whole, mul(entry(0, n - 1), entry(n - 1, 0)), inner), add(up, down), unit);
  }
}

/**
 * Eigenvalues of a tridiagonal matrix, periodic or not, by Laguerre's method from zero, so roughly in order of
 * modulus (Wright 1975). The degree falls with each root that is divided out. Nothing is proved.
 */
export function laguerreRoots<R>(
  arithmetic: RoundedArithmetic<R>,
  matrix: SquareMatrix,
  options: RootFinderOptions = {},
): ApproximateRoots<Complex<R>> {
  checkRoundedReal("the arithmetic", arithmetic);
  const complexField = complex(arithmetic);
  const { add, sub, mul, div, one, zero, log2 } = complexField;
  const minors = new Minors(complexField, matrix);
  return collectRoots(
    minors.pivots,
    readStopping(arithmetic, options, minors.order, minors.size),
    minors.exponent,
    function* (found) {
      const degree = complexField.from(minors.order - found.length);
      for (
        let z = complexField.ldexp(complexField.from({ re: -0.618, im: 0.3 }), minors.size - 8), step = 1;
        ;
        step++
      ) {
        yield z;
        // p, p′ and p″/2.
        const [p, slope, curve] = minors.determinant([one, zero, zero], (x) =>
          x.map((part, k) => add(mul(z, part), x[k - 1] ?? zero)),
        );
        if (complexField.isZero(p) || found.some((root) => complexField.isZero(sub(z, root)))) continue;
        let s1 = div(slope, p);
        let s2 = sub(mul(s1, s1), complexField.ldexp(div(curve, p), 1));
        for (const inverse of found.map((root) => div(one, sub(z, root))))
          [s1, s2] = [sub(s1, inverse), sub(s2, mul(inverse, inverse))];
        const root = complexField.sqrt(mul(sub(degree, one), sub(mul(degree, s2), mul(s1, s1))));
        // An occasional half step breaks a cycle.
        z = sub(
          z,
          complexField.ldexp(
            div(degree, log2(add(s1, root)) > log2(sub(s1, root)) ? add(s1, root) : sub(s1, root)),
            step % 10 === 0 ? -1 : 0,
          ),
        );
      }
    },
  );
}

/**
 * Eigenvalues of a real tridiagonal matrix, periodic or not, two at a time and in real arithmetic, by Bairstow's method
 * on the minors (Rick 1977). Nothing is proved.
 */
export function bairstowRoots<R>(
  arithmetic: RoundedArithmetic<R>,
  matrix: SquareMatrix,
  options: RootFinderOptions = {},
): ApproximateRoots<Complex<R>> {
  checkRoundedReal("the arithmetic", arithmetic);
  const { add, sub, mul, div, neg, ldexp, log2, one, zero } = arithmetic;
  const complexField = complex(arithmetic);
  const minors = new Minors(arithmetic, matrix);
  const { order, size } = minors;
  const stopping = readStopping(arithmetic, options, order, size);
  const factors: R[][] = [];
  /** The deflated p modulo λ² − Eλ − F, and Newton's step for F and E. Each is [constant, coefficient of λ]. */
  function divided(e: R, f: R): { remainder: R[]; step: R[] } {
    const quotient = ([a, b]: R[], [c, d]: R[]): R[] => {
      const norm = sub(mul(c, add(c, mul(d, e))), mul(mul(d, d), f));
      return [div(sub(mul(a, add(c, mul(d, e))), mul(mul(b, d), f)), norm), div(sub(mul(b, c), mul(a, d)), norm)];
    };
    const times = ([a, b, c, d]: R[]): R[] => [mul(b, f), add(a, mul(b, e)), add(b, mul(d, f)), add(c, mul(d, e))];
    // p ≡ first + second·q modulo q², for q = λ² − Eλ − F. A known factor is d + q, and is divided out likewise.
    let form = minors.determinant([one, zero, zero, zero], times);
    for (const [oldE, oldF] of factors) {
      const d = [sub(f, oldF), sub(e, oldE)];
      const [a, b] = quotient(form, d);
      form = [a, b, ...quotient([sub(sub(form[2], a), mul(b, d[1])), sub(form[3], b)], d)];
      const peak = Math.round(Math.max(...form.map(log2)));
      if (Number.isFinite(peak)) form = form.map((x) => ldexp(x, -peak));
    }
    return { remainder: form, step: quotient(form, form.slice(2)).map(neg) };
  }
  /**
   * If the factor has two real roots, the larger value of p hides the error in the other. So each is refined alone, by
   * Newton's method with p taken modulo (λ − root)².
   */
  function polished(e: R, f: R): R[] | undefined {
    const middle = ldexp(e, -1);
    const square = add(mul(middle, middle), f);
    if (arithmetic.compare(square, zero) !== 1) return [e, f];
    const roots: R[] = [];
    const half = arithmetic.compare(middle, zero) === -1 ? neg(arithmetic.sqrt(square)) : arithmetic.sqrt(square);
    for (let root of [add(middle, half), sub(middle, half)]) {
      for (let step = 0, isSettled = stopping.settled(), change = one; step === 0 || !isSettled(log2(change)); step++) {
        const [a, slope] = divided(ldexp(root, 1), neg(mul(root, root))).remainder;
        const value = add(a, mul(slope, root));
        change = arithmetic.isZero(value)
          ? zero
          : div(
              value,
              roots.reduce((s, old) => sub(s, div(value, sub(root, old))), slope),
            );
        if (step === stopping.limit) return undefined;
        // Exactly on a known root the deflation would divide by zero, so the iterate is moved a little.
        if (!arithmetic.isFinite(change)) change = ldexp(one, size - Math.ceil(arithmetic.precision / 2));
        root = sub(root, change);
      }
      roots.push(root);
    }
    return [add(roots[0], roots[1]), neg(mul(roots[0], roots[1]))];
  }
  function search(attempt: number): R[] | undefined {
    // Each attempt starts from a conjugate pair around another diagonal entry.
    const row = (2 * factors.length + attempt) % order;
    const radius = ldexp(arithmetic.from(0.786), size - 1 - (attempt % 4));
    const centre = add(minors.entry(row, row), mul(arithmetic.from(0.382), radius));
    let [e, f] = [ldexp(centre, 1), neg(add(mul(centre, centre), mul(radius, radius)))];
    for (let step = 0, isSettled = stopping.settled(); step < stopping.limit; step++) {
      const [df, de] = divided(e, f).step;
      const change = Math.max(log2(de), log2(df) - size);
      // A factor that has become exact leaves no remainder to divide.
      if (!(change < Infinity)) return step > 0 ? polished(e, f) : undefined;
      const damping = Math.min(0, Math.floor(size - change));
      [e, f] = [add(e, ldexp(de, damping)), add(f, ldexp(df, damping))];
      if (isSettled(change)) return polished(e, f);
    }
    return undefined;
  }
  const values: Complex<R>[] = [];
  function rootsOf([e, f]: R[]): Complex<R>[] {
    const middle = ldexp(e, -1);
    const root = complexField.sqrt(complexField.fromReal(add(mul(middle, middle), f)));
    return [
      complexField.sub(complexField.fromReal(middle), root),
      complexField.add(complexField.fromReal(middle), root),
    ];
  }
  const isRoot = (z: Complex<R>): boolean =>
    complexField.isFinite(z) && hasSmallResidual(minors.pivots, z, values, stopping);
  const checked = (factor: R[] | undefined): R[] | undefined =>
    factor && rootsOf(factor).every(isRoot) ? factor : undefined;
  while (values.length < stopping.count && values.length + 1 < order) {
    const factor = Array.from({ length: 12 }, (_, k) => k).reduce<R[] | undefined>(
      (found, attempt) => found ?? checked(search(attempt)),
      undefined,
    );
    if (!factor) return { status: "no-convergence" };
    factors.push(factor);
    values.push(...rootsOf(factor));
  }
  if (values.length < stopping.count) {
    // The last root of an odd order follows from the trace.
    const trace = Array.from({ length: order }, (_, i) => minors.entry(i, i)).reduce(add);
    values.push(complexField.fromReal(factors.reduce((rest, [e]) => sub(rest, e), trace)));
  }
  return scaledBack(complexField, values.slice(0, stopping.count), minors.exponent);
}
