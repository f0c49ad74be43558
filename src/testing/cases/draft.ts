// What the families build with.
import { square } from "../../apps/gallery/build.js";
import type { Complex } from "../../scalar/complex.js";
import { timesPowerOfTwo } from "../../scalar/exact/double.js";
import type { Choices } from "./choices.js";

/** A complex number whose parts are doubles. */
export type Cell = Complex<number>;

/** A matrix, and all its eigenvalues if they are known. */
export interface Draft {
  readonly rows: readonly (readonly Cell[])[];
  readonly spectrum?: readonly Cell[];
}

/** The request that a family gets: the order n, the kind of matrix, the number format, and the source of choices. */
export interface Order {
  readonly choices: Choices;
  readonly n: number;
  readonly isComplex: boolean;
  readonly isHermitian: boolean;
  /** The bits of a significand, at most those of a double. */
  readonly bits: number;
  /** Entries must be multiples of 2^least, and the matrix's norm below 2^most. */
  readonly least: number;
  readonly most: number;
}

/** A real cell. */
export const real = (re: number): Cell => ({ re, im: 0 });

/** The complex conjugate, with no negative zero. */
export const mirrored = ({ re, im }: Cell): Cell => ({ re, im: 0 - im });

/** cell·2^k. */
export const scaledCell = ({ re, im }: Cell, k: number): Cell => ({
  re: timesPowerOfTwo(re, k),
  im: timesPowerOfTwo(im, k),
});

/** A number with small integer parts, which is real unless a complex matrix is asked for. */
export function smallCell({ choices, isComplex }: Order, name: string, most: number): Cell {
  return { re: choices.signed(name, most), im: isComplex ? choices.signed(`${name} im`, most) : 0 };
}

/** The matrix with these entries; a Hermitian one takes those on and below the diagonal. */
export function filled({ n, isHermitian }: Order, entry: (i: number, j: number) => Cell): Draft {
  const cell = (i: number, j: number): Cell =>
    !isHermitian || i > j ? entry(i, j) : i === j ? real(entry(i, i).re) : mirrored(entry(j, i));
  return { rows: square(n, cell) };
}

/** The draft times 2^k, which must be exact. */
export function scaledDraft({ rows, spectrum }: Draft, k: number): Draft {
  const scale = (cells: readonly Cell[]): Cell[] => cells.map((cell) => scaledCell(cell, k));
  return { rows: rows.map(scale), spectrum: spectrum && scale(spectrum) };
}

/** The greatest modulus of a part of an entry. */
export function largestPart(rows: Draft["rows"]): number {
  return rows.flat().reduce((most, { re, im }) => Math.max(most, Math.abs(re), Math.abs(im)), 0);
}
