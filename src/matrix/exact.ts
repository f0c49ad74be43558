import { InputError } from "../errors.js";
import { fieldsOf, negateExact, readEntry, readReal, sameExact } from "../scalar/exact/entry.js";
import {
  addFractions,
  compareFractions,
  type Rational,
  shiftFraction,
  subtractFractions,
} from "../scalar/exact/fraction.js";
import { exactOfFraction, type ExactReal } from "../scalar/exact/parse.js";
import { readEnds } from "../scalar/interval.js";
import type { Parts } from "./dense.js";
import { forEachEntry, type Rows, shapeOf } from "./rows.js";

/** A square matrix of exact numbers, column by column. It has imaginary parts only if one may differ from zero. */
export interface ExactMatrix extends Parts<readonly ExactReal[]> {
  readonly order: number;
  /** If given, this stands for every matrix whose parts are within so much of these, entry by entry. */
  readonly uncertainty?: Rational;
}

const isInterval = (value: unknown): boolean => "lower" in fieldsOf(value);

/** Reads a caller's rows exactly. An interval becomes its midpoint, and the greatest radius the uncertainty. */
export function readMatrix(matrix: Rows<unknown>): ExactMatrix {
  const n = shapeOf(matrix, true).rows;
  const re = new Array<ExactReal>(n * n).fill(0);
  let im: ExactReal[] | null = null;
  let uncertainty: Rational | undefined;

  function readPart(value: unknown): { middle: ExactReal; isZero: boolean } {
    const ends = readEnds(value);
    if (!ends) throw new InputError("the interval is unbounded");
    const radius = shiftFraction(subtractFractions(ends.upper, ends.lower), -1);
    if (radius.num > 0n && (!uncertainty || compareFractions(radius, uncertainty) > 0)) uncertainty = radius;
    const middle = exactOfFraction(addFractions(ends.lower, radius));
    return { middle, isZero: middle === 0 && radius.num === 0n };
  }

  function setImaginary(index: number, value: ExactReal): void {
    (im ??= new Array<ExactReal>(n * n).fill(0))[index] = value;
  }

  forEachEntry(matrix, (value, i, j) => {
    const index = i + j * n;
    if (typeof value === "number") {
      re[index] = readReal(value);
    } else if (isInterval(value)) {
      re[index] = readPart(value).middle;
    } else if (isInterval(fieldsOf(value).re) || isInterval(fieldsOf(value).im)) {
      re[index] = readPart(fieldsOf(value).re).middle;
      const { middle, isZero } = readPart(fieldsOf(value).im);
      if (!isZero) setImaginary(index, middle);
    } else {
      const entry = readEntry(value);
      re[index] = entry.re;
      if (entry.im !== 0) setImaginary(index, entry.im);
    }
  });
  return { order: n, re, im, uncertainty };
}

/** The rows and columns with these indices, in this order. */
export function principalSubmatrix(a: ExactMatrix, indices: readonly number[]): ExactMatrix {
  if (indices.length === a.order && indices.every((index, k) => index === k)) return a;
  const pick = (part: readonly ExactReal[]): ExactReal[] =>
    indices.flatMap((j) => indices.map((i) => part[i + j * a.order]));
  const im = a.im && pick(a.im);
  return { ...a, order: indices.length, re: pick(a.re), im: a.uncertainty || im?.some((x) => x !== 0) ? im : null };
}

/** The first entry that is not exactly the conjugate of its mirror image. */
export function exactAsymmetry({ order: n, re, im }: ExactMatrix): [row: number, column: number] | undefined {
  for (let j = 0; j < n; j++) {
    for (let i = j; i < n; i++) {
      if (!sameExact(re[i + j * n], re[j + i * n])) return [i, j];
      if (im && !sameExact(im[i + j * n], negateExact(im[j + i * n]))) return [i, j];
    }
  }
  return undefined;
}

/** Whether the matrix is exact and equals its conjugate transpose. */
export function isHermitian(a: ExactMatrix): boolean {
  return !a.uncertainty && !exactAsymmetry(a);
}
