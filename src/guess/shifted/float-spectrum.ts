// The eigenvalues of a definite pencil in float64, as the first shifts of a dense selection. Nothing is proved.
import { scoped } from "../../kernel/heap.js";
import { complexOf, Dense } from "../../matrix/dense.js";
import { roundedParts } from "../../matrix/long/convert.js";
import type { Long } from "../../matrix/long/long.js";
import { mapParts } from "../../matrix/parts.js";
import { bigFloat } from "../../scalar/big-float.js";
import { float64 } from "../../scalar/float64.js";
import { definiteEigensystem } from "../solve/definite.js";
import type { Estimate, PencilLoader } from "./operator.js";

/** A pencil that is cut down is trusted to so many bits of its gaps. */
const CUT_BITS = 16;

/** The estimates of some eigenvalues, ascending. One that float64 cannot tell from zero is left undefined. */
export type FloatSpectrum = readonly (Estimate | undefined)[];

/**
 * The spectrum of the principal part of a pencil on these rows, where B's least eigenvalue is about 2^−massBits. By
 * Cauchy's interlacing its lowest and highest values approach those of the whole from inside.
 */
export function floatSpectrum(
  { a, b }: ReturnType<PencilLoader>,
  rows: readonly number[],
  massBits: number,
): FloatSpectrum {
  const isComplex = !!(a.im ?? b?.im);
  const principal = (m: Long): Dense<unknown, number> => {
    const parts = mapParts(roundedParts(float64, m), (whole) =>
      rows.length === whole.rows
        ? whole
        : Dense.build(float64, rows.length, rows.length, (i, j) => whole.get(rows[i], rows[j])),
    );
    return isComplex ? complexOf(parts) : parts.re;
  };
  const values = (scoped(() => definiteEigensystem(principal(a), b && principal(b), false)?.values) ?? []).sort(
    (x, y) => x - y,
  );
  const peak = Math.max(...values.map(Math.abs));
  const noise = 2 ** -48 * peak;
  const short = bigFloat(float64.precision);
  return values.map((value, k) => {
    if (!(Math.abs(value) > 2 ** 10 * noise)) return undefined;
    const own = Math.max(noise, 2 ** (massBits - 52) * Math.abs(value));
    const distance = (step: 1 | -1): number => {
      let l = k + step;
      while (Math.abs(values[l] - value) < 16 * own) l += step;
      return l in values ? Math.abs(values[l] - value) : peak;
    };
    const gap = Math.log2(Math.min(distance(-1), distance(1)));
    return {
      value: short.from(value),
      error: Math.max(Math.log2(own), rows.length < a.re.rows ? gap - CUT_BITS : -Infinity),
      gap,
    };
  });
}
