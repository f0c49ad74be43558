// Proved linear systems and least squares, null spaces, and Lagrange multipliers.
export {
  constrainedQuadratic,
  type Curvature,
  lagrangeMultipliers,
  type Multipliers,
  multipliersByQr,
  type MultipliersOptions,
  type QuadraticProblem,
  type QuadraticSolution,
} from "./multipliers.js";
export { nullSpace, type NullSpace, type NullSpaceMethod, type NullSpaceOptions } from "./null-space.js";
export { leastSquares, type LeastSquaresSolution, type LinearOptions, type LinearSolution, solve } from "./solve.js";
