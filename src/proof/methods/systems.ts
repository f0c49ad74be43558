// The equations of an eigenpair, of a Jordan chain and of a nearby defective matrix, and what a zero of each proves.
import { checkpoint } from "../../kernel/interrupt.js";
import type { FieldSystem } from "../../matrix/equations.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";

/** A square matrix and its derivative at one value of a parameter, as rows of an arithmetic's scalars. */
export interface MatrixAndDerivative<T> {
  readonly matrix: T[][];
  readonly derivative: T[][];
}

/** A matrix that depends on z, which any arithmetic can evaluate. In intervals it encloses every member. */
export interface Family {
  /** True only if real parameters are known to give real matrices. */
  readonly isReal: boolean;
  at<T, R>(field: Arithmetic<T, R>, z: T): MatrixAndDerivative<T>;
}

/** A·x for plain rows. Zero entries of A are skipped. */
function applyRows<T, R>({ add, mul, isZero, zero }: Arithmetic<T, R>, rows: readonly T[][], x: readonly T[]): T[] {
  return rows.map((row) => {
    checkpoint();
    return row.reduce((sum, a, j) => (a === zero || isZero(a) ? sum : add(sum, mul(a, x[j]))), zero);
  });
}

/**
 * T(λ)·x = 0, with x_s = 1 for the pivot s. The unknowns are x, with λ in the place of x_s. The Jacobian is T(λ) with
 * column s replaced by T′(λ)·x, and is regular at a pair just if λ is algebraically simple.
 */
export function pairSystem(family: Family, pivot: number): FieldSystem {
  return {
    residual: (field, z) => applyRows(field, family.at(field, z[pivot]).matrix, z.with(pivot, field.one)),
    jacobian(field, z) {
      const { matrix, derivative } = family.at(field, z[pivot]);
      const column = applyRows(field, derivative, z.with(pivot, field.one));
      return matrix.map((row, i) => row.with(pivot, column[i]));
    },
  };
}

/**
 * A Jordan chain K·x = 0, K·w = x of K = A(γ) − λI, with x_s = 1 and w_s = 0. The unknowns are x and w, with λ in the
 * place of x_s and γ in that of w_s. Since x ≠ 0, any zero of this system makes λ a defective eigenvalue of A(γ).
 */
export function chainSystem(family: Family, n: number, pivot: number): FieldSystem {
  function unpack<T, R>(field: Arithmetic<T, R>, z: readonly T[]): { k: T[][]; slope: T[][]; x: T[]; w: T[] } {
    const { matrix, derivative } = family.at(field, z[n + pivot]);
    const k = matrix.map((row, i) => row.with(i, field.sub(row[i], z[pivot])));
    return { k, slope: derivative, x: z.slice(0, n).with(pivot, field.one), w: z.slice(n).with(pivot, field.zero) };
  }
  return {
    residual(field, z) {
      const { k, x, w } = unpack(field, z);
      return [...applyRows(field, k, x), ...applyRows(field, k, w).map((entry, i) => field.sub(entry, x[i]))];
    },
    jacobian(field, z) {
      const { k, slope, x, w } = unpack(field, z);
      const { neg, one, zero } = field;
      const [ofX, ofW] = [applyRows(field, slope, x), applyRows(field, slope, w)];
      const zeros = x.map(() => zero);
      return [
        ...k.map((row, i) => [...row.with(pivot, neg(x[i])), ...zeros.with(pivot, ofX[i])]),
        ...k.map((row, i) => [...zeros.with(i, neg(one)).with(pivot, neg(w[i])), ...row.with(pivot, ofW[i])]),
      ];
    },
  };
}

/**
 * (A − z)·v = ε·u, (A − z)ᴴ·u = ε·v and uᴴv = 0, for the family A − z·I. The unknowns are u, then v with z in the place
 * of v_s = 1, then ε. A zero with ε ≠ 0 gives a nearby defective matrix: see defective.ts.
 */
export function tripletSystem(family: Family, n: number, pivot: number): FieldSystem {
  function unpack<T, R>(
    field: Arithmetic<T, R>,
    z: readonly T[],
  ): { k: T[][]; adjoint: T[][]; u: T[]; v: T[]; minus: T } {
    const k = family.at(field, z[n + pivot]).matrix;
    const adjoint = k.map((_, j) => k.map((row) => field.conj(row[j])));
    return { k, adjoint, u: z.slice(0, n), v: z.slice(n, 2 * n).with(pivot, field.one), minus: field.neg(z[2 * n]) };
  }
  return {
    residual(field, z) {
      const { k, adjoint, u, v, minus } = unpack(field, z);
      return [
        ...applyRows(field, k, v).map((entry, i) => field.add(entry, field.mul(minus, u[i]))),
        ...applyRows(field, adjoint, u).map((entry, i) => field.add(entry, field.mul(minus, v[i]))),
        ...applyRows(field, [u.map(field.conj)], v),
      ];
    },
    jacobian(field, z) {
      const { k, adjoint, u, v, minus } = unpack(field, z);
      const { neg, zero } = field;
      const zeros = u.map(() => zero);
      return [
        ...k.map((row, i) => [...zeros.with(i, minus), ...row.with(pivot, neg(v[i])), neg(u[i])]),
        ...adjoint.map((row, i) => [...row, ...zeros.with(i, minus).with(pivot, zero), neg(v[i])]),
        [...zeros, ...u.map(field.conj).with(pivot, zero), zero],
      ];
    },
    conjugateTerms<T, R>(field: Arithmetic<T, R>, z: readonly T[]) {
      const v = z.slice(n, 2 * n).with(pivot, field.one);
      return v.flatMap((entry, i): [number, number, T][] => [
        [n + i, n + pivot, field.neg(z[i])],
        [2 * n, i, entry],
      ]);
    },
  };
}
