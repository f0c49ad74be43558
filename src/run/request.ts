// The first and last steps of a public function that proves something: reading its options, and reporting that it is
// done.
import { withLimits } from "../limits.js";
import { isCertified, type ProofStatus } from "../proof/result/status.js";
import { PROOF_OPTIONS, readOptions, type Request } from "./options.js";

/**
 * Reads the shared options into a request, and then runs `read` under the request's limits. `read` reads the caller's
 * data and the function's own options, whose names are `own`.
 */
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
