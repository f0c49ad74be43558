// Bases of invariant subspaces. Let J be some of Gershgorin's discs for Λ + E = X⁻¹WX, and K the others. Let c_j be
// at most the distance from λ_j to the discs of K, and o_j at least the 1-norm of E·e_j on K. If c_j > s_j on J, the
// subspace of J has a basis X·(e_j + z_j), with z_j zero on J and ‖z_j‖₁ ≤ ζ = max o_j / (c_j − s_j).
// docs/proofs/certificate.md has the proof.
import type { Claim, Contents, Subspace } from "./contents.js";
import { areApart, meterDiscs, pointAt } from "./discs.js";
import { demand } from "./errors.js";
import {
  add,
  approximately,
  conj,
  type Exact,
  less,
  max,
  mul,
  norm,
  over,
  powerOfTwo,
  real,
  roundUp,
  sizeDown,
  sizeUp,
  sub,
  sum,
  ZERO,
} from "./exact.js";
import type { Meter } from "./limits.js";
import { clearRows, product, transpose } from "./matrix.js";
import type { Gershgorin } from "./similarity.js";

/** The columns have unit length, and Gershgorin's theorem puts the eigenvalues of their Gram matrix above 0.4². */
function checkColumns(columns: readonly Exact[][], tolerance: Exact, name: string, meter: Meter): void {
  const n = columns[0].length;
  const [{ entries, den }] = clearRows([columns.flat()], meter);
  const vectors = columns.map((_, j) => entries.slice(j * n, (j + 1) * n));
  const [least, most] = [sub(real(1n), tolerance), add(real(1n), tolerance)].map(norm);
  product(
    vectors.map((v) => v.map(conj)),
    transpose(vectors),
    meter,
  ).forEach((row, j) => {
    const square = real(row[j].re, den * den);
    demand(
      !less(square, least) && !less(most, square),
      "columns",
      () => `${name}, column ${j + 1}: |‖v‖ − 1| ≤ 10^-digits fails`,
    );
    const margin = real(2n * row[j].re - sum(row.map(sizeUp)), den * den);
    demand(less(real(16n, 100n), margin), "columns", () => `${name}, column ${j + 1}: ‖v‖² − Σ|vᴴv′| > 0.4² fails`);
  });
}

/** ζ. Since E·e_j = Ŷ·r_j + (I − ŶX)·E·e_j, its part on K is at most that of Ŷ·r_j plus δ·s_j. */
function tilt(proof: Gershgorin, inside: readonly number[], name: string): Exact {
  const others = proof.discs.filter((_, i) => !inside.includes(i));
  const bounds = inside.map((j) => {
    const { centre, radius } = proof.discs[j];
    const gaps = others.map((other) => {
      const difference = sub(centre, other.centre);
      return sub(real(sizeDown(difference), difference.den), other.radius);
    });
    const room = sub(
      gaps.reduce((a, b) => (less(a, b) ? a : b)),
      radius,
    );
    demand(less(ZERO, room), "subspace", () => `${name}: c_j > s_j fails for column ${j + 1} of X`);
    return roundUp(mul(add(proof.imageNorm(j, inside), mul(proof.delta, radius)), real(room.den, room.re)));
  });
  return bounds.reduce((a, b) => (less(a, b) ? b : a));
}

/**
 * Each column v is nearer than the radius to u = D·X·(I + Z)·t, which is in the subspace. As the inequality is strict,
 * the vectors u can be moved a little within the subspace, until they are independent.
 */
function checkDistance(
  proof: Gershgorin,
  largest: readonly bigint[],
  subspace: Subspace,
  { columns, radius }: Basis,
  name: string,
  meter: Meter,
): void {
  const { scaling, vectors } = proof.similarity;
  const zeta = tilt(proof, subspace.columns, name);
  const t = clearRows(subspace.coefficients, meter);
  const near = product(
    t.map(({ entries }) => entries),
    subspace.columns.map((j) => vectors.map((row) => row[j])),
    meter,
  );
  columns.forEach((column, j) => {
    const drift = roundUp(mul(zeta, real(sum(t[j].entries.map(sizeUp)), t[j].den)));
    meterDiscs([pointAt(drift, 1)], column.length, meter);
    column.forEach((v, i) => {
      const scale = powerOfTwo(scaling[i]);
      const offset = sub(v, mul(scale, over(near[j][i], t[j].den)));
      meterDiscs([{ centre: offset, radius }], 1, meter);
      const error = mul(mul(scale, real(largest[i])), drift);
      const room = sub(radius, error);
      const sides = (): string => `|${approximately(offset)}| + ${approximately(error)} ≥ ${approximately(radius)}`;
      demand(
        less(ZERO, room) && less(norm(offset), norm(room)),
        "distance",
        () => `${name}, column ${j + 1}, entry ${i + 1}: |v − DXt| + error < radius fails: ${sides()}`,
      );
    });
  });
}

type Basis = NonNullable<Claim["basis"]>;

/** Checks every basis, once the discs are proved. `proof` is that of a similarity of the whole matrix, if there is one. */
export function checkBases(
  { claims, subspaces, digits, status, matrix }: Contents,
  proof: Gershgorin | undefined,
  meter: Meter,
): void {
  const tolerance = real(1n, 10n ** BigInt(digits));
  const largest = proof?.similarity.vectors.map((row) => row.map(sizeUp).reduce(max)) ?? [];
  if (proof) meterDiscs(proof.discs, 2 * matrix.length, meter);
  claims.forEach(({ basis, multiplicity }, k) => {
    if (!basis) return;
    const name = `the basis of disc ${k + 1}`;
    demand(basis.columns.length === multiplicity, "columns", () => `${name}: number of columns = multiplicity fails`);
    demand(basis.radius.re >= 0n, "distance", () => `${name}: radius ≥ 0 fails`);
    demand(
      status === "limited" || !less(tolerance, basis.radius),
      "digits",
      () => `${name}: radius ≤ 10^-${digits} fails`,
    );
    checkColumns(basis.columns, tolerance, name, meter);
    // Independent columns are a basis of the whole space, and unit ones are within 2 of any basis that is short enough.
    if (multiplicity === matrix.length || !less(basis.radius, real(2n))) return;
    const subspace = subspaces.find(({ disc }) => disc === k);
    demand(
      proof !== undefined && subspace?.columns.length === multiplicity,
      "subspace",
      () => `${name}: no ${multiplicity} columns of X are given for it`,
    );
    // Then the eigenvalues of these columns are in no other claimed disc, and they are as many as those in this one.
    const isOwn = subspace.columns.every((j) => claims.every((other, i) => i === k || areApart(proof.discs[j], other)));
    demand(
      isOwn,
      "subspace",
      () => `${name}: |c − centre′| > s + radius′ fails between one of its columns and another disc`,
    );
    checkDistance(proof, largest, subspace, basis, name, meter);
  });
}
