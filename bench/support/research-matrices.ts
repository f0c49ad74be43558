// Matrices from the literature, for bench/research.ts. An irrational entry is computed with many spare bits, and given
// as a ball of so many digits.
import Decimal from "decimal.js";
import { bigFloat, type BigFloat } from "eigenproof";

/** A matrix of texts, or a pencil. */
export interface Problem {
  readonly a: Text[][];
  readonly b?: Text[][];
}
export type Text = string | { re: string; im: string };
type Matrix = BigFloat[][];

const { add, sub, mul, div, from, sqrt, one, zero, format } = bigFloat(1700);
const Long = Decimal.clone({ precision: 300 });
const cosine = (turns: number, over: number): BigFloat =>
  (4 * turns) % (2 * over) === over
    ? zero
    : from(
        Long.acos(-1)
          .times(2 * turns)
          .div(over)
          .cos(),
      );

const list = <T>(n: number, entry: (i: number) => T): T[] => Array.from({ length: n }, (_, i) => entry(i));
const square = <T>(n: number, entry: (i: number, j: number) => T): T[][] => list(n, (i) => list(n, (j) => entry(i, j)));
const times = (a: Matrix, b: Matrix): Matrix =>
  square(a.length, (i, j) => a[i].reduce((sum, x, k) => add(sum, mul(x, b[k][j])), zero));
/** Σ c·x over the pairs. */
const combine = (...terms: [number | BigFloat, BigFloat][]): BigFloat =>
  terms.reduce((sum, [c, x]) => add(sum, mul(from(c), x)), zero);
const factorial = (n: number): bigint => (n < 2 ? 1n : BigInt(n) * factorial(n - 1));
const binomial = (n: number, k: number): bigint => factorial(n) / factorial(k) / factorial(n - k);

function ball(x: BigFloat, digits: number): string {
  if (x.mantissa === 0n) return "0";
  const value = new Long(format(x));
  return `${value.toExponential(digits - 1)}±1e${value.e + 1 - digits}`;
}

/** Random decimals of so many digits in (−1, 1), the same on every run. */
export function longDecimals(n: number, digits: number, isSymmetric: boolean): Problem {
  let state = 7;
  const digit = (): number => (state = (state * 48271) % 2147483647) % 10;
  const a = square(n, () => `${digit() < 5 ? "-" : ""}0.${list(digits, digit).join("")}`);
  return { a: isSymmetric ? square(n, (i, j) => a[Math.max(i, j)][Math.min(i, j)]) : a };
}

/** The moments (i + j)! of Laguerre's weight. */
export const hankel = (n: number): Problem => ({ a: square(n, (i, j) => `${factorial(i + j)}`) });

/** Slepian's matrix sin(2πW(i − j)) / π(i − j), for W = 1/10. */
export function prolate(n: number, digits: number): Problem {
  const pi = from(Long.acos(-1));
  const row = list(n, (k) => (k === 0 ? "1/5" : ball(div(cosine((2 * k + 15) % 20, 20), mul(pi, from(k))), digits)));
  return { a: square(n, (i, j) => row[Math.abs(i - j)]) };
}

/** The almost Mathieu operator on a ring of q sites, at the flux p/q. */
export function harper(p: number, q: number, digits: number): Problem {
  const site = (i: number): string => (i === 0 ? "2" : ball(combine([2, cosine((p * i) % q, q)]), digits));
  return { a: square(q, (i, j) => (i === j ? site(i) : (i + 1) % q === j || (j + 1) % q === i ? "1" : "0")) };
}

/** p² + x⁴ in the first n even states of an oscillator of frequency 4. */
export function quartic(n: number, digits: number): Problem {
  function entry(i: number, j: number): string {
    const [m, apart] = [2 * Math.min(i, j), Math.abs(i - j)];
    if (apart === 0) return `${6 * m * m + 262 * m + 131}/64`;
    if (apart > 2) return "0";
    const ladder = sqrt(from(factorial(m + 2 * apart) / factorial(m)));
    return ball(combine([(apart === 1 ? 4 * m - 122 : 1) / 64, ladder]), digits);
  }
  return { a: square(n, entry) };
}

