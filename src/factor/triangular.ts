// Triangular solves by halving, so that nearly all the work is matrix products.
import type { Dense } from "../matrix/dense.js";
import { divideEntries } from "../matrix/vector.js";
import { subtractProduct } from "./long-floats.js";

/** B ← L⁻¹B, reading the lower triangle of L, whose diagonal is taken as ones if `unit`. */
export function solveLower<T, R>(l: Dense<T, R>, b: Dense<T, R>, unit: boolean): void {
  const n = l.rows;
  if (n === 1 && !unit) divideEntries(l.field, b.row(0), l.get(0, 0));
  if (n <= 1) return;
  const h = n >> 1;
  const [upper, lower] = [b.block(0, 0, h, b.cols), b.block(h, 0, n - h, b.cols)];
  solveLower(l.block(0, 0, h, h), upper, unit);
  subtractProduct(l.block(h, 0, n - h, h), upper, lower);
  solveLower(l.block(h, h, n - h, n - h), lower, unit);
}

/** B ← U⁻¹B, reading the upper triangle of U. */
export function solveUpper<T, R>(u: Dense<T, R>, b: Dense<T, R>): void {
  const n = u.rows;
  if (n === 1) divideEntries(u.field, b.row(0), u.get(0, 0));
  if (n <= 1) return;
  const h = n >> 1;
  const [upper, lower] = [b.block(0, 0, h, b.cols), b.block(h, 0, n - h, b.cols)];
  solveUpper(u.block(h, h, n - h, n - h), lower);
  subtractProduct(u.block(0, h, h, n - h), lower, upper);
  solveUpper(u.block(0, 0, h, h), upper);
}
