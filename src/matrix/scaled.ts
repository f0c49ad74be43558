import { allocate, heap, loops, scoped } from "../kernel/heap.js";
import { exponentOf } from "../scalar/exact/double.js";
import { fractionOf } from "../scalar/exact/entry.js";
import { type Rational, shiftFraction } from "../scalar/exact/fraction.js";
import { bitLength, gcd, log2Integer } from "../scalar/exact/integer.js";
import type { ExactReal } from "../scalar/exact/parse.js";
import { remembering } from "../scalar/exact/remember.js";
import {
  addUp,
  fractionUp,
  greater,
  lesser,
  log2Of,
  magnitude,
  type Magnitude,
  mulUp,
  ZERO,
} from "../scalar/magnitude.js";
import { exactDoubles, type ExactDoubles } from "./doubles.js";
import { exactAsymmetry, type ExactMatrix, log2Part, principalSubmatrix, radiiOf } from "./exact.js";
import { keep, type Kept } from "./long/copies.js";
import { addDoubles } from "./long/deposit.js";
import { Fixed, limbWidth } from "./long/fixed.js";
import { earlierRepeat } from "./repeats.js";
import type { FixedBall, PencilScaling, ScaledProblem } from "./scaled-problem.js";

/** The most limbs that a conversion may cache, and a cap on the bits that it converts ahead of need. */
const MOST_KEPT_LIMBS = 4e6;
const MOST_USUAL_BITS = 2000;

/** The least common denominator of the fractions, or undefined if it has more than `mostBits` bits. */
export function commonDenominator(entries: Iterable<ExactReal>, mostBits = Infinity): bigint | undefined {
  let common = 1n;
  let last = 1n;
  for (const x of entries) {
    if (typeof x === "number" || x.den === last || x.den === common || common % (last = x.den) === 0n) continue;
    common *= x.den / gcd(common, x.den);
    if (bitLength(common) > mostBits) return undefined;
  }
  return common;
}

/**
 * The matrix W = factor·D⁻¹PᵀAPD on which all long arithmetic is done. The positive factor clears A's denominators,
 * if they are short, and brings all parts to one half or less. Any similarity is valid; a poor one only costs time.
 */
export class ScaledMatrix implements ScaledProblem {
  readonly order: number;
  readonly similarity: Required<PencilScaling>;
  readonly factor: Rational;
  readonly isReal: boolean;
  readonly isHermitian: boolean;
  readonly hasHermitianMidpoint: boolean;
  /** A bound on how far each part of each entry of any member of W is from its midpoint. */
  readonly radius: Magnitude;
  private readonly permuted: ExactMatrix;
  private readonly denominator: bigint | undefined;
  private readonly shift: number;
  /** The parts times 2^−shift, where those are doubles. */
  private readonly doubles = new Map<readonly ExactReal[], ExactDoubles>();
  private readonly converted = new Map<
    readonly ExactReal[],
    { bottom: number; fixed: Kept<Fixed>; error: Magnitude }
  >();
  /** About the last plane that a request with such denominators needs. */
  private readonly usualBottom: number;

