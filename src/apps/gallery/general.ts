// Matrices that are not symmetric, and depend on their order alone.
import { InputError, wholeNumber } from "../../errors.js";
import { MOST_ORDER } from "../../matrix/rows.js";
import { orderOf, square } from "./build.js";

/** Frank's Hessenberg matrix. Its eigenvalues come in reciprocal pairs, and the small ones are ill conditioned. */
export function frank(n: number): number[][] {
  return square(n, (i, j) => (j >= i - 1 ? n - Math.max(i, j) : 0));
}

/** Clement's tridiagonal matrix, with the eigenvalues n − 1, n − 3, …, 1 − n. */
export function clement(n: number): number[][] {
  return square(n, (i, j) => (j === i + 1 ? j : j === i - 1 ? n - i : 0));
}

/** The cyclic shift, whose eigenvalues are the n-th roots of unity. It stalls QR without exceptional shifts. */
export function cyclicShift(n: number): number[][] {
  return square(n, (i, j) => (i === (j + 1) % n ? 1 : 0));
}

/** Grcar's matrix: −1 below the diagonal, and 1 on it and on `bands` diagonals above. Its eigenvalues are sensitive. */
export function grcar(n: number, bands = 3): number[][] {
  wholeNumber("bands", bands, 0, MOST_ORDER);
  return square(n, (i, j) => (j === i - 1 ? -1 : j >= i && j <= i + bands ? 1 : 0));
}

/** Redheffer's matrix: 1 where j = 1 or i divides j. For n ≥ 2, the eigenvalue 1 has multiplicity n − ⌊log₂ n⌋ − 1. */
export function redheffer(n: number): number[][] {
  return square(n, (i, j) => (j === 0 || (j + 1) % (i + 1) === 0 ? 1 : 0));
}

function magicEntry(n: number, i: number, j: number): number {
  // De la Loubère's diagonal walk, in closed form.
  if (n % 2 === 1) return n * ((i + j + (n + 1) / 2) % n) + ((i + 2 * j + 1) % n) + 1;
  const isOuter = (k: number): boolean => k % 4 === 0 || k % 4 === 3;
  if (n % 4 === 0) return isOuter(i) === isOuter(j) ? n * n - (n * i + j) : n * i + j + 1;
  // Strachey's four squares of odd order, with some columns swapped between the upper and the lower two.
  const [half, k] = [n / 2, (n - 2) / 4];
  const first = i % half === k ? 1 : 0;
  const isSwapped = (j >= first && j < first + k) || j > n - k;
  const quarter = i >= half !== isSwapped ? (j < half ? 3 : 1) : j < half ? 0 : 2;
  return magicEntry(half, i % half, j % half) + quarter * half * half;
}

/** A magic square, whose largest eigenvalue is n(n² + 1)/2. That of order 4 has the eigenvalues 34, ±√80 and 0. */
export function magic(n: number): number[][] {
  if (orderOf(n) === 2) throw new InputError("there is no magic square of order 2");
  return square(n, (i, j) => magicEntry(n, i, j));
}

/** A matrix of order 3 whose eigenvalues 1, 2 and 3 have condition numbers in the hundreds. */
export function sensitive(): number[][] {
  return [
    [-149, -50, -154],
    [537, 180, 546],
    [-27, -9, -25],
  ];
}

/** Godunov's matrix of order 7. Its eigenvalues are 0, ±1, ±2 and ±4, and float64 finds no digit of them. */
export function godunov(): number[][] {
  return [
    [289, 2064, 336, 128, 80, 32, 16],
    [1152, 30, 1312, 512, 288, 128, 32],
    [-29, -2000, 756, 384, 1008, 224, 48],
    [512, 128, 640, 0, 640, 512, 128],
    [1053, 2256, -504, -384, -756, 800, 208],
    [-287, -16, 1712, -128, 1968, -30, 2032],
    [-2176, -287, -1565, -512, -541, -1152, -289],
  ];
}
