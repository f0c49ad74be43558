// Classic test matrices with exact entries. The examples, the tests and the benchmark share them.

function square<T>(n: number, entry: (i: number, j: number) => T): T[][] {
  return Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));
}

/** A magic square, with the eigenvalues 34, ±√80 and 0. */
export const MAGIC = [
  [16, 2, 3, 13],
  [5, 11, 10, 8],
  [9, 7, 6, 12],
  [4, 14, 15, 1],
];

/** Its eigenvalues 1, 2 and 3 have condition numbers in the hundreds. */
export const SENSITIVE = [
  [-149, -50, -154],
  [537, 180, 546],
  [-27, -9, -25],
];

/** Rosser's matrix: a double eigenvalue, a zero, a small one, and three that are nearly equal. */
export const ROSSER = [
  [611, 196, -192, 407, -8, -52, -49, 29],
  [196, 899, 113, -192, -71, -43, -8, -44],
  [-192, 113, 899, 196, 61, 49, 8, 52],
  [407, -192, 196, 611, 8, 44, 59, -23],
  [-8, -71, 61, 8, 411, -599, 208, 208],
  [-52, -43, 49, 44, -599, 411, 208, 208],
  [-49, -8, 8, 59, 208, 208, 99, -911],
  [29, -44, 52, -23, 208, 208, -911, 99],
];

/** Wilkinson's W⁺ of odd order, whose large eigenvalues come in close pairs. */
export const wilkinson = (n: number): number[][] =>
  square(n, (i, j) => (i === j ? Math.abs((n - 1) / 2 - i) : Math.abs(i - j) === 1 ? 1 : 0));

/** Frank's matrix, whose small eigenvalues are ill conditioned. */
export const frank = (n: number): number[][] => square(n, (i, j) => (j >= i - 1 ? n - Math.max(i, j) : 0));

/** Hilbert's matrix. */
export const hilbert = (n: number): string[][] => square(n, (i, j) => `1/${i + j + 1}`);

/** Clement's matrix, with the eigenvalues n − 1, n − 3, …, 1 − n. */
export const clement = (n: number): number[][] => square(n, (i, j) => (j === i + 1 ? j : j === i - 1 ? n - i : 0));

/** The cyclic shift, whose eigenvalues are the roots of unity. It stalls QR without exceptional shifts. */
export const cyclicShift = (n: number): number[][] => square(n, (i, j) => (i === (j + 1) % n ? 1 : 0));
