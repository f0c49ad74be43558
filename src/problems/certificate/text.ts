// Exact numbers as a certificate writes them.
import type { ExactMatrix } from "../../matrix/exact.js";
import type { Point } from "../../proof/disc.js";
import { fractionOf } from "../../scalar/exact/entry.js";
import { DIGITS_PER_BIT, formatDecimal, joinParts, roundToPlace } from "../../scalar/exact/format.js";
import { log2Integer, powerOfTen } from "../../scalar/exact/integer.js";
import type { ExactReal } from "../../scalar/exact/parse.js";

/** A fraction that is a decimal of at most this many places, such as k / 2^12, is written as that decimal. */
const MOST_BINARY_PLACES = 12;

function realText(x: ExactReal): string {
  const { num, den } = fractionOf(x);
  if (num === 0n || den === 1n) return formatDecimal(num, 0);
  const tens = Math.round(log2Integer(den) * DIGITS_PER_BIT);
  if (den === powerOfTen(tens)) return formatDecimal(num, -tens);
  const power = powerOfTen(MOST_BINARY_PLACES);
  return power % den === 0n ? formatDecimal(num * (power / den), -MOST_BINARY_PLACES) : `${num}/${den}`;
}

const joined = (re: string, im: string): string => (im === "0" ? re : joinParts(re, im));

/** The number, exactly. */
export function exactText({ re, im }: { readonly re: ExactReal; readonly im: ExactReal }): string {
  return joined(realText(re), realText(im));
}

/** The Gaussian integer, with all its digits. */
export function gaussianText(re: bigint, im: bigint): string {
  return joined(String(re), String(im));
}

/** The number, with each part rounded to a multiple of 10^place. */
export function roundedText({ re, im }: Point, place: number): string {
  const [x, y] = [re, im].map((part) => formatDecimal(roundToPlace(part, place, "nearest"), place));
  return joined(x, y);
}

/** The rows of a matrix, exactly. */
export function matrixText({ order: n, re, im }: ExactMatrix): string[][] {
  return Array.from({ length: n }, (_, i) =>
    Array.from({ length: n }, (_, j) => exactText({ re: re[i + j * n], im: im?.[i + j * n] ?? 0 })),
  );
}
