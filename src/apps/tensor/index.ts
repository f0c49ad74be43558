// The entry point eigenproof/tensor. Whatever is not named here is private, and may change.
export {
  type JointDiagonalization,
  type RotationOptions,
  jointDiagonalize,
  jointDiagonalizeIn,
  type JointDiagonalizeInOptions,
  type JointDiagonalizeOptions,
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
  type RankOneTermsInOptions,
  rankOneTermsIn,
} from "./rank-one-generic.js";
export type { RankOneTerm } from "./rank-one-search.js";
export type { NestedEntries, TensorLike } from "./tensor.js";
