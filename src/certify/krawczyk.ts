// Krawczyk's test (1969), in a weighted maximum norm. Let X be the ball of radius r around x, C any matrix,
// β ≥ ‖C·F(x)‖, and δ ≥ ‖I − C·J‖ for every J in an enclosure of the Jacobian over X. If β + δ·r < r, then
// y ↦ y − C·F(y) maps X into itself and contracts it, and C is regular. So F has exactly one zero in X, the Jacobian is
// regular throughout X, and the zero is within β / (1 − δ) of x.
import { scoped } from "../kernel/heap.js";
import { fixedOfDense, fixedOfFractions } from "../matrix/fixed/convert.js";
import { Fixed, limbWidth } from "../matrix/fixed/fixed.js";
import { oneNorm } from "../matrix/fixed/norms.js";
import { addProduct } from "../matrix/fixed/product.js";
import { uniformLayout } from "../matrix/frame.js";
import type { NonlinearSystem, Preconditioner } from "../refine/newton.js";
import {
  addDyadics,
  type BigFloat,
  fractionOfDyadic,
  log2Dyadic,
  negateDyadic,
  subtractDyadics,
} from "../scalar/exact/dyadic.js";
import type { Interval, IntervalArithmetic } from "../scalar/interval.js";
import {
  addDown,
  addUp,
  divUp,
  dyadicOf,
  greater,
  isLess,
  magnitude,
  type Magnitude,
  mulUp,
  ONE,
  sizeUp,
  sqrtDown,
  subDown,
  timesUp,
  ZERO,
} from "../scalar/magnitude.js";

type Box = Interval<BigFloat>;
type Bounded = { readonly lower: BigFloat; readonly upper: BigFloat };

const isBounded = (x: Box): x is Bounded => x.lower !== null;
const shifted = (a: Magnitude, k: number): Magnitude => ({ m: a.m, e: a.e + k });

/** The interval centre ± radius, exactly. */
export function intervalAround(centre: BigFloat, radius: Magnitude): Box {
  const reach = dyadicOf(radius);
  return { lower: addDyadics(centre, negateDyadic(reach)), upper: addDyadics(centre, reach) };
}

/** ‖C‖∞, and ‖I − C·J‖∞ for every member J of the scaled Jacobian. The transposes turn these into 1-norms. */
function contraction<L>(
  { low, rows, columns, inverse }: Preconditioner<L>,
  jacobian: Bounded[][],
): { norm: Magnitude; delta: Magnitude } {
  const n = rows.length;
  const width = limbWidth(n);
  const bottom = Math.ceil((low.precision + 2 * Math.log2(n) + 16) / width);
  const layout = uniformLayout(n, true);
  const corners = jacobian.map((row, i) =>
    row.map(({ lower }, j) => ({ mantissa: lower.mantissa, exponent: lower.exponent + columns[j] - rows[i] })),
  );
  const size = corners.flat().reduce((most, x) => Math.max(most, log2Dyadic(x) + 1), 0);
  const m = fixedOfFractions({ rows: n, cols: n, size, bottom, width }, (j, i) => fractionOfDyadic(corners[i][j]));
  // A member differs from M by at most the widths, and by the rounding of n corners in each row.
  const spread = jacobian
    .map((row, i) =>
      row.reduce(
        (sum, { lower, upper }, j) => addUp(sum, shifted(sizeUp(subtractDyadics(upper, lower)), columns[j] - rows[i])),
        magnitude(n, -width * bottom),
      ),
    )
    .reduce(greater);
  const c = fixedOfDense(low, inverse.adjoint(), bottom, width);
  const product = Fixed.zeros(n, n, Math.min(-1, m.top + c.top - 2), 3, width);
  const truncation = addProduct(product, 1, m, c);
  product.subtractIdentity();
  const norm = oneNorm(c, layout);
  return { norm, delta: addUp(addUp(oneNorm(product, layout), timesUp(truncation, n)), mulUp(norm, spread)) };
}

/**
 * Tests the box of the x_j ± radius·2^columns[j]. If it passes, the box holds exactly one zero of the system, the
 * Jacobian is regular throughout it, and entry j of the result bounds that zero's distance from x_j. Any x and any
 * preconditioner with finite entries may be given. Undefined proves nothing.
 */
export function krawczyk<L>(
  system: NonlinearSystem,
  field: IntervalArithmetic<BigFloat>,
  x: readonly BigFloat[],
  radius: Magnitude,
  preconditioner: Preconditioner<L>,
): Magnitude[] | undefined {
  const { rows, columns } = preconditioner;
  const boxOf = (r: Magnitude): Box[] => x.map((centre, j) => intervalAround(centre, shifted(r, columns[j])));
  const f = system.residual(field, boxOf(ZERO));
  const jacobian = system.jacobian(field, boxOf(radius));
  if ([f, jacobian, rows, ...jacobian].some(({ length }) => length !== x.length))
    throw new Error("not a square system");
  if (!f.every(isBounded) || !jacobian.every((row) => row.every(isBounded))) return undefined;
  const { norm, delta } = scoped(() => contraction(preconditioner, jacobian));
  const sizes = f.map(({ lower, upper }, i) => shifted(greater(sizeUp(lower), sizeUp(upper)), -rows[i]));
  const beta = mulUp(norm, sizes.reduce(greater));
  if (!isLess(addUp(beta, mulUp(delta, radius)), radius)) return undefined;
  const distance = divUp(beta, subDown(ONE, delta));
  return columns.map((column) => shifted(distance, column));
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
