// A matrix T with TᴴBT near a multiple of the identity, for a definite B that is too ill-conditioned for float64.
// Each stage takes the Cholesky factor L of TᴴBT in float64, and replaces T by T·L⁻ᴴ. Where the factorization would
// fail, the diagonal is raised a little. Nothing is proved.
import { choleskyFactor } from "../../factor/cholesky.js";
import { solveLower } from "../../factor/triangular.js";
import { Dense } from "../../matrix/dense.js";
import { Ball, BALL_WIDTH, planeAt } from "../../matrix/long/ball.js";
import { float64Of, longOfDense } from "../../matrix/long/convert.js";
import type { Long } from "../../matrix/long/long.js";
import { log2Largest } from "../../matrix/vector.js";

/** The diagonal is raised by n·2^−RAISED_BITS, so a stage gains about as many bits of condition. */
const RAISED_BITS = 48;
/** A singular B would take stages without end. */
const MOST_STAGES = 3;
/** If L⁻ᴴ has no entry beyond so many bits, the rounding errors of its factorization leave TᴴBT well conditioned. */
const MOST_GROWTH = 24;
/** If it has none beyond so many, B is refined faster as it is. */
const LEAST_GROWTH = 13;
/** The bits of TᴴBT that a stage reads. */
const READ_BITS = 64;
/** The last plane of B that the stages need. */
export const LEVELLING_PLANES = planeAt(-READ_BITS - (MOST_STAGES - 1) * RAISED_BITS);

/** L⁻¹ times the columns, for the Cholesky factor L of B with its diagonal raised; undefined if there is no L. */
function solveByFactor<T>(b: Dense<T, number>, raise: number, columns: Dense<T, number>): Dense<T, number> | undefined {
  const { field, rows: n } = b;
  const raised = b.clone();
  for (let i = 0; i < n; i++) raised.set(i, i, field.add(b.get(i, i), field.fromReal(raise)));
  const factored = choleskyFactor(raised);
  if (factored.status !== "ok") return undefined;
  solveLower(factored.l, columns, false);
  return columns;
}

const sizeOf = <T>(a: Dense<T, number>): number => log2Largest(a.field, a.entries());
const raiseFor = (n: number): number => n * 2 ** -RAISED_BITS;

/** Whether a Hermitian B, with a diagonal of about one, seems semidefinite and so ill-conditioned that T is worthwhile. */
export function needsLevelling(b: Long): boolean {
  const rounded = float64Of(b);
  const { field, rows: n } = rounded;
  // A vector without a pattern is not orthogonal to the directions that L⁻¹ magnifies.
  const probe = Dense.build(field, n, 1, (i) => field.fromReal((((i + 1) ** 2 * 7919) % 1009) / 504 - 1));
  const image = solveByFactor(rounded, raiseFor(n), probe);
  return !!image && sizeOf(image) > LEAST_GROWTH;
}

/** T, for a Hermitian B in limbs of the balls' width. Undefined if B seems indefinite, or is too nearly singular. */
export function levellingCongruence({ re, im }: Long): Long | undefined {
  const [n, middle] = [re.rows, new Ball(re, im)];
  // Rounding T to this plane moves each column by far less than its length in the norm of B, which is one.
  const last = planeAt(-Math.log2(n) - 6);
  let t: Ball | undefined;
  for (let stage = 0; stage < MOST_STAGES; stage++) {
    const bits = READ_BITS + (t ? 2 * (t.size + Math.log2(n)) : 0);
    const rounded = float64Of(t ? t.adjoint().times(middle.times(t, bits), bits) : middle);
    const inverseFactor = (raise: number): typeof rounded | undefined =>
      solveByFactor(rounded, raise, Dense.identity(rounded.field, n))?.adjoint();
    const plain = inverseFactor(0);
    const isLast = plain && sizeOf(plain) <= MOST_GROWTH;
    const step = isLast ? plain : inverseFactor(raiseFor(n));
    if (!step || !(sizeOf(step) < RAISED_BITS)) return undefined;
    const next = t ? t.times(Ball.near(step), Infinity) : longOfDense(step, last, BALL_WIDTH);
    t = new Ball(next.re.planes(next.re.top, last), next.im && next.im.planes(next.im.top, last));
    if (isLast) return t;
  }
  return undefined;
}
