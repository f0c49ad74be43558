// The route that cannot fail: in exact arithmetic, move the infinite eigenvalues to known points and form B⁻¹A.
import { shuffle } from "../../certify/infinite.js";
import { leftDivide } from "../../factor/lu.js";
import { scoped } from "../../kernel/heap.js";
import { Dense } from "../../matrix/dense.js";
import { entryAt, type ExactMatrix, readMatrix } from "../../matrix/exact.js";
import type { Arithmetic } from "../../scalar/arithmetic.js";
import { complex } from "../../scalar/complex.js";
import type { Rational } from "../../scalar/exact/fraction.js";
import { rational } from "../../scalar/rational.js";
import type { Request } from "../options.js";
import type { Spectrum } from "../spectrum.js";
import { eigOfExact } from "../standard.js";
import { hasRealSpectrum, oddPoints, type RegularPencil } from "./problem.js";

function quotient<T>(field: Arithmetic<T, Rational>, { a, b }: { a: ExactMatrix; b: ExactMatrix }): ExactMatrix {
  return scoped(() => {
    const n = a.order;
    const load = (m: ExactMatrix): Dense<T, Rational> =>
      Dense.build(field, n, n, (i, j) => field.from(entryAt(m, i + j * n)));
    const solved = leftDivide(load(b), load(a));
    if (solved.status !== "ok") throw new Error("the shuffle left B singular");
    return readMatrix(solved.x.toRows());
  });
}

/** The finite eigenvalues of an exact pencil. Undefined if the budget ends before they stand apart from the points. */
export function eigByReduction(pencil: RegularPencil, request: Request): Spectrum | undefined {
  const { a, b } = pencil;
  const { budget } = request;
  const points = oddPoints(pencil);
  // A point fails only if it shares a disc with an eigenvalue, so some attempt has none that does.
  for (let attempt = 0; attempt <= 2 * a.order; attempt++) {
    const tau = (stage: number): Rational => points(stage + attempt * pencil.infinite);
    const reduced = budget.run(() => {
      const moved = shuffle(a, b, tau);
      if (!moved) throw new Error("a regular pencil became singular");
      const matrix = a.im || b.im ? quotient(complex(rational), moved.pencil()) : quotient(rational, moved.pencil());
      return { counts: moved.counts, matrix, isReal: hasRealSpectrum(pencil, request) };
    });
    if (!reduced) return undefined;
    // More digits keep the points apart from each other too.
    const digits = Math.max(request.digits, reduced.counts.length > 0 ? 2 * String(a.order).length + 4 : 0);
    const spectrum = eigOfExact(reduced.matrix, { ...request, digits });
    const planted = spectrum.eigenvalues.map((disc) =>
      reduced.counts.reduce((sum, count, stage) => sum + (disc.contains(tau(stage)) ? count : 0), 0),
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
