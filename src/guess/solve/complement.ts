import { reflectorsOfQr, reflectPadded } from "../../factor/reflector-products.js";
import { Dense } from "../../matrix/dense.js";
import { Ball } from "../../matrix/long/ball.js";

/** A guess: k unit vectors orthogonal to the columns of U. */
export function completionOf(u: Dense<unknown, number>, k: number): Ball {
  const { field, cols } = u;
  const units = Dense.build(field, cols + k, k, (i, j) => (i === cols + j ? field.one : field.zero));
  return Ball.near(reflectPadded(reflectorsOfQr(u), units).product);
}
