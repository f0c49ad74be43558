// The public surface. Whatever is not named here is private, and may change.

// Proved spectra.
export { eig } from "./spectrum/eig.js";
export { eigAsync, type EigAsyncOptions } from "./parallel/eig-async.js";
export type { EigInput, EigOptions } from "./spectrum/options.js";
export type { SparseMatrix } from "./matrix/sparse.js";
export type { Selection } from "./spectrum/select/selection.js";
export type { Method } from "./solve/methods.js";
export type { MethodReport } from "./spectrum/method.js";
export type { Spectrum } from "./spectrum/spectrum.js";
export type { PencilSpectrum } from "./spectrum/pencil/pencil.js";
export { type SingularValue, svd, type Svd, type SvdOptions } from "./spectrum/svd/svd.js";
export { roots, type Roots, type RootsOptions } from "./spectrum/roots.js";

// What proved functions share.
export type { DigitsOption } from "./spectrum/options.js";
export type { BudgetOptions, Progress } from "./spectrum/budget.js";
export type { Limits, LimitsOption } from "./limits.js";
export type { ProofStatus } from "./spectrum/quantities.js";
export type { Basis } from "./spectrum/basis.js";
export type { Enclosure } from "./spectrum/enclosure.js";
export type { RealEnclosure } from "./spectrum/real-enclosure.js";

// Decisions and certificates.
export {
  countEigenvalues,
  type CountRegion,
  decideCount,
  decideHurwitzStable,
  decidePositiveDefinite,
  decideSpectralRadiusBelow,
  type Decision,
  type EigenvalueCount,
} from "./spectrum/decide/decisions.js";
export type { Certificate } from "./checker/format.js";
export { type CertificateOptions, createCertificate, type SpectrumClaims } from "./spectrum/certificate/write.js";

// Proofs from the caller's guess.
export { certify, type CertifyOptions } from "./spectrum/certify.js";
export type { EigensystemGuess } from "./spectrum/guess.js";
export { rayleighQuotient, residualBound } from "./spectrum/hermitian-bounds.js";

// Guesses.
export { type Precisions, refineEigensystem } from "./refine/eigensystem.js";
export {
  type EigenpairGuess,
  type EigenpairOptions,
  type RefinedEigenpair,
  refineEigenpair,
} from "./refine/one-pair.js";
export { approximateEig, type ApproximateEigensystem } from "./solve/approximate.js";
export {
  type BlockDiagonalForm,
  blockDiagonalize,
  type BlockDiagonalOptions,
  blockSensitivity,
} from "./solve/block-diagonal.js";
export { type GeneralizedSchurForm, qz } from "./solve/qz.js";
export { schur, type SchurForm } from "./solve/schur.js";

// Factorizations.
export { balance, type Balanced } from "./factor/balance.js";
export { cholesky, type CholeskyFailure } from "./factor/cholesky.js";
export { hessenberg, type HessenbergForm } from "./factor/hessenberg.js";
export { lu, type LuFactors, type PivotFailure, solveLinear } from "./factor/lu.js";
export type { Outcome } from "./factor/outcome.js";
export { qr, type QrFactors } from "./factor/qr.js";
export { type TridiagonalForm, tridiagonalize } from "./factor/tridiagonal.js";

// Numbers and their arithmetics.
export type { MatrixLike, Rows } from "./matrix/rows.js";
export type {
  Arithmetic,
  ArithmeticKind,
  IntervalEntry,
  RealArithmetic,
  RoundedArithmetic,
  ScalarEntry,
} from "./scalar/arithmetic.js";
export { bigFloat } from "./scalar/big-float.js";
export { type Complex, complex, type ComplexArithmetic } from "./scalar/complex.js";
export { decimal } from "./scalar/decimal.js";
export { type DoubleDouble, doubleDouble } from "./scalar/double-double.js";
export type { BigFloat } from "./scalar/exact/dyadic.js";
export type { Entry, RealEntry } from "./scalar/exact/entry.js";
export type { Rational } from "./scalar/exact/fraction.js";
export { float64 } from "./scalar/float64.js";
export { type Interval, interval, type IntervalArithmetic } from "./scalar/interval.js";
export { rational } from "./scalar/rational.js";

// Errors.
export { ArithmeticError, EigenproofError, InputError, LimitError } from "./errors.js";
export { WorkerError } from "./parallel/protocol.js";
