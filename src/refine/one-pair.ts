// Dongarra's Algorithm 3 (1980): Newton's method on one pair, with x_s = 1 and the Jacobian solved from Schur factors.
import { InputError, located } from "../errors.js";
import type { Outcome } from "../factor/outcome.js";
import { scoped } from "../kernel/heap.js";
import { Dense, partsOf } from "../matrix/dense.js";
import { loadEntry, loadMatrix, type Rows, vectorOf } from "../matrix/rows.js";
import { divideEntries, log2Largest, shiftEntries } from "../matrix/vector.js";
import type { RoundedArithmetic } from "../scalar/arithmetic.js";
import { type Complex, complex } from "../scalar/complex.js";
import { type Entry, fieldsOf } from "../scalar/exact/entry.js";
import { complexSchur, reduceToSchur, type DenseSchur } from "../solve/schur.js";
import { solveBordered } from "./bordered.js";
import { checkPrecisions, type Precisions } from "./eigensystem.js";

/** The iteration gives up after so many steps in a row that do not halve the least residual. */
const PATIENCE = 10;

/** A guess at an eigenvalue and its vector. */
export interface EigenpairGuess {
  readonly value: Entry;
  readonly vector: ArrayLike<Entry>;
}

/** The options of `refineEigenpair`. */
export interface EigenpairOptions<L, H> extends Precisions<L, H> {
  /** The matrix's Schur form, as `schur` returns it, to share between calls. Otherwise it is computed, in O(n³). */
  readonly schur?: { readonly q: Rows<Entry>; readonly t: Rows<Entry> };
}

/** An approximate eigenpair, in which the guess's largest entry has become one. Nothing is proved. */
export interface RefinedEigenpair<H> {
  readonly value: Complex<H>;
  readonly vector: Complex<H>[];
  /** The number of corrections that led to it. */
  readonly steps: number;
}

type Matrix<R> = Dense<Complex<R>, R>;

function isReal<R>(a: Matrix<R>): boolean {
  const { im } = partsOf(a);
  return !im || log2Largest(im.field, im.entries()) === -Infinity;
}

/** A·2^k in another arithmetic. */
function converted<A, B>(a: Matrix<A>, to: RoundedArithmetic<B>, k: number): Matrix<B> {
  const from = a.field.real;
  // The scaling must be done where the range is wider.
  const part = (x: A): B =>
    from.range > to.range ? to.from(from.ldexp(x, k) as Entry) : to.ldexp(to.from(x as Entry), k);
  return Dense.build(complex(to), a.rows, a.cols, (i, j) => ({ re: part(a.get(i, j).re), im: part(a.get(i, j).im) }));
}

/** The triangular Schur form of A, which is the caller's matrix times 2^−scale. */
function lowSchur<L, H>(
  a: Matrix<H>,
  scale: number,
  { low, schur }: EigenpairOptions<L, H>,
): DenseSchur<Complex<L>, L> | undefined {
  if (schur === undefined) {
    const rounded = converted(a, low, 0);
    if (!isReal(rounded)) return reduceToSchur(rounded);
    const form = reduceToSchur(partsOf(rounded).re);
    return form && complexSchur(form);
  }
  const [q, t] = (["q", "t"] as const).map((name) =>
    located(
      () => `schur.${name}`,
      () => loadMatrix(complex(low), vectorOf("it", fieldsOf(schur)[name], a.rows) as Rows<Entry>),
    ),
  );
  shiftEntries(t.field, t.entries(), -scale);
  return complexSchur({ q, t });
}

function loadGuess<H>(high: RoundedArithmetic<H>, guess: unknown, n: number): { value: Matrix<H>; x: Matrix<H> } {
  const load = (place: string, entry: unknown): Complex<H> =>
    located(
      () => place,
      () => loadEntry(complex(high), entry),
    );
  const entries = vectorOf("the vector", fieldsOf(guess).vector, n);
  const x = Dense.build(complex(high), n, 1, (i) => load(`the vector, entry ${i + 1}`, entries[i]));
  if (log2Largest(x.field, x.entries()) === -Infinity) throw new InputError("the vector is zero");
  return { value: Dense.build(x.field, 1, 1, () => load("the value", fieldsOf(guess).value)), x };
}

/**
 * Refines one simple eigenpair in O(n²) a step, with residuals in `high` and corrections in `low`. "ok" says that
 * the residual fell to the rounding level of `high`, so the error is about the condition number times that. Newton's
 * method may reach a neighbouring pair, and nothing is proved.
 */
export function refineEigenpair<L, H>(
  matrix: Rows<Entry>,
  guess: EigenpairGuess,
  options: EigenpairOptions<L, H>,
): Outcome<RefinedEigenpair<H>, "no-convergence"> {
  checkPrecisions(options);
  const { low, high } = options;
  return scoped(() => {
    const field = complex(high);
    const a = loadMatrix(field, matrix);
    const { value, x } = loadGuess(high, guess, a.rows);
    const norm = log2Largest(field, a.entries());
    const scale = Number.isFinite(norm) ? Math.round(norm) : 0;
    for (const part of [a, value]) shiftEntries(field, part.entries(), -scale);
    const form = lowSchur(a, scale, options);
    if (!form) return { status: "no-convergence" };
    const staysReal = [a, value, x].every(isReal);
    const pivot = field.bulk.largest(x.column(0));
    divideEntries(field, x.column(0), x.get(pivot, 0));
    x.set(pivot, 0, field.one);

    /** Corrects the pair by the residual r, of about 2^size. False if a number leaves the range of either scalar. */
    function correct(schur: DenseSchur<Complex<L>, L>, r: Matrix<H>, size: number): boolean {
      if (!(Math.max(log2Largest(field, x.column(0)), field.log2(value.get(0, 0))) < 64)) return false;
      const pair = { value: converted(value, low, 0).get(0, 0), vector: converted(x, low, 0), pivot };
      const { y, exponent } = solveBordered(schur, pair, converted(r, low, -size));
      if (!y.toRows().every(([entry]) => y.field.isFinite(entry))) return false;
      const change = converted(y, high, exponent + size);
      if (staysReal) partsOf(change).im?.assign(Dense.zeros(high, x.rows, 1));
      value.set(0, 0, field.add(value.get(0, 0), change.get(pivot, 0)));
      change.set(pivot, 0, field.zero);
      field.bulk.axpy(field.one, change.column(0), x.column(0));
      return x.toRows().every(([entry]) => field.isFinite(entry));
    }

    const roundingLevel = 2 * Math.log2(a.rows) + 4 - high.precision;
    const r = Dense.zeros(field, a.rows, 1);
    let best: RefinedEigenpair<H> | undefined;
    let least = Infinity;
    for (let steps = 0, idle = 0; steps <= PATIENCE + high.precision; steps++) {
      scoped(() => field.bulk.gemm(-1, a, x, r.assign(x.times(value))));
      const size = log2Largest(field, r.column(0));
      if (size < least - 1) {
        best = { value: field.ldexp(value.get(0, 0), scale), vector: x.toRows().flat(), steps };
        [least, idle] = [size, 0];
      } else if (++idle > PATIENCE || least <= roundingLevel) break;
      // An exact eigenvalue with short digits would let the residual fall for ever.
      if (least < -1.25 * high.precision || !scoped(() => correct(form, r, Math.round(size)))) break;
    }
    return best && least <= roundingLevel ? { status: "ok", ...best } : { status: "no-convergence" };
  });
}
