// Shifts a long block to a zero trace, which magnifies the differences between its eigenvalues.
import { Fixed } from "../../matrix/long/fixed.js";
import { addLong, log2PeakOf, type Long, placeRows, zerosWithRoom } from "../../matrix/long/long.js";
import { listParts, mapParts } from "../../matrix/parts.js";
import type { Complex } from "../../scalar/complex.js";
import { type BigFloat, DYADIC_ZERO } from "../../scalar/exact/dyadic.js";
import { bottomOf } from "./long.js";

/** The mean eigenvalue of B, cut at plane `last`. */
export function meanOf(b: Long, last: number): Complex<BigFloat> {
  const { rows: n, width } = b.re;
  const { re, im } = mapParts(b, (part) => {
    const leading = part.planes(part.top, last);
    let trace = 0n;
    for (let i = 0; i < n; i++) trace += leading.get(i, i).mantissa;
    return { mantissa: (trace << BigInt(width * (last - leading.bottom))) / BigInt(n), exponent: -width * last };
  });
  return { re, im: im ?? DYADIC_ZERO };
}

/** A copy of B less its mean, as `meanOf` gives that. */
export function lessMean(b: Long, shift: Complex<BigFloat>): Long {
  const { rows: n, width } = b.re;
  const last = Math.round(-shift.re.exponent / width);
  const shifted = addLong(zerosWithRoom(b, Math.max(log2PeakOf(b) + 2, -width * last), Math.max(last, bottomOf(b))), b);
  listParts(shifted).forEach((part, k) => {
    const entry = Fixed.zeros(1, 1, part.top, last, width).fill(() => (k === 0 ? shift.re : shift.im).mantissa);
    for (let i = 0; i < n; i++) placeRows(entry, { from: 0, count: 1, sign: -1 }, part, [i, i]);
    part.carry(part.top, last);
  });
  return shifted;
}

/** A shift is as good as the mean if it is this many bits nearer to it than the shifted block is large. */
const NEAR_BITS = 4;

/**
 * A copy of B less a shift, and about log₂ of its size. The shift is this mean, but a block of short entries gets a
 * short one if that is as good, which keeps its products cheap.
 */
export function centred(whole: Long, mean: Complex<BigFloat>): { b: Long; shift: Complex<BigFloat>; size: number } {
  const { width } = whole.re;
  const last = bottomOf(whole);
  const less = (shift: Complex<BigFloat>): ReturnType<typeof centred> => {
    const b = lessMean(whole, shift);
    return { b, shift, size: log2PeakOf(b) };
  };
  const short = -width * last > mean.re.exponent ? less(meanOf(whole, last)) : undefined;
  return short && short.size > NEAR_BITS - width * last ? short : less(mean);
}
