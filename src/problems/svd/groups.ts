// The singular values of the midpoint, from the spectrum of its Gram matrix.
import { gramOf } from "../../exact/gram.js";
import { tallSvd } from "../../guess/solve/tall-svd.js";
import { frameOfParts } from "../../matrix/dense-frame.js";
import { Dense, partsOf } from "../../matrix/dense.js";
import { type ExactArray, type ExactMatrix, midpointOf } from "../../matrix/exact.js";
import { columnCount, uniformLayout } from "../../matrix/frame.js";
import { BALL_WIDTH, ballOfArray } from "../../matrix/long/ball.js";
import { float64Of } from "../../matrix/long/convert.js";
import { digitsInTime } from "../../proof/result/decimal.js";
import { roughGroup, type SingularGroup, singularGroups } from "../../proof/singular/pairs.js";
import { bitsWanted, type Request } from "../../run/options.js";
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";
import { log2Fraction, shiftFraction } from "../../scalar/exact/fraction.js";
import { float64 } from "../../scalar/float64.js";
import { claimOfMatrix } from "../dense/standard.js";

/** Beyond this many columns, Jacobi's sweeps cost more than QL on the Gram matrix. */
const MOST_TALL_COLUMNS = 100;

/**
 * A first guess for the Gram matrix AᴴA of a tall A. It comes from an SVD of A itself, after a QR factorization,
 * because working on AᴴA would square the condition number.
 */
function tallStart(a: ExactArray): Request["start"] {
  if (a.rows < 2 * a.cols || a.cols > MOST_TALL_COLUMNS) return undefined;
  return (problem) => {
    const { order: n, factor, isReal } = problem;
    const ball = n === a.cols && isReal === !a.im && ballOfArray(a, float64.precision);
    const top = ball ? ball.planeRange().top : 0;
    const found = ball && tallSvd(float64Of(ball.shifted(-top)));
    if (!found) return undefined;
    const scale = float64.from(shiftFraction(factor, -2 * BALL_WIDTH * top));
    const layout = uniformLayout(n, isReal);
    const values = Dense.build(float64, 1, columnCount(layout), (_, j) => (j < n ? scale * found.values[j] ** 2 : 0));
    const { field } = found.v;
    const inverse = found.v.adjoint();
    field.bulk.scale(field.from(2), inverse.entries());
    field.bulk.scale(field.from(0.5), found.v.entries());
    const size = Math.max(-2, Math.log2(n * values.get(0, 0) ** 2) / 2);
    const vectors = frameOfParts(partsOf(found.v));
    return { low: float64, layout, values, vectors, inverse: partsOf(inverse), size, isHermitian: true };
  };
}

function solve(gram: ExactMatrix, request: Request): SingularGroup[] {
  const bits = (): number => bitsWanted(digitsInTime(request.digits, request.budget.isOverdue), gram.order) + 16;
  const claim = claimOfMatrix(gram, request);
  request.budget.report("prove", 1);
  return singularGroups(claim, bits);
}

/** The groups in descending order, and the bits that their vectors need. */
export function groupsOf(given: ExactArray, request: Request): { groups: SingularGroup[]; bits: number } {
  const { budget, vectors } = request;
  const a = midpointOf(given);
  const gram = budget.run(() => gramOf(a));
  if (!gram) return { groups: [roughGroup(a)], bits: 0 };
  const plain = { ...request, vectors: false, start: tallStart(a) };
  const groups = budget.during(0, vectors ? 0.3 : 1, () => solve(gram, plain));
  if (!vectors) return { groups, bits: 0 };
  // A left vector is A·v/σ, which magnifies the error of v by ‖A‖/σ.
  const sizes = groups.map(({ values }) => log2Fraction(values.upper)).filter(Number.isFinite);
  const lost = (sizes.length > 0 ? sizes[0] - sizes[sizes.length - 1] : 0) + Math.log2(a.rows) + 2 * Math.log2(a.cols);
  const digits = request.digits + Math.ceil(lost * DIGITS_PER_BIT);
  const finer = budget.during(0.3, 0.6, () => solve(gram, { ...plain, digits, vectors }));
  // A spent budget may have cut the second search short. Too few bits only make its vectors less accurate.
  const isWorse = budget.isSpent() || (budget.reason !== undefined && finer.length < groups.length);
  return { groups: isWorse ? groups : finer, bits: bitsWanted(digits, a.cols) + 32 };
}
