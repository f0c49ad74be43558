import { completionOf } from "../../guess/solve/complement.js";
import { scoped } from "../../kernel/heap.js";
import { checkJob } from "../../limits.js";
import type { ExactArray, ExactMatrix } from "../../matrix/exact.js";
import { denseForm } from "../../matrix/forms.js";
import { readArray } from "../../matrix/read-exact.js";
import { isSparseInput, readSparse } from "../../matrix/read-sparse.js";
import type { MatrixLike } from "../../matrix/rows.js";
import { guardDigits } from "../../proof/result/decimal.js";
import { isCertified, UNCERTAIN_INPUT } from "../../proof/result/status.js";
import { singularVectorsOf } from "../../proof/singular/pairs.js";
import { type Svd, svdOfGroups, tallForm } from "../../proof/singular/result.js";
import type { BudgetOptions } from "../../run/budget.js";
import { followRoute } from "../../run/driver.js";
import {
  bitsWanted,
  type DigitsOption,
  PROOF_OPTIONS,
  readOptions,
  type Request,
  type AnyMatrix,
} from "../../run/options.js";
import type { ScalarEntry } from "../../scalar/arithmetic.js";
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";
import { noteDiscs } from "../evaluate/observer.js";
import { widthOf } from "../input/matrices.js";
import { type InputReader, solveInput } from "../input/precision.js";
import { groupsOf } from "./groups.js";

/** The bits that a second attempt adds. */
const SPARE_BITS = 64;

/** What to prove of a singular value decomposition. */
export interface SvdOptions extends DigitsOption, BudgetOptions {
  /** Whether each value also gets its left and right vectors. The default is false. */
  readonly vectors?: boolean;
}

/** The result, with the Gram matrix solved to so many digits beyond those asked. */
function attempt(given: ExactArray, request: Request, spare: number): Svd {
  const { digits, budget } = request;
  const a = tallForm(given);
  const vectors = request.vectors || !!a.uncertainty;
  const finer = { ...request, digits: digits + guardDigits(a.cols) + spare, vectors, keepsNumbers: true };
  const { groups, bits } = a.cols > 0 ? groupsOf(a, finer) : { groups: [], bits: 0 };
  const balls = vectors && a.cols > 0 ? budget.run(() => singularVectorsOf(a, groups, bits, completionOf)) : undefined;
  const reason = a.uncertainty ? UNCERTAIN_INPUT : "the values need more working memory than there is";
  return svdOfGroups(given, { groups, balls: balls ?? groups.map(() => undefined) }, request, reason);
}

/** `svd`, for a matrix that has been read. */
function svdOfExact(given: ExactArray, request: Request): Svd {
  const { digits, budget, vectors } = request;
  const [long, short] = [Math.max(given.rows, given.cols), Math.min(given.rows, given.cols)];
  checkJob(request.limits, Math.ceil(Math.sqrt(short * (vectors ? long : short))), digits, vectors);
  // The first attempt is made outside the driver, since it must give a result whatever the budget.
  let result = scoped(() => attempt(given, request, 0));
  if (!isCertified(result) && !given.uncertainty && !budget.reason) {
    const wanted = bitsWanted(digits, short);
    const { best, ending } = followRoute(budget, {
      firstBits: wanted + SPARE_BITS,
      mostAttempts: 2,
      attempt(bits) {
        const next = scoped(() => attempt(given, request, Math.ceil(Math.max(0, bits - wanted) * DIGITS_PER_BIT)));
        return { result: next, missing: isCertified(next) ? 0 : 4 * SPARE_BITS + digits / DIGITS_PER_BIT };
      },
    });
    if (best && ending === "done") result = best;
  }
  budget.report("prove", 1);
  return result;
}

/**
 * Proves all singular values of a matrix of any shape, each to `digits` digits of its own, and on request their left
 * and right vectors. A zero is proved zero. With uncertain entries the result holds for every member. Every claim is
 * true whatever the status. Throws InputError for bad input.
 */
export function svd(matrix: MatrixLike<ScalarEntry>, options?: SvdOptions): Svd;
/** The same for a function of an interval arithmetic, whose precision is chosen for the digits. */
export function svd(matrix: AnyMatrix, options?: SvdOptions): Svd;
export function svd(matrix: AnyMatrix, options: SvdOptions = {}): Svd {
  const reader: InputReader<ExactArray> = {
    read(evaluation) {
      const given = evaluation.resolved(matrix);
      return isSparseInput(given)
        ? arrayOf(denseForm(readSparse(given, true)))
        : readArray(given as MatrixLike<unknown>);
    },
    widthOf: (a) => widthOf([a]),
    hasTrial: true,
    doubt: "a singular value may be zero",
  };
  const result = solveInput(readOptions(options, [...PROOF_OPTIONS, "vectors"]), reader, svdOfExact);
  noteDiscs(result.singularValues);
  return result;
}

const arrayOf = ({ order, ...entries }: ExactMatrix): ExactArray => ({ ...entries, rows: order, cols: order });
