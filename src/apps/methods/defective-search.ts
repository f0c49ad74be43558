// Several searches for a nearby defective matrix, since any one may miss the nearest.
import { largestOf } from "../../guess/refine/scaling.js";
import { entryAt, type ExactMatrix } from "../../matrix/exact.js";
import { solverArithmetics } from "../../problems/nonlinear.js";
import type { RoundedArithmetic } from "../../scalar/arithmetic.js";
import { bigFloat } from "../../scalar/big-float.js";
import { type Complex, complex } from "../../scalar/complex.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import type { Entry } from "../../scalar/exact/entry.js";
import type { Rational } from "../../scalar/exact/fraction.js";
import { rational } from "../../scalar/rational.js";
import { type ApproximateDefective, approximateDefective } from "./defective.js";
import { eigenvalueSensitivities, type Sensitivities } from "./sensitivity.js";

/** The result of one search. */
export type DefectiveCandidate = ApproximateDefective<Complex<BigFloat>, BigFloat>;

const MOST_STARTS = 6;
const MOST_ITERATIONS = 40;

/**
 * Starts for the searches: the points where two eigenvalues would meet under the smallest perturbations. To first
 * order, a perturbation ε moves λ by ε/s and μ by ε/t, for their cosines s and t, so they meet at
 * ε = |λ − μ| / (1/s + 1/t).
 */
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

/** The bits by which A − a₁₁·I must be smaller than A to be searched in its place. */
const WORTHWHILE_SHIFT = 8;

/**
 * The results of the searches from these starts, nearest first. They run on (A − shift·I) / 2^exponent, of size one.
 */
export function defectiveCandidates(a: ExactMatrix, starts?: readonly Entry[]): DefectiveCandidate[] {
  const { from, sub, ldexp, log2, zero } = complex(rational);
  const n = a.order;
  const minus = (shift: Complex<Rational>): Complex<Rational>[][] =>
    Array.from({ length: n }, (_, i) =>
      Array.from({ length: n }, (_, j) => sub(from(entryAt(a, i + j * n)), i === j ? shift : zero)),
    );
  const [plain, moved] = [zero, from(entryAt(a, 0))].map((shift) => {
    const entries = minus(shift);
    return { shift, entries, size: largestOf(entries.flat().map(log2)) };
  });
  const { shift, entries, size } = moved.size < plain.size - WORTHWHILE_SHIFT ? moved : plain;
  const exponent = Math.round(size);
  if (exponent === -Infinity) return [];
  const rows = entries.map((row) => row.map((entry) => ldexp(entry, -exponent)));
  const points = starts?.map((start) => ldexp(sub(from(start), shift), -exponent));
  const wide = complex(bigFloat(256));
  return search(rows, a.im !== null, points).map((found) => ({
    ...found,
    value: wide.add(wide.ldexp(found.value, exponent), wide.from(shift)),
    distance: wide.real.ldexp(found.distance, exponent),
  }));
}

/** The searches, in an arithmetic that resolves the eigenvalues. */
function search(rows: Entry[][], isComplex: boolean, starts?: readonly Entry[]): DefectiveCandidate[] {
  const arithmetics = solverArithmetics(rows.length);
  const wide = complex(bigFloat(256));
  const widened = (x: unknown): Complex<BigFloat> => wide.from(x as Entry);
  for (const real of arithmetics) {
    // A real matrix's real eigenvalues must come out exactly real, so that real starts stay real.
    const spectrum = eigenvalueSensitivities(isComplex ? complex(real) : real, rows);
    if (spectrum.status !== "ok") continue;
    if (real !== arithmetics.at(-1) && spectrum.cosines.some((s) => real.log2(s) < -real.precision / 3)) continue;
    // A start beyond the arithmetic's range is far from every eigenvalue.
    const near = starts?.filter((start) => wide.log2(widened(start)) < real.range / 2);
    return (near ?? (meetingPoints(real, spectrum) as Entry[]))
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
