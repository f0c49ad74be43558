// Guesses at the stabilizing solution, and Newton's method on it with exact residuals. Nothing here is proved. A guess
// is a matrix Y, called `half`, which stands for X = Y + Yᴴ, so that X is exactly Hermitian.
import { choleskyFactor } from "../../factor/cholesky.js";
import { invert } from "../../factor/lu.js";
import { iterateNewton } from "../../guess/iterate.js";
import { leastSquares, plus, scaled, shifted, sizeOf } from "../../guess/linear-steps.js";
import { stepToAccuracy } from "../../guess/refine/newton-steps.js";
import { complexSchur, reduceToSchur } from "../../guess/solve/schur.js";
import { scoped } from "../../kernel/heap.js";
import { Dense, partsOf } from "../../matrix/dense.js";
import { Ball, planeAt } from "../../matrix/long/ball.js";
import { ballOfColumns, columnsOfBall } from "../../matrix/long/columns.js";
import { denseOfLong } from "../../matrix/long/convert.js";
import type { Columns } from "../../matrix/long/long.js";
import { evaluate } from "../../proof/control/riccati.js";
import { ballsOf, type ExactEquation, isRealEquation } from "../../proof/control/solution.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import { bigFloat } from "../../scalar/big-float.js";
import { complex, type Complex } from "../../scalar/complex.js";
import { DYADIC_ZERO } from "../../scalar/exact/dyadic.js";
import { solveTriangularLyapunov } from "./corrector.js";
import { hamiltonianOf } from "./equation.js";
import { reduceHamiltonian } from "./symplectic-jacobi.js";

type Matrix<R> = Dense<Complex<R>, R>;

/** Beyond this order the sign function is much faster than Jacobi's method. */
const MOST_JACOBI_ORDER = 16;

/** The columns of a guess. For a real equation its imaginary part is only rounding error, and is dropped. */
function columnsFor(equation: ExactEquation, ball: Ball): Columns {
  return columnsOfBall(isRealEquation(equation) ? new Ball(ball.re, null) : ball);
}

/**
 * Roberts's method for the Hamiltonian matrix M, which is overwritten: Newton's iteration gives S = sign(M), and X then
 * solves (S + I)·[I; −X] = 0. It works for multiple eigenvalues too.
 */
function bySignFunction<T, R>(s: Dense<T, R>): Dense<T, R> | undefined {
  const { field } = s;
  const n = s.rows / 2;
  const run = iterateNewton(field.real, {}, () => {
    const inverse = invert(s.clone());
    if (!inverse || !Number.isFinite(sizeOf(inverse))) return "breakdown";
    const balance = Math.trunc((sizeOf(inverse) - sizeOf(s)) / 2);
    const next = plus(scaled(field.ldexp(field.one, balance - 1), s), field.ldexp(field.one, -balance - 1), inverse);
    const change = sizeOf(plus(next, field.neg(field.one), s));
    return change - sizeOf(s.assign(next));
  });
  const projector = shifted(s, field.neg(field.one));
  return run.status === "ok" ? leastSquares(projector.columns(n, n), projector.columns(0, n)) : undefined;
}

/** First guesses in a low arithmetic, each made only when it is asked for. */
export function* firstGuesses<R>(low: RoundedArithmetic<R>, equation: ExactEquation): Generator<Columns> {
  const halved = <T>(x: Dense<T, R> | undefined): Columns[] =>
    x && sizeOf(x) < low.range / 4 ? [columnsFor(equation, Ball.near(scaled(x.field.from(0.5), x)))] : [];
  // If Q = 0 and A is stable, the solution is X = 0, which an iteration would only approach.
  if (equation.q.flat().every(({ re, im }) => re.num === 0n && im.num === 0n)) {
    yield equation.q.map((row) => row.map(() => ({ re: DYADIC_ZERO, im: DYADIC_ZERO })));
  }
  if (equation.a.length <= MOST_JACOBI_ORDER && low.precision < 64) {
    yield* scoped(() => {
      const reduced = reduceHamiltonian(hamiltonianOf(complex(low), equation), true, {});
      return halved(reduced.status === "ok" ? reduced.x : undefined);
    });
  }
  yield* scoped(() =>
    isRealEquation(equation)
      ? halved(bySignFunction(hamiltonianOf(low, equation)))
      : halved(bySignFunction(hamiltonianOf(complex(low), equation))),
  );
}

