// Several searches for a nearby defective matrix, since any one may miss the nearest.
import type { ExactMatrix } from "../matrix/exact.js";
import type { RoundedArithmetic } from "../scalar/arithmetic.js";
import { bigFloat } from "../scalar/big-float.js";
import { type Complex, complex } from "../scalar/complex.js";
import type { BigFloat } from "../scalar/exact/dyadic.js";
import { type Entry, log2Exact } from "../scalar/exact/entry.js";
import { solverArithmetics } from "../spectrum/nonlinear.js";
import { type ApproximateDefective, approximateDefective } from "./defective.js";
import { eigenvalueSensitivities, type Sensitivities } from "./sensitivity.js";

/** The result of one search. */
export type DefectiveCandidate = ApproximateDefective<Complex<BigFloat>, BigFloat>;

const MOST_STARTS = 6;
const MOST_ITERATIONS = 40;

/** To first order λ moves by ε/s, so two eigenvalues meet at ε = |λ − μ| / (1/s + 1/t). The first places where they do. */
function meetingPoints<R>(real: RoundedArithmetic<R>, { values, cosines }: Sensitivities<R>): Complex<R>[] {
  const { add, sub, mul, log2, fromReal } = complex(real);
  const meetings = values.flatMap((lambda, i) =>
    values.slice(0, i).flatMap((mu, j) => {
      const sum = real.add(cosines[i], cosines[j]);
      if (real.isZero(sum)) return [];
      const share = real.div(cosines[j], sum);
      return [{ size: log2(sub(mu, lambda)) + real.log2(real.mul(cosines[i], share)), lambda, mu, share }];
    }),
  );
  return meetings
    .sort((a, b) => (a.size < b.size ? -1 : 1))
    .slice(0, MOST_STARTS)
    .map(({ lambda, mu, share }) => add(lambda, mul(fromReal(share), sub(mu, lambda))));
}

/** What the searches from these starts reach, the nearest first, in an arithmetic that resolves the eigenvalues. */
export function defectiveCandidates(
  { order: n, re, im }: ExactMatrix,
  starts?: readonly Entry[],
): DefectiveCandidate[] {
  const rows = Array.from({ length: n }, (_, i) =>
    Array.from({ length: n }, (_, j) => ({ re: re[i + j * n], im: im?.[i + j * n] ?? 0 })),
  );
  const size = rows.flat().reduce((most, entry) => Math.max(most, log2Exact(entry.re), log2Exact(entry.im)), -Infinity);
  const arithmetics = solverArithmetics(n).filter(({ range }) => Math.abs(size) < range / 2);
  const wide = complex(bigFloat(256));
  const widened = (x: unknown): Complex<BigFloat> => wide.from(x as Entry);
  for (const real of arithmetics) {
    // A real matrix's real eigenvalues must come out exactly real, so that real starts stay real.
    const spectrum = eigenvalueSensitivities(im ? complex(real) : real, rows);
    if (spectrum.status !== "ok") continue;
    if (real !== arithmetics.at(-1) && spectrum.cosines.some((s) => real.log2(s) < -real.precision / 3)) continue;
    return (starts ?? (meetingPoints(real, spectrum) as Entry[]))
      .flatMap((value) => [{ value }, { value, distance: 0 }])
      .map((guess) => approximateDefective(complex(real), rows, guess, { maxIterations: MOST_ITERATIONS }))
      .filter((found) => found.status === "ok")
      .map(({ value, distance, u, v, iterations }) => {
        return {
          value: widened(value),
          distance: widened(distance).re,
          u: u.map(widened),
          v: v.map(widened),
          iterations,
        };
      })
      .sort((a, b) => wide.real.compare(a.distance, b.distance) ?? 0);
  }
  return [];
}
