// Upper bounds on the distance to the defective matrices, in the 2-norm.
// If (A − z)·v = ε·u, (A − z)ᴴ·u = ε·v and uᴴv = 0, with v ≠ 0 and ε ≠ 0, then ε·‖u‖² = ε̄·‖v‖²: so ε is real and
// ‖u‖ = ‖v‖. B = A − ε·u·vᴴ / vᴴv is then |ε| from A, and has orthogonal left and right eigenvectors for z, which is
// therefore multiple. Every neighbourhood of such a matrix holds a defective one.
// Moving two diagonal entries of a Schur form to their mean gives a multiple eigenvalue too, at half their distance.
import { InputError } from "../../../errors.js";
import type { FieldSystem } from "../../../guess/refine/newton.js";
import { checkJob, withLimits } from "../../../limits.js";
import { type ExactMatrix, isHermitian, log2Entries } from "../../../matrix/exact.js";
import { listOf, type MatrixLike } from "../../../matrix/rows.js";
import { eigOfExact } from "../../../problems/dense/standard.js";
import { readList } from "../../../problems/guess.js";
import { hasOwnDigits, isNarrowZero, printDisc, proveSystem, TRIES_FOR_ZERO } from "../../../problems/system-root.js";
import { areApart, Disc, distanceDown, ORIGIN } from "../../../proof/disc.js";
import { intervalAround } from "../../../proof/nonlinear/krawczyk.js";
import { complexEnclosure, type ComplexEnclosure } from "../../../proof/result/complex-enclosure.js";
import { guardDigits, printBound } from "../../../proof/result/decimal.js";
import type { DiscText } from "../../../proof/result/enclosure-text.js";
import { discOfPrinted } from "../../../proof/result/printed.js";
import { printQuantity, realEnclosure, type RealEnclosure } from "../../../proof/result/real-enclosure.js";
import { type ProofStatus, statusOf } from "../../../proof/result/status.js";
import type { BudgetOptions } from "../../../run/budget.js";
import { readExactMatrix } from "../../../run/iteration-options.js";
import { bitsWanted, type DigitsOption, PROOF_OPTIONS, readOptions, type Request } from "../../../run/options.js";
import type { Arithmetic } from "../../../scalar/arithmetic.js";
import { bigFloat } from "../../../scalar/big-float.js";
import { complex } from "../../../scalar/complex.js";
import { DYADIC_ZERO, log2Dyadic } from "../../../scalar/exact/dyadic.js";
import type { Entry } from "../../../scalar/exact/entry.js";
import { leadingPlace } from "../../../scalar/exact/format.js";
import { addFractions, type Rational, shiftFraction } from "../../../scalar/exact/fraction.js";
import { interval } from "../../../scalar/interval.js";
import { addUp, fractionUp, isLess, log2Of, magnitude, type Magnitude, mulUp } from "../../../scalar/magnitude.js";
import { type DefectiveCandidate, defectiveCandidates } from "../defective-search.js";
import { applyRows, type Family, pencilFamily } from "../family.js";
import { EXACTLY_ONE } from "./eigenpair.js";

/** Some matrix at exactly `distance` from A, in the 2-norm, has a multiple eigenvalue in `value`. A nearer one may exist. */
export interface NearbyDefective extends ProofStatus {
  readonly distance: RealEnclosure;
  readonly value: ComplexEnclosure;
  /** A defective matrix is nearer to A than this, rounded up to 11 digits; "0" means that some are arbitrarily near. */
  readonly bound: string;
  /** That matrix is A − distance·u·vᴴ / vᴴv. They are missing if moving two eigenvalues to their mean did better. */
  readonly u?: ComplexEnclosure[];
  readonly v?: ComplexEnclosure[];
}

