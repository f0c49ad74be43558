import { negateExact, readEntry, readReal, sameExact } from "../scalar/exact/entry.js";
import type { Rational } from "../scalar/exact/fraction.js";
import type { ExactReal } from "../scalar/exact/parse.js";
import type { Parts } from "./dense.js";
import { forEachEntry, type Rows, shapeOf } from "./rows.js";

/** A square matrix of exact numbers, column by column. It has imaginary parts only if one is not zero. */
export interface ExactMatrix extends Parts<readonly ExactReal[]> {
  readonly order: number;
  /** If given, this stands for every matrix whose real and imaginary parts are within so much of these. */
  readonly uncertainty?: Rational;
}

function exactMatrix(order: number, re: ExactReal[], im: ExactReal[] | null): ExactMatrix {
  return { order, re, im: im?.some((x) => x !== 0) ? im : null };
}

/** Reads a caller's rows exactly. */
export function readMatrix(matrix: Rows<unknown>): ExactMatrix {
  const n = shapeOf(matrix, true).rows;
  const re = new Array<ExactReal>(n * n).fill(0);
  let im: ExactReal[] | null = null;
  forEachEntry(matrix, (value, i, j) => {
    if (typeof value === "number") {
      re[i + j * n] = readReal(value);
      return;
    }
    const entry = readEntry(value);
    re[i + j * n] = entry.re;
    if (entry.im !== 0) (im ??= new Array<ExactReal>(n * n).fill(0))[i + j * n] = entry.im;
  });
  return exactMatrix(n, re, im);
}

/** The rows and columns with these indices, in this order. */
export function principalSubmatrix(a: ExactMatrix, indices: readonly number[]): ExactMatrix {
  if (indices.length === a.order && indices.every((index, k) => index === k)) return a;
  const pick = (part: readonly ExactReal[]): ExactReal[] => indices.flatMap((j) => indices.map((i) => part[i + j * a.order]));
  return { ...a, ...exactMatrix(indices.length, pick(a.re), a.im && pick(a.im)) };
}

/** The first entry that is not exactly the conjugate of its mirror image. */
export function exactAsymmetry({ order: n, re, im }: ExactMatrix): [row: number, column: number] | undefined {
  for (let j = 0; j < n; j++) {
    for (let i = j; i < n; i++) {
      if (!sameExact(re[i + j * n], re[j + i * n])) return [i, j];
      if (im && !sameExact(im[i + j * n], negateExact(im[j + i * n]))) return [i, j];
    }
  }
  return undefined;
}
