// Gershgorin's discs of a matrix as it stands, and Bauer and Fike's for all its perturbations.
import { InputError } from "../../../errors.js";
import { scoped } from "../../../kernel/heap.js";
import { checkJob, type LimitsOption, withLimits } from "../../../limits.js";
import { Ball } from "../../../matrix/long/ball.js";
import type { MatrixLike } from "../../../matrix/rows.js";
import { readChoice } from "../../../options.js";
import { eigOfExact } from "../../../problems/dense/standard.js";
import { undecided } from "../../../problems/system-root.js";
import { separate } from "../../../proof/disc.js";
import { solveBalls } from "../../../proof/linear/ball-solve.js";
import { complexEnclosure, type ComplexEnclosure } from "../../../proof/result/complex-enclosure.js";
import { printBound } from "../../../proof/result/decimal.js";
import type { DiscText } from "../../../proof/result/enclosure-text.js";
import { discOfPrinted, valueOfPrinted } from "../../../proof/result/printed.js";
import type { Undecided } from "../../../proof/result/status.js";
import type { BudgetOptions } from "../../../run/budget.js";
import { named, readExactMatrix } from "../../../run/iteration-options.js";
import { type DigitsOption, PROOF_OPTIONS, readOptions } from "../../../run/options.js";
import { bigFloat } from "../../../scalar/big-float.js";
import { complex, type Complex } from "../../../scalar/complex.js";
import { type Entry, fractionOf, readRealEntry, type RealEntry } from "../../../scalar/exact/entry.js";
import { DIGITS_PER_BIT, formatFraction } from "../../../scalar/exact/format.js";
import type { Rational } from "../../../scalar/exact/fraction.js";
import type { Exact } from "../../../scalar/exact/parse.js";
import { interval } from "../../../scalar/interval.js";
import { addUp, fractionUp, type Magnitude, mulUp } from "../../../scalar/magnitude.js";
import { rational } from "../../../scalar/rational.js";

/** Discs, as printed, that hold the whole spectrum. Those of each group hold exactly as many eigenvalues as they are. */
export interface CountingDiscs {
  readonly discs: ComplexEnclosure[];
  /** The places of the discs, counted from 0. Discs of different groups do not meet. */
  readonly groups: number[][];
}

function counted(discs: DiscText[]): CountingDiscs {
  return { discs: discs.map((disc) => complexEnclosure(disc)), groups: separate(discs.map(discOfPrinted)) };
}

/** Gershgorin's discs, by rows or by columns, in the order of the diagonal. `digits` is for printing. Proved. */
export function gershgorinDiscs(
  matrix: MatrixLike<Entry>,
  options: DigitsOption & LimitsOption & { readonly by?: "rows" | "columns" } = {},
): CountingDiscs {
  const request = readOptions(options, ["digits", "limits", "by"]);
  const byRows = readChoice("by", options.by, ["rows", "columns"]) === "rows";
  const { order: n, re, im } = readExactMatrix(matrix, request);
  const { digits } = request;
  const real = interval(bigFloat(Math.ceil(digits / DIGITS_PER_BIT) + 32));
  const { abs, from } = complex(real);
  const entry = (k: number): Exact => ({ re: re[k], im: im?.[k] ?? 0 });
  /** |z| from above; exactly, if z is real. */
  function modulusUp(z: Exact): Rational {
    if (fractionOf(z.im).num === 0n) return rational.abs(fractionOf(z.re));
    const { upper } = abs(from(z));
    if (upper === null) throw new Error("the modulus of an exact number is unbounded");
    return real.base.toRational(upper);
  }
  const discs = Array.from({ length: n }, (_, i) => {
    const diagonal = entry(i + i * n);
    const centre = {
      re: formatFraction(fractionOf(diagonal.re), digits),
      im: formatFraction(fractionOf(diagonal.im), digits),
    };
    const offset = (part: "re" | "im"): Rational =>
      rational.sub(fractionOf(diagonal[part]), valueOfPrinted(centre[part]));
    let sum = modulusUp({ re: offset("re"), im: offset("im") });
    for (let j = 0; j < n; j++) if (j !== i) sum = rational.add(sum, modulusUp(entry(byRows ? i + j * n : j + i * n)));
    return { ...centre, radius: formatFraction(sum, digits, "up") };
  });
  return counted(discs);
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
  const exact = readExactMatrix(matrix, request);
  const size = fractionOf(
    withLimits(request.limits, () => named("the perturbation", () => readRealEntry(perturbation))),
  );
  if (size.num < 0n) throw new InputError("the perturbation is a bound on a norm, and cannot be negative");
  const n = exact.order;
  checkJob(request.limits, n, request.digits, true);
  if (n === 0) return { status: "ok", condition: "1", discs: [], groups: [] };
  const pairs = eigOfExact(exact, { ...request, vectors: true }).eigenvalues.flatMap(({ re, im, basis }) =>
    (basis?.columns ?? []).map((column) => ({ value: { re, im }, column })),
  );
  const bits = Math.ceil(request.digits / DIGITS_PER_BIT) + 64;
  const ball = (entry: (i: number, j: number) => Exact): Ball => Ball.of(n, n, bits, entry);
  const printed = ({ re, im }: Complex<string>): Exact => ({ re: valueOfPrinted(re), im: valueOfPrinted(im) });
  if (pairs.length < n) return undecided(request, "no eigenvectors were found");
  const bounds = request.budget.run(() =>
    scoped(() => {
      const x = ball((i, j) => printed(pairs[j].column[i]));
      const lambda = ball((i, j) => (i === j ? printed(pairs[j].value) : { re: 0, im: 0 }));
      const a = ball((i, j) => ({ re: exact.re[i + j * n], im: exact.im?.[i + j * n] ?? 0 }));
      const inverse = solveBalls(x, Ball.identity(n), bits);
      const norm = (m: Ball): Magnitude => m.adjoint().oneNorm();
      const residual = inverse?.times(a.times(x, bits).minus(x.times(lambda, bits)), bits);
      return inverse && residual && { condition: mulUp(norm(x), norm(inverse)), error: norm(residual) };
    }),
  );
  if (!bounds) return undecided(request, "the eigenvectors could not be proved independent");
  const radius = printBound(addUp(bounds.error, mulUp(bounds.condition, fractionUp(size))), 4).text;
  const discs = pairs.map(({ value }) => ({ ...value, radius }));
  return { status: "ok", condition: printBound(bounds.condition, 4).text, ...counted(discs) };
}
