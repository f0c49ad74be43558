// Matrices with an exactly known eigensystem: A = S·B·S⁻¹.
import fc from "fast-check";
import { adjoint, build, dot, identity, power, q, times, z } from "../../test/support/exact.js";
import { complexOf, fraction } from "./numbers.js";

const small = fc.integer({ min: -3, max: 3 });

/** Values that are distinct, or that may also repeat, cluster, vanish or be tiny. */
function valuesOf(n, isComplex, crowded) {
  const plain = complexOf(fraction, isComplex);
  const key = (value) => `${value.re},${value.im.abs()}`;
  if (!crowded) return fc.uniqueArray(plain, { minLength: n, maxLength: n, selector: key });
  const nudge = fc.tuple(small, fc.integer({ min: 5, max: 45 })).map(([k, places]) => z(power(10, -places).mul(q(k))));
  const centre = complexOf(fc.integer({ min: 0, max: 1 }), isComplex);
  const near = fc.tuple(centre, fc.oneof(fc.constant(z(0)), nudge)).map(([c, offset]) => c.add(offset));
  return fc.array(fc.oneof(plain, near, near), { minLength: n, maxLength: n });
}

/** S and its inverse, from shears and then powers of two. */
export function similarityOf(n, isComplex) {
  const index = fc.nat({ max: Math.max(0, n - 1) });
  const shears = fc.array(fc.tuple(index, index, complexOf(small, isComplex)), { maxLength: 4 * n, size: "max" });
  const scales = fc.oneof(fc.constant([]), fc.array(fc.integer({ min: -60, max: 60 }), { maxLength: n }));
  return fc.tuple(shears, scales).map(([steps, exponents]) => {
    const [s, inverse] = [identity(n), identity(n)];
    for (const [i, j, k] of steps.filter(([i, j]) => i !== j)) {
      s[i] = s[i].map((entry, c) => entry.add(k.mul(s[j][c])));
      for (const row of inverse) row[j] = row[j].sub(k.mul(row[i]));
    }
    const d = (i, sign) => power(2, sign * (exponents[i] ?? 0));
    return [build(n, n, (i, j) => s[i][j].scale(d(i, 1))), build(n, n, (i, j) => inverse[i][j].scale(d(j, -1)))];
  });
}

/** A unitary matrix of fractions and its inverse, from reflections. */
function unitaryOf(n, isComplex) {
  return fc
    .array(fc.array(complexOf(small, isComplex), { minLength: n, maxLength: n }), { maxLength: 2 })
    .map((vectors) => {
      const u = vectors.reduce((product, v) => {
        const square = dot(
          v.map((entry) => entry.conj()),
          v,
        );
        if (square.re.num === 0n) return product;
        return times(
          product,
          build(n, n, (i, j) => z(+(i === j)).sub(v[i].mul(v[j].conj()).mul(z(2)).div(square))),
        );
      }, identity(n));
      return [u, adjoint(u)];
    });
}

/** Makes each value that is not real the first of a conjugate pair, and returns the basis in which the pairs are real. */
function pairUp(values) {
  const [p, inverse] = [identity(values.length), identity(values.length)];
  for (let k = 0; k < values.length; k++) {
    if (k + 1 === values.length) values[k] = z(values[k].re);
    if (values[k].im.num === 0n) continue;
    values[k + 1] = values[k].conj();
    [p[k][k + 1], p[k + 1][k], p[k + 1][k + 1]] = [z(1), z(0, 1), z(0, -1)];
    [inverse[k][k], inverse[k][k + 1], inverse[k + 1][k], inverse[k + 1][k + 1]] = [
      z(0.5),
      z(0, -0.5),
      z(0.5),
      z(0, 0.5),
    ];
    k++;
  }
  return [p, inverse];
}

export const KINDS = ["symmetric", "hermitian", "real", "complex"];

/**
 * `{ matrix, values, vectors, left }`. With `jordan`, equal neighbours among the real values are chained, and
 * `vectors` are then principal vectors.
 */
export function planted(kind, { crowded = false, jordan = false, least = 0, most = 6 } = {}) {
  const isHermitian = kind === "symmetric" || kind === "hermitian";
  const isComplex = kind === "hermitian" || kind === "complex";
  const scale = fc.oneof({ arbitrary: fc.constant(0), weight: 5 }, fc.integer({ min: -400, max: 400 }));
  return fc
    .integer({ min: least, max: most })
    .chain((n) =>
      fc.tuple(
        valuesOf(n, !isHermitian, crowded),
        fc.array(fc.boolean(), { minLength: n, maxLength: n }),
        (isHermitian ? unitaryOf : similarityOf)(n, isComplex),
        scale,
      ),
    )
    .map(([drawn, flags, [s, inverse], places]) => {
      const n = drawn.length;
      const values = drawn.map((value) => value.scale(power(10, places)));
      // A real matrix needs real eigenvalues too.
      for (let k = 0; k < n && kind === "real"; k++) {
        if (flags[k] && (crowded || values.every((other, i) => i === k || !other.re.eq(values[k].re))))
          values[k] = z(values[k].re);
      }
      const [p, pInverse] = kind === "real" ? pairUp(values) : [identity(n), identity(n)];
      const [right, left] = [times(s, p), times(pInverse, inverse)];
      const isChained = (i) => jordan && values[i].im.num === 0n && values[i].sub(values[i + 1]).within(q(0));
      const b = build(n, n, (i, j) => (i === j ? values[i] : z(j === i + 1 && isChained(i) ? power(10, places) : 0)));
      return { matrix: times(times(right, b), left), values, vectors: build(n, n, (j, i) => right[i][j]), left };
    });
}
