// The route that cannot fail: in exact arithmetic, move the infinite eigenvalues to known points and form B⁻¹A.
import { exactQuotient } from "../../exact/quotient.js";
import type { Spectrum } from "../../proof/result/spectrum.js";
import type { Request } from "../../run/options.js";
import { eigOfExact } from "../dense/standard.js";
import { hasRealSpectrum, moveInfinite, type RegularPencil, regularShifts } from "./problem.js";

/** The finite eigenvalues of an exact pencil. Undefined if the budget ends before they stand apart from the points. */
export function eigByReduction(pencil: RegularPencil, request: Request): Spectrum | undefined {
  const { order } = pencil.a;
  const shifts = regularShifts(pencil, false);
  // A point fails only if it shares a disc with an eigenvalue, so some attempt has none that does.
  for (let attempt = 0; attempt <= 2 * order; attempt++) {
    const reduced = request.budget.run(() => {
      const { a, b, points } = moveInfinite(pencil, shifts);
      return { points, matrix: exactQuotient(a, b), isReal: hasRealSpectrum(pencil, request) };
    });
    if (!reduced) return undefined;
    // More digits keep the points apart from each other too.
    const digits = Math.max(request.digits, pencil.infinite > 0 ? 2 * String(order).length + 4 : 0);
    const spectrum = eigOfExact(reduced.matrix, { ...request, digits });
    const planted = spectrum.eigenvalues.map((disc) =>
      reduced.points.reduce((sum, { point, count }) => sum + (disc.contains(point) ? count : 0), 0),
    );
    if (spectrum.eigenvalues.every(({ multiplicity }, k) => planted[k] === 0 || planted[k] === multiplicity)) {
      const eigenvalues = spectrum.eigenvalues.filter((_, k) => planted[k] === 0);
      if (reduced.isReal) for (const disc of eigenvalues) Object.assign(disc, { isReal: true });
      return { ...spectrum, digits: request.digits, eigenvalues };
    }
    if (spectrum.status === "limited") return undefined;
  }
  return undefined;
}
