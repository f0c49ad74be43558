// Gershgorin's theorem, by columns, for X⁻¹WX = Λ + X⁻¹R, where R = WX − XΛ and W = D⁻¹BD is similar to B.
// Let Ŷ = Y/2^shift and δ ≥ ‖I − ŶX‖₁. If δ < 1 then X is regular and ‖X⁻¹r‖₁ ≤ ‖Ŷr‖₁ / (1 − δ) for every r.
// So with s_j at least that for column j of R, the discs of radius s_j around λ_j are counting.
import type { Disc, ExactValue, Similarity } from "./contents.js";
import { areApart, meterDiscs, pointAt, type Weighted } from "./discs.js";
import { demand } from "./errors.js";
import {
  approximately,
  type Exact,
  type Gaussian,
  isZero,
  less,
  max,
  minus,
  mul,
  over,
  powerOfTwo,
  real,
  roundUp,
  scaled,
  sizeUp,
  sub,
  sum,
} from "./exact.js";
import type { Meter } from "./limits.js";
import { clearRows, commonMultiple, type Matrix, product, transpose } from "./matrix.js";

/** What a similarity proves. */
export interface Gershgorin {
  readonly similarity: Similarity;
  readonly delta: Exact;
  readonly discs: readonly Disc[];
  /** At least the 1-norm of Ŷ·r_j, without the entries at these indices. */
  imageNorm(j: number, without: readonly number[]): Exact;
}

/** δ. */
function inverseError({ inverse, vectors, shift }: Similarity, meter: Meter): Exact {
  const { re: one, den } = powerOfTwo(shift);
  const columns = transpose(product(inverse, vectors, meter));
  const norms = columns.map((column, j) =>
    sum(column.map((z, i) => sizeUp(minus(scaled(z, den), real(i === j ? one : 0n))))),
  );
  return real(norms.reduce(max), one);
}

/** 2^precision·R, with each part cut to an integer. So each entry is off by less than 2. */
function residual(b: Matrix<Exact>, { scaling, values, vectors, precision }: Similarity, meter: Meter): Gaussian[][] {
  const w = b.map((row, i) => row.map((z, j) => (isZero(z) ? z : mul(z, powerOfTwo(scaling[j] - scaling[i])))));
  const rows = clearRows(w, meter);
  const unit = powerOfTwo(precision);
  return product(
    rows.map(({ entries }) => entries),
    vectors,
    meter,
  ).map((row, i) =>
    row.map((z, j) => {
      const { re, im, den } = mul(sub(over(z, rows[i].den), mul(over(vectors[i][j], 1n), values[j])), unit);
      return { re: re / den, im: im / den };
    }),
  );
}

/** The counting discs of a similarity of B. */
export function gershgorin(b: Matrix<Exact>, similarity: Similarity, meter: Meter): Gershgorin {
  const { scaling, values, inverse, shift, precision } = similarity;
  const spread = 2 * scaling.reduce((most, e) => Math.max(most, Math.abs(e)), 0);
  meter.hold("the residual", b.length * b.length, spread + Math.abs(shift) + Math.abs(precision));
  meterDiscs(
    values.map((value) => pointAt(value, 1)),
    b.length,
    meter,
  );
  const delta = inverseError(similarity, meter);
  demand(less(delta, real(1n)), "inverse", () => `‖I − YX/2^shift‖₁ < 1 fails: the bound is ${approximately(delta)}`);
  const images = transpose(product(inverse, residual(b, similarity, meter), meter)).map((column) => column.map(sizeUp));
  const cut = 2n * sum(inverse.map((row) => sum(row.map(sizeUp))));
  const imageNorm = (j: number, without: readonly number[]): Exact =>
    mul(real(sum(images[j]) - sum(without.map((i) => images[j][i])) + cut), powerOfTwo(-shift - precision));
  const growth = real(delta.den, delta.den - delta.re);
  const discs = values.map((centre, j) => ({ centre, radius: roundUp(mul(imageNorm(j, []), growth)) }));
  return { similarity, delta, discs, imageNorm };
}

/** Whether (B − value·I)^k annihilates the k vectors. Scaling them all by one number between steps changes nothing. */
function areAnnihilated(b: Matrix<Exact>, { value, vectors }: ExactValue, meter: Meter): boolean {
  const rows = clearRows(
    b.map((row, i) => row.map((z, j) => (i === j ? sub(z, value) : z))),
    meter,
  );
  const shifted = rows.map(({ entries }) => entries);
  let v = transpose(vectors);
  for (let power = 1; power <= vectors.length; power++) {
    v = product(shifted, v, meter);
    if (v.every((row) => row.every(isZero))) return true;
    const common = commonMultiple(
      rows.map(({ den }) => den),
      meter,
    );
    v = v.map((row, i) => row.map((z) => scaled(z, common / rows[i].den)));
  }
  return false;
}

/**
 * The discs, with some shrunk to points. If k independent vectors are annihilated, the value is an eigenvalue at
 * least k times. If also k discs meet no other, and no other holds the value, their k eigenvalues are all that value.
 */
export function withExactValues(
  b: Matrix<Exact>,
  discs: readonly Disc[],
  exact: readonly ExactValue[],
  meter: Meter,
): Weighted[] {
  const taken = exact.flatMap(({ columns }) => columns);
  demand(new Set(taken).size === taken.length, "null-vectors", () => "a column has two exact values");
  meterDiscs(discs, taken.length, meter);
  const points = exact.map((evidence) => {
    const { value, columns, vectors } = evidence;
    const failure = (cause: string) => (): string => `the exact value μ = ${approximately(value)}: ${cause}`;
    const inside = [pointAt(value, 1), ...columns.map((j) => discs[j])];
    meterDiscs(inside, discs.length, meter);
    const standsApart = discs.every((other, i) => columns.includes(i) || inside.every((disc) => areApart(disc, other)));
    demand(standsApart, "null-vectors", failure("|c − c′| > s + s′ fails between it or its discs and another disc"));
    // Vectors are independent if each is the only one that is not zero at some index.
    const owners = transpose(vectors).flatMap((row) =>
      row.filter((z) => !isZero(z)).length === 1 ? [row.findIndex((z) => !isZero(z))] : [],
    );
    demand(
      new Set(owners).size === vectors.length,
      "null-vectors",
      failure("its vectors are not shown to be independent"),
    );
    demand(areAnnihilated(b, evidence, meter), "null-vectors", failure("(B − μI)^k·V = 0 fails"));
    return pointAt(value, columns.length);
  });
  return [...points, ...discs.filter((_, j) => !taken.includes(j)).map((disc) => ({ ...disc, weight: 1 }))];
}
