// The last resort for an exact pencil: in exact arithmetic, move the infinite eigenvalues to known finite points and
// form B⁻¹A, which is a standard problem.
import { type PrintedClaim, unplacedOf } from "../../proof/claim/claim.js";
import { printClaim } from "../../proof/claim/print.js";
import type { CountedPencil } from "../../proof/pencil/forms.js";
import type { Request } from "../../run/options.js";
import { claimOfMatrix } from "../dense/standard.js";
import { hasDigits } from "../measure.js";
import { formOf, regularShifts } from "./forms.js";

/**
 * The finite eigenvalues of an exact pencil. Undefined if the budget ends before their discs are apart from the points
 * to which the infinite ones were moved.
 */
export function claimByReduction(pencil: CountedPencil, request: Request): PrintedClaim | undefined {
  const { order } = pencil.a;
  const points = regularShifts(pencil, false);
  // More digits keep the points apart from each other too.
  const digits = Math.max(request.digits, pencil.infinite > 0 ? 2 * String(order).length + 4 : 0);
  // An attempt fails only if one of its points shares a disc with an eigenvalue. Each attempt takes new points, so one
  // of them succeeds.
  for (let attempt = 0; attempt <= 2 * order; attempt++) {
    const reduced = request.budget.run(() => {
      const form = formOf(pencil, request, { points });
      return { form, matrix: form.quotient() };
    });
    if (!reduced) return undefined;
    const whole = claimOfMatrix(reduced.matrix, { ...request, digits });
    const claim = printClaim(reduced.form.callersClaimOfQuotient(whole), request);
    if (unplacedOf(claim) === 0) return claim;
    if (!hasDigits(whole, request)) return undefined;
  }
  return undefined;
}
