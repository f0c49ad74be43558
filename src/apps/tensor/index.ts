// The entry point eigenproof/tensor. Whatever is not named here is private, and may change.
export {
  type JointDiagonalization,
  jointDiagonalize,
  jointDiagonalizeIn,
  type JointDiagonalizeInOptions,
  type JointDiagonalizeOptions,
  type RotationOptions,
} from "./joint.js";
export type { Optimum } from "./optimum.js";
export {
  type ProvedFit,
  type ProvedTerm,
  rankOne,
  type RankOneOptions,
  rankOneTerms,
  type RankOneTermsOptions,
} from "./rank-one.js";
export {
  type RankOneFailure,
  rankOneIn,
  type RankOneInOptions,
  rankOneTermsIn,
  type RankOneTermsInOptions,
} from "./rank-one-generic.js";
export type { RankOneTerm } from "./tensor.js";
export type { NestedEntries, TensorLike } from "./tensor.js";
