// The problems of the papers on dense matrices, which their examples and the tests share.
import type { Arithmetic, Complex, RealArithmetic } from "eigenproof";

/** The square matrix with these entries, counted from 0. */
export function square<T>(n: number, entry: (i: number, j: number) => T): T[][] {
  return Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));
}

/** The Hessenberg matrix on which the textbook counts QR steps. */
export const HESSENBERG = [
  [10, 2, 3, 5],
  [3, 6, 8, 4],
  [0, 5, 4, 3],
  [0, 0, 4, 3],
];

/** From Gregory and Karney's collection: a symmetric, a Hermitian and a general complex matrix. */
export const GREGORY_KARNEY = {
  "4.2": [
    [6, 4, 4, 1],
    [4, 6, 1, 4],
    [4, 1, 6, 4],
    [1, 4, 4, 6],
  ],
  "6.7": [
    ["7", "3", "1+2i", "-1+2i"],
    ["3", "7", "1-2i", "-1-2i"],
    ["1-2i", "1+2i", "7", "-3"],
    ["-1-2i", "-1+2i", "-3", "7"],
  ],
  "6.5": [
    ["5+9i", "5+5i", "-6-6i", "-7-7i"],
    ["3+3i", "6+10i", "-5-5i", "-6-6i"],
    ["2+2i", "3+3i", "-1+3i", "-5-5i"],
    ["1+1i", "2+2i", "-3-3i", "4i"],
  ],
};

/** 8J − 5J² + J³ for J = tridiag(1, 2, 1), which is Gudgin's large symmetric test. */
export function cubicInTridiagonal(n: number): number[][] {
  const j = square(n, (r, c) => (r === c ? 2 : Math.abs(r - c) === 1 ? 1 : 0));
  const hornerStep = (m: number[][], constant: number): number[][] =>
    square(n, (r, c) => m[r].reduce((sum, x, k) => sum + x * j[k][c], r === c ? constant : 0));
  return [1, -5, 8, 0].reduce(
    hornerStep,
    square(n, () => 0),
  );
}

/** Frank's matrix as Shroff writes it, with its large entries last. */
export const risingFrank = (n: number): number[][] => square(n, (i, j) => (j >= i - 1 ? Math.min(i, j) + 1 : 0));

/** A matrix with the structure and the characteristic polynomial (λ² − 1)²(λ³ − λ + 0.02143824955) of Grund's b1_ss. */
export const B1_SS = [
  [0, 1, 1, 1, 0, 0, 0],
  [0, -1, 0, 0, "0.45", 0, 0],
  [0, 0, -1, 0, 0, "0.1", 0],
  [0, 0, 0, -1, 0, 0, "0.45"],
  ["-0.03599942", 0, 0, 0, 1, 0, 0],
  ["-0.0176371", 0, 0, 0, 0, 1, 0],
  ["-0.007721779", 0, 0, 0, 0, 0, 1],
];

/**
 * −½e^(−2iθ)∂² + ½e^(2iθ)x² + g·e^(3iθ)x³ in the first n states of the harmonic oscillator, for `turn` = e^(iθ).
 * In an interval arithmetic the entries enclose their square roots.
 */
export function cubicOscillator<R>(field: Arithmetic<Complex<R>, R>, n: number, g: string, turn = "1"): Complex<R>[][] {
  const { mul, from, real } = field;
  const double = mul(from(turn), from(turn));
  const coupling = mul(from(g), mul(double, from(turn)));
  const root = (square: number): Complex<R> => field.fromReal(real.sqrt(real.from(square)));
  const bands = [
    (k: number) => mul(field.fromReal(double.re), from(k + 0.5)),
    (k: number) => mul(coupling, root((9 * (k + 1) ** 3) / 8)),
    (k: number) => mul({ re: real.zero, im: double.im }, root(((k + 1) * (k + 2)) / 4)),
    (k: number) => mul(coupling, root(((k + 1) * (k + 2) * (k + 3)) / 8)),
  ];
  return square(n, (i, j) => bands[Math.abs(i - j)]?.(Math.min(i, j)) ?? field.zero);
}

/** The coefficients of (x − 1)(x − 2)…(x − n), highest first. */
export function wilkinsonPolynomial(n: number): bigint[] {
  let coefficients = [1n];
  for (let k = 1n; k <= n; k++) {
    const old = coefficients;
    coefficients = [...old, 0n].map((c, i) => c - k * (old[i - 1] ?? 0n));
  }
  return coefficients;
}

/** Lin and You's Example 5.2, a string of five vehicles. */
export const VEHICLES = {
  a: square(9, (i, j) => (i % 2 === 0 ? -Number(i === j) : Math.abs(i - j) === 1 ? i - j : 0)),
  g: square(9, (i, j) => (i === j && i % 2 === 0 ? 1 : 0)),
  q: square(9, (i, j) => (i === j && i % 2 === 1 ? 10 : 0)),
};

/** A(γ) = A₀ + γ·A₁, in which two damped oscillations come into resonance at γ = 0. */
export const RESONANCE = [
  [
    [-1, 1, 2, 1],
    [0, -1, 0, 2],
    [-2, -1, -1, 1],
    [0, -2, 0, -1],
  ],
  square(4, (i, j) => (i % 2 === 1 && j === i - 1 ? 1 : 0)),
];

/** The Jacobian of the Brusselator wave model on m points, of order 2m, exactly; m = 100 gives bwm200. */
export function brusselator<R>({ add, mul, div, from, zero }: RealArithmetic<R>, m: number): R[][] {
  const inverseStep = div(from(m + 1), from("0.51302"));
  const diffusion = ["0.008", "0.004"].map((d) => mul(from(d), mul(inverseStep, inverseStep)));
  const reaction = [
    ["4.45", "4"],
    ["-5.45", "-4"],
  ];
  return square(2 * m, (i, j) => {
    const [row, column, distance] = [Math.floor(i / m), Math.floor(j / m), Math.abs((i % m) - (j % m))];
    const local = distance === 0 ? from(reaction[row][column]) : zero;
    return row === column && distance <= 1 ? add(local, mul(diffusion[row], from(distance === 0 ? -2 : 1))) : local;
  });
}

/** Gregory and Karney's 5.26, whose eigenvalues are 3, 3, 2 ± i, 1 and 1. */
export const GREGORY_KARNEY_5_26 = [
  [-9, 21, -15, 4, 2, 0],
  [-10, 21, -14, 4, 2, 0],
  [-8, 16, -11, 4, 2, 0],
  [-6, 12, -9, 3, 3, 0],
  [-4, 8, -6, 0, 5, 0],
  [-2, 4, -3, 0, 1, 3],
];