  /** Denominators are cleared if that takes at most `denominatorBits` bits; otherwise fractions are expanded. */
  constructor(
    readonly exact: ExactMatrix,
    scaling: PencilScaling,
    denominatorBits: number,
    readonly width = limbWidth(exact.order),
  ) {
    const n = (this.order = exact.order);
    const [order, exponents] = [[...scaling.order], [...scaling.exponents]];
    const rowExponents = [...(scaling.rowExponents ?? exponents)];
    this.similarity = { order, exponents, rowExponents };
    const isPermutation = order.length === n && order.toSorted((a, b) => a - b).every((index, k) => index === k);
    const areWhole = [exponents, rowExponents].every((list) => list.length === n && list.every(Number.isInteger));
    if (!isPermutation || !areWhole) throw new Error("not a similarity");
    const { re, im } = (this.permuted = principalSubmatrix(exact, order));
    this.isReal = !im;
    this.hasHermitianMidpoint = exponents.every((e, i) => e === -rowExponents[i]) && !exactAsymmetry(exact);
    this.isHermitian = this.hasHermitianMidpoint && (!exact.uncertainty || exact.hasHermitianMembers === true);
    this.denominator = commonDenominator(im ? re.concat(im) : re, denominatorBits);
    const cleared = this.denominator ?? 1n;
    const growth = log2Integer(cleared);
    // Cleared entries are as quickly converted whole.
    this.usualBottom = Math.ceil((Math.max(Math.min(denominatorBits, MOST_USUAL_BITS) / 2, growth) + 100) / width);
    const widest = this.similarRadii()?.reduce(greater, ZERO) ?? ZERO;
    let size = log2Of(widest) + growth;
    for (const part of im ? [re, im] : [re]) {
      const doubles = this.denominator === undefined ? undefined : exactDoubles(part, cleared, exponents, rowExponents);
      if (doubles) {
        this.doubles.set(part, doubles);
        size = Math.max(size, doubles.size);
        continue;
      }
      const sizes = log2Part(part);
      this.forEachNonzero(part, (x, e, index) => {
        size = Math.max(size, (typeof x === "number" ? exponentOf(x) + 1 : sizes[index] + 0.01) + e + growth);
      });
    }
    this.shift = size === -Infinity ? 0 : -1 - Math.ceil(size);
    this.factor = shiftFraction({ num: cleared, den: 1n }, this.shift);
    // A part of a complex entry may be known better than its modulus.
    const stretch = magnitude(1, Math.max(...exponents) - Math.min(...rowExponents));
    const ofParts = exact.uncertainty ? mulUp(fractionUp(exact.uncertainty), stretch) : ZERO;
    this.radius = mulUp(lesser(widest, ofParts), fractionUp(this.factor));
  }

  get knownBits(): number {
    return -log2Of(this.radius);
  }

  get clearedBits(): number {
    return log2Integer(this.denominator ?? 1n);
  }

  toFixed(bottom: number): FixedBall {
    const { re, im, radius } = this.midpoint(bottom);
    return { re, im, radius: addUp(radius, this.radius) };
  }

  /** As `toFixed`, for the midpoint alone. */
  midpoint(bottom: number): FixedBall {
    const re = this.partTo(this.permuted.re, bottom);
    const im = this.permuted.im && this.partTo(this.permuted.im, bottom);
    return { re: re.fixed, im: im && im.fixed, radius: greater(re.error, im?.error ?? ZERO) };
  }

  /** The radius of each entry of W, column by column; undefined for exact input. */
  radii(): Magnitude[] | undefined {
    const factor = fractionUp(this.factor);
    return this.similarRadii()?.map((radius) => mulUp(radius, factor));
  }

  private similarRadii(): readonly Magnitude[] | undefined {
    const { order: n } = this;
    const { exponents, rowExponents } = this.similarity;
    const radii = radiiOf(this.permuted);
    if ([...exponents, ...rowExponents].every((e) => e === 0)) return radii;
    return radii?.map(({ m, e }, k) => ({ m, e: e + exponents[Math.floor(k / n)] - rowExponents[k % n] }));
  }

  /** Visits each entry with the exponent by which the similarity scales it. */
  private forEachNonzero(part: readonly ExactReal[], visit: (x: ExactReal, e: number, index: number) => void): void {
    const { exponents, rowExponents } = this.similarity;
    for (let j = 0, index = 0; j < this.order; j++) {
      for (let i = 0; i < this.order; i++, index++)
        if (part[index] !== 0) visit(part[index], exponents[j] - rowExponents[i], index);
    }
  }

