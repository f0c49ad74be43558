// Akinola's searches for a nearby defective matrix A − ε·u·vᴴ: a singular triplet of A − zI with uᴴv = 0.
import { InputError } from "../../errors.js";
import type { Outcome } from "../../factor/outcome.js";
import { iterateNewton, relativeSize } from "../../guess/iterate.js";
import {
  columnFrom,
  denseOf,
  inner,
  leastSquares,
  nearSolver,
  plus,
  scaled,
  pseudorandomColumns,
  shifted,
  sizeOf,
} from "../../guess/linear-steps.js";
import type { IterationFailure } from "../../guess/solve/jacobi/sweeps.js";
import { scoped } from "../../kernel/heap.js";
import { Dense } from "../../matrix/dense.js";
import type { MatrixLike } from "../../matrix/rows.js";
import { plainNorm, rescale } from "../../matrix/vector.js";
import { readChoice } from "../../options.js";
import {
  columnLists,
  type IterationOptions,
  loadScalar,
  loadSquare,
  readIterationOptions,
} from "../../run/iteration-options.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { isComplex } from "../../scalar/complex.js";
import { type Entry, fieldsOf, type RealEntry } from "../../scalar/exact/entry.js";
import { borderedSolver } from "./implicit-determinant.js";

/** Where to start: the point z, and ε, which by default is the least singular value of A − zI. */
export interface DefectiveGuess {
  readonly value: Entry;
  readonly distance?: RealEntry;
}

/** A − distance·u·vᴴ, for unit u and v, nearly has the defective eigenvalue `value`. Nothing is proved. */
export interface ApproximateDefective<T, R> {
  readonly value: T;
  readonly distance: R;
  readonly u: T[];
  readonly v: T[];
  readonly iterations: number;
}

/** The unknowns, with x = (u; v). */
interface State<T, R> {
  z: T;
  epsilon: R;
  readonly x: Dense<T, R>;
  /** log₂ of what was left of the equations before the last step. */
  residual: number;
}

const halves = <T, R>(x: Dense<T, R>): Dense<T, R>[] => [0, 1].map((k) => x.block((k * x.rows) / 2, 0, x.rows / 2, 1));

/** x / ‖x‖, with its phase kept. */
function ofUnitLength<T, R>(x: Dense<T, R>): Dense<T, R> {
  const { field } = x;
  const y = x.clone();
  rescale(field, y.entries());
  const length = field.fromReal(plainNorm(field, y.entries()));
  return field.isZero(length) ? y : scaled(field.div(field.one, length), y);
}

/** Steps of inverse iteration for the least singular triplet. The borders need not be accurate. */
const TRIPLET_STEPS = 12;

function leastTriplet<T, R>(a: Dense<T, R>, z: T): State<T, R> | undefined {
  const { field, rows: n } = a;
  const k = shifted(a, z);
  const [solve, solveAdjoint] = [nearSolver(k), nearSolver(k.adjoint())];
  if (!solve || !solveAdjoint) return undefined;
  const x = pseudorandomColumns(field, 2 * n);
  const [u, v] = halves(x);
  for (let step = 0; step < TRIPLET_STEPS; step++) {
    scoped(() => v.assign(ofUnitLength(solve(u.assign(ofUnitLength(solveAdjoint(v)))))));
  }
  return { z, epsilon: field.re(inner(u, k.times(v))), x, residual: Infinity };
}

/** [−εI, A − zI; (A − zI)ᴴ, −εI], which is singular just if ±ε is a singular value of A − zI. */
function augmented<T, R>(a: Dense<T, R>, { z, epsilon }: State<T, R>): Dense<T, R> {
  const { field, rows: n } = a;
  const k = Dense.zeros(field, 2 * n, 2 * n);
  k.block(n, 0, n, n).assign(k.block(0, n, n, n).assign(shifted(a, z)).adjoint());
  return shifted(k, field.fromReal(epsilon));
}

/** The derivative of the augmented matrix as z moves in this direction, times y. */
function moved<T, R>(direction: T, y: Dense<T, R>): Dense<T, R> {
  const { field } = y;
  const image = y.clone();
  const [[u, v], [upper, lower]] = [halves(y), halves(image)];
  upper.assign(scaled(field.neg(direction), v));
  lower.assign(scaled(field.neg(field.conj(direction)), u));
  return image;
}

