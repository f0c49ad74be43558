// Proofs for a sparse pencil that need not be Hermitian. Each is one count for a Hermitian matrix with a border.
// Every eigenvalue outside an invariant subspace X̂ has a left vector y with yᴴB·X̂ = 0, which the border singles out.
// The radii of the input are one more error in each bound, so the results hold for every member.
import { Ldl } from "../../factor/ldl.js";
import { scoped } from "../../kernel/heap.js";
import { envelopeOf } from "../../matrix/band/envelope.js";
import type { LoadedSparse } from "../../matrix/band/loaded.js";
import type { LongBlock, SparsePencil } from "../../matrix/band/pencil.js";
import { frobeniusUp, type Long } from "../../matrix/long/long.js";
import { firstIndices, forEachStored, sortedByKey } from "../../matrix/sparse.js";
import type { Arithmetic, RoundedArithmetic } from "../../scalar/arithmetic.js";
import { fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import { type Rational, subtractFractions } from "../../scalar/exact/fraction.js";
import * as bound from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { Disc, distanceUp, ORIGIN, type Point } from "../disc.js";
import { proveInertia, sizeOf } from "./inertia.js";
import { blockGramDown, residualUp } from "./residual.js";

type Magnitude = bound.Magnitude;

/** A Hermitian matrix as a sum of terms, each with its mirror image. An entry may take up to six roundings in all. */
class Terms<T, R> {
  private readonly rows: number[] = [];
  private readonly columns: number[] = [];
  private readonly values: T[] = [];
  private readonly sums: Float64Array;

  constructor(
    private readonly field: Arithmetic<T, R>,
    private readonly order: number,
  ) {
    this.sums = new Float64Array(order);
  }

  /** `size` is at least |re| + |im| of the term, or the product of those of its factors. */
  add(i: number, j: number, value: T, size = sizeOf(this.field, value)): void {
    this.rows.push(Math.min(i, j));
    this.columns.push(Math.max(i, j));
    this.values.push(i <= j ? value : this.field.conj(value));
    this.sums[i] += size;
    this.sums[j] += size;
  }

  /** Adds the columns of these blocks, times 2^scale, in the last columns. Row i goes to row `step`·i. */
  addBorder(blocks: readonly Long[], step: number, scale: number): void {
    const { field } = this;
    let column = this.order - blocks.reduce((sum, { re }) => sum + re.cols, 0);
    for (const { re, im } of blocks) {
      for (let j = 0; j < re.cols; j++, column++) {
        for (let i = 0; i < re.rows; i++) {
          const entry = field.from(im ? { re: re.get(i, j), im: im.get(i, j) } : re.get(i, j));
          this.add(step * i, column, field.ldexp(entry, scale));
        }
      }
    }
  }

  /** η, if the matrix minus shift·I has at least `positives` eigenvalues above −η. "fewer" is not proved. */
  prove(shift: R, positives: number): Magnitude | "fewer" | undefined {
    const { field, order } = this;
    const sorted = sortedByKey(order, this.columns, firstIndices(this.rows.length));
    const starts = new Int32Array(order + 1);
    for (const j of this.columns) starts[j + 1]++;
    for (let j = 0; j < order; j++) starts[j + 1] += starts[j];
    const a: LoadedSparse<T> = {
      order,
      starts,
      rows: sorted.map((k) => this.rows[k]),
      values: Array.from(sorted, (k) => this.values[k]),
    };
    return scoped(() => {
      const ldl = new Ldl({ field, a, b: null }, envelopeOf([a]));
      const guess = ldl.factor(shift);
      if (guess.status !== "ok") return undefined;
      if (order - guess.negatives < positives) return "fewer";
      // Twice the norm allows for six roundings instead of three.
      const norm = 2 * (this.sums.reduce((most, sum) => Math.max(most, sum), 0) + sizeOf(field.real, shift));
      const inertia = proveInertia(ldl, shift, norm);
      return inertia && order - inertia.negatives >= positives ? inertia.error : undefined;
    });
  }
}

/** At least ‖E‖₂ + weight·‖F‖₂, where E and F are the distances of any member's A and B from their midpoints. */
function changeUp({ a, b }: SparsePencil, weight: Magnitude): Magnitude {
  return bound.addUp(a.radius, bound.mulUp(b?.radius ?? bound.ZERO, weight));
}

/** σ_min([A − centre·B, 2^scale·B·X]) ≥ `least`. */
export interface Separation {
  readonly centre: Point;
  readonly least: Magnitude;
  readonly scale: number;
}

/**
 * Tries to prove a separation of nearly `trial` near a point. The eigenvalues of [0 G; Gᴴ 0] are zeros and ± the
 * singular values of G, so n of them above s − η put all of those above it. "fewer" means that the trial seems too
 * large, "too-wide" that it is too small beside the radii of the input, and undefined that the arithmetic is too short.
 */
export function proveSeparation<T, R>(
  field: Arithmetic<T, R>,
  pencil: SparsePencil,
  { point, blocks, scale }: { point: Point; blocks: readonly Long[]; scale: number },
  trial: Magnitude,
): Separation | "fewer" | "too-wide" | undefined {
  const real = field.real as RoundedArithmetic<R>;
  const { order: n } = pencil;
  const { a, b } = pencil.load(field);
  const count = blocks.reduce((sum, { re }) => sum + re.cols, 0);
  const terms = new Terms(field, 2 * n + count);
  const lambda = field.from({ re: point.re, im: point.im });
  const centre = { re: real.toRational(field.re(lambda)), im: real.toRational(field.im(lambda)) };
  const border = blocks.reduce((sum, x) => bound.addUp(sum, frobeniusUp(x)), bound.ZERO);
  const spread = changeUp(
    pencil,
    bound.addUp(distanceUp(centre, ORIGIN), bound.mulUp(border, bound.magnitude(1, scale))),
  );
  if (bound.isLess(trial, bound.timesUp(spread, 4))) return "too-wide";
  // Rows and columns of A − λB alternate, which keeps the band.
  forEachStored(a, (i, j, k) => terms.add(2 * i, 2 * j + 1, a.values[k]));
  const subtractMass = (i: number, j: number, mass: T): void =>
    terms.add(2 * i, 2 * j + 1, field.neg(field.mul(lambda, mass)), sizeOf(field, lambda) * sizeOf(field, mass));
  if (b) forEachStored(b, (i, j, k) => subtractMass(i, j, b.values[k]));
  else for (let i = 0; i < n; i++) subtractMass(i, i, field.one);
  const entryError = scoped(() => {
    const images = blocks.map((x) => pencil.timesMass(x, x.re.bottom));
    terms.addBorder(
      images.map(({ product }) => product),
      2,
      scale,
    );
    return images.map(({ error }) => error).reduce(bound.greater, bound.ZERO);
  });
  const shift = real.from(bound.dyadicOf(trial));
  const error = terms.prove(shift, n);
  if (error === undefined || error === "fewer") return error;
  const borderError = bound.mulUp(entryError, bound.sqrtUp(bound.magnitude(n * count, 2 * scale)));
  const least = bound.subDown(
    bound.fractionDown(real.toRational(shift)),
    [error, borderError, spread].reduce(bound.addUp),
  );
  return bound.isLess(bound.timesUp(least, 2), trial) ? undefined : { centre, least, scale };
}

/** The open disc that holds no eigenvalue outside X̂, where ‖X̂ − X‖₂ ≤ distance. It follows from yᴴ[A − λB, t·BX]. */
export function clearDisc(pencil: SparsePencil, { centre, least, scale }: Separation, distance: Magnitude): Disc {
  const reach = bound.divDown(least, bound.magnitude(pencil.massNorm));
  return new Disc(centre, bound.subDown(reach, bound.mulUp(distance, bound.magnitude(1, scale))));
}

/** At least ‖M − z·I‖ in the Frobenius norm. */
function offsetUp(m: Long, z: Point): Magnitude {
  const origin = { re: rational.zero, im: rational.zero };
  let squares = bound.ZERO;
  for (let j = 0; j < m.re.cols; j++) {
    for (let i = 0; i < m.re.rows; i++) {
      const size = distanceUp(entryOfLong(m, i, j), i === j ? z : origin);
      squares = bound.addUp(squares, bound.mulUp(size, size));
    }
  }
  return bound.sqrtUp(squares);
}

/** Entry (i, j), exactly. */
export function entryOfLong({ re, im }: Long, i: number, j: number): Point {
  return { re: fractionOfDyadic(re.get(i, j)), im: im ? fractionOfDyadic(im.get(i, j)) : rational.zero };
}

/**
 * Given a separation s for this X at λ, with the border t·BX: let ρ = 2‖R‖/s have ‖B‖·(‖M − λI‖ + t·ρ) < s/4. Then (δX,
 * δM/t) ↦ [A − λB, −t·BX]⁺·(B·δX·(M − λI + δM) − R) maps the ball of radius ρ to itself, for which s/2 would do. By
 * Brouwer's theorem there are X̂ within ρ and M̂ within t·ρ with A·X̂ = B·X̂·M̂. The eigenvalues of M̂ are in `disc`,
 * and no others are in `clear`. The bound s/4 leaves room between the two, which makes the pencil regular.
 */
export function proveInvariantBlock(
  pencil: SparsePencil,
  block: LongBlock,
  separation: Separation,
): { disc: Disc; clear: Disc; distance: Magnitude } | undefined {
  const spread = bound.mulUp(changeUp(pencil, frobeniusUp(block.m)), frobeniusUp(block.x));
  const distance = bound.divUp(bound.timesUp(bound.addUp(residualUp(pencil, block), spread), 2), separation.least);
  const change = bound.mulUp(distance, bound.magnitude(1, separation.scale));
  const perturbation = bound.timesUp(bound.addUp(offsetUp(block.m, separation.centre), change), 4 * pencil.massNorm);
  if (!bound.isLess(perturbation, separation.least)) return undefined;
  if (!bound.isLess(bound.mulUp(distance, distance), blockGramDown(block.x))) return undefined;
  const centre = entryOfLong(block.m, 0, 0);
  return {
    disc: new Disc(centre, bound.addUp(offsetUp(block.m, centre), change)),
    clear: clearDisc(pencil, separation, distance),
    distance,
  };
}

/**
 * For B = I: a number below side·Re μ, for each eigenvalue μ outside X̂, where ‖X̂ − X‖₂ ≤ distance. Re μ is yᴴHy for
 * H = (A + Aᴴ)/2 and a unit y ⊥ X̂. If [side·H − c, V; Vᴴ, −I] has n eigenvalues above −η > −½, its Schur complement
 * gives side·H − c + η + 2·V·Vᴴ ≻ 0. Here V = 2^scale·X.
 */
export function proveHalfPlane<T, R>(
  field: Arithmetic<T, R>,
  pencil: SparsePencil,
  { side, blocks, distance }: { side: 1 | -1; blocks: readonly Long[]; distance: Magnitude },
  trial: Rational,
): Rational | "fewer" | undefined {
  const real = field.real as RoundedArithmetic<R>;
  const { order: n } = pencil;
  const { a, b } = pencil.load(field);
  if (b) throw new Error("the half-plane needs B = I");
  const count = blocks.reduce((sum, { re }) => sum + re.cols, 0);
  const terms = new Terms(field, n + count);
  const c = real.from(trial);
  const signed = (z: T): T => (side < 0 ? field.neg(z) : z);
  forEachStored(a, (i, j, k) =>
    terms.add(i, j, signed(i === j ? field.fromReal(field.re(a.values[k])) : field.ldexp(a.values[k], -1))),
  );
  for (let i = 0; i < n + count; i++) terms.add(i, i, field.neg(i < n ? field.fromReal(c) : field.one));
  const scale = Math.ceil(Math.log2(4 + pencil.a.norm) / 2);
  terms.addBorder(blocks, 1, scale);
  const error = terms.prove(real.zero, n);
  if (error === undefined || error === "fewer") return error;
  if (!bound.isLess(error, bound.magnitude(0.5))) return undefined;
  const loss = bound.addUp(
    bound.addUp(error, pencil.a.radius),
    bound.mulUp(bound.mulUp(distance, distance), bound.magnitude(2, 2 * scale)),
  );
  return subtractFractions(real.toRational(c), fractionOfDyadic(bound.dyadicOf(loss)));
}
