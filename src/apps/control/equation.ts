// Reads a Riccati equation exactly.
import { InputError } from "../../errors.js";
import { exactQuotient } from "../../exact/quotient.js";
import { hasZeros } from "../../exact/zero-eigenvalues.js";
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { Dense } from "../../matrix/dense.js";
import { entryAt } from "../../matrix/exact.js";
import { readMatrix } from "../../matrix/read-exact.js";
import { forEachEntry, loadHermitian, loadMatrix, type MatrixLike, shapeOf } from "../../matrix/rows.js";
import { knownOptions } from "../../options.js";
import type { ExactEquation } from "../../proof/control/solution.js";
import { loadSquare, named } from "../../run/iteration-options.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { complex, type Complex } from "../../scalar/complex.js";
import { type Entry, fractionOf } from "../../scalar/exact/entry.js";
import type { Rational } from "../../scalar/exact/fraction.js";
import { clearDenominators } from "../../scalar/exact/polynomial.js";
import { withoutFormulas } from "../../scalar/formula/substitute.js";
import { rational } from "../../scalar/rational.js";

/** AᴴX + XA − XGX + Q = 0, with Hermitian Q and G. Give either G, or B and R for G = B·R⁻¹·Bᴴ. */
export interface RiccatiEquation {
  readonly a: MatrixLike<Entry>;
  readonly q: MatrixLike<Entry>;
  readonly g?: MatrixLike<Entry>;
  readonly b?: MatrixLike<Entry>;
  /** Hermitian and regular. The default is the identity. */
  readonly r?: MatrixLike<Entry>;
}

type Exact = Dense<Complex<Rational>, Rational>;

const field = complex(rational);

function hermitian(name: string, matrix: unknown, n: number): Exact {
  const m = named(name, () => loadHermitian(field, substituted(matrix, true) as MatrixLike<Entry>));
  if (m.rows !== n) throw new InputError(`${name} has order ${m.rows}, but must have order ${n}`);
  return m;
}

/** A matrix of integers over one denominator. Products of these need no greatest common divisors. */
function overDenominator(rows: number, cols: number, entries: readonly Complex<Rational>[]): [Exact, bigint] {
  const { numerators, denominator } = clearDenominators(entries.flatMap(({ re, im }) => [re, im]));
  const part = (k: number): Rational => ({ num: numerators[k], den: 1n });
  const entry = (k: number): Complex<Rational> => ({ re: part(2 * k), im: part(2 * k + 1) });
  return [Dense.build(field, rows, cols, (i, j) => entry(i + j * rows)), denominator];
}

function inverseOf(r: Exact): [Exact, bigint] {
  const [weights, identity] = [r, Dense.identity(field, r.rows)].map((m) => readMatrix(m.toRows()));
  if (hasZeros(weights, 1) !== "no") throw new InputError("r is singular");
  const inverse = exactQuotient(identity, weights);
  const entries = inverse.re.map((_, k) => entryAt(inverse, k));
  const fractions = entries.map(({ re, im }) => ({ re: fractionOf(re), im: fractionOf(im) }));
  return overDenominator(r.rows, r.rows, fractions);
}

/** B·R⁻¹·Bᴴ, a column at a time. */
function productOf(b: Exact, r: Exact | undefined): Exact {
  const { rows: n, cols: m } = b;
  const entries = Array.from({ length: n * m }, (_, k) => b.get(k % n, Math.floor(k / n)));
  const [inputs, scale] = overDenominator(n, m, entries);
  const [inverse, divisor] = r && m > 0 ? inverseOf(r) : [undefined, 1n];
  const [adjoint, den] = [inputs.adjoint(), scale * scale * divisor];
  const g = Dense.zeros(field, n, n);
  for (let j = 0; j < n; j++) {
    checkpoint();
    const column = inputs.times(inverse?.times(adjoint.columns(j, 1)) ?? adjoint.columns(j, 1));
    for (let i = 0; i < n; i++) {
      const { re, im } = column.get(i, 0);
      g.set(i, j, { re: { num: re.num, den }, im: { num: im.num, den } });
    }
  }
  return g;
}

function quadraticTerm({ g, b, r }: Record<string, unknown>, n: number): Exact {
  if ((g === undefined) === (b === undefined) || (g !== undefined && r !== undefined)) {
    throw new InputError("the equation needs either g, or b with an optional r");
  }
  if (g !== undefined) return hermitian("g", g, n);
  const inputs = named("b", () => loadMatrix(field, substituted(b, false) as MatrixLike<Entry>, false));
  if (inputs.rows !== n) throw new InputError(`b has ${inputs.rows} rows, but a has ${n}`);
  return productOf(inputs, r === undefined ? undefined : hermitian("r", r, inputs.cols));
}

/** The rows, with what the current reader gives in the place of each formula. */
function substituted(matrix: unknown, square: boolean): unknown[][] {
  const rows = Array.from({ length: shapeOf(matrix, square).rows }, (): unknown[] => []);
  forEachEntry(matrix as MatrixLike<unknown>, (value, i, j) => (rows[i][j] = withoutFormulas(value)));
  return rows;
}

/**
 * @internal Checks a caller's `RiccatiEquation`, and gives A, Q and G in exact fractions. The caller's reader of formulas
 * must round or refuse the irrational ones.
 */
export function readEquation(equation: unknown): ExactEquation {
  const given = knownOptions("the equation", equation, ["a", "q", "g", "b", "r"]);
  return scoped(() => {
    const a = named("a", () => loadSquare(field, substituted(given.a, true) as MatrixLike<Entry>));
    return { a: a.toRows(), q: hermitian("q", given.q, a.rows).toRows(), g: quadraticTerm(given, a.rows).toRows() };
  });
}

/** @internal M = [A G; Q −Aᴴ]. X solves the equation just if the columns of [I; −X] span an invariant subspace. */
export function hamiltonianOf<T, R>(arithmetic: Arithmetic<T, R>, { a, g, q }: ExactEquation): Dense<T, R> {
  const n = a.length;
  const m = Dense.zeros(arithmetic, 2 * n, 2 * n);
  const place = (name: string, rows: ExactEquation["a"], i: number, j: number): Dense<T, R> =>
    m.block(i, j, n, n).assign(named(name, () => loadMatrix(arithmetic, rows)));
  const adjoint = place("a", a, 0, 0).adjoint();
  arithmetic.bulk.scale(arithmetic.neg(arithmetic.one), adjoint.entries());
  m.block(n, n, n, n).assign(adjoint);
  place("g", g, 0, n);
  place("q", q, n, 0);
  return m;
}
