// The last step of a public function that proves something: reporting that it is done.
import { isCertified, type ProofStatus } from "../proof/result/status.js";
import { type Request } from "./options.js";

/** Reports that the work is complete if the result has its digits, and returns the result. */
export function reportIfCertified<Result extends ProofStatus>({ budget }: Request, result: Result): Result {
  if (isCertified(result)) budget.report("prove", 1);
  return result;
}
