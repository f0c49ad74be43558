// Chooses the units of the states and of time in which a Riccati equation is solved. Any choice is valid.
import { exactBalancing } from "../../factor/balance.js";
import { largestOf } from "../../guess/refine/scaling.js";
import { type ExactEquation, inUnits, type Units } from "../../proof/control/solution.js";
import { complex, type Complex } from "../../scalar/complex.js";
import type { Rational } from "../../scalar/exact/fraction.js";
import { exactOfFraction } from "../../scalar/exact/parse.js";
import { rational } from "../../scalar/rational.js";

/** The bits by which the states' units must differ to be worth changing. */
const LEAST_SPREAD = 12;

/** Given the units of the states, chooses those of the solution and of time that make the entries about one or less. */
function completed(equation: ExactEquation, states: readonly number[]): Units {
  const { log2 } = complex(rational);
  const scaled = inUnits(equation, { states, solution: 0, time: 0 });
  const [a, g, q] = [scaled.a, scaled.g, scaled.q].map((m) => largestOf(m.flat().map(log2)));
  const solution = Math.round([(q - g) / 2, q - a, a - g, 0].find(Number.isFinite) ?? 0);
  const time = Math.round([Math.max(a, g + solution, q - solution), 0].find(Number.isFinite) ?? 0);
  return { states, solution, time };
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

/** The units in which to try an equation: balanced ones, if its states' own differ much, and then its own. */
export function unitsToTry(equation: ExactEquation): Units[] {
  const d = balancedUnits(equation);
  const plain = d.map(() => 0);
  return (Math.max(...d) - Math.min(...d) > LEAST_SPREAD ? [d, plain] : [plain]).map((units) =>
    completed(equation, units),
  );
}