/** The unknowns are u, then v with z in the place of v_s = 1, then ε. */
function tripletSystem(family: Family, n: number, pivot: number): FieldSystem {
  function unpack<T, R>(
    field: Arithmetic<T, R>,
    z: readonly T[],
  ): { k: T[][]; adjoint: T[][]; u: T[]; v: T[]; minus: T } {
    const k = family.at(field, z[n + pivot]).matrix;
    const adjoint = k.map((_, j) => k.map((row) => field.conj(row[j])));
    return { k, adjoint, u: z.slice(0, n), v: z.slice(n, 2 * n).with(pivot, field.one), minus: field.neg(z[2 * n]) };
  }
  return {
    residual(field, z) {
      const { k, adjoint, u, v, minus } = unpack(field, z);
      return [
        ...applyRows(field, k, v).map((entry, i) => field.add(entry, field.mul(minus, u[i]))),
        ...applyRows(field, adjoint, u).map((entry, i) => field.add(entry, field.mul(minus, v[i]))),
        ...applyRows(field, [u.map(field.conj)], v),
      ];
    },
    jacobian(field, z) {
      const { k, adjoint, u, v, minus } = unpack(field, z);
      const { neg, zero } = field;
      const zeros = u.map(() => zero);
      return [
        ...k.map((row, i) => [...zeros.with(i, minus), ...row.with(pivot, neg(v[i])), neg(u[i])]),
        ...adjoint.map((row, i) => [...row, ...zeros.with(i, minus).with(pivot, zero), neg(v[i])]),
        [...zeros, ...u.map(field.conj).with(pivot, zero), zero],
      ];
    },
    conjugateTerms<T, R>(field: Arithmetic<T, R>, z: readonly T[]) {
      const v = z.slice(n, 2 * n).with(pivot, field.one);
      return v.flatMap((entry, i): [number, number, T][] => [
        [n + i, n + pivot, field.neg(z[i])],
        [2 * n, i, entry],
      ]);
    },
  };
}

/** Strictly more than every member of an enclosure other than the point zero: `mulUp` always pushes upward. */
function upperEnd({ value, radius }: RealEnclosure): Magnitude {
  const disc = discOfPrinted({ re: value, im: "0", radius });
  return mulUp(addUp(fractionUp(disc.re), disc.radius), magnitude(1));
}

const withBound = (distance: RealEnclosure): { distance: RealEnclosure; bound: string } => ({
  distance,
  bound: printBound(upperEnd(distance), 11).text,
});

function proveCandidate(family: Family, candidate: DefectiveCandidate, request: Request): NearbyDefective | undefined {
  const { u, v, value, distance } = candidate;
  const { div, log2, fromReal, real } = complex(bigFloat(256));
  const n = v.length;
  const pivot = v.reduce((best, entry, i) => (log2(entry) > log2(v[best]) ? i : best), 0);
  if (log2(v[pivot]) === -Infinity) return undefined;
  const guess = [...[...u, ...v].map((entry) => div(entry, v[pivot])).with(n + pivot, value), fromReal(distance)];
  const isComplex = !family.isReal || guess.some(({ im }) => !real.isZero(im));
  const proved = proveSystem(
    tripletSystem(family, n, pivot),
    guess,
    { isComplex, leading: [n + pivot, 2 * n] },
    request,
  );
  if (!proved) return undefined;
  const { verdict, unknowns } = proved;
  const epsilon = unknowns[2 * n];
  if (!areApart(discOfPrinted(epsilon), ORIGIN) || epsilon.re.startsWith("-")) return undefined;
  return {
    ...verdict,
    ...withBound(realEnclosure(epsilon.re, epsilon.radius, request.digits)),
    value: unknowns[n + pivot],
    u: unknowns.slice(0, n),
    v: unknowns.slice(n, 2 * n).with(pivot, EXACTLY_ONE),
  };
}

