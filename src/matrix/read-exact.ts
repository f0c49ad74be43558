// Reads a caller's dense matrix exactly.
import { InputError } from "../errors.js";
import { type Enclosed, readEnclosed } from "../scalar/exact/enclosed.js";
import { readReal } from "../scalar/exact/entry.js";
import { compareFractions, type Rational } from "../scalar/exact/fraction.js";
import type { ExactReal } from "../scalar/exact/parse.js";
import { fractionUp, hypotUp, type Magnitude, ZERO } from "../scalar/magnitude.js";
import type { ExactArray, ExactMatrix } from "./exact.js";
import { forEachEntry, type MatrixLike, shapeOf, toRows } from "./rows.js";

/** An entry as a midpoint and the half widths of its real and imaginary parts. An unbounded one is refused. */
export function readBounded(value: unknown): Enclosed {
  const enclosed = readEnclosed(value);
  if (!enclosed) throw new InputError("the interval is unbounded");
  return enclosed;
}

/** A bound on the modulus of a member's distance from the midpoint. */
export function radiusOfEnclosed({ reach, isDisc }: Enclosed): Magnitude {
  if (reach.im.num === 0n || isDisc) return reach.re.num === 0n ? ZERO : fractionUp(reach.re);
  return hypotUp(fractionUp(reach.re), fractionUp(reach.im));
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
  let last: (Enclosed & { radius: Magnitude }) | undefined;
  forEachEntry(matrix, (value, i, j) => {
    const index = i + j * rows;
    if (typeof value === "number") return void (re[index] = readReal(value));
    const enclosed = readBounded(value);
    const { middle, reach } = enclosed;
    re[index] = middle.re;
    if (middle.im !== 0 || reach.im.num > 0n) (im ??= filled<ExactReal>(0))[index] = middle.im;
    if (reach.re.num === 0n && reach.im.num === 0n) return;
    // Neighbours mostly have the same reach, as the very same objects.
    if (last?.reach.re !== reach.re || last.reach.im !== reach.im || last.isDisc !== enclosed.isDisc) {
      last = { ...enclosed, radius: radiusOfEnclosed(enclosed) };
      for (const half of [reach.re, reach.im]) {
        if (!uncertainty || compareFractions(half, uncertainty) > 0) uncertainty = half;
      }
    }
    (radii ??= filled(ZERO))[index] = last.radius;
  });
  return { rows, cols, re, im, uncertainty, radii };
}

/** `readArray`, for a square matrix. */
export function readMatrix(matrix: MatrixLike<unknown>): ExactMatrix {
  const { rows, re, im, uncertainty, radii } = readArray(matrix, true);
  return { order: rows, re, im, uncertainty, radii };
}
