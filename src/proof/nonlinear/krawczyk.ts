// Krawczyk's test (1969), in a weighted maximum norm. Let X be the ball of radius r around x, C any matrix,
// β ≥ ‖C·F(x)‖, and δ ≥ ‖I − C·J‖ for every J in an enclosure of the Jacobian over X. If β + δ·r < r, then
// y ↦ y − C·F(y) maps X into itself and contracts it, and C is regular. So F has exactly one zero in X, the Jacobian is
// regular throughout X, and the zero is within β / (1 − δ) of x.
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import type { NonlinearSystem, Preconditioner } from "../../matrix/equations.js";
import { Ball } from "../../matrix/long/ball.js";
import { plainNorm } from "../../matrix/vector.js";
import { addDyadics, type BigFloat, DYADIC_ZERO, negateDyadic, subtractDyadics } from "../../scalar/exact/dyadic.js";
import type { Interval, IntervalArithmetic } from "../../scalar/interval.js";
import {
  addDown,
  addUp,
  divUp,
  dyadicOf,
  greater,
  isLess,
  type Magnitude,
  mulUp,
  ONE,
  sizeUp,
  sqrtDown,
  subDown,
  timesUp,
  ZERO,
} from "../../scalar/magnitude.js";

type Box = Interval<BigFloat>;
type Bounded = { readonly lower: BigFloat; readonly upper: BigFloat };

const isBounded = (x: Box): x is Bounded => x.lower !== null;
const shifted = (a: Magnitude, k: number): Magnitude => ({ m: a.m, e: a.e + k });

/** A copy of a guessed number, for a proof to read. One that is malformed becomes zero, which is as valid a guess. */
export function acceptGuess({ mantissa, exponent }: BigFloat): BigFloat {
  return typeof mantissa === "bigint" && Number.isSafeInteger(exponent) ? { mantissa, exponent } : DYADIC_ZERO;
}

/** The interval centre ± radius, exactly. */
export function intervalAround(centre: BigFloat, radius: Magnitude): Box {
  const reach = dyadicOf(radius);
  return { lower: addDyadics(centre, negateDyadic(reach)), upper: addDyadics(centre, reach) };
}

/** A ball around the transpose of a matrix of intervals, after entry (i, j) is multiplied by 2^exponent(i, j). */
function transposedBall(matrix: Bounded[][], bits: number, exponent: (i: number, j: number) => number): Ball {
  let widest = ZERO;
  const middles = Ball.of(matrix[0].length, matrix.length, bits, (j, i) => {
    if (j === 0) checkpoint();
    const { lower, upper } = matrix[i][j];
    const k = exponent(i, j) - 1;
    if (lower !== upper) widest = greater(widest, shifted(sizeUp(subtractDyadics(upper, lower)), k));
    const sum = addDyadics(lower, upper);
    return { re: sum.mantissa === 0n ? 0 : { mantissa: sum.mantissa, exponent: sum.exponent + k }, im: 0 };
  });
  return middles.widened(widest);
}

/** Whether a guessed preconditioner has order n, whole exponents and finite entries. Any such one is valid. */
function isWellFormed<L>({ rows, columns, inverse }: Preconditioner<L>, n: number): boolean {
  if ([rows.length, columns.length, inverse.rows, inverse.cols].some((length) => length !== n)) return false;
  const { field } = inverse;
  return (
    [...rows, ...columns].every(Number.isSafeInteger) &&
    scoped(() => field.isFinite(plainNorm(field, inverse.clone().entries())))
  );
}

/**
 * For the system as the preconditioner scales it, bounds on ‖C‖, on ‖C·F(x)‖, and on ‖I − C·J‖ over the box of the
 * x_j ± radius·2^columns[j]. Undefined if an enclosure is unbounded, or the preconditioner is malformed.
 */
export function krawczykBounds<L>(
  system: NonlinearSystem,
  field: IntervalArithmetic<BigFloat>,
  x: readonly BigFloat[],
  radius: Magnitude,
  preconditioner: Preconditioner<L>,
): { norm: Magnitude; beta: Magnitude; delta: Magnitude } | undefined {
  if (!isWellFormed(preconditioner, x.length)) return undefined;
  const { low, rows, columns, inverse } = preconditioner;
  const boxOf = (r: Magnitude): Box[] => x.map((centre, j) => intervalAround(centre, shifted(r, columns[j])));
  const f = system.residual(field, boxOf(ZERO));
  const jacobian = system.jacobian(field, boxOf(radius));
  if ([f, jacobian, ...jacobian].some(({ length }) => length !== x.length)) throw new Error("not a square system");
  if (!f.every(isBounded) || !jacobian.every((row) => row.every(isBounded))) return undefined;
  const bits = low.precision + 2 * Math.log2(x.length) + 16;
  return scoped(() => {
    // The maximum norm of a matrix is the 1-norm of its transpose.
    const c = Ball.near(inverse.adjoint());
    const product = transposedBall(jacobian, bits, (i, j) => columns[j] - rows[i]).times(c, bits);
    const image = transposedBall(
      f.map((entry) => [entry]),
      bits,
      (i) => -rows[i],
    ).times(c, bits);
    return { norm: c.oneNorm(), beta: image.largest(), delta: product.minus(Ball.identity(x.length)).oneNorm() };
  });
}

/**
 * Tests the box of the x_j ± radius·2^columns[j]. If it passes, the box holds exactly one zero of the system, the
 * Jacobian is regular throughout it, and entry j of the result bounds that zero's distance from x_j. Any x and any
 * preconditioner may be given. Undefined proves nothing.
 */
export function krawczyk<L>(
  system: NonlinearSystem,
  field: IntervalArithmetic<BigFloat>,
  x: readonly BigFloat[],
  radius: Magnitude,
  preconditioner: Preconditioner<L>,
): Magnitude[] | undefined {
  const bounds = krawczykBounds(system, field, x, radius, preconditioner);
  if (!bounds) return undefined;
  const { beta, delta } = bounds;
  if (!isLess(addUp(beta, mulUp(delta, radius)), radius)) return undefined;
  const distance = divUp(beta, subDown(ONE, delta));
  return preconditioner.columns.map((column) => shifted(distance, column));
}

/**
 * The same fixed point argument in closed form, for y = y₀ + q(y, y) with ‖y₀‖ ≤ ε and a bilinear q of norm at most κ.
 * If εκ < ¼, the map contracts the ball of the returned radius ρ ≥ 2ε / (1 + √(1 − 4εκ)), with 2κρ < 1. That ball
 * holds exactly one solution.
 */
export function quadraticRadius(epsilon: Magnitude, kappa: Magnitude): Magnitude | undefined {
  const margin = subDown(ONE, timesUp(mulUp(epsilon, kappa), 4));
  if (margin.m === 0) return undefined;
  const radius = divUp(shifted(epsilon, 1), addDown(ONE, sqrtDown(margin)));
  return isLess(shifted(mulUp(kappa, radius), 1), ONE) ? radius : undefined;
}
