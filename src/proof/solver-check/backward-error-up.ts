// Proves that an answer passes: some matrix near A has it as its spectrum. Any guess may be given.
import { checkpoint } from "../../kernel/interrupt.js";
import { addUp, hypotUp, magnitude, type Magnitude, mulUp } from "../../scalar/magnitude.js";
import { conjugate, gaussian, type Gaussian, lengthUp, minus, shifted, sumOfProducts } from "./gaussian.js";
import type { Grid } from "./grid.js";

/** A nearly unitary Q, in multiples of 2^−bits, for which QᴴAQ is nearly triangular with the values in this order. */
export interface Witness {
  readonly columns: readonly Gaussian[][];
  /** A permutation of the values' indices. */
  readonly order: readonly number[];
}

/** The bound that needs no guess: A + E may be the diagonal matrix of the values. */
export function distanceToDiagonal({ norm, matrixSlack, values, valueSlack, unit }: Grid): Magnitude {
  return [norm, matrixSlack, lengthUp(values, unit), valueSlack].reduce(addUp);
}

/**
 * An upper bound on ‖E‖_F for an E such that A + E has exactly the values as its spectrum.
 *
 * Let Q = UH be a polar form and δ = ‖QᴴQ − I‖_F, so that ‖H − I‖₂ ≤ δ. Then S = QᴴAQ is within (2δ + δ²)·‖A‖_F of
 * UᴴAU. Let T be the part of S above the diagonal, plus the values on it: U·T·Uᴴ is the matrix A + E.
 */
export function distanceAtMost(grid: Grid, { columns, order }: Witness): Magnitude {
  const { bits, unit, rows, values } = grid;
  const isSquare = [columns, order, ...columns].every(({ length }) => length === values.length);
  if (!isSquare || !values.every((_, j) => order.includes(j))) return distanceToDiagonal(grid);
  const adjoint = columns.map((column) => column.map(conjugate));
  const one = shifted(gaussian(1), 2 * bits);
  const excess: Gaussian[] = [];
  const [gramDiagonal, gramBelow]: Gaussian[][] = [[], []];
  columns.forEach((column, j) => {
    checkpoint();
    const image = rows.map((row) => sumOfProducts(row, column));
    excess.push(minus(sumOfProducts(adjoint[j], image), shifted(values[order[j]], 2 * bits)));
    gramDiagonal.push(minus(sumOfProducts(adjoint[j], column), one));
    for (const row of adjoint.slice(j + 1)) {
      excess.push(sumOfProducts(row, image));
      gramBelow.push(sumOfProducts(row, column));
    }
  });
  const below = lengthUp(gramBelow, -2 * bits);
  const delta = hypotUp(lengthUp(gramDiagonal, -2 * bits), hypotUp(below, below));
  const skew = mulUp(mulUp(delta, addUp(magnitude(2), delta)), grid.norm);
  return [lengthUp(excess, unit - 2 * bits), skew, grid.matrixSlack, grid.valueSlack].reduce(addUp);
}
