import { type Box, exactly, type Field, fixed, hull, meet, odd, point, scaled, top, UNIT, working } from "./box.js";
import { around } from "./box.js";
import { exp } from "./exponential.js";
import { pi, powerSeries } from "./series.js";

/** Encloses erf x = 2x / √π·g(x²), where g(u) = Σ (−u)^k / (k!·(2k + 1)) has a slope of at most ⅓. */
export function erf(w: Field, x: Box): Box {
  return odd(w, x, (_, y) => {
    const bits = w.precision;
    const square = { mantissa: y.lower.mantissa * y.lower.mantissa, exponent: 2 * y.lower.exponent };
    const whole = top(square) > 32 ? Infinity : Number(fixed(square, 0));
    // 0 < 1 − erf x ≤ e^(−x²).
    if (whole >= 0.7 * bits) return hull(w.one, w.sub(w.one, exactly(1, -bits)));
    // The series is in −x² / m, which lies within ±1. Cutting that costs less than a unit.
    const m = whole + 1;
    const reduced = { mantissa: -fixed(square, bits + 32) / BigInt(m), exponent: -bits - 32 };
    const sum = powerSeries(reduced, bits, { num: (k) => m * (2 * k - 1), den: (k) => k * (2 * k + 1) });
    let integral = w.mul(point(y.lower), around(sum, 3n, -bits));
    // The integrand e^(−t²) is largest at the lower end.
    if (y.lower !== y.upper) {
      integral = w.add(integral, w.mul(w.sub(y, point(y.lower)), exp(working(0), w.neg(point(square)))));
    }
    return meet(w.div(scaled(integral, 1), w.sqrt(pi(w))), UNIT);
  });
}
