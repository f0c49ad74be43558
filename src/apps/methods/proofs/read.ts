import { withLimits } from "../../../limits.js";
import type { ExactMatrix } from "../../../matrix/exact.js";
import { readMatrix } from "../../../matrix/read-exact.js";
import type { MatrixLike } from "../../../matrix/rows.js";
import { readExactMatrix } from "../../../run/iteration-options.js";
import { bitsWanted, type Request } from "../../../run/options.js";
import { isInterval } from "../../../scalar/exact/entry.js";
import { readCentre } from "../../../scalar/exact/enclosed.js";
import { remembering } from "../../../scalar/exact/remember.js";
import { readerTo, withFormulaReader } from "../../../scalar/formula/substitute.js";

/** @internal A square matrix without intervals. Its only radii are those of its formulas, well below the digits asked. */
export function readWithFormulas(matrix: unknown, request: Request): ExactMatrix {
  const reader = remembering(readerTo(bitsWanted(request.digits, 1) + 64));
  let hasFormulas = false;
  // With its centre in the place of each formula, only the caller's own intervals are left to be refused.
  const exact = withFormulaReader(
    (text) => ((hasFormulas ||= isInterval(reader(text).re)), readCentre(reader(text))),
    () => readExactMatrix(matrix, request),
  );
  if (!hasFormulas) return exact;
  return withLimits(request.limits, () => withFormulaReader(reader, () => readMatrix(matrix as MatrixLike<unknown>)));
}
