// The start and the end of a proved function: reading its own options beside the shared ones, and its last report.
import { withLimits } from "../limits.js";
import { isCertified, type ProofStatus } from "../proof/result/status.js";
import { PROOF_OPTIONS, readOptions, type Request } from "./options.js";

/** The request, and what `read` makes of the data and of the options called `own`, within the caller's limits. */
export function readRequest<T>(
  options: unknown,
  own: readonly string[],
  read: (given: Record<string, unknown>) => T,
): [Request, T] {
  const request = readOptions(options, [...PROOF_OPTIONS, ...own]);
  const given = options as Record<string, unknown>;
  return [request, withLimits(request.limits, () => read(given))];
}

/** Reports that the work is complete if the result has its digits, and returns the result. */
export function reportIfCertified<Result extends ProofStatus>({ budget }: Request, result: Result): Result {
  if (isCertified(result)) budget.report("prove", 1);
  return result;
}
