// The entry point "eigenproof/methods": classical and special methods for dense matrices.

// Whole spectra, unproved.
export type { PairOrdering } from "../solve/jacobi/shroff.js";
export type { IterationFailure } from "../solve/jacobi/sweeps.js";
export {
  complexSymmetricEig,
  complexSymmetricTridiagonal,
  eberlein,
  jacobi,
  type LeftVectorsOption,
  shroff,
  type ShroffOptions,
  type SweptEigensystem,
  type SymmetricEigensystem,
  type Triangularization,
  turan,
} from "./full-spectrum.js";
export type { IterationOptions, SweepOptions } from "./options.js";