/** ζ(s), from the alternating series with the weights of Cohen, Rodriguez Villegas and Zagier. */
function zetas(count: number): BigFloat[] {
  const n = 680;
  const partial: bigint[] = [];
  for (let i = 0, term = 1n; i <= n; i++) {
    partial.push((partial.at(-1) ?? 0n) + term);
    term = (term * BigInt(2 * (n + i) * (n - i))) / BigInt((2 * i + 1) * (i + 1));
  }
  let terms = list(n, (k) =>
    from({ num: (k % 2 ? -1n : 1n) * (partial[n] - partial[k]), den: partial[n] * BigInt(k + 1) }),
  );
  return list(count, (index) => {
    terms = terms.map((term, k) => div(term, from(k + 1)));
    return div(terms.reduce(add), sub(one, from(2 ** (-1 - index))));
  });
}

/** The Gauss–Kuzmin–Wirsing operator on the powers of x − ½. */
export function wirsing(n: number, digits: number): Problem {
  // Hurwitz's ζ(s, 3/2), from s = 2.
  const hurwitz = zetas(2 * n).map((zeta, k) => combine([2 ** (k + 2), sub(zeta, one)], [-1, zeta]));
  const images = square(n, (j, i) => mul(from((j % 2 ? -1n : 1n) * binomial(i + j + 1, j)), hurwitz[i + j]));
  const powers = square(n, (i, k) => (i > k ? zero : combine([(-0.5) ** (k - i), from(binomial(k, i))])));
  return { a: times(images, powers).map((row) => row.map((x) => ball(x, digits))) };
}

/** The n + 1 points of Chebyshev and Lobatto, and the matrix that differentiates on them. */
function collocation(n: number): { x: BigFloat[]; d: Matrix } {
  const x = list(n + 1, (j) => cosine(j, 2 * n));
  const weight = (j: number): number => (j % 2 ? -1 : 1) * (j % n === 0 ? 0.5 : 1);
  const d = square(n + 1, (i, j) => (i === j ? zero : div(from(weight(j) / weight(i)), sub(x[i], x[j]))));
  // Constants have the derivative zero, and at the middle point the sum cancels exactly.
  d.forEach((row, i) => (row[i] = 2 * i === n ? zero : sub(zero, row.reduce(add))));
  return { x, d };
}

/** The modes of Schwarzschild's black hole for l = 2, on a hyperboloidal slice, as a first-order system. */
export function quasinormal(n: number, digits: number): Problem {
  const { x, d } = collocation(n);
  const second = times(d, d);
  function entry(row: number, column: number): string {
    const [i, j] = [row % (n + 1), column % (n + 1)];
    if (row <= n) return column === row + n + 1 ? "1" : "0";
    const s = combine([0.5, add(one, x[i])]);
    const [s2, unit] = [mul(s, s), i === j ? one : zero];
    const value =
      column <= n
        ? combine(
            [combine([4, mul(s2, sub(one, s))]), second[i][j]],
            [combine([4, s], [-6, s2]), d[i][j]],
            [combine([3, s], [-6, one]), unit],
          )
        : combine([combine([2, one], [-4, s2]), d[i][j]], [combine([-2, s]), unit]);
    return ball(div(value, add(one, s)), digits);
  }
  return { a: square(2 * n + 2, entry) };
}

