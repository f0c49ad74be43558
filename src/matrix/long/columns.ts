// Conversions between balls and arrays of columns, which are easier to work on entry by entry.
import type { Complex } from "../../scalar/complex.js";
import type { BigFloat } from "../../scalar/exact/dyadic.js";
import { Ball } from "./ball.js";
import type { Columns } from "./long.js";

/** A ball around columns of one length. */
export const ballOfColumns = (x: Columns, bits: number): Ball =>
  Ball.of(x[0].length, x.length, bits, (i, j) => x[j][i]);

/** The columns of a ball's midpoint, which outlive its scope. */
export function columnsOfBall(ball: Ball): Complex<BigFloat>[][] {
  return Array.from({ length: ball.cols }, (_, j) => Array.from({ length: ball.rows }, (_, i) => ball.middle(i, j)));
}
/** A copy that shares no object with the original. */
export function copyOfColumns(x: Columns): Columns {
  const copy = ({ mantissa, exponent }: BigFloat): BigFloat => ({ mantissa, exponent });
  return Array.from(x, (column) => Array.from(column, ({ re, im }) => ({ re: copy(re), im: copy(im) })));
}