/** Half the least gap in the spectrum, which for a normal matrix is the distance itself. */
function halfGap(exact: ExactMatrix, request: Request, digits: number, mayBeZero: boolean): NearbyDefective {
  const { eigenvalues } = eigOfExact(exact, { ...request, digits, vectors: false });
  const multiple = eigenvalues.find(({ multiplicity }) => multiplicity > 1);
  const isNarrow = (disc: DiscText): boolean =>
    hasOwnDigits(disc, request.digits) || (mayBeZero && !request.budget.reason && isNarrowZero(disc, request.digits));
  const result = (distance: RealEnclosure, value: ComplexEnclosure): NearbyDefective => ({
    ...statusOf(
      request,
      isNarrow({ re: distance.value, im: "0", radius: distance.radius }) && isNarrow(value),
      "the two nearest eigenvalues could not be told apart to the digits asked",
    ),
    ...withBound(distance),
    value,
  });
  if (multiple) {
    const distance = realEnclosure("0", multiple.radius, request.digits);
    return result(distance, complexEnclosure(multiple, request.digits, multiple.isReal));
  }
  const discs = eigenvalues.map(discOfPrinted);
  const pairs = discs.flatMap((a, i) => discs.slice(i + 1).map((b) => ({ a, b, gap: distanceDown(a, b) })));
  const { a, b } = pairs.reduce((best, pair) => (isLess(pair.gap, best.gap) ? pair : best));
  const real = interval(bigFloat(bitsWanted(digits, 1) + 32));
  const { abs, sub, from } = complex(real);
  const error = mulUp(addUp(a.radius, b.radius), magnitude(0.5));
  const slack = intervalAround(DYADIC_ZERO, error);
  const half = real.ldexp(abs(sub(from({ re: a.re, im: a.im }), from({ re: b.re, im: b.im }))), -1);
  const { enclosure } = printQuantity(real.add(half, slack), request.digits);
  const mean = (part: "re" | "im"): Rational => shiftFraction(addFractions(a[part], b[part]), -1);
  const middle = new Disc({ re: mean("re"), im: mean("im") }, error);
  const isReal = [a, b].every((disc) => eigenvalues[discs.indexOf(disc)].isReal);
  return result(
    enclosure,
    complexEnclosure(printDisc(middle, request.digits + guardDigits(1)), request.digits, isReal),
  );
}

/** The gap, and the mean of its ends, may be far smaller than the eigenvalues, or zero. */
function narrowHalfGap(exact: ExactMatrix, request: Request): NearbyDefective {
  const size = log2Entries(exact).reduce((a, b) => Math.max(a, b), 0);
  let best = halfGap(exact, request, request.digits + 3, false);
  for (let k = 1; k <= TRIES_FOR_ZERO && best.status === "limited" && !request.budget.reason; k++) {
    const isLast = k === TRIES_FOR_ZERO;
    const digits = (request.digits + 3) * 2 ** k + (isLast ? leadingPlace(size) : 0);
    const next = halfGap(exact, request, digits, isLast);
    // A spent budget may leave only Gershgorin's discs.
    if (next.status === "certified" || !request.budget.reason) best = next;
  }
  return best.status === "limited" ? { ...best, reason: request.budget.reason ?? best.reason } : best;
}

/** The options of `nearbyDefective`. */
export interface NearbyDefectiveOptions extends DigitsOption, BudgetOptions {
  /** The points z to search from. By default they lie between the eigenvalues that seem easiest to merge. */
  readonly starts?: ArrayLike<Entry>;
}

/** Proves an upper bound on the distance from a matrix to the defective ones: the least that its searches find. */
export function nearbyDefective(matrix: MatrixLike<Entry>, options: NearbyDefectiveOptions = {}): NearbyDefective {
  const request = readOptions(options, [...PROOF_OPTIONS, "starts"]);
  const exact = readExactMatrix(matrix, request);
  if (exact.order < 2) throw new InputError("a defective matrix has order 2 or more");
  checkJob(request.limits, exact.order, request.digits, false);
  const starts = withLimits(request.limits, () =>
    options.starts === undefined ? undefined : readList("starts", Array.from(listOf("starts", options.starts))),
  );
  const { budget } = request;
  const merged = budget.during(0, 0.5, () => narrowHalfGap(exact, request));
  const settled = (hasDigits: boolean): NearbyDefective => ({
    ...merged,
    ...statusOf(request, hasDigits, merged.reason ?? ""),
  });
  const isZero = merged.distance.radius === "0" && merged.distance.value === "0";
  if (isHermitian(exact) || isZero) return settled(merged.status === "certified");
  const toBeat = log2Of(upperEnd(merged.distance)) - 2 ** -20;
  const family = withLimits(request.limits, () => pencilFamily(matrix));
  for (const candidate of budget.run(() => defectiveCandidates(exact, starts)) ?? []) {
    const proved = log2Dyadic(candidate.distance) < toBeat ? proveCandidate(family, candidate, request) : undefined;
    if (proved) return proved;
  }
  return settled(merged.status === "certified" && !budget.reason);
}