/** Solves FᴴZ + ZF = C by one Schur form of F (Bartels and Stewart). Undefined unless F seems stable. */
function lyapunovSolver<R>(
  low: RoundedArithmetic<R>,
  loop: Ball,
): ((c: Matrix<R>) => Matrix<R> | undefined) | undefined {
  const f = denseOfLong(complex(low), loop);
  if (!(sizeOf(f) < low.range / 8)) return undefined;
  const realForm = loop.im ? undefined : reduceToSchur(partsOf(f).re);
  const form = loop.im ? reduceToSchur(f) : realForm && complexSchur(realForm);
  if (!form) return undefined;
  const { q, t } = form;
  for (let k = 0; k < t.rows; k++) if (low.compare(t.get(k, k).re, low.zero) !== -1) return undefined;
  const adjoint = q.adjoint();
  return (c) => {
    const w = solveTriangularLyapunov(t, adjoint.times(c.times(q)));
    return w && sizeOf(w) < low.range / 2 ? q.times(w.times(adjoint)) : undefined;
  };
}

/** The closed loop A − GX of a guess, to the precision that a solver in `real` can use. */
function closedLoop(
  real: RoundedArithmetic<unknown>,
  low: RoundedArithmetic<unknown>,
  equation: ExactEquation,
  half: Columns,
): Ball {
  const bits = real.precision + 2 * low.precision;
  return evaluate(ballsOf(equation, bits), ballOfColumns(half, bits)).loop;
}

/** A guess at a C with FᴴH + HF = −I for H = C·Cᴴ, where F is the closed loop of a guess. */
export function lyapunovFactor(
  low: RoundedArithmetic<unknown>,
  equation: ExactEquation,
  half: Columns,
): Columns | undefined {
  const field = complex(low);
  return scoped(() => {
    const solve = lyapunovSolver(low, closedLoop(low, low, equation, half));
    const h = solve?.(scaled(field.from(-0.5), Dense.identity(field, half.length)));
    const factored = h && choleskyFactor(plus(h, field.one, h.adjoint()));
    return factored?.status === "ok" ? columnsOfBall(Ball.near(factored.l)) : undefined;
  });
}

/** The steps allowed before the quadratic convergence begins. */
const EARLY_STEPS = 31;

/** Newton's method until a correction is below 2^−bits of X. A Schur form is reused while its steps gain enough. */
export function refineSolution(
  low: RoundedArithmetic<unknown>,
  equation: ExactEquation,
  guess: Columns,
  bits: number,
): Columns | undefined {
  // For very many digits, fewer steps with a long Schur form are cheaper.
  const longest = bits > 2000 + 300 * guess.length ? bits / 16 : 0;
  let half = guess;
  const hasConverged = stepToAccuracy(bits, EARLY_STEPS, (reached) => {
    const solverBits = Math.min(reached, longest);
    const solver: RoundedArithmetic<unknown> = solverBits > low.precision ? bigFloat(Math.ceil(solverBits)) : low;
    const field = complex(solver);
    const solve = lyapunovSolver(solver, closedLoop(solver, low, equation, half));
    const step = (accuracy: number): number | undefined => {
      if (!solve) return undefined;
      const precision = Math.min(bits, accuracy + 2 * solver.precision) + 2 * low.precision;
      const y = ballOfColumns(half, precision).point();
      const { residual } = evaluate(ballsOf(equation, precision), y);
      if (residual.size === -Infinity) return precision - low.precision;
      const plane = planeAt(residual.size);
      const change = solve(scaled(field.from(-0.5), denseOfLong(field, residual.shifted(-plane))));
      if (!change) return undefined;
      const correction = Ball.near(change).shifted(plane);
      const next = y.plus(correction);
      half = columnsFor(equation, next);
      return Math.max(0, Math.min(next.size - correction.size, precision - low.precision));
    };
    return {
      isReusable: reached > Math.max(low.precision / 2, longest),
      step: (accuracy) => scoped(() => step(accuracy)),
    };
  });
  return hasConverged ? half : undefined;
}
