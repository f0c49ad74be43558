// Makes the first guess with a solver of the caller's choice, and says what became of that.
import { firstGuess } from "../../guess/refine/first-guess.js";
import { checkMethod, type Method, METHODS } from "../../guess/solve/methods.js";
import type { ExactMatrix } from "../../matrix/exact.js";
import type { Spectrum } from "../../proof/result/spectrum.js";
import type { Request } from "../../run/options.js";
import { float64 } from "../../scalar/float64.js";
import { eigOfExact } from "./standard.js";

/** Which solver made the first guess. The result is proved either way. */
export interface MethodReport {
  readonly asked: Method;
  /** "qr" if the solver that was asked for failed, on the matrix or on one of its diagonal blocks. */
  readonly used: Method;
  /** Why it failed. "inaccurate" means that its float64 answer could not be refined. */
  readonly failure?: "no-convergence" | "breakdown" | "inaccurate";
}

/** @internal */
export function eigByMethod(a: ExactMatrix, request: Request, asked: Method): Spectrum {
  checkMethod(asked, a);
  let method: MethodReport = { asked, used: asked };
  let failure: MethodReport["failure"];
  const { solve, balances } = METHODS[asked];
  const start: Request["start"] = (matrix) =>
    firstGuess(float64, matrix, (w, isHermitian) => {
      const outcome = solve(w, isHermitian);
      if (outcome.status === "ok") return outcome;
      failure ??= outcome.status;
      return undefined;
    });
  const onFallback = (): void => void (method = { asked, used: "qr", failure: failure ?? "inaccurate" });
  const { eigenvalues, ...head } = eigOfExact(
    a,
    asked === "qr" ? request : { ...request, start, onFallback, skipsBalancing: !balances },
  );
  return { ...head, method, eigenvalues };
}
