import { Dense } from "./dense.js";
import type { Parts } from "./parts.js";
import { invertAbove, log2Largest } from "./vector.js";

/**
 * Adds 1/z to `target` for each entry z whose squared modulus exceeds both `floor` and its own entry of `floors`. All
 * matrices must have contiguous columns, and the squares must not overflow or underflow. Returns how many entries were
 * skipped, and about log₂ of the least modulus among the others.
 */
export function invertEntries<R>(
  z: Parts<Dense<R>>,
  target: Parts<Dense<R>>,
  floor: R,
  floors = Dense.zeros(z.re.field, z.re.rows, z.re.cols),
): { zeros: number; least: number } {
  const { real, bulk } = z.re.field;
  const squares = Dense.zeros(real, z.re.rows, z.re.cols).entries();
  for (const part of z.im ? [z.re, z.im] : [z.re]) bulk.addProducts(1, part.entries(), part.entries(), squares);
  const zeros = invertAbove(real, squares, floor, floors.entries());
  bulk.addProducts(1, z.re.entries(), squares, target.re.entries());
  if (z.im && target.im) bulk.addProducts(-1, z.im.entries(), squares, target.im.entries());
  return { zeros, least: -log2Largest(real, squares) / 2 };
}
