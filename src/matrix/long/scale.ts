import { loops } from "../../kernel/heap.js";
import { powerOfTwo } from "../../scalar/exact/double.js";
import { magnitude, type Magnitude, ZERO } from "../../scalar/magnitude.js";
import { mapParts } from "../parts.js";
import { Fixed } from "./fixed.js";
import type { Long } from "./long.js";

/**
 * A copy with row or column i times 2^exponents[i], and moved to places[i]. It is exact down to plane `most`, and
 * `error` bounds what each entry loses below that.
 */
export function scaleLines(
  matrix: Fixed,
  lines: "rows" | "columns",
  exponents: readonly number[],
  most: number,
  places?: readonly number[],
): { scaled: Fixed; error: Magnitude } {
  const x = matrix.trimmed();
  const { rows, cols, width } = x;
  // 2^e is applied as an integer factor below 2^width and a move down by downs[i] planes.
  const downs = exponents.map((e) => Math.ceil(-e / width));
  const needed = x.bottom + downs.reduce((a, b) => Math.max(a, b));
  const bottom = Math.min(needed, most);
  const top = x.top + downs.reduce((a, b) => Math.min(a, b)) - 2;
  const scaled = Fixed.zeros(rows, cols, Math.min(top, bottom), bottom, width);
  const [count, step, offset] = lines === "rows" ? [cols, rows, 1] : [rows, 1, rows];
  exponents.forEach((e, i) => {
    const factor = powerOfTwo(width * downs[i] + e);
    for (let k = x.top; k <= Math.min(x.bottom, bottom - downs[i]); k++) {
      loops.axpy(
        count,
        factor,
        x.plane(k) + i * offset,
        step,
        scaled.plane(k + downs[i]) + (places?.[i] ?? i) * offset,
        step,
      );
    }
  });
  scaled.carry(scaled.top, bottom);
  // Each plane left out holds at most 2^(2·width − 2), and together they weigh less than twice the first.
  return { scaled, error: bottom === needed ? ZERO : magnitude(1, width - 1 - width * bottom) };
}

/** A with row or column i times 2^(sign·exponents[i]), down to plane `bottom`. */
export function scaleParts(
  a: Long,
  lines: "rows" | "columns",
  exponents: readonly number[],
  sign: 1 | -1,
  bottom: number,
): Long {
  const signed = exponents.map((e) => sign * e);
  return mapParts(a, (part) => scaleLines(part, lines, signed, bottom).scaled);
}
