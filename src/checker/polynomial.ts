// Eigenvalues as the roots of factors of the characteristic polynomial. For f of degree d and distinct points z_i, let
// W_i = f(z_i) / (a·Π_{j≠i}(z_i − z_j)), where a leads f. By Lagrange's formula, f/a is the characteristic polynomial
// of diag(z) − 1·Wᵀ. So by Gershgorin's theorem the discs of radius d·|W_i| around z_i are counting.
import { isCharacteristic } from "./characteristic.js";
import type { Factor } from "./contents.js";
import type { Source } from "./discs.js";
import { demand } from "./errors.js";
import {
  bitsOf,
  type Exact,
  type Gaussian,
  isZero,
  minus,
  plus,
  real,
  roundUp,
  scaled,
  sizeDown,
  sizeUp,
  times,
  ZERO,
} from "./exact.js";
import type { Meter } from "./limits.js";
import { clearRows, longest, type Matrix } from "./matrix.js";

/** The product of the factors' powers, the highest degree first. */
function expand(factors: readonly Factor[], n: number, meter: Meter): Gaussian[] {
  const bits = factors.reduce(
    (total, { coefficients, multiplicity }) => total + multiplicity * longest([coefficients]),
    n,
  );
  meter.hold("the product of the factors", n, bits);
  let whole: Gaussian[] = [real(1n)];
  for (const { coefficients, multiplicity } of factors) {
    meter.multiply(
      "the product of the factors",
      4 * multiplicity * n * coefficients.length,
      bits,
      longest([coefficients]),
    );
    for (let k = 0; k < multiplicity; k++) {
      const next = new Array<Gaussian>(whole.length + coefficients.length - 1).fill(ZERO);
      whole.forEach((x, i) => coefficients.forEach((y, j) => (next[i + j] = plus(next[i + j], times(x, y)))));
      whole = next;
    }
  }
  return whole;
}

/** With z_i = Z_i / den, both den^d·f(z_i) and den^(d − 1)·Π(z_i − z_j) are Gaussian integers. */
function weierstrass({ coefficients, multiplicity, roots }: Factor, meter: Meter): Source {
  const d = roots.length;
  const [{ entries: points, den }] = clearRows([roots], meter);
  const bits = Math.max(longest([points]), bitsOf(den));
  meter.hold("the roots of a factor", d, d * bits + longest([coefficients]));
  meter.multiply("the roots of a factor", 4 * d * d, d * bits + longest([coefficients]), bits);
  const homogeneous = coefficients.map((a, k) => scaled(a, den ** BigInt(k)));
  const discs = points.map((z, i) => {
    const value = homogeneous.reduce((total, a) => plus(times(total, z), a));
    const distances = points.reduce((total, other, j) => (j === i ? total : times(total, minus(z, other))), real(1n));
    demand(!isZero(distances), "roots", () => `z_i ≠ z_j fails for point ${i + 1} of a factor`);
    const radius = real(BigInt(d) * sizeUp(value), den * coefficients[0].re * sizeDown(distances));
    return { centre: roots[i], radius: roundUp(radius), weight: multiplicity };
  });
  return { discs, symmetry: coefficients.every(({ im }) => im === 0n) ? "mirrored" : "none" };
}

/** Counting discs for each factor, once their product is shown to be a multiple of det(xI − B). */
export function polynomialSources(b: Matrix<Exact>, factors: readonly Factor[], meter: Meter): Source[] {
  const degree = factors.reduce((total, { roots, multiplicity }) => total + roots.length * multiplicity, 0);
  demand(
    degree === b.length,
    "characteristic",
    () => `Σ degree·multiplicity = order of B fails: ${degree} ≠ ${b.length}`,
  );
  const rows = clearRows(b, meter);
  const whole = expand(factors, degree, meter);
  // Scaled to lead with Π d_i, the product must be det(x·diag(d) − N), which has integer coefficients.
  const [wanted, leading] = [rows.reduce((total, { den }) => total * den, 1n), whole[0].re];
  const multiple = whole.map((a) => scaled(a, wanted)).reverse();
  const coefficients = multiple.map(({ re, im }) => ({ re: re / leading, im: im / leading }));
  const isWhole = multiple.every((a, k) => isZero(minus(a, scaled(coefficients[k], leading))));
  demand(
    isWhole && isCharacteristic(rows, coefficients, meter),
    "characteristic",
    () => "Π factor^multiplicity = c·det(xI − B) fails",
  );
  return factors.map((factor) => weierstrass(factor, meter));
}