/** Orr and Sommerfeld's equation for plane Poiseuille flow at α = 1, with clamped ends. */
export function orrSommerfeld(n: number, reynolds: number, digits: number): Problem {
  const { x, d } = collocation(n);
  const second = times(d, d);
  const [third, fourth] = [times(second, d), times(second, second)];
  const flow = x.map((at) => sub(one, mul(at, at)));
  const unit = (i: number, j: number): BigFloat => (i === j ? one : zero);
  const mass = (i: number, j: number): BigFloat => sub(second[i][j], unit(i, j));
  function entry(i: number, j: number): Text {
    // The fourth derivative of (1 − x²)·q, where q interpolates u / (1 − x²).
    const clamped = div(
      combine([flow[i], fourth[i][j]], [combine([-8, x[i]]), third[i][j]], [-12, second[i][j]]),
      flow[j],
    );
    const viscous = div(combine([1, clamped], [-2, second[i][j]], [1, unit(i, j)]), from(reynolds));
    return { re: ball(combine([flow[i], mass(i, j)], [2, unit(i, j)]), digits), im: ball(viscous, digits) };
  }
  return {
    a: square(n - 1, (i, j) => entry(i + 1, j + 1)),
    b: square(n - 1, (i, j) => ball(mass(i + 1, j + 1), digits)),
  };
}

/** A polynomial in s, t and u, as its terms: a coefficient and three exponents. */
type Terms = [number, number, number, number][];
const product = (p: Terms, q: Terms): Terms =>
  p.flatMap(([c, i, j, k]) => q.map(([d, l, m, n]): Terms[0] => [c * d, i + l, j + m, k + n]));
const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));

/** Helium in Hylleraas's basis e^(−2s)·s^i·t^(2j)·u^k, up to a total degree: the energy against the overlap. */
export function helium(degree: number): Problem {
  const basis = list(degree + 1, (total) =>
    list((total >> 1) + 1, (j) => list(total - 2 * j + 1, (k) => [total - 2 * j - k, 2 * j, k])).flat(),
  ).flat();
  const states = basis.map(([i, j, k]) => {
    const kept = (terms: Terms): Terms => terms.filter(([c]) => c !== 0);
    const value: Terms = [[1, i, j, k]];
    return {
      value,
      s: kept([
        [i, i - 1, j, k],
        [-2, i, j, k],
      ]),
      t: kept([[j, i, j - 1, k]]),
      u: kept([[k, i, j, k - 1]]),
    };
  });
  const most = 2 * degree + 6;
  const scale = factorial(most) ** 2n * 4n ** BigInt(most);
  /** The integrals of e^(−4s)·s^i·t^j·u^k over 0 ≤ t ≤ u ≤ s, times `scale`. */
  const integrals = list(most, (i) =>
    square(most, (j, k) =>
      i + j + k + 3 > most
        ? 0n
        : ((scale * factorial(i + j + k + 2)) / BigInt((j + 1) * (j + k + 2))) >> BigInt(2 * (i + j + k + 3)),
    ),
  );
  function integral(...parts: [Terms, Terms, Terms][]): string {
    const terms = parts.flatMap(([weight, p, q]) => product(weight, product(p, q)));
    const sum = terms.reduce((total, [c, i, j, k]) => total + BigInt(c) * integrals[i][j][k], 0n);
    const common = gcd(scale, sum);
    return `${sum / common}/${scale / common}`;
  }
  const volume: Terms = [
    [1, 2, 0, 1],
    [-1, 0, 2, 1],
  ];
  const su: Terms = [
    [1, 1, 0, 2],
    [-1, 1, 2, 0],
  ];
  const tu: Terms = [
    [1, 2, 1, 0],
    [-1, 0, 1, 2],
  ];
  const potential: Terms = [
    [-8, 1, 0, 1],
    [1, 2, 0, 0],
    [-1, 0, 2, 0],
  ];
  type State = (typeof states)[0];
  function symmetric(entry: (f: State, g: State) => string): string[][] {
    const lower = states.map((f, i) => list(i + 1, (j) => entry(f, states[j])));
    return square(states.length, (i, j) => lower[Math.max(i, j)][Math.min(i, j)]);
  }
  return {
    a: symmetric((f, g) =>
      integral(
        [volume, f.s, g.s],
        [volume, f.t, g.t],
        [volume, f.u, g.u],
        [su, f.s, g.u],
        [su, f.u, g.s],
        [tu, f.t, g.u],
        [tu, f.u, g.t],
        [potential, f.value, g.value],
      ),
    ),
    b: symmetric((f, g) => integral([volume, f.value, g.value])),
  };
}
