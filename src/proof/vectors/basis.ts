// Printed bases of invariant subspaces: of unit length, well conditioned, and near an exact basis.
import { scoped } from "../../kernel/heap.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { type VectorRef, vectorRefsOf } from "../../matrix/frame.js";
import { checkedCopy, copyOf } from "../../matrix/long/copies.js";
import { spell } from "../../matrix/long/decimal.js";
import { Fixed } from "../../matrix/long/fixed.js";
import { type FixedFrame, realInnerProduct } from "../../matrix/long/frame.js";
import { vectorNorms } from "../../matrix/long/norms.js";
import { addScaledFrame } from "../../matrix/long/product.js";
import type { Complex } from "../../scalar/exact/complex.js";
import { type BigFloat, DYADIC_ZERO, negateDyadic, subtractDyadics } from "../../scalar/exact/dyadic.js";
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";
import { decimalFraction } from "../../scalar/exact/fraction.js";
import {
  addUp,
  fractionUp,
  greater,
  isLess,
  magnitude,
  type Magnitude,
  mulUp,
  sizeUp,
  timesUp,
  ZERO,
} from "../../scalar/magnitude.js";
import type { Proof } from "../dense/eigensystem.js";
import { tolerance } from "../result/decimal.js";
import { leastSingularValue } from "./independence.js";
import { combineVectors, type NearFrame, spanningVectors, subspaceError, unbalancedVectors } from "./subspace.js";

/** Some exact basis of the subspace is within `radius` of the columns, entry by entry. */
export interface ProvedBasis {
  readonly columns: Complex<string>[][];
  readonly radius: Magnitude;
  /** What the radius would be, were it small enough to be proved. It is a hint for the search. */
  readonly distance?: Magnitude;
  /** On request, entry i of column j before it was rounded to decimals. The radius holds for these numbers too. */
  readonly entry?: (i: number, j: number) => Complex<BigFloat>;
}

/** Guesses at the factors that bring vectors to unit length and good condition. Each is given a copy of the vectors. */
export interface BasisGuessers {
  /** A frame of one row, down to plane `bottom`, with a factor for each vector. */
  unitFactors(x: FixedFrame, bottom: number): Fixed;
  /** Square frames T that make X·T orthonormal, or only better conditioned. */
  orthonormalizer(x: FixedFrame): Fixed | undefined;
  preconditioner(x: FixedFrame): Fixed | undefined;
}

/** How bases are to be printed. */
export interface BasisFormat {
  readonly digits: number;
  /** Whether each gets its `entry`, for further computation. */
  readonly keepsNumbers?: boolean;
  readonly guessers: BasisGuessers;
}

/** Runs a guesser on a copy of X, and returns a checked copy of its frame, which must have `rows` rows. */
function guessedFrame(
  { frame, layout }: FixedFrame,
  rows: number,
  guess: (x: FixedFrame) => Fixed | undefined,
): Fixed | undefined {
  const t = guess({ frame: copyOf(frame), layout: { ...layout } });
  return t && checkedCopy(t, rows, frame.cols, frame.width);
}

/** A radius that holds for any unit columns, since the subspace has a basis of unit vectors. */
const VACUOUS = magnitude(2);
const HALF = magnitude(0.5);
/** Places printed beyond the digits asked. Their rounding moves a length by less than 0.1·10^−digits. */
const GUARD_PLACES = 3;
/** Rounding moves σ_min by at most n·10^−places. This many places keep it above 0.4 at every supported order. */
const LEAST_PLACES = 6;
/** Beyond this many columns, a basis is made well conditioned, but not orthonormal to all its digits. */
const MOST_ORTHONORMAL = 24;

/** The first `count` coordinate vectors: an exact basis of the whole space, and a vacuous one of any other. */
export function coordinateBasis(n: number, count: number): ProvedBasis {
  const column = (j: number): Complex<string>[] =>
    Array.from({ length: n }, (_, i) => ({ re: i === j ? "1" : "0", im: "0" }));
  return {
    columns: Array.from({ length: count }, (_, j) => column(j)),
    radius: count === n ? ZERO : VACUOUS,
    entry: (i, j) => ({ re: { mantissa: i === j ? 1n : 0n, exponent: 0 }, im: DYADIC_ZERO }),
  };
}

/** Brings frames to unit length and prints them. */
class UnitPrinter {
  readonly bottom: number;
  private readonly places: number;
  private readonly tolerance: Magnitude;
  /** `spell` errs by at most 0.7 units of the last place in each part, so by less than this in modulus. */
  private readonly rounding: Magnitude;

  constructor(
    readonly format: BasisFormat,
    width: number,
  ) {
    const { digits } = format;
    this.places = Math.max(digits + GUARD_PLACES, LEAST_PLACES);
    this.bottom = Math.ceil((this.places / DIGITS_PER_BIT + Math.log2(digits) + 8) / width) + 1;
    this.tolerance = tolerance(digits);
    this.rounding = fractionUp(decimalFraction(1n, -this.places));
  }

