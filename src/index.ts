// The public surface. Whatever is not named here is private, and may change.

// Proved spectra.
export { eig } from "./problems/eig.js";
export { eigAsync, type EigAsyncOptions } from "./parallel/eig-async.js";
export type { EigInput, EigOptions, HermitianOption, UncertainEigInput, UncertainEigOptions } from "./run/options.js";
export type { AnyEigInput, AnyEigOptions, AnyMatrix, InputFunction } from "./run/options.js";
export { rows } from "./matrix/build-rows.js";
export type { SparseMatrix, UncertainSparseMatrix } from "./matrix/read-sparse.js";
export type { Selection } from "./run/selection-option.js";
export type { Method } from "./options.js";
export type { MethodReport } from "./proof/result/spectrum.js";
export type { Spectrum } from "./proof/result/spectrum.js";
export type { PencilSpectrum } from "./proof/result/spectrum.js";
export type { SingularValue, Svd } from "./proof/singular/result.js";
export { svd, type SvdOptions } from "./problems/svd/svd.js";
export { roots, type RootsOptions } from "./problems/roots/roots.js";
export type { Roots } from "./proof/result/spectrum.js";

// What proved functions share.
export type { DigitsOption } from "./run/options.js";
export type { BudgetOptions, Progress } from "./run/budget.js";
export type { Limits, LimitsOption } from "./limits.js";
export type { ProofStatus } from "./proof/result/status.js";
export type { Basis } from "./proof/result/basis.js";
export type { Enclosure } from "./proof/result/enclosure.js";
export type { RealEnclosure } from "./proof/result/real-enclosure.js";

// Decisions and certificates.
export {
  countEigenvalues,
  decideCount,
  decideHurwitzStable,
  decidePositiveDefinite,
  decideSpectralRadiusBelow,
} from "./problems/decide/decisions.js";
export type { CountRegion } from "./problems/decide/read-region.js";
export type { Decision, EigenvalueCount } from "./proof/decide/count.js";
export type { Certificate } from "./checker/format.js";
export { type CertificateOptions, createCertificate, type SpectrumClaims } from "./problems/certificate/write.js";

// Matrices and quantities that are computed in intervals.
export { evaluate, type ProvedValue } from "./problems/evaluate/evaluate.js";
export type { Evaluated } from "./problems/evaluate/values.js";
export type { ComplexEnclosure } from "./proof/result/complex-enclosure.js";
export { basisRows } from "./problems/evaluate/basis-rows.js";
export { multiply, solveMatrix } from "./problems/interval-matrices/operations.js";

// Proofs from the caller's guess.
export { certify, type CertifyOptions } from "./problems/certify.js";
export type { EigensystemGuess } from "./problems/read-guess.js";
export { rayleighQuotient, residualBound } from "./problems/hermitian-bounds.js";

// Guesses.
export { type Precisions, refineEigensystem } from "./problems/refine-eigensystem.js";
export {
  type EigenpairGuess,
  type EigenpairOptions,
  type RefinedEigenpair,
  refineEigenpair,
} from "./problems/refine-eigenpair.js";
export { approximateEig, type ApproximateEigensystem } from "./guess/solve/approximate.js";
export {
  type BlockDiagonalForm,
  blockDiagonalize,
  type BlockDiagonalOptions,
  blockSensitivity,
} from "./guess/solve/block-diagonal.js";
export { type GeneralizedSchurForm, qz } from "./guess/solve/qz.js";
export { schur, type SchurForm } from "./guess/solve/schur.js";

// Factorizations.
export { balance, type Balanced } from "./factor/balance.js";
export { cholesky } from "./factor/definite.js";
export type { CholeskyFailure } from "./factor/cholesky.js";
export { hessenberg, type HessenbergForm } from "./factor/hessenberg.js";
export { lu, type LuFactors, solveLinear } from "./factor/linear-system.js";
export type { PivotFailure } from "./factor/lu.js";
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
export { complex, type Complex, type ComplexArithmetic } from "./scalar/complex.js";
export { decimal } from "./scalar/decimal.js";
export { doubleDouble } from "./scalar/double-double.js";
export type { DoubleDouble } from "./scalar/exact/double.js";
export type { BigFloat } from "./scalar/exact/dyadic.js";
export type { Entry, RealEntry } from "./scalar/exact/entry.js";
export type { Rational } from "./scalar/exact/fraction.js";
export { float64 } from "./scalar/float64.js";
export { interval, type Interval, type IntervalArithmetic } from "./scalar/interval.js";
export { rational } from "./scalar/rational.js";

// Errors.
export { ArithmeticError, EigenproofError, InputError, LimitError } from "./errors.js";
export { WorkerError } from "./parallel/protocol.js";
