// Reads a caller's dense matrix exactly.
import { TooWideError } from "../errors.js";
import { type Enclosed, readEnclosed, readPlainRadius } from "../scalar/exact/enclosed.js";
import { readReal } from "../scalar/exact/entry.js";
import { compareFractions, type Rational } from "../scalar/exact/fraction.js";
import type { ExactReal } from "../scalar/exact/parse.js";
import { remembering } from "../scalar/exact/remember.js";
import { fractionUp, hypotUp, type Magnitude, ZERO } from "../scalar/magnitude.js";
import type { ExactArray, ExactMatrix } from "./exact.js";
import { earlierRepeat } from "./repeats.js";
import { forEachEntry, type MatrixLike, shapeOf, toRows } from "./rows.js";

/** An entry as a midpoint and the half widths of its real and imaginary parts. An unbounded one is refused. */
export function readBounded(value: unknown, readRadius = readPlainRadius): Enclosed {
  const enclosed = readEnclosed(value, readRadius);
  if (!enclosed) throw new TooWideError("the interval is unbounded");
  return enclosed;
}

/** A bound on the modulus of a member's distance from the midpoint. */
export function radiusOfEnclosed({ reach, isDisc }: Enclosed, sizeUp = fractionUp): Magnitude {
  if (reach.im.num === 0n || isDisc) return reach.re.num === 0n ? ZERO : sizeUp(reach.re);
  return hypotUp(sizeUp(reach.re), sizeUp(reach.im));
}

/** Reads a caller's matrix exactly. An interval or an enclosure becomes its midpoint and a radius. */
export function readArray(given: MatrixLike<unknown>, square = false): ExactArray {
  const matrix = toRows(given, square);
  const { rows, cols } = shapeOf(matrix, square);
  const filled = <T>(value: T): T[] => new Array<T>(rows * cols).fill(value);
  const re = filled<ExactReal>(0);
  let im: ExactReal[] | null = null;
  let uncertainty: Rational | undefined;
  let radii: Magnitude[] | undefined;
  // The entries mostly share a few radii. A disc's two reaches are equal, so every reach but zero is seen here.
  const readRadius = remembering(readPlainRadius);
  const sizeUp = remembering((half: Rational) => {
    if (!uncertainty || compareFractions(half, uncertainty) > 0) uncertainty = half;
    return fractionUp(half);
  });
  let texts: (string | undefined)[] | undefined;
  forEachEntry(matrix, (value, i, j) => {
    const index = i + j * rows;
    if (value === "0") return;
    if (typeof value === "number") return void (re[index] = readReal(value));
    if (typeof value === "string") {
      (texts ??= filled<string | undefined>(undefined))[i * cols + j] = value;
      const repeat = earlierRepeat(texts, cols, i * cols + j);
      if (repeat >= 0) {
        const from = Math.floor(repeat / cols) + (repeat % cols) * rows;
        re[index] = re[from];
        if (im) im[index] = im[from];
        if (radii) radii[index] = radii[from];
        return;
      }
    }
    const enclosed = readBounded(value, readRadius);
    const { middle, reach } = enclosed;
    re[index] = middle.re;
    if (middle.im !== 0 || reach.im.num > 0n) (im ??= filled<ExactReal>(0))[index] = middle.im;
    if (reach.re.num > 0n || reach.im.num > 0n) (radii ??= filled(ZERO))[index] = radiusOfEnclosed(enclosed, sizeUp);
  });
  return { rows, cols, re, im, uncertainty, radii };
}

/** `readArray`, for a square matrix. */
export function readMatrix(matrix: MatrixLike<unknown>): ExactMatrix {
  const { rows, re, im, uncertainty, radii } = readArray(matrix, true);
  return { order: rows, re, im, uncertainty, radii };
}