  /** One part down to plane `bottom`. Fractions are slow to convert, so extra planes are cached for the refinement. */
  private partTo(part: readonly ExactReal[], bottom: number): { fixed: Fixed; error: Magnitude } {
    const planes = Math.max(bottom, this.usualBottom);
    if (this.doubles.has(part) || part.length * planes > MOST_KEPT_LIMBS) return this.convert(part, bottom);
    let known = this.converted.get(part);
    if (!known || (known.bottom < bottom && known.error.m > 0)) {
      known = scoped(() => {
        const { fixed, error } = this.convert(part, planes);
        return { bottom: planes, fixed: keep(fixed), error };
      });
      this.converted.set(part, known);
    }
    const whole = known.fixed();
    const last = Math.max(1, bottom);
    // The limbs below a plane weigh less than one unit of it.
    const dropped = whole.limbs > 0 && whole.bottom > last ? magnitude(1, -this.width * last) : ZERO;
    return { fixed: whole.planes(whole.top, last), error: addUp(known.error, dropped) };
  }

  private convert(part: readonly ExactReal[], floor: number): { fixed: Fixed; error: Magnitude } {
    const { order: n, width, shift } = this;
    const doubles = this.doubles.get(part);
    // No entry of W has a bit below 2^lowest.
    let lowest = this.denominator === undefined ? -Infinity : Math.min(0, shift + (doubles?.lowest ?? Infinity));
    if (!doubles) {
      this.forEachNonzero(part, (x, e) => {
        lowest = Math.min(lowest, shift + e + (typeof x === "number" && !Number.isInteger(x) ? exponentOf(x) - 52 : 0));
      });
    }
    const bottom = Math.max(1, Math.min(floor, Math.ceil(-lowest / width)));
    const fixed = Fixed.zeros(n, n, 0, bottom, width);
    // The doubles' route is exact only while no bit falls among the subnormals.
    const isSafe = doubles && lowest > -1000 && Math.abs(shift) < 1000;
    const exact = isSafe ? this.cutDoubles(doubles.entries, fixed) : this.cutFractions(part, fixed);
    return { fixed: fixed.trimmed(), error: exact ? ZERO : magnitude(1, -width * bottom) };
  }

  private cutDoubles(entries: Float64Array, fixed: Fixed): boolean {
    return scoped(() => {
      const at = allocate(entries.length);
      heap.set(entries, at);
      addDoubles(fixed, at, this.shift, 1, fixed.bottom);
      fixed.carry(1, 1);
      return loops.isZero(entries.length, at) === 1;
    });
  }

  private cutFractions(part: readonly ExactReal[], fixed: Fixed): boolean {
    const { exponents, rowExponents } = this.similarity;
    const { denominator, order: n } = this;
    const exponentAt = (k: number): number => exponents[Math.floor(k / n)] - rowExponents[k % n];
    // What is left of the cleared denominator for each entry's own. There are few different ones.
    const multiples = remembering((den: bigint) => denominator! / den, log2Integer);
    const repeats: number[] = [];
    let exact = true;
    fixed.fill((i, j) => {
      const k = i + j * n;
      const x = part[k];
      if (x === 0) return 0n;
      const repeat = earlierRepeat(part, n, k);
      if (repeat >= 0 && exponentAt(repeat) === exponentAt(k)) {
        repeats.push(k, repeat);
        return 0n;
      }
      let q = fractionOf(x);
      if (denominator !== undefined && typeof x !== "number") q = { num: q.num * multiples(q.den), den: 1n };
      else if (denominator !== undefined) q = { num: q.num * denominator, den: q.den };
      const { num, den } = shiftFraction(q, this.shift + exponentAt(k) + this.width * fixed.bottom);
      if (den === 1n) return num;
      const whole = num / den;
      exact &&= whole * den === num;
      return whole;
    });
    for (let plane = fixed.top; plane <= fixed.bottom; plane++) {
      const limbs = heap.subarray(fixed.plane(plane));
      for (let k = 0; k < repeats.length; k += 2) limbs[repeats[k]] = limbs[repeats[k + 1]];
    }
    return exact;
  }
}
