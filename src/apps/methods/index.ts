// The entry point "eigenproof/methods": classical and special methods for dense matrices.

// Whole spectra, unproved.
export type { PairOrdering } from "../../guess/solve/jacobi/shroff.js";
export type { IterationFailure } from "../../guess/solve/jacobi/sweeps.js";
export {
  complexSymmetricEig,
  type ComplexSymmetricEigensystem,
  complexSymmetricTridiagonal,
  eberlein,
  jacobi,
  type LeftVectorsOption,
  shroff,
  type ShroffOptions,
  type SweptEigensystem,
  type Triangularization,
  turan,
} from "./full-spectrum.js";
export type { IterationOptions, SweepOptions } from "../../run/iteration-options.js";

// The textbook methods, unproved.
export {
  hessenbergByElimination,
  type QrEigensystem,
  qrIteration,
  type QrIterationOptions,
  qrStep,
} from "./qr-steps.js";
export {
  eigenpairDerivative,
  type EigenpairDerivative,
  eigenvalueSensitivities,
  type Sensitivities,
} from "./sensitivity.js";
export {
  type DominantSubspace,
  inverseIteration,
  type IteratedEigenpair,
  orthogonalIteration,
  powerIteration,
  rayleighIteration,
  type VectorIterationOptions,
} from "./vector-iteration.js";

// Newton's methods and their solvers, unproved.
export {
  blockElimination,
  type BlockEliminationOptions,
  blockThomas,
  type BlockTridiagonal,
  type BorderedMatrix,
} from "./bordered-solvers.js";
export { type FamilyDiagonalization, newtonDiagonalizeFamily } from "./commuting.js";
export { approximateDefective, type ApproximateDefective, type DefectiveGuess } from "./defective.js";
export {
  type Diagonalization,
  type DiagonalizationGuess,
  newtonDiagonalize,
  newtonDiagonalizePencil,
  type PencilDiagonalization,
} from "./diagonalization.js";
export type { MatrixAndDerivative } from "../../proof/methods/systems.js";
export type { MatrixFamily } from "./family.js";
export type { MatrixFunction } from "./function-family.js";
export { approximateJordanPoint, type ApproximateJordanPoint, type JordanGuess } from "./jordan-point.js";
export { newtonEigenpair, type NewtonEigenpairOptions, nonlinearEigenpair } from "./newton-eigenpair.js";
export {
  fiedlerArrowhead,
  type NewtonStart,
  newtonStartTest,
  type NewtonStartTest,
  qrUntilNewton,
} from "./newton-start.js";

// Proved results.
export type { ComplexEnclosure } from "../../proof/result/complex-enclosure.js";
export { nearbyDefective, type NearbyDefectiveOptions } from "./proofs/defective.js";
export type { NearbyDefective } from "../../proof/methods/defective.js";
export { bauerFike, gershgorinDiscs, type PerturbationBound } from "./proofs/discs.js";
export type { CountingDiscs } from "../../proof/methods/discs.js";
export { type CertifiedEigenpair, certifyEigenpair } from "./proofs/dongarra.js";
export {
  type ProvedEigenpair,
  proveEigenpair,
  type ProveEigenpairOptions,
  proveNonlinearEigenpair,
} from "./proofs/eigenpair.js";
export { jordanPoint, type JordanPoint } from "./proofs/jordan-point.js";
export type { Undecided } from "../../proof/result/status.js";
