// Bounds on the residuals of an answer's vectors, and on the angles between them.
import { checkpoint } from "../../kernel/interrupt.js";
import {
  addUp,
  divDown,
  divUp,
  greater,
  lesser,
  type Magnitude,
  mulDown,
  mulUp,
  subDown,
  timesUp,
  ZERO,
} from "../../scalar/magnitude.js";
import type { Point } from "../disc.js";
import { conjugate, type Gaussian, lengthDown, lengthUp, minus, sumOfProducts, times } from "./gaussian.js";
import { type Grid, type Range, roundTo, unitFor } from "./grid.js";

/** The greatest of several quantities; zero if there are none. */
export function greatestOf(ranges: readonly Range[]): Range {
  return {
    lower: ranges.map(({ lower }) => lower).reduce(greater, ZERO),
    upper: ranges.map(({ upper }) => upper).reduce(greater, ZERO),
  };
}

/** Bounds on ‖r‖ / ‖x‖, where r = Ax − λx. It is the least ‖E‖_F for which λ and x are an eigenpair of A + E. */
export interface Residual extends Range {
  /** A lower bound for every D⁻¹AD and D⁻¹x with a diagonal D: the least |r_i| / |x_i|, which no D changes. */
  readonly inEveryScaling: Magnitude;
}

/** The residual of value j and a vector that is not zero. */
export function residualOf(grid: Grid, j: number, vector: readonly Point[]): Residual {
  checkpoint();
  const { entries: x, unit, slack } = roundTo(vector, unitFor(vector, grid.bits));
  const value = grid.values[j];
  const r = grid.rows.map((row, i) => minus(sumOfProducts(row, x), times(value, x[i])));
  const [shortest, longest] = [subDown(lengthDown(x, unit), slack), addUp(lengthUp(x, unit), slack)];
  // How far the roundings of x, and those of A and λ, have moved r.
  const moved = addUp(
    mulUp(addUp(grid.norm, lengthUp([value], grid.unit)), slack),
    mulUp(addUp(grid.matrixSlack, grid.valueSlack), longest),
  );
  const atLeast = (part: readonly Gaussian[]): Magnitude => subDown(lengthDown(part, grid.unit + unit), moved);
  const ratios = vector.flatMap(({ re, im }, i) =>
    re.num === 0n && im.num === 0n ? [] : divDown(atLeast([r[i]]), addUp(lengthUp([x[i]], unit), slack)),
  );
  return {
    lower: divDown(atLeast(r), longest),
    upper: divUp(addUp(lengthUp(r, grid.unit + unit), moved), shortest),
    inEveryScaling: ratios.reduce(lesser),
  };
}

/** The greatest |xᴴy| / (‖x‖·‖y‖) between two of the vectors, none of which is zero. */
export function greatestCosine(vectors: readonly (readonly Point[])[], bits: number): Range {
  const rounded = vectors.map((vector) => {
    const { entries, unit, slack } = roundTo(vector, unitFor(vector, bits));
    // Moving x by s moves x/‖x‖ by at most 2s/‖x‖.
    const turn = divUp(timesUp(slack, 2), lengthDown(entries, unit));
    return { entries, turn, shortest: lengthDown(entries), longest: lengthUp(entries) };
  });
  const cosines = rounded.flatMap((x, i) => {
    checkpoint();
    const adjoint = x.entries.map(conjugate);
    return rounded.slice(0, i).map((y) => {
      const product = [sumOfProducts(adjoint, y.entries)];
      const turn = addUp(x.turn, y.turn);
      return {
        lower: subDown(divDown(lengthDown(product), mulUp(x.longest, y.longest)), turn),
        upper: addUp(divUp(lengthUp(product), mulDown(x.shortest, y.shortest)), turn),
      };
    });
  });
  return greatestOf(cosines);
}
