// Dongarra's refinement (1980): Newton's method on one eigenpair, with one entry x_s of the vector fixed at 1. The
// correction to λ takes the place of that to x_s, so one vector holds both.
import { InputError, located, quoted } from "../errors.js";
import type { Outcome } from "../factor/outcome.js";
import { luCorrector, schurCorrector } from "../guess/refine/correctors.js";
import { converted, Iterate, type Matrix } from "../guess/refine/pair-iterate.js";
import { complexSchur, type DenseSchur, reduceToSchur } from "../guess/solve/schur.js";
import { hasRealEntries } from "../guess/solve/structure.js";
import { scoped } from "../kernel/heap.js";
import { checkpoint } from "../kernel/interrupt.js";
import { loadEntry, vectorOf } from "../matrix/checks.js";
import { Dense, partsOf } from "../matrix/dense.js";
import { loadMatrix, type MatrixLike, type Rows } from "../matrix/rows.js";
import { log2Largest, shiftEntries } from "../matrix/vector.js";
import { knownOptions } from "../options.js";
import type { RoundedArithmetic } from "../scalar/arithmetic.js";
import { complex, type Complex } from "../scalar/complex.js";
import { type Entry, fieldsOf } from "../scalar/exact/entry.js";
import { checkPrecisions, type Precisions } from "./refine-eigensystem.js";

/** The iteration gives up after so many steps in a row that do not halve the least residual. */
const MOST_IDLE_STEPS = 10;
/** A step that gains fewer bits than this calls for a new LU. */
const LEAST_GAIN = 4;

/** A guess at an eigenvalue and its vector. */
export interface EigenpairGuess {
  readonly value: Entry;
  /** If left out, one is found from the value. */
  readonly vector?: ArrayLike<Entry>;
}

/** The options of `refineEigenpair`. */
export interface EigenpairOptions<L, H> extends Precisions<L, H> {
  /** The matrix's Schur form, as `schur` returns it, to share between calls. Otherwise it is computed, in O(n³). */
  readonly schur?: { readonly q: Rows<Entry>; readonly t: Rows<Entry> };
  /** Refines a pair of the pencil Ax = λBx. */
  readonly b?: MatrixLike<Entry>;
  /** "lu" factors one matrix for this pair, which is cheaper than a Schur form. It is the default only with `b`. */
  readonly solver?: "schur" | "lu";
}

/** An approximate eigenpair, in which the guess's largest entry has become one. Nothing is proved. */
export interface RefinedEigenpair<H> {
  readonly value: Complex<H>;
  readonly vector: Complex<H>[];
  /** The number of corrections that led to it. */
  readonly steps: number;
}

/** The triangular Schur form of A, which is the caller's matrix times 2^−scale. */
function lowSchur<L, H>(
  a: Matrix<H>,
  scale: number,
  { low, schur }: EigenpairOptions<L, H>,
): DenseSchur<Complex<L>, L> | undefined {
  if (schur === undefined) {
    const rounded = converted(a, low, 0);
    if (!hasRealEntries(rounded)) return reduceToSchur(rounded);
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

function checkOptions(options: object): void {
  checkPrecisions(options);
  const { schur, b, solver } = knownOptions("the options", options, ["low", "high", "schur", "b", "solver"]);
  if (solver !== undefined && solver !== "schur" && solver !== "lu") {
    throw new InputError(`solver must be "schur" or "lu", not ${quoted(solver)}`);
  }
  if ((b !== undefined || solver === "lu") && (schur !== undefined || solver === "schur")) {
    throw new InputError('a Schur form cannot be used with b or with the solver "lu"');
  }
}

function loadGuess<H>(high: RoundedArithmetic<H>, guess: unknown, n: number): { value: Matrix<H>; x?: Matrix<H> } {
  const field = complex(high);
  const load = (place: string, entry: unknown): Complex<H> =>
    located(
      () => place,
      () => loadEntry(field, entry),
    );
  const { value, vector } = fieldsOf(guess);
  const entries = vector === undefined ? undefined : vectorOf("the vector", vector, n);
  const x = entries && Dense.build(field, n, 1, (i) => load(`the vector, entry ${i + 1}`, entries[i]));
  if (x && log2Largest(field, x.entries()) === -Infinity) throw new InputError("the vector is zero");
  if (n === 0) throw new InputError("the matrix is empty");
  return { value: Dense.build(field, 1, 1, () => load("the value", value)), x };
}

/** Brings the largest entry near one, and returns the exponent that was taken out. */
function normalizeSize<H>(a: Matrix<H>): number {
  const norm = log2Largest(a.field, a.entries());
  const scale = Number.isFinite(norm) ? Math.round(norm) : 0;
  shiftEntries(a.field, a.entries(), -scale);
  return scale;
}

/**
 * Refines one simple eigenpair, real or complex, in O(n²) a step, with residuals in `high` and corrections in `low`.
 * "ok" says that the residual fell to the rounding level of `high`, so the error is about the condition number times
 * that. Newton's method may reach a neighbouring pair, and nothing is proved.
 */
export function refineEigenpair<L, H>(
  matrix: MatrixLike<Entry>,
  guess: EigenpairGuess,
  options: EigenpairOptions<L, H>,
): Outcome<RefinedEigenpair<H>, "no-convergence"> {
  checkOptions(options);
  const { low, high, b, solver } = options;
  return scoped(() => {
    const field = complex(high);
    const a = loadMatrix(field, matrix);
    const m =
      b === undefined
        ? undefined
        : located(
            () => "b",
            () => loadMatrix(field, b),
          );
    if (m && m.rows !== a.rows) throw new InputError(`b has order ${m.rows}, but must have order ${a.rows}`);
    const { value, x } = loadGuess(high, guess, a.rows);
    const scale = normalizeSize(a) - (m ? normalizeSize(m) : 0);
    shiftEntries(field, value.entries(), -scale);
    const usesLu = m !== undefined || solver === "lu";
    const form = usesLu ? undefined : lowSchur(a, scale, options);
    if (!usesLu && !form) return { status: "no-convergence" };
    const corrector = form ? schurCorrector(form) : luCorrector(converted(a, low, 0), m && converted(m, low, 0));
    const pair = new Iterate({ a, m }, value, x ?? Dense.zeros(field, a.rows, 1), low, corrector);
    if (!x && !pair.findVector()) return { status: "no-convergence" };
    pair.choosePivot();

    const roundingLevel = 2 * Math.log2(a.rows) + 4 - high.precision;
    let best: RefinedEigenpair<H> | undefined;
    let least = Infinity;
    for (let steps = 0, idle = 0; steps <= MOST_IDLE_STEPS + high.precision; steps++) {
      checkpoint();
      const size = pair.residual();
      const isStale = steps === 0 || size > least - LEAST_GAIN;
      if (size < least - 1) {
        best = { value: field.ldexp(value.get(0, 0), scale), vector: pair.x.toRows().flat(), steps };
        [least, idle] = [size, 0];
      } else if (++idle > MOST_IDLE_STEPS || least <= roundingLevel) break;
      // An exact eigenvalue with short digits would let the residual fall for ever.
      if (least < -1.25 * high.precision || !pair.correct(isStale)) break;
    }
    return best && least <= roundingLevel ? { status: "ok", ...best } : { status: "no-convergence" };
  });
}