/** Newton's step on (f, f_α, f_β) for z = α + iβ, or on (f, f_α) in a real arithmetic. Returns log₂ of its size. */
function determinantStep<T, R>(a: Dense<T, R>, state: State<T, R>, border: Dense<T, R>): number | undefined {
  const { field } = a;
  const { real, re } = field;
  const solver = borderedSolver(augmented(a, state), border, border);
  if (!solver) return undefined;
  const directions = isComplex(field) ? [field.one, field.from({ re: 0, im: 1 })] : [field.one];
  const partials = [
    ...directions.map((d) => (y: Dense<T, R>) => moved(d, y)),
    (y: Dense<T, R>) => scaled(field.neg(field.one), y),
  ];
  const first = partials.map((partial) => solver.differentiate(partial(solver.x)));
  const second = directions.map((_, p) =>
    partials.map((partial, q) => re(solver.differentiate(partials[p](first[q].x), partial(first[p].x)).f)),
  );
  const gradient = first.map(({ f }) => re(f));
  const f = columnFrom(real, [re(solver.f), ...gradient.slice(0, -1)]);
  state.residual = sizeOf(f);
  const step = leastSquares(denseOf(real, [gradient, ...second]), f);
  if (!step) return undefined;
  directions.forEach((d, p) => (state.z = field.sub(state.z, field.mul(d, field.fromReal(step.get(p, 0))))));
  state.epsilon = real.sub(state.epsilon, step.get(directions.length, 0));
  state.x.assign(solver.x);
  return sizeOf(step);
}

/** Gauss–Newton's step on the 2n + 3 real equations for the triplet, its two lengths, and uᵀv. */
function tripletStep<T, R>(a: Dense<T, R>, state: State<T, R>): number | undefined {
  const { field, rows: n } = a;
  const { x } = state;
  const [u, v] = halves(x);
  const k = augmented(a, state);
  const j = Dense.zeros(field, 2 * n + 3, 2 * n + 2);
  j.block(0, 0, 2 * n, 2 * n).assign(k);
  j.block(0, 2 * n, 2 * n, 1).assign(moved(field.one, x));
  j.block(0, 2 * n + 1, 2 * n, 1).assign(scaled(field.neg(field.one), x));
  for (const [row, half, y] of [
    [0, 0, u],
    [1, 1, v],
    [2, 0, v],
    [2, 1, u],
  ] as const) {
    j.block(2 * n + row, half * n, 1, n).assign(y.adjoint());
  }
  const lengths = [u, v].map((y) => field.ldexp(field.sub(inner(y, y), field.one), -1));
  const f = columnFrom(field, [...columnLists(k.times(x))[0], ...lengths, inner(u, v)]);
  state.residual = sizeOf(f);
  const step = leastSquares(j, f);
  if (!step) return undefined;
  x.assign(plus(x, field.neg(field.one), step.block(0, 0, 2 * n, 1)));
  state.z = field.sub(state.z, step.get(2 * n, 0));
  state.epsilon = field.real.sub(state.epsilon, field.re(step.get(2 * n + 1, 0)));
  // A small step with a large residual is no solution.
  return Math.max(sizeOf(f), field.log2(step.get(2 * n, 0)), field.log2(step.get(2 * n + 1, 0)));
}

/**
 * Searches for a defective matrix near A, by Newton's method on an implicit determinant or, in a real arithmetic, by
 * "gauss-newton". It need not be the nearest. Both fail on a normal matrix. Nothing is proved; see `nearbyDefective`.
 */
export function approximateDefective<T, R>(
  arithmetic: Arithmetic<T, R>,
  matrix: MatrixLike<Entry>,
  guess: DefectiveGuess,
  options: IterationOptions & { readonly method?: "implicit-determinant" | "gauss-newton" } = {},
): Outcome<ApproximateDefective<T, R>, IterationFailure> {
  const limits = readIterationOptions(arithmetic, options, ["method"]);
  const isGaussNewton =
    readChoice("method", options.method, ["implicit-determinant", "gauss-newton"]) === "gauss-newton";
  if (isGaussNewton && isComplex(arithmetic))
    throw new InputError(`gauss-newton needs a real arithmetic, not ${arithmetic.name}`);
  const { real } = arithmetic;
  return scoped(() => {
    const a = loadSquare(arithmetic, matrix);
    const { value, distance } = fieldsOf(guess);
    const scale = rescale(arithmetic, a.entries());
    const epsilon = distance === undefined ? undefined : real.ldexp(loadScalar(real, "the distance", distance), -scale);
    const state = leastTriplet(a, arithmetic.ldexp(loadScalar(arithmetic, "the value", value), -scale));
    if (!state) return { status: "breakdown" };
    state.epsilon = epsilon ?? state.epsilon;
    const border = state.x.clone();
    const run = iterateNewton(
      real,
      limits,
      () => {
        const size = isGaussNewton ? tripletStep(a, state) : determinantStep(a, state, border);
        return size === undefined ? "breakdown" : relativeSize(size, sizeOf(a));
      },
      () => state.residual,
    );
    if (run.status !== "ok") return run;
    const [u, v] = halves(state.x).map(ofUnitLength);
    // The iteration may end at a negative ε, which belongs to −u.
    const sign = real.compare(state.epsilon, real.zero) === -1 ? arithmetic.neg(arithmetic.one) : arithmetic.one;
    const found = { value: arithmetic.ldexp(state.z, scale), distance: real.ldexp(real.abs(state.epsilon), scale) };
    return { ...run, ...found, u: columnLists(scaled(sign, u))[0], v: columnLists(v)[0] };
  });
}
