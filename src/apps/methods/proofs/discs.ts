// Reads the input for Gershgorin's and for Bauer and Fike's discs, and finds the eigenvectors that the latter need.
import { InputError } from "../../../errors.js";
import { checkJob, type LimitsOption, withLimits } from "../../../limits.js";
import { entryAt, radiiOf, withRadii } from "../../../matrix/exact.js";
import { readNumber } from "../../../matrix/real-data.js";
import type { MatrixLike } from "../../../matrix/rows.js";
import { readChoice } from "../../../options.js";
import { claimOfMatrix } from "../../../problems/dense/standard.js";
import { undecided } from "../../../problems/system-root.js";
import { bauerFikeDiscs, type CountingDiscs, gershgorinByRows } from "../../../proof/methods/discs.js";
import type { Undecided } from "../../../proof/result/status.js";
import { coordinateBasis } from "../../../proof/vectors/basis.js";
import type { BudgetOptions } from "../../../run/budget.js";
import { named } from "../../../run/iteration-options.js";
import { type DigitsOption, PROOF_OPTIONS, readOptions } from "../../../run/options.js";
import { fractionOfDyadic } from "../../../scalar/exact/dyadic.js";
import { type Entry, type RealEntry } from "../../../scalar/exact/entry.js";
import { DIGITS_PER_BIT } from "../../../scalar/exact/format.js";
import type { Rational } from "../../../scalar/exact/fraction.js";
import { addUp, dyadicOf, greater, timesUp, ZERO } from "../../../scalar/magnitude.js";
import { rational } from "../../../scalar/rational.js";
import { readWithFormulas } from "./read.js";

/** Gershgorin's discs, by rows or by columns, in the order of the diagonal. `digits` is for printing. Proved. */
export function gershgorinDiscs(
  matrix: MatrixLike<Entry>,
  options: DigitsOption & LimitsOption & { readonly by?: "rows" | "columns" } = {},
): CountingDiscs {
  const request = readOptions(options, ["digits", "limits", "by"]);
  const byRows = readChoice("by", options.by, ["rows", "columns"]) === "rows";
  const exact = readWithFormulas(matrix, request);
  const n = exact.order;
  const place = (i: number, j: number): number => (byRows ? i + j * n : j + i * n);
  const radii = radiiOf(exact);
  const error = (i: number): Rational =>
    fractionOfDyadic(dyadicOf(radii ? Array.from({ length: n }, (_, j) => radii[place(i, j)]).reduce(addUp) : ZERO));
  return gershgorinByRows(n, (i, j) => entryAt(exact, place(i, j)), error, request.digits);
}

/** Counting discs that serve for every A + E with ‖E‖∞ at most the bound given. */
export interface PerturbationBound extends CountingDiscs {
  readonly status: "ok";
  /** An upper bound on κ∞(X), for the unit eigenvectors X that were used. */
  readonly condition: string;
}

/**
 * The Bauer–Fike theorem with every rounding counted. X⁻¹(A + E)X = Λ + X⁻¹(AX − XΛ) + X⁻¹EX, so Gershgorin's discs
 * lie in those of radius ‖X⁻¹(AX − XΛ)‖∞ + κ∞(X)·‖E‖∞ around Λ. X and Λ are those of `eig` at `digits`, as printed.
 */
export function bauerFike(
  matrix: MatrixLike<Entry>,
  perturbation: RealEntry,
  options: DigitsOption & BudgetOptions = {},
): PerturbationBound | Undecided {
  const request = readOptions(options, PROOF_OPTIONS);
  const given = readWithFormulas(matrix, request);
  const [exact, n] = [withRadii(given, undefined), given.order];
  const bound = withLimits(request.limits, () => named("the perturbation", () => readNumber(perturbation).upper));
  if (bound.num < 0n) throw new InputError("the perturbation is a bound on a norm, and cannot be negative");
  // The distance of the formulas from their midpoints is one more perturbation. Its norm needs their moduli.
  const widest = radiiOf(given)?.reduce(greater) ?? ZERO;
  const size = rational.add(bound, fractionOfDyadic(dyadicOf(timesUp(widest, n))));
  checkJob(request.limits, n, request.digits, true);
  if (n === 0) return { status: "ok", condition: "1", discs: [], groups: [] };
  const { groups } = claimOfMatrix(exact, { ...request, vectors: true, keepsNumbers: true });
  const pairs = groups.flatMap(({ cover: { re, im }, discs, basis }) => {
    const { entry } = basis ?? coordinateBasis(n, discs.length);
    return entry ? discs.map((_, j) => ({ value: { re, im }, entry: (i: number) => entry(i, j) })) : [];
  });
  if (pairs.length < n) return undecided(request, "no eigenvectors were found");
  const bits = Math.ceil(request.digits / DIGITS_PER_BIT) + 64;
  const proved = request.budget.run(() => bauerFikeDiscs(n, (i, j) => entryAt(exact, i + j * n), pairs, size, bits));
  return proved ? { status: "ok", ...proved } : undecided(request, "the eigenvectors could not be proved independent");
}
