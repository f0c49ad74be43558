// Exact changes of the units of the states and of time, which keep the stabilizing solution.
import { exactBalancing } from "../../factor/balance.js";
import { largestOf } from "../../guess/refine/scaling.js";
import { type Complex, complex } from "../../scalar/complex.js";
import { type Rational, shiftFraction } from "../../scalar/exact/fraction.js";
import { exactOfFraction } from "../../scalar/exact/parse.js";
import { rational } from "../../scalar/rational.js";
import type { ExactEquation } from "./equation.js";

/** An equation with entries of about one or less. Entry (i, j) of the caller's solution is 2^exponent(i, j) times its own. */
export interface ScaledEquation {
  readonly equation: ExactEquation;
  readonly exponent: (i: number, j: number) => number;
}

/** The bits by which the states' units must differ to be worth changing. */
const LEAST_SPREAD = 12;

function shifted(m: ExactEquation["a"], by: (i: number, j: number) => number): ExactEquation["a"] {
  return m.map((row, i) =>
    row.map(({ re, im }, j) => ({ re: shiftFraction(re, by(i, j)), im: shiftFraction(im, by(i, j)) })),
  );
}

/** With D = diag(2^d), the equation of D⁻¹AD, D⁻¹GD⁻¹ and DQD has the solution DXD, and a similar closed loop. */
function inUnits(given: ExactEquation, d: readonly number[]): ScaledEquation {
  const { log2 } = complex(rational);
  const matrices = [
    shifted(given.a, (i, j) => d[j] - d[i]),
    shifted(given.g, (i, j) => -d[i] - d[j]),
    shifted(given.q, (i, j) => d[i] + d[j]),
  ];
  const [a, g, q] = matrices.map((m) => largestOf(m.flat().map(log2)));
  const common = Math.round([(q - g) / 2, q - a, a - g, 0].find(Number.isFinite) ?? 0);
  const size = Math.round([Math.max(a, g + common, q - common), 0].find(Number.isFinite) ?? 0);
  return {
    equation: {
      a: shifted(matrices[0], () => -size),
      g: shifted(matrices[1], () => common - size),
      q: shifted(matrices[2], () => -common - size),
    },
    exponent: (i, j) => common - d[i] - d[j],
  };
}

/** The balancing of the Hamiltonian matrix, with its two halves averaged so that it is symplectic. */
function balancedUnits({ a, g, q }: ExactEquation): number[] {
  const n = a.length;
  const entries = Array.from({ length: 4 * n * n }, (_, k): Complex<Rational> => {
    const [i, j] = [k % (2 * n), Math.floor(k / (2 * n))];
    // Only the sizes matter, so Aᵀ stands for −Aᴴ.
    return i < n ? (j < n ? a[i][j] : g[i][j - n]) : j < n ? q[i - n][j] : a[j - n][i - n];
  });
  const [re, im] = (["re", "im"] as const).map((part) => entries.map((entry) => exactOfFraction(entry[part])));
  const { order, exponents } = exactBalancing({ order: 2 * n, re, im });
  return a.map((_, i) => Math.round((exponents[order.indexOf(i)] - exponents[order.indexOf(n + i)]) / 2));
}

/** The forms in which to try an equation: balanced, if its states' units differ much, and as it was given. */
export function scaledForms(equation: ExactEquation): ScaledEquation[] {
  const d = balancedUnits(equation);
  const plain = d.map(() => 0);
  return (Math.max(...d) - Math.min(...d) > LEAST_SPREAD ? [d, plain] : [plain]).map((units) =>
    inUnits(equation, units),
  );
}
