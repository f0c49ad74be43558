// The product of real interval matrices, with a radius for each entry (Rump 1999). For members Ã + ΔA and B̃ + ΔB,
// |AB − ÃB̃| ≤ (|Ã| + rA/2)·rB + rA·(|B̃| + rB/2). The midpoints are multiplied on limbs, with so many bits that the
// error of each entry is below a rounding of |Ã|·|B̃| there. An entry that would need too many is summed term by term.
import { scoped } from "../../kernel/heap.js";
import { countWork } from "../../kernel/interrupt.js";
import { BALL_WIDTH } from "../../matrix/long/ball.js";
import { type BigFloat, shiftDyadic, shortened } from "../../scalar/exact/dyadic.js";
import type { IntervalArithmetic } from "../../scalar/interval.js";
import { addUp, magnitude, type Magnitude, ZERO } from "../../scalar/magnitude.js";
import {
  ballOfMiddles,
  type Box,
  boxAround,
  type Centred,
  centredOf,
  dotUp,
  type Line,
  linesOf,
  NOTHING,
  peakOf,
  scaled,
  transposed,
} from "./bounds.js";

const GUARD_BITS = 8;

/** Exponents that bring each row of A, each column of B, and both ends of each inner index, to one size. */
function equilibrate(rows: Centred[][], columns: Centred[][]): { inner: number[]; left: number[]; right: number[] } {
  const [ofA, ofB] = [rows, columns].map((lines) => transposed(lines).map((line) => peakOf(line, (x) => x.size.e)));
  const inner = ofA.map((peak, k) => Math.trunc((peak - ofB[k]) / 2));
  const peaks = (lines: Centred[][], sign: number): number[] =>
    lines.map((line) => peakOf(line, (x, k) => (Number.isFinite(inner[k]) ? x.size.e + sign * inner[k] : -Infinity)));
  return { inner, left: peaks(rows, -1), right: peaks(columns, 1) };
}

/**
 * The bits of the product on limbs that make the whole cheapest, or zero for no such product. Each entry has the bits
 * that it `needs`, and its count of `terms` if it is summed one by one. The costs are about nanoseconds.
 */
function cheapestBits(entries: { needs: number; terms: number }[], [m, k, n]: number[], precision: number): number {
  const perTerm = 2500 + 10 * (precision / 64) ** 1.6;
  const termsByPlanes = new Map<number, number>();
  let left = 0;
  for (const { needs, terms } of entries) {
    const planes = Math.ceil(needs / BALL_WIDTH);
    termsByPlanes.set(planes, (termsByPlanes.get(planes) ?? 0) + terms);
    left += terms;
  }
  let best = { planes: 0, cost: left * perTerm };
  for (const [planes, terms] of [...termsByPlanes].sort(([p], [q]) => p - q)) {
    left -= terms;
    const onLimbs = (planes * planes * (100 + m * k * n * 0.2)) / 2 + (m * k + k * n + m * n) * (500 + 30 * planes);
    if (onLimbs + left * perTerm < best.cost) best = { planes, cost: onLimbs + left * perTerm };
  }
  return best.planes * BALL_WIDTH;
}

/** The reciprocal of the last bit that is set in a midpoint. */
function finenessOf({ middle }: Centred): Magnitude {
  return middle.mantissa === 0n ? ZERO : magnitude(1, -shortened(middle).exponent);
}

/** The multiple of 2^unit that is nearest to x. */
function nearestMultiple(x: BigFloat, unit: number): BigFloat {
  if (x.exponent >= unit) return x;
  return { mantissa: ((x.mantissa >> BigInt(unit - x.exponent - 1)) + 1n) >> 1n, exponent: unit };
}

/** Encloses A·B for all members. No dimension may be zero. An entry with no term but zeros is exactly zero. */
export function multiplyBoxes(field: IntervalArithmetic<BigFloat>, a: Box[][], b: Box[][]): Box[][] {
  const { base, precision, zero } = field;
  const given = [a, transposed(b)];
  const [rows, columns] = given.map((lines) => lines.map((line) => line.map((x) => centredOf(base, x))));
  const both = (of: (x: Centred) => Magnitude): Line[][] => [linesOf(rows, of), linesOf(columns, of)];
  const [sizes, radii] = [both((x) => x.size), both((x) => x.radius)];
  const halfway = both((x) => addUp(x.size, scaled(x.radius, -1)));
  const places = given.map((lines) => lines.map((line) => [...line.keys()].filter((k) => !field.isZero(line[k]))));
  const isBounded = given.map((lines) => lines.map((line) => line.every(field.isFinite)));
  const { inner, left, right } = equilibrate(rows, columns);
  const guard = GUARD_BITS + Math.log2(inner.length);

  const entries = rows.map((_, i) =>
    columns.map((_, j) => {
      const terms = Math.min(places[0][i].length, places[1][j].length);
      if (!isBounded[0][i] || !isBounded[1][j]) return { radius: ZERO, needs: Infinity, terms };
      const radius = addUp(dotUp(halfway[0][i], radii[1][j]), dotUp(radii[0][i], halfway[1][j]));
      const size = dotUp(sizes[0][i], sizes[1][j]);
      if (size.m === 0) return { radius, needs: 0, terms: 0 };
      return { radius, needs: Math.max(1, left[i] + right[j] - Math.max(size.e - precision, radius.e) + guard), terms };
    }),
  );
  const bits = cheapestBits(entries.flat(), [rows.length, inner.length, columns.length], precision);

  function termByTerm(i: number, j: number): Box {
    const [x, y] = [places[0][i], places[1][j]];
    countWork(100 * x.length);
    return (x.length < y.length ? x : y).reduce((sum, k) => field.add(sum, field.mul(a[i][k], b[k][j])), zero);
  }

  return scoped(() => {
    // A midpoint that meets only zeros has no exponent to be scaled by, and adds nothing.
    const used = (lines: Centred[][]): Centred[][] =>
      lines.map((line) => line.map((x, k) => (Number.isFinite(inner[k]) ? x : NOTHING)));
    const product =
      bits > 0 &&
      ballOfMiddles(used(rows), (i, k) => -left[i] - inner[k], bits).times(
        ballOfMiddles(transposed(used(columns)), (k, j) => inner[k] - right[j], bits),
        bits,
      );
    let fineness: Line[][] | undefined;
    return entries.map((row, i) =>
      row.map(({ radius, needs }, j) => {
        if (needs === 0) return radius.m === 0 ? zero : boxAround(base, base.zero, radius);
        if (!product || needs > bits) return termByTerm(i, j);
        const middle = shiftDyadic(product.re.get(i, j), left[i] + right[j]);
        const error = scaled(product.radius, left[i] + right[j]);
        if (radius.m === 0 && error.m > 0) {
          // Every term is a multiple of 2^unit, so an error below half of that can be rounded away.
          fineness ??= both(finenessOf);
          const unit = -dotUp(fineness[0][i], fineness[1][j]).e;
          if (error.e < unit - 1) return boxAround(base, nearestMultiple(middle, unit), ZERO);
        }
        return boxAround(base, middle, addUp(radius, error));
      }),
    );
  });
}
