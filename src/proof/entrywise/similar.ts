// From a pencil A − λB and any regular X to a nearly diagonal matrix with the same eigenvalues, C = (BX)⁻¹·AX.
// For a member A + δA, B + δB, put E = (BX)⁻¹·δA·X and F = (BX)⁻¹·δB·X. Its own matrix is (I + F)⁻¹·(C + E), which
// differs from C by (I + F)⁻¹·(E − F·C). If |F| ≤ N has a spectral radius below one, B + δB is regular, and that
// difference is at most (I − N)⁻¹·(|E| + N·|C|).
// If the members are A + δA and B + δB − σ·δA, then F − σ·E takes the place of F, and the difference is
// (I + F − σ·E)⁻¹·(E·(I + σ·C) − F·C). That is far less where C is near −1/σ.
import { entryAt, type ExactMatrix, radiiOf } from "../../matrix/exact.js";
import { Ball, type BallEntry } from "../../matrix/long/ball.js";
import { ballOfColumns, type Columns, columnsOfBall } from "../../matrix/long/columns.js";
import { fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import { fractionOf } from "../../scalar/exact/entry.js";
import { addFractions, multiplyFractions, type Rational, shiftFraction } from "../../scalar/exact/fraction.js";
import type { ExactReal } from "../../scalar/exact/parse.js";
import { addUp, fractionUp, hypotUp, magnitude, type Magnitude, mulUp } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { proveRegular, solveWithInverse } from "../linear/ball-solve.js";
import { Bounds, modulusUp, neumannSum, twoNormUp } from "./bounds.js";
import type { NearDiagonal } from "./near-diagonal.js";
import { twoNormOfBall } from "./one-disc.js";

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

/** A − λB, or without B the standard problem. With `tie`, a member's B also moves by −tie times its A's change. */
export interface RescaledPencil {
  readonly a: Rescaled;
  readonly b?: Rescaled;
  readonly tie?: Rational;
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

const sumOf = (x: Bounds | undefined, y: Bounds | undefined): Bounds | undefined => (x && y ? x.plus(y) : (x ?? y));

/** Bounds on |σ·E| and |E·(I + σ·C)|, for a C within `rounding` of the columns. */
function tiedBounds(e: Bounds, sigma: Rational, c: Columns, rounding: Magnitude): { growth: Bounds; change: Bounds } {
  const [n, size] = [c.length, fractionUp(sigma)];
  const sizeAt = (i: number, j: number): Magnitude => {
    if (i !== j) return mulUp(size, modulusUp(c[j][i]));
    const [re, im] = [c[j][j].re, c[j][j].im].map((x) => multiplyFractions(sigma, fractionOfDyadic(x)));
    return hypotUp(fractionUp(addFractions(rational.one, re)), fractionUp(im));
  };
  return {
    growth: new Bounds(n, n, (i, j) => mulUp(size, e.get(i, j))),
    change: e.times(new Bounds(n, n, (i, j) => addUp(sizeAt(i, j), mulUp(size, rounding)))),
  };
}

/**
 * C, to about `bits` bits, for X within 2^−bits of the columns; without B it is the identity. "imprecise" if BX is not
 * proved regular at this precision, and "too-wide" if the members of B are not.
 */
export function similarMatrix(
  { a, b, tie }: RescaledPencil,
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
  const tied = e && tie && tiedBounds(e, tie, middle, c.radius);
  const growth = sumOf(f, tied?.growth);
  const change = sumOf(tied?.change ?? e, f?.times(new Bounds(n, n, sizeAt)));
  const spread = growth && change ? neumannSum(growth, change) : change;
  if (!spread) return "too-wide";
  const { radii } = a;
  const distance =
    radii && !b
      ? () => addUp(twoNormUp(own), [twoNormOfBall(y), twoNormUp(radii), twoNormOfBall(x)].reduce(mulUp))
      : undefined;
  return { ...exact, bounds: own.plus(spread), spread, distance };
}
