// A null space and a right inverse, four ways (Ibrahim 2011).
import { InputError } from "../../errors.js";
import { leftDivide } from "../../factor/lu.js";
import type { Outcome } from "../../factor/outcome.js";
import { reflectorsOfQr, reflectPadded } from "../../factor/reflector-products.js";
import { solveLower } from "../../factor/triangular.js";
import { scoped } from "../../kernel/heap.js";
import { loadEntry, vectorOf } from "../../matrix/checks.js";
import { Dense } from "../../matrix/dense.js";
import { loadMatrix, type MatrixLike } from "../../matrix/rows.js";
import { scaleToUnit, shiftEntries } from "../../matrix/vector.js";
import { knownOptions, readChoice } from "../../options.js";
import type { Arithmetic, ScalarEntry } from "../../scalar/arithmetic.js";
import type { RealEntry } from "../../scalar/exact/entry.js";
import { hasOverflowed, nullBasis, reduceToEchelon } from "./elimination.js";

/**
 * "qr" gives an orthonormal basis, and "reduction" one that is the identity on the free variables. "projection" and
 * "weighted" give the n columns of the projector I − A_r·A, with A_r = DAᴴ(ADAᴴ)⁻¹ and D = I or the `weights`.
 */
export type NullSpaceMethod = "qr" | "reduction" | "projection" | "weighted";

const METHODS: readonly NullSpaceMethod[] = ["qr", "reduction", "projection", "weighted"];

/** The default is "weighted" if there are weights, "reduction" in rationals, and otherwise "qr". */
export interface NullSpaceOptions {
  readonly method?: NullSpaceMethod;
  /** A positive number for each column. */
  readonly weights?: ArrayLike<RealEntry>;
}

/** A·Z = 0 and A·rightInverse = I. Both are given as rows. */
export interface NullSpace<T> {
  readonly z: T[][];
  readonly rightInverse: T[][];
}

/** Z and A_r by the QR of Aᴴ: Z = Q₂ and A_r = Q₁R₁⁻ᴴ. */
function byQr<T, R>(a: Dense<T, R>): { z: Dense<T, R>; inverse: Dense<T, R> } {
  const { field, rows: m, cols: n } = a;
  const r = a.adjoint();
  const q = reflectPadded(reflectorsOfQr(r), Dense.identity(field, n)).product;
  const lower = Dense.identity(field, m);
  solveLower(r.block(0, 0, m, m).adjoint(), lower, false);
  return { z: q.columns(m, n - m), inverse: q.columns(0, m).times(lower) };
}

/**
 * Columns Z that span the null space of A, and a right inverse with A·A_r = I. The rows of A must be independent.
 * Rationals give exact results, except by "qr", which needs roots. Intervals give enclosures, and "ok" then proves the
 * rank. In a rounded arithmetic nothing is proved.
 */
export function nullSpace<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<ScalarEntry>,
  options: NullSpaceOptions = {},
): Outcome<NullSpace<T>, "rank-deficient" | "undecided"> {
  const field = arithmetic;
  const given = knownOptions("the options", options, ["method", "weights"]);
  return scoped(() => {
    const a = loadMatrix(field, matrix, false);
    const { rows: m, cols: n } = a;
    const usual = given.weights !== undefined ? "weighted" : field.kind === "exact" ? "reduction" : "qr";
    const method = readChoice("method", given.method === undefined ? usual : given.method, METHODS);
    if ((method === "weighted") !== (given.weights !== undefined))
      throw new InputError('weights go with the method "weighted"');
    const weights = vectorOf("weights", given.weights ?? new Array(n).fill(1), n).map((weight) =>
      loadEntry(field.real, weight),
    );
    if (weights.some((weight) => field.real.compare(weight, field.real.zero) !== 1))
      throw new InputError("the weights must be positive");
    // Scaling the rows changes only the columns of the right inverse, and keeps A·Aᴴ in range.
    const scales = Array.from({ length: m }, (_, i) => scaleToUnit(field, a.row(i)));
    const echelon = Dense.build(field, m, n + m, (i, j) =>
      j < n ? a.get(i, j) : j - n === i ? field.one : field.zero,
    );
    const { columns } = reduceToEchelon(echelon, n);
    if (columns.length < m) return { status: field.kind === "interval" && m <= n ? "undecided" : "rank-deficient" };
    const done = (z: Dense<T, R>, inverse: Dense<T, R>): Outcome<NullSpace<T>, "undecided"> => {
      scales.forEach((k, i) => shiftEntries(field, inverse.column(i), -k));
      if (hasOverflowed(z) || hasOverflowed(inverse)) return { status: "undecided" };
      return { status: "ok", z: z.toRows(), rightInverse: inverse.toRows() };
    };
    if (method === "qr") {
      const { z, inverse } = byQr(a);
      return done(z, inverse);
    }
    if (method === "reduction") {
      const inverse = Dense.build(field, n, m, (i, j) =>
        columns.includes(i) ? echelon.get(columns.indexOf(i), n + j) : field.zero,
      );
      return done(nullBasis(echelon, n, columns), inverse);
    }
    const weighted = Dense.build(field, m, n, (i, j) => field.mul(a.get(i, j), field.fromReal(weights[j])));
    const solved = leftDivide(weighted.times(a.adjoint()), weighted);
    if (solved.status !== "ok") return { status: "undecided" };
    const [projector, inverse] = [Dense.identity(field, n), solved.x.adjoint()];
    field.bulk.gemm(-1, inverse, a, projector);
    return done(projector, inverse);
  });
}
