// Proved linear systems and least squares, null spaces, and Lagrange multipliers.
export {
  constrainedQuadratic,
  type Curvature,
  lagrangeMultipliers,
  type Multipliers,
  multipliersByQr,
} from "./multipliers.js";
export { nullSpace, type NullSpaceMethod } from "./null-space.js";
export { leastSquares, type LinearOptions, solve } from "./solve.js";
