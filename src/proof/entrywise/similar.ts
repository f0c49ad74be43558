// From a pencil A − λB and any regular X to a nearly diagonal matrix with the same eigenvalues, C = (BX)⁻¹·AX.
// For a member A + δA, B + δB, put E = (BX)⁻¹·δA·X and F = (BX)⁻¹·δB·X. Its own matrix is (I + F)⁻¹·(C + E), which
// differs from C by (I + F)⁻¹·(E − F·C). If |F| ≤ N has a spectral radius below one, B + δB is regular, and that
// difference is at most (I − N)⁻¹·(|E| + N·|C|).
// If the members are A + δA and B + δB − σ·δA, then F − σ·E takes the place of F, and the difference is
// (I + F − σ·E)⁻¹·(E·(I + σ·C) − F·C). That is far less where C is near −1/σ.
import { Ball, ballOfFixed, planeAt } from "../../matrix/long/ball.js";
import { ballOfColumns, columnsOfBall, copyOfColumns } from "../../matrix/long/columns.js";
import type { Columns } from "../../matrix/long/long.js";
import type { ScaledPencil } from "../../matrix/scaled-pencil.js";
import type { ScaledMatrix } from "../../matrix/scaled.js";
import { fractionOfDyadic } from "../../scalar/exact/dyadic.js";
import { addFractions, divideFractions, multiplyFractions, type Rational } from "../../scalar/exact/fraction.js";
import { addUp, fractionUp, hypotUp, type Magnitude, mulUp } from "../../scalar/magnitude.js";
import { rational } from "../../scalar/rational.js";
import { proveRegular, solveWithInverse } from "../linear/ball-solve.js";
import { Bounds, modulusUp, neumannSum, twoNormUp } from "./bounds.js";
import type { NearDiagonal } from "./near-diagonal.js";
import { twoNormOfBall } from "./one-disc.js";

/** The matrices that are similar to the members of a pencil, by one X. */
export interface Similar extends NearDiagonal {
  /** A private copy of X. */
  readonly basis: Columns;
  /** The midpoint of C, which is within `rounding` of it. */
  readonly columns: Columns;
  readonly rounding: Magnitude;
  /** The part of the bounds that comes from the radii of the input. */
  readonly spread?: Bounds;
  /** For uncertain A and B = I: bounds each matrix's 2-norm distance from diag(centres). Call it in the same scope. */
  readonly distance?: () => Magnitude;
}

/** A ball of so many bits around the midpoint of a scaled matrix, whose limbs must have the width of balls. */
export function midpointBall(matrix: ScaledMatrix, bits: number): Ball {
  return ballOfFixed(matrix.midpoint(planeAt(-bits - 3)));
}

/** The radii of a scaled matrix; undefined if it is exact. */
export function radiiBounds(matrix: ScaledMatrix): Bounds | undefined {
  const [n, radii] = [matrix.order, matrix.radii()];
  return radii && new Bounds(n, n, (i, j) => radii[i + j * n]);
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
 * C, to about `bits` bits, for X within 2^−bits of the guess. A missing B is the identity. "imprecise" if BX is not
 * proved regular at this precision, and "too-wide" if the members of B are not. With `tie`, a member's B also moves by
 * −tie times the change of its A, in the caller's units.
 */
export function similarMatrix(
  { a, mass: b, factor, order: n }: ScaledPencil,
  guess: Columns,
  bits: number,
  tie?: Rational,
): Similar | "imprecise" | "too-wide" {
  const columns = copyOfColumns(guess);
  if (columns.length !== n || columns.some(({ length }) => length !== n)) return "imprecise";
  const [radii, massRadii] = [radiiBounds(a), b && radiiBounds(b)];
  const x = ballOfColumns(columns, bits);
  const g = b ? midpointBall(b, bits).times(x, bits) : x;
  const inverse = proveRegular(g, bits);
  if (!inverse) return "imprecise";
  const c = solveWithInverse(g, inverse, midpointBall(a, bits).times(x, bits), bits);
  const middle = columnsOfBall(c);
  const sizeAt = (i: number, j: number): Magnitude => addUp(modulusUp(middle[j][i]), c.radius);
  const own = new Bounds(n, n, (i, j) => (i === j ? c.radius : sizeAt(i, j)));
  const exact = {
    centres: middle.map((column, j) => column[j]),
    bounds: own,
    basis: columns,
    columns: middle,
    rounding: c.radius,
  };
  if (!radii && !massRadii) return exact;

  const y = solveWithInverse(g, inverse, Ball.identity(n), bits);
  const [left, right] = [Bounds.ofBall(y), Bounds.ofBall(x)];
  const [e, f] = [radii, massRadii].map((delta) => delta && left.times(delta).times(right));
  const tied = e && tie && tiedBounds(e, divideFractions(tie, factor), middle, c.radius);
  const growth = sumOf(f, tied?.growth);
  const change = sumOf(tied?.change ?? e, f?.times(new Bounds(n, n, sizeAt)));
  const spread = growth && change ? neumannSum(growth, change) : change;
  if (!spread) return "too-wide";
  const distance =
    radii && !b
      ? () => addUp(twoNormUp(own), [twoNormOfBall(y), twoNormUp(radii), twoNormOfBall(x)].reduce(mulUp))
      : undefined;
  return { ...exact, bounds: own.plus(spread), spread, distance };
}
