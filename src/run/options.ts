import type { FirstGuess } from "../guess/refine/first-guess.js";
import { type Limits, readDigits, readLimits } from "../limits.js";
import type { SparseMatrix, UncertainSparseMatrix } from "../matrix/read-sparse.js";
import type { MatrixLike } from "../matrix/rows.js";
import type { ScaledProblem } from "../matrix/scaled-problem.js";
import { knownOptions, type Method, readFlag } from "../options.js";
import { guardDigits } from "../proof/result/decimal.js";
import type { ScalarEntry } from "../scalar/arithmetic.js";
import type { BigFloat } from "../scalar/exact/dyadic.js";
import { DIGITS_PER_BIT } from "../scalar/exact/format.js";
import type { IntervalArithmetic } from "../scalar/interval.js";
import { Budget, type BudgetOptions } from "./budget.js";
import type { InputRounding } from "./input-rounding.js";
import type { Selection } from "./selection-option.js";

/** How many digits a result is to have. */
export interface DigitsOption {
  /** Significant decimal digits, from 1 up to `limits.digits`. The default is 30. */
  readonly digits?: number;
}

/** A square matrix, in full or by its nonzero entries. */
export type EigInput = MatrixLike<ScalarEntry> | SparseMatrix;

/** The same, where a sparse matrix may have intervals as well. */
export type UncertainEigInput = EigInput | UncertainSparseMatrix;

/**
 * Input as a function of an interval arithmetic, whose precision the solver chooses and may raise. On every call the
 * function must enclose the same exact numbers, which the result is then about.
 */
export type InputFunction<Input> = (f: IntervalArithmetic<BigFloat>) => Input;

/** A matrix in rows, or a function that gives its rows or its sparse entries. */
export type AnyMatrix = MatrixLike<ScalarEntry> | InputFunction<UncertainEigInput>;

/** A square matrix in any form, or a function that gives it. */
export type AnyEigInput = UncertainEigInput | InputFunction<UncertainEigInput>;

/** Whether only the Hermitian members of an uncertain matrix are meant. See `EigOptions`. */
export interface HermitianOption {
  readonly hermitian?: boolean;
}

/** What to prove. */
export interface EigOptions extends DigitsOption, BudgetOptions {
  /** B, for the pencil Ax = λBx. */
  readonly b?: EigInput;
  /** Proves only these eigenvalues. A large sparse matrix then stays sparse. */
  readonly select?: Selection;
  /** Whether a selection that is not proved complete gets the status "limited". The default is false. */
  readonly requireComplete?: boolean;
  /** Whether each disc also gets a basis of its invariant subspace. The default is false. */
  readonly vectors?: boolean;
  /** Whether each disc also gets a basis of its left invariant subspace: yᴴA = λyᴴ. The default is false. */
  readonly leftVectors?: boolean;
  /** Whether each disc also gets its condition number. The default is false. */
  readonly condition?: boolean;
  /** Whether to settle `isMultiplicityExact` at any cost. By default that is done only where it is cheap. */
  readonly exactMultiplicities?: boolean;
  /**
   * Says that only the Hermitian members of an uncertain matrix or pencil are meant. The midpoints must be Hermitian.
   * With a definite B, or none, the eigenvalues are then proved real, and each disc has its `index`. The default is
   * false.
   */
  readonly hermitian?: boolean;
  /** The solver that makes the first guess. The default is "qr". */
  readonly method?: Method;
}

/** `EigOptions`, where a sparse B may have intervals as well. */
export interface UncertainEigOptions extends Omit<EigOptions, "b"> {
  readonly b?: UncertainEigInput;
}

/** `EigOptions`, where B may have any form, or be a function. */
export interface AnyEigOptions extends Omit<EigOptions, "b"> {
  readonly b?: AnyEigInput;
}

/** @internal The options of one call once they are read, and the settings that the library adds for its own calls. */
export interface Request {
  readonly digits: number;
  readonly vectors: boolean;
  readonly leftVectors?: boolean;
  readonly condition?: boolean;
  readonly exactMultiplicities?: boolean;
  readonly requireComplete?: boolean;
  readonly hermitian?: boolean;
  /** Whether each basis also keeps its entries as binary numbers (`ProvedBasis.entry`), for further computation. */
  readonly keepsNumbers?: boolean;
  /** Set where a pencil's whole spectrum is only one way to the answer. Its slowest routes are then left out. */
  readonly isOptional?: boolean;
  /** Tried in place of QR for the first guess of each block. If it gives none, or too poor a one, QR takes over. */
  readonly start?: (problem: ScaledProblem) => FirstGuess<number> | undefined;
  /** Called whenever QR makes the first guess in place of `start`. */
  readonly onFallback?: () => void;
  /** Set where balancing would destroy a structure that `start` needs. */
  readonly skipsBalancing?: boolean;
  /** Set if the caller has named a method. A first guess is then made even where the exact polynomial is cheaper. */
  readonly hasMethod?: boolean;
  /** Set where the radii come from evaluating formulas, and not from the caller. */
  readonly rounding?: InputRounding;
  readonly budget: Budget;
  readonly limits: Limits;
}

/** @internal The names in `DigitsOption` and `BudgetOptions`. */
export const PROOF_OPTIONS = ["digits", "budget", "signal", "onProgress", "limits"] as const;
/** @internal The names in `EigOptions`. */
export const EIG_OPTIONS = [
  ...PROOF_OPTIONS,
  "vectors",
  "leftVectors",
  "condition",
  "exactMultiplicities",
  "method",
  "b",
  "select",
  "requireComplete",
  "hermitian",
] as const;

/** @internal Reads and checks the shared options, and refuses any that is not `known`. The caller reads its own. */
export function readOptions(options: unknown, known: readonly string[] = EIG_OPTIONS): Request {
  const given = knownOptions("the options", options, known);
  const limits = readLimits(given.limits);
  return {
    digits: readDigits(given.digits, limits),
    limits,
    leftVectors: readFlag("leftVectors", given.leftVectors),
    condition: readFlag("condition", given.condition),
    exactMultiplicities: readFlag("exactMultiplicities", given.exactMultiplicities),
    requireComplete: readFlag("requireComplete", given.requireComplete),
    hermitian: readFlag("hermitian", given.hermitian),
    vectors: readFlag("vectors", given.vectors),
    budget: new Budget(given),
  };
}

/**
 * @internal The relative accuracy, in bits, that each disc needs so that the result still has `digits` digits if
 * printing merges up to `order` discs into one.
 */
export function bitsWanted(digits: number, order: number): number {
  return Math.ceil((digits + guardDigits(order) - 1) / DIGITS_PER_BIT);
}
