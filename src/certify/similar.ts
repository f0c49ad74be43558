// From a pencil A − λB and any regular X to a nearly diagonal matrix with the same eigenvalues, C = (BX)⁻¹·AX.
// For a member A + δA, B + δB, put E = (BX)⁻¹·δA·X and F = (BX)⁻¹·δB·X. Its own matrix is (I + F)⁻¹·(C + E), which
// differs from C by (I + F)⁻¹·(E − F·C). If |F| ≤ N has a spectral radius below one, B + δB is regular, and that
// difference is at most (I − N)⁻¹·(|E| + N·|C|).
import { entryAt, type ExactMatrix, radiiOf } from "../matrix/exact.js";
import type { Complex } from "../scalar/complex.js";
import type { BigFloat } from "../scalar/exact/dyadic.js";
import { fractionOf } from "../scalar/exact/entry.js";
import { shiftFraction } from "../scalar/exact/fraction.js";
import type { ExactReal } from "../scalar/exact/parse.js";
import { addUp, magnitude, type Magnitude, mulUp } from "../scalar/magnitude.js";
import { proveRegular, solveWithInverse } from "./ball-solve.js";
import { Ball, type BallEntry } from "./ball.js";
import { Bounds, modulusUp, neumannSum, twoNormUp } from "./bounds.js";
import type { NearDiagonal } from "./near-diagonal.js";
import { twoNormOfBall } from "./one-disc.js";

/** A matrix as its columns. */
export type Columns = readonly (readonly Complex<BigFloat>[])[];

/** A ball around columns of one length. */
export const ballOfColumns = (x: Columns, bits: number): Ball =>
  Ball.of(x[0].length, x.length, bits, (i, j) => x[j][i]);

/** The columns of a ball's midpoint, which outlive its scope. */
export function columnsOfBall(ball: Ball): Complex<BigFloat>[][] {
  return Array.from({ length: ball.cols }, (_, j) => Array.from({ length: ball.rows }, (_, i) => ball.middle(i, j)));
}

/** A matrix whose entry (i, j) is scaled by 2^(rows[i] + cols[j]). */
export class Rescaled {
  readonly radii: Bounds | undefined;

  constructor(
    readonly exact: ExactMatrix,
    readonly rows: readonly number[],
    readonly cols: readonly number[],
  ) {
    const [n, radii] = [exact.order, radiiOf(exact)];
    this.radii = radii && new Bounds(n, n, (i, j) => mulUp(radii[i + j * n], magnitude(1, rows[i] + cols[j])));
  }

  /** A ball around the midpoint. */
  ball(bits: number): Ball {
    const n = this.exact.order;
    const scaled = (x: ExactReal, k: number): BallEntry => (x === 0 ? 0 : shiftFraction(fractionOf(x), k));
    return Ball.of(n, n, bits, (i, j) => {
      const [{ re, im }, k] = [entryAt(this.exact, i + j * n), this.rows[i] + this.cols[j]];
      return { re: scaled(re, k), im: scaled(im, k) };
    });
  }
}

/** The matrices that are similar to the members of a pencil, by one X. */
export interface Similar extends NearDiagonal {
  /** The midpoint of C, which is within `rounding` of it. */
  readonly columns: Columns;
  readonly rounding: Magnitude;
  /** The part of the bounds that comes from the radii of the input. */
  readonly spread?: Bounds;
  /** For uncertain A and B = I: a bound on the 2-norm of each matrix's distance from diag(centres), within the scope. */
  readonly distance?: () => Magnitude;
}

/**
 * C, to about `bits` bits, for X within 2^−bits of the columns; without B it is the identity. "imprecise" if BX is not
 * proved regular at this precision, and "too-wide" if the members of B are not.
 */
export function similarMatrix(
  { a, b }: { readonly a: Rescaled; readonly b?: Rescaled },
  columns: Columns,
  bits: number,
): Similar | "imprecise" | "too-wide" {
  const n = columns.length;
  const x = ballOfColumns(columns, bits);
  const g = b ? b.ball(bits).times(x, bits) : x;
  const inverse = proveRegular(g, bits);
  if (!inverse) return "imprecise";
  const c = solveWithInverse(g, inverse, a.ball(bits).times(x, bits), bits);
  const middle = columnsOfBall(c);
  const sizeAt = (i: number, j: number): Magnitude => addUp(modulusUp(middle[j][i]), c.radius);
  const own = new Bounds(n, n, (i, j) => (i === j ? c.radius : sizeAt(i, j)));
  const exact = { centres: middle.map((column, j) => column[j]), bounds: own, columns: middle, rounding: c.radius };
  if (!a.radii && !b?.radii) return exact;

  const y = solveWithInverse(g, inverse, Ball.identity(n), bits);
  const [left, right] = [Bounds.ofBall(y), Bounds.ofBall(x)];
  const [e, f] = [a.radii, b?.radii].map((radii) => radii && left.times(radii).times(right));
  const shift = f?.times(new Bounds(n, n, sizeAt));
  const spread = f && shift ? neumannSum(f, e ? e.plus(shift) : shift) : e;
  if (!spread) return "too-wide";
  const { radii } = a;
  const distance =
    radii && !b
      ? () => addUp(twoNormUp(own), [twoNormOfBall(y), twoNormUp(radii), twoNormOfBall(x)].reduce(mulUp))
      : undefined;
  return { ...exact, bounds: own.plus(spread), spread, distance };
}
