// Integer matrices of moderate order whose planted spectra are graded or clustered: A = S·B·S⁻¹.
import fc from "fast-check";
import { build, z } from "../../test/support/exact.js";

/** Gaussian integers, as pairs. Fractions would be too slow at these orders. */
const mul = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const add = ([a, b], [c, d]) => [a + c, b + d];
const neg = ([a, b]) => [-a, -b];
const exact = (a) => a.map((row) => row.map(([re, im]) => z(re, im)));

/**
 * Applies the shears to B, one after the other. Row k of `left` starts as row k of the identity, and so ends as that of
 * S⁻¹.
 */
function sheared(b, shears) {
  const left = build(b.length, b.length, (i, j) => [BigInt(i === j), 0n]);
  for (const [i, j, k] of shears.filter(([i, j]) => i !== j)) {
    b[i] = b[i].map((entry, c) => add(entry, mul(k, b[j][c])));
    for (const row of [...b, ...left]) row[j] = add(row[j], neg(mul(k, row[i])));
  }
  return { matrix: exact(b), left: exact(left) };
}

/**
 * `{ matrix, values, left }`, of the kind "real" or "complex". Each value is `step` bits below the one before, and a
 * real matrix may have conjugate pairs. The last `zeros` values are zero. Row k of `left` belongs to the left invariant
 * subspace of value k. `strength` sets the condition of S.
 */
export function plantedGraded(kind) {
  return fc.integer({ min: 17, max: 22 }).chain((n) => {
    const index = fc.nat({ max: n - 1 });
    const small = fc.bigInt({ min: -3n, max: 3n });
    const factor = fc.tuple(small, kind === "real" ? fc.constant(0n) : small);
    return fc
      .record({
        step: fc.integer({ min: 4, max: 11 }),
        zeros: fc.constantFrom(0, 0, 0, 1, 3),
        strength: fc.constantFrom(0n, 2n, 5n),
        arePairs: fc.array(fc.boolean(), { minLength: n, maxLength: n }),
        shears: fc.array(fc.tuple(index, index, factor), { minLength: 2 * n, maxLength: 3 * n }),
      })
      .map(({ step, zeros, strength, arePairs, shears }) => {
        const b = build(n, n, () => [0n, 0n]);
        const [values, pairs] = [[], []];
        for (let k = 0; k < n; k = values.length) {
          const size = k < n - zeros ? ((-3n) ** BigInt(k % 2)) << BigInt(step * (n - k)) : 0n;
          const im = arePairs[k] && k + 1 < n - zeros ? size / 2n : 0n;
          b[k][k] = [size, kind === "real" ? 0n : im];
          values.push(z(size, im));
          if (kind !== "real" || im === 0n) continue;
          [b[k][k + 1], b[k + 1][k], b[k + 1][k + 1]] = [[-im, 0n], [im, 0n], b[k][k]];
          values.push(z(size, -im));
          pairs.push(k);
        }
        // A cycle of shears leaves no block triangular form.
        const cycle = build(1, n, (_, k) => [k, (k + 1) % n, [1n, 0n]])[0];
        const strong = shears.map(([i, j, k]) => [i, j, mul(k, [1n << strength, 0n])]);
        const { matrix, left } = sheared(b, [...cycle, ...strong]);
        // The left vectors of the block [a −b; b a] are (1, ±i).
        for (const k of pairs) {
          const turned = left[k + 1].map((entry) => entry.mul(z(0, 1)));
          [left[k], left[k + 1]] = [left[k].map((x, j) => x.add(turned[j])), left[k].map((x, j) => x.sub(turned[j]))];
        }
        return { matrix, values, left };
      });
  });
}
