// The entry point eigenproof/tensor. Whatever is not named here is private, and may change.
export {
  type Diagonalization,
  type RotationOptions,
  jointDiagonalize,
  jointDiagonalizeIn,
  type JointInOptions,
  type JointOptions,
} from "./joint.js";
export type { Optimum } from "./local-maximum.js";
export {
  type ProvedFit,
  type ProvedTerm,
  rankOne,
  type RankOneOptions,
  rankOneTerms,
  type TermsOptions,
} from "./rank-one.js";
export {
  type RankOneFailure,
  rankOneIn,
  type RankOneInOptions,
  type RankOneMethodOptions,
  rankOneTermsIn,
} from "./rank-one-generic.js";
export type { RankOneTerm } from "./rank-one-search.js";
export type { NestedEntries, TensorLike } from "./tensor.js";
