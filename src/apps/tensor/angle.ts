// The best plane rotation for a pair of indices of symmetric tensors (Li, Usevich and Comon 2017). After a rotation by
// θ, the sum of the two squared diagonal entries is a trigonometric polynomial in φ = 4θ. Its degree is one for tensors
// of order 2 or 3, and two for order 4.
import type { RealArithmetic } from "../../scalar/arithmetic.js";
import { type Complex, complex } from "../../scalar/complex.js";
import { float64 } from "../../scalar/float64.js";

/** The coefficients of cos φ, sin φ, cos 2φ and sin 2φ. */
export type Harmonics<T> = readonly T[];

/** The harmonics of one tensor, from its entries w_k that have the second index k times and otherwise the first. */
export function harmonicsOf<T>(field: RealArithmetic<T>, w: readonly T[]): Harmonics<T> {
  const { add, sub, mul, zero } = field;
  const mix = (...factors: number[]): T =>
    factors.reduce((sum, factor, k) => (factor === 0 ? sum : add(sum, mul(field.from(factor), w[k]))), zero);
  /** The harmonics of 2·(p·cos t + q·sin t)² in 2t. */
  const doubled = (p: T, q: T): T[] => [sub(mul(p, p), mul(q, q)), mul(add(p, p), q)];
  if (w.length === 3) return [...doubled(mix(0.5, 0, -0.5), w[1]), zero, zero];
  if (w.length === 4) {
    // Each entry is a harmonic of θ plus one of 3θ, and only their product survives in the sum of squares.
    const [p, q] = [mix(1.5, 0, 1.5), mix(0, 1.5, 0, 1.5)];
    const [r, s] = [mix(0.25, 0, -0.75), mix(0, 0.75, 0, -0.25)];
    return [sub(mul(p, r), mul(q, s)), add(mul(p, s), mul(q, r)), zero, zero];
  }
  // The entries are e ± o, with e = mean + p·cos φ + q·sin φ, and o a harmonic of 2θ.
  const [fourMeans, p, q] = [mix(1.5, 0, 3, 0, 1.5), mix(0.125, 0, -0.75, 0, 0.125), mix(0, 0.5, 0, -0.5)];
  const odd = doubled(mix(0.5, 0, 0, 0, -0.5), mix(0, 1, 0, 1));
  return [add(mul(fourMeans, p), odd[0]), add(mul(fourMeans, q), odd[1]), ...doubled(p, q)];
}

/** The derivative in θ at zero, which is −2 times the pair's entry of the gradient Λ. */
export function slopeOf<T>(field: RealArithmetic<T>, [, b1, , b2]: Harmonics<T>): T {
  return field.mul(field.from(4), field.add(b1, field.add(b2, b2)));
}

/** The gain from φ = 0 to the point u = e^(iφ), and the first two derivatives there. */
function at<T>(field: RealArithmetic<T>, [a1, b1, a2, b2]: Harmonics<T>, u: Complex<T>): [gain: T, slope: T, curve: T] {
  const { add, sub, mul, neg } = field;
  const complexField = complex(field);
  const first = complexField.mul({ re: a1, im: neg(b1) }, u);
  const second = complexField.mul({ re: a2, im: neg(b2) }, complexField.mul(u, u));
  return [
    add(sub(first.re, a1), sub(second.re, a2)),
    neg(add(first.im, add(second.im, second.im))),
    neg(add(first.re, mul(field.from(4), second.re))),
  ];
}

function unit<T>(field: RealArithmetic<T>, z: Complex<T>): Complex<T> {
  const length = complex(field).abs(z);
  return field.isZero(length) ? complex(field).one : { re: field.div(z.re, length), im: field.div(z.im, length) };
}

/** Newton's method along the circle, from near a maximum. */
function polish<T>(field: RealArithmetic<T>, harmonics: Harmonics<T>, start: Complex<T>): Complex<T> {
  let u = start;
  for (let steps = 0; steps < 8 + Math.log2(field.precision); steps++) {
    const [, slope, curve] = at(field, harmonics, u);
    if (field.compare(curve, field.zero) !== -1 || field.log2(slope) > field.log2(curve) - 2) break;
    const step = field.neg(field.div(slope, curve));
    u = unit(field, complex(field).mul(u, { re: field.one, im: step }));
    if (field.log2(step) < -field.precision / 2) break;
  }
  return u;
}

/** Enough points on the circle to find the two maxima that two harmonics can have. The smaller angles come first. */
const GRID = Array.from({ length: 64 }, (_, k) => ((k % 2 ? 1 : -1) * Math.ceil(k / 2) * Math.PI) / 32);

/** The highest point of two harmonics, in doubles. A tie goes to the smaller angle. */
function roughPeak(harmonics: Harmonics<number>): Complex<number> {
  const [a1, b1, a2, b2] = harmonics;
  const height = (t: number): number =>
    a1 * Math.cos(t) + b1 * Math.sin(t) + a2 * Math.cos(2 * t) + b2 * Math.sin(2 * t);
  const noise = 16 * float64.epsilon;
  const peaks = GRID.filter((t) => height(t) + noise >= Math.max(height(t - GRID[1]), height(t + GRID[1])));
  const gain = (u: Complex<number>): number => at(float64, harmonics, u)[0];
  const points = peaks.map((angle) => polish(float64, harmonics, { re: Math.cos(angle), im: Math.sin(angle) }));
  return points.reduce((best, u) => (gain(u) > gain(best) + noise ? u : best));
}

/** cos θ and sin θ for the θ from −π/4 to π/4 that gains most, and that gain. */
export function bestRotation<T>(field: RealArithmetic<T>, harmonics: Harmonics<T>): { c: T; s: T; gain: T } {
  const complexField = complex(field);
  let u = unit(field, { re: harmonics[0], im: harmonics[1] });
  if (!harmonics.slice(2).every(field.isZero)) {
    const size = Math.round(Math.max(...harmonics.map(field.log2)));
    const rough = roughPeak(harmonics.map((entry) => field.toNumber(field.ldexp(entry, -size))));
    u = polish(field, harmonics, unit(field, complexField.from(rough)));
  }
  const { re: c, im: s } = unit(field, complexField.sqrt(complexField.sqrt(u)));
  return { c, s, gain: at(field, harmonics, u)[0] };
}
