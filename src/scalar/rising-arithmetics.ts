import type { RoundedArithmetic } from "./arithmetic.js";
import { bigFloat } from "./big-float.js";
import { doubleDouble } from "./double-double.js";
import { float64 } from "./float64.js";

/**
 * The rounded arithmetics from the fastest up: float64, doubleDouble, and then bigFloat at twice the bits each time.
 * The list ends before the first that is not affordable, so `isAffordable` must be false for some number of bits.
 */
export function* risingArithmetics(isAffordable: (bits: number) => boolean): Generator<RoundedArithmetic<unknown>> {
  for (const fast of [float64, doubleDouble]) {
    if (!isAffordable(fast.precision)) return;
    yield fast;
  }
  for (let bits = 2 * doubleDouble.precision; isAffordable(bits); bits *= 2) yield bigFloat(bits);
}
