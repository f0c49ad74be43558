// Guesses at the stabilizing solution, and Newton's method on it with exact residuals. Nothing here is proved.
import { choleskyFactor } from "../../factor/cholesky.js";
import { invert } from "../../factor/lu.js";
import { iterateNewton } from "../../guess/iterate.js";
import { leastSquares, plus, scaled, shifted, sizeOf } from "../../guess/linear-steps.js";
import { complexSchur, reduceToSchur } from "../../guess/solve/schur.js";
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { complexOf, Dense, partsOf } from "../../matrix/dense.js";
import { Ball, planeAt } from "../../matrix/long/ball.js";
import { denseOfFixed } from "../../matrix/long/convert.js";
import { type EquationBalls, evaluate } from "../../proof/control/riccati.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import { bigFloat } from "../../scalar/big-float.js";
import { type Complex, complex } from "../../scalar/complex.js";
import { type BigFloat, DYADIC_ZERO } from "../../scalar/exact/dyadic.js";
import { solveTriangularLyapunov } from "./corrector.js";
import { type ExactEquation, hamiltonianOf } from "./equation.js";
import { reduceHamiltonian } from "./symplectic-jacobi.js";

type Matrix<R> = Dense<Complex<R>, R>;

/** The rows of a Y for which X = Y + Yᴴ. They outlive a scope. */
export type Half = Complex<BigFloat>[][];

/** Beyond this order the sign function is much the faster. */
const MOST_JACOBI_ORDER = 16;

/** Whether no entry of the equation has an imaginary part. */
export const isReal = ({ a, g, q }: ExactEquation): boolean =>
  [a, g, q].every((m) => m.flat().every(({ im }) => im.num === 0n));

/** Balls of so many bits around an equation. */
export function ballsOf({ a, g, q }: ExactEquation, bits: number): EquationBalls {
  const ball = (rows: ExactEquation["a"]): Ball => Ball.of(rows.length, rows.length, bits, (i, j) => rows[i][j]);
  return { a: ball(a), g: ball(g), q: ball(q), bits };
}

/** A ball of so many bits around Y. */
export const ballOf = (half: Half, bits: number): Ball => Ball.of(half.length, half.length, bits, (i, j) => half[i][j]);

function rowsOf(ball: Ball, staysReal: boolean): Half {
  const entry = (i: number, j: number): Complex<BigFloat> => ({
    ...ball.middle(i, j),
    ...(staysReal && { im: DYADIC_ZERO }),
  });
  return Array.from({ length: ball.rows }, (_, i) => Array.from({ length: ball.rows }, (_, j) => entry(i, j)));
}

/** Roberts's method: Newton's iteration for S = sign(M), and then (S + I)·[I; −X] = 0. Multiple eigenvalues do no harm. */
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
export function* firstGuesses<R>(low: RoundedArithmetic<R>, equation: ExactEquation): Generator<Half> {
  const halved = <T>(x: Dense<T, R> | undefined): Half[] =>
    x && sizeOf(x) < low.range / 4 ? [rowsOf(Ball.near(scaled(x.field.from(0.5), x)), isReal(equation))] : [];
  // Iteration would only approach X = 0, which solves Q = 0, and stabilizes if A is stable.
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
    isReal(equation)
      ? halved(bySignFunction(hamiltonianOf(low, equation)))
      : halved(bySignFunction(hamiltonianOf(complex(low), equation))),
  );
}

function lowered<R>(low: RoundedArithmetic<R>, { re, im }: Ball): Matrix<R> {
  return complexOf({ re: denseOfFixed(low, re), im: im && denseOfFixed(low, im) });
}

/** Solves FᴴZ + ZF = C by one Schur form of F (Bartels and Stewart). Undefined unless F seems stable. */
function lyapunovSolver<R>(
  low: RoundedArithmetic<R>,
  loop: Ball,
): ((c: Matrix<R>) => Matrix<R> | undefined) | undefined {
  const f = lowered(low, loop);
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

/** A guess at a C with FᴴH + HF = −I for H = C·Cᴴ. */
export function lyapunovFactor<R>(low: RoundedArithmetic<R>, loop: Ball): Ball | undefined {
  const field = complex(low);
  const h = lyapunovSolver(low, loop)?.(scaled(field.from(-0.5), Dense.identity(field, loop.rows)));
  const factored = h && choleskyFactor(plus(h, field.one, h.adjoint()));
  return factored?.status === "ok" ? Ball.near(factored.l) : undefined;
}

/** The steps that may pass without a gain of a byte. */
const PATIENCE = 30;

/** Newton's method until a correction is below 2^−bits of X. One Schur form serves for as long as it gains as much. */
export function refineSolution(
  low: RoundedArithmetic<unknown>,
  equation: ExactEquation,
  guess: Half,
  bits: number,
): Half | undefined {
  const n = guess.length;
  const staysReal = isReal(equation);
  // For very many digits, fewer steps with a long Schur form are cheaper.
  const longest = bits > 2000 + 300 * n ? bits / 16 : 0;
  let [half, accuracy, idle] = [guess, 0, 0];

  function advance(): "done" | "failed" | "again" {
    const solver: RoundedArithmetic<unknown> =
      Math.min(accuracy, longest) > low.precision ? bigFloat(Math.ceil(Math.min(accuracy, longest))) : low;
    const isSettled = accuracy > Math.max(low.precision / 2, longest);
    const working = (): number => Math.min(bits, accuracy + 2 * solver.precision) + 2 * low.precision;
    const short = solver.precision + 2 * low.precision;
    const solve = lyapunovSolver(solver, evaluate(ballsOf(equation, short), ballOf(half, short)).loop);
    while (solve && idle <= PATIENCE) {
      checkpoint();
      const [before, precision] = [accuracy, working()];
      accuracy = scoped(() => {
        const y = ballOf(half, precision).point();
        const { residual } = evaluate(ballsOf(equation, precision), y);
        if (residual.size === -Infinity) return precision - low.precision;
        const plane = planeAt(residual.size);
        const change = solve(scaled(complex(solver).from(-0.5), lowered(solver, residual.shifted(-plane))));
        if (!change) return NaN;
        const step = Ball.near(change).shifted(plane);
        const next = y.plus(step);
        half = rowsOf(next, staysReal);
        return Math.max(0, Math.min(next.size - step.size, precision - low.precision));
      });
      if (Number.isNaN(accuracy)) break;
      if (accuracy >= bits) return "done";
      if (accuracy < before + 8) idle++;
      if (!isSettled || accuracy < before + 8) return "again";
    }
    return "failed";
  }

  let state = scoped(advance);
  while (state === "again") state = scoped(advance);
  return state === "done" ? half : undefined;
}
