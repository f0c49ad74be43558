// Gershgorin's discs of a matrix as it stands, and Bauer and Fike's for all its perturbations.
import { scoped } from "../../kernel/heap.js";
import { Ball } from "../../matrix/long/ball.js";
import { bigFloat } from "../../scalar/big-float.js";
import { complex, type Complex } from "../../scalar/complex.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import { fractionOf } from "../../scalar/exact/entry.js";
import { DIGITS_PER_BIT } from "../../scalar/exact/format.js";
import type { Rational } from "../../scalar/exact/fraction.js";
import type { Exact } from "../../scalar/exact/parse.js";
import { interval } from "../../scalar/interval.js";
import { addUp, fractionUp, type Magnitude, mulUp } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { Disc, separate } from "../disc.js";
import { solveBalls } from "../linear/ball-solve.js";
import { complexEnclosure, type ComplexEnclosure } from "../result/complex-enclosure.js";
import { printBound, type Printed } from "../result/decimal.js";
import { printFraction } from "../result/quantity.js";

/** Printed discs that hold the whole spectrum. A group of k discs holds exactly k eigenvalues. */
export interface CountingDiscs {
  readonly discs: ComplexEnclosure[];
  /** The places of the discs, counted from 0. Discs of different groups do not meet. */
  readonly groups: number[][];
}

type Entries = (i: number, j: number) => Exact;

function counted(discs: readonly (Complex<Printed> & { radius: Printed })[]): CountingDiscs {
  return {
    discs: discs.map(({ re, im, radius }) => complexEnclosure({ re: re.text, im: im.text, radius: radius.text })),
    groups: separate(
      discs.map(({ re, im, radius }) => new Disc({ re: re.value, im: im.value }, fractionUp(radius.value))),
    ),
  };
}

/**
 * @internal Gershgorin's discs of the rows of a matrix of order n, widened to centres of so many digits. The
 * true entries of row i are within `error(i)` of these, all together.
 */
export function gershgorinByRows(
  n: number,
  entry: Entries,
  error: (i: number) => Rational,
  digits: number,
): CountingDiscs {
  const real = interval(bigFloat(Math.ceil(digits / DIGITS_PER_BIT) + 32));
  const { abs, from } = complex(real);
  /** |z| from above; exactly, if z is real. */
  function modulusUp(z: Exact): Rational {
    if (fractionOf(z.im).num === 0n) return rational.abs(fractionOf(z.re));
    const { upper } = abs(from(z));
    if (upper === null) throw new Error("the modulus of an exact number is unbounded");
    return real.base.toRational(upper);
  }
  const discs = Array.from({ length: n }, (_, i) => {
    const [x, y] = [fractionOf(entry(i, i).re), fractionOf(entry(i, i).im)];
    const [re, im] = [printFraction(x, digits), printFraction(y, digits)];
    let sum = rational.add(error(i), modulusUp({ re: rational.sub(x, re.value), im: rational.sub(y, im.value) }));
    for (let j = 0; j < n; j++) if (j !== i) sum = rational.add(sum, modulusUp(entry(i, j)));
    return { re, im, radius: printFraction(sum, digits, "up") };
  });
  return counted(discs);
}

/**
 * @internal Counting discs for every A + E with ‖E‖∞ ≤ size, and a bound on κ∞(X), from any n guessed pairs.
 * X⁻¹(A + E)X = Λ + X⁻¹(AX − XΛ) + X⁻¹EX, so its Gershgorin discs lie in those of radius ‖X⁻¹(AX − XΛ)‖∞ + κ∞(X)·‖E‖∞
 * around Λ. Undefined unless X is proved regular.
 */
export function bauerFikeDiscs(
  n: number,
  entry: Entries,
  pairs: readonly { value: Complex<Printed>; entry: (i: number) => Complex<BigFloat> }[],
  size: Rational,
  bits: number,
): (CountingDiscs & { condition: string }) | undefined {
  const values = pairs.map(({ value }) => value);
  const ball = (entries: Entries): Ball => Ball.of(n, n, bits, entries);
  const norm = (m: Ball): Magnitude => m.adjoint().oneNorm();
  return scoped(() => {
    const x = Ball.of(n, n, bits, (i, j) => pairs[j].entry(i));
    const lambda = ball((i, j) => (i === j ? { re: values[j].re.value, im: values[j].im.value } : { re: 0, im: 0 }));
    const inverse = solveBalls(x, Ball.identity(n), bits);
    if (!inverse) return undefined;
    const error = norm(inverse.times(ball(entry).times(x, bits).minus(x.times(lambda, bits)), bits));
    const condition = mulUp(norm(x), norm(inverse));
    const radius = printBound(addUp(error, mulUp(condition, fractionUp(size))), 4);
    return { condition: printBound(condition, 4).text, ...counted(values.map((value) => ({ ...value, radius }))) };
  });
}
