// Methods for band, sparse and matrix-free problems. To prove a few eigenvalues, use the option `select` of `eig`.
export type { CountFailure } from "../../factor/ldl.js";
export type { IterationOptions } from "../../run/iteration-options.js";
export type { Undecided } from "../../proof/result/status.js";
export type { IterationFailure } from "../../guess/solve/jacobi/sweeps.js";
export { bisectAsync, type BisectionAsyncOptions } from "./bisection-async.js";
export {
  bisect,
  type Bisection,
  type BisectionOptions,
  type Bracket,
  countBelow,
  type PivotCount,
} from "./bisection.js";
export type { Operator, SquareMatrix } from "./input.js";
export { bandInverseIteration } from "./inverse-iteration.js";
export { borderedLanczos, type LanczosForm, type LanczosOptions, twoSidedLanczos } from "./lanczos.js";
export { certifyOperator, matrixOfOperator, type OperatorEigenvalues } from "./operator.js";
export { bairstowRoots, laguerreRoots } from "./recurrence.js";
export { applyReflectors, approximateSvd, type CountedProduct, explicitQ } from "./reflectors.js";
export { type ApproximateRoots, mullerRoots, newtonRoots, type RootFinderOptions, secantRoots } from "./roots.js";
export type { Scheme } from "./schemes.js";
export {
  type ApproximatePairs,
  simultaneousIteration,
  type SimultaneousOptions,
  twoSidedIteration,
} from "./simultaneous.js";