  /** Scales each vector by a factor of modulus at most `factors[j]`; undefined unless all are then of unit length. */
  private normalize(x: FixedFrame): (NearFrame & { factors: Magnitude[] }) | undefined {
    const { layout } = x;
    const source = x.frame.trimmed();
    const t = guessedFrame(x, 1, (copy) => this.format.guessers.unitFactors(copy, this.bottom));
    if (!t) return undefined;
    const frame = Fixed.zeros(source.rows, source.cols, Math.min(0, source.top + t.top - 2), this.bottom, source.width);
    const error = timesUp(addScaledFrame(frame, 1, source, t, layout), 2);
    for (let j = 0; j < layout.reals + layout.pairs; j++) {
      const square = realInnerProduct(frame, frame, layout, j, this.bottom + 1);
      // |‖x‖ − 1| ≤ |‖x‖² − 1|.
      const excess = addUp(sizeUp(subtractDyadics(square.value, { mantissa: 1n, exponent: 0 })), square.error);
      if (!isLess(timesUp(excess, 2), this.tolerance)) return undefined;
    }
    return { frame, layout, error, factors: vectorNorms(t, layout).map(({ length }) => length) };
  }

  /** A function that prints vectors of X as a basis, given how far they are from their subspace, if that is known. */
  prepare(x: FixedFrame): (refs: readonly VectorRef[], error: Magnitude | undefined) => ProvedBasis {
    const n = x.frame.rows;
    const unit = this.normalize(x);
    if (!unit) return (refs) => coordinateBasis(n, refs.length);
    const text = spell(unit.frame, this.places);
    const { reals, pairs } = unit.layout;
    const column = ({ index, conjugated }: VectorRef): Complex<string>[] => {
      const entries = new Array<Complex<string>>(n);
      for (let i = 0; i < n; i++) {
        entries[i] = {
          re: text(i + index * n, false),
          im: index < reals ? "0" : text(i + (index + pairs) * n, conjugated),
        };
      }
      return entries;
    };
    const numbers = ({ index, conjugated }: VectorRef): Complex<BigFloat>[] =>
      Array.from({ length: n }, (_, i) => {
        const im = index < reals ? DYADIC_ZERO : unit.frame.get(i, index + pairs);
        return { re: unit.frame.get(i, index), im: conjugated ? negateDyadic(im) : im };
      });
    return (refs, error) => {
      const k = refs.length;
      // Several vectors are always the whole frame, so its least singular value is theirs.
      if (k > 1 && isLess(leastSingularValue(unit), HALF)) return coordinateBasis(n, k);
      const factor = refs.reduce((most, { index }) => greater(most, unit.factors[index]), ZERO);
      const distance = error && addUp(mulUp(error, factor), unit.error);
      // σ_min is over 0.4, so the exact vectors are independent if they are within 1/4 in the Frobenius norm.
      const isBasis = distance && isLess(timesUp(mulUp(distance, distance), 4 * n * k), magnitude(0.25));
      const radius = isBasis ? addUp(distance, this.rounding) : VACUOUS;
      const kept = this.format.keepsNumbers ? refs.map(numbers) : undefined;
      return { columns: refs.map(column), radius, distance, entry: kept && ((i, j) => kept[j][i]) };
    };
  }
}

function groupBasis(
  printer: UnitPrinter,
  all: FixedFrame,
  refs: readonly VectorRef[],
  error: Magnitude | undefined,
): ProvedBasis {
  const { guessers } = printer.format;
  let x: NearFrame = { ...spanningVectors(all, refs), error: error ?? ZERO };
  if (refs.length <= MOST_ORTHONORMAL) {
    const t = guessedFrame(x, refs.length, guessers.orthonormalizer);
    if (t) x = combineVectors(x, t, printer.bottom + 1);
  } else {
    // Each pass uses up more than a plane of the vectors.
    const bottom = Math.max(x.frame.bottom, printer.bottom) + 1;
    for (let pass = 0; pass < bottom && isLess(leastSingularValue(x), magnitude(0.75)); pass++) {
      const t = guessedFrame(x, refs.length, guessers.preconditioner);
      if (t) x = combineVectors(x, t, bottom);
    }
  }
  return printer.prepare(x)(vectorRefsOf(x.layout), error && x.error);
}

/** The printed basis for vectors of a uniform layout. Each is within `error`, if known, of one in the subspace. */
export function printedBasis(x: FixedFrame, error: Magnitude | undefined, format: BasisFormat): ProvedBasis {
  return scoped(() => groupBasis(new UnitPrinter(format, x.frame.width), x, vectorRefsOf(x.layout), error));
}

/** Vectors of a frame, and how far each is from a vector of their subspace, if that is known. */
export interface NearGroup {
  readonly refs: readonly VectorRef[];
  readonly error: Magnitude | undefined;
}

/** The printed basis of each group of vectors. */
export function printBases(all: NearFrame, groups: readonly NearGroup[], format: BasisFormat): ProvedBasis[] {
  return scoped(() => {
    const printer = new UnitPrinter(format, all.frame.width);
    const printSingle = groups.some(({ refs }) => refs.length === 1) ? printer.prepare(all) : undefined;
    return groups.map(({ refs, error: distance }) => {
      checkpoint();
      const error = distance && addUp(distance, all.error);
      return printSingle && refs.length === 1
        ? printSingle(refs, error)
        : scoped(() => groupBasis(printer, all, refs, error));
    });
  });
}

/** A basis for each group of a proof's discs. A poor guess, or a group that meets another, gets the radius 2. */
export function proveBases(proof: Proof, groups: readonly (readonly number[])[], format: BasisFormat): ProvedBasis[] {
  const n = proof.system.matrix.order;
  if (groups[0]?.length === n) return [coordinateBasis(n, n)];
  const near = groups.map((group) => ({
    refs: group.map((j) => proof.refs[j]),
    error: subspaceError(proof, group),
  }));
  return scoped(() => printBases(unbalancedVectors(proof.system), near, format));
}
