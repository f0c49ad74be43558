// Makes the first guess with the solver that the option `method` names, and reports whether QR had to take over.
import { firstGuess } from "../../guess/refine/first-guess.js";
import { checkMethod, METHODS } from "../../guess/solve/methods.js";
import { deepCopy } from "../../matrix/copy.js";
import type { ExactMatrix } from "../../matrix/exact.js";
import type { Method } from "../../options.js";
import type { PrintedClaim } from "../../proof/claim/claim.js";
import type { MethodReport } from "../../proof/result/spectrum.js";
import type { Request } from "../../run/options.js";
import { float64 } from "../../scalar/float64.js";
import { claimOfMatrix } from "./standard.js";
import { guessInput } from "./tracked-guess.js";

/** @internal The claim on a matrix whose first guess is made by the solver `asked`, and the report on that solver. */
export function claimByMethod(
  a: ExactMatrix,
  request: Request,
  asked: Method,
): { claim: PrintedClaim; method: MethodReport } {
  if (METHODS[asked].check) checkMethod(asked, deepCopy(a));
  let method: MethodReport = { asked, used: asked };
  let failure: MethodReport["failure"];
  const { solve, balances } = METHODS[asked];
  const start: Request["start"] = (problem) =>
    firstGuess(float64, guessInput(problem), (w, isHermitian) => {
      const outcome = solve(w, isHermitian);
      if (outcome.status === "ok") return outcome;
      failure ??= outcome.status;
      return undefined;
    });
  const onFallback = (): void => void (method = { asked, used: "qr", failure: failure ?? "inaccurate" });
  const claim = claimOfMatrix(a, {
    ...request,
    hasMethod: true,
    ...(asked !== "qr" && { start, onFallback, skipsBalancing: !balances }),
  });
  return { claim, method };
}
