// A square sparse matrix of exact numbers, which may have radii.
import { fractionOf } from "../scalar/exact/entry.js";
import { addFractions } from "../scalar/exact/fraction.js";
import { gcd } from "../scalar/exact/integer.js";
import { exactOfFraction, type ExactReal } from "../scalar/exact/parse.js";
import { addUp, type Magnitude, ZERO } from "../scalar/magnitude.js";
import { type ExactEntries, withRadii } from "./exact.js";
import type { Parts } from "./parts.js";

/** The greatest order for which the error bounds on fixed-point vectors hold. */
export const MOST_SPARSE_ORDER = 2_000_000;

/** Where the entries are: those of column j are `starts[j]` to `starts[j + 1] − 1`, with ascending `rows`. */
export interface Pattern {
  readonly order: number;
  readonly starts: Int32Array;
  readonly rows: Int32Array;
}

/** The stored entries. A midpoint is zero only where a radius was given. */
export interface ExactSparse extends Pattern, ExactEntries {}

/** Entries in any order, with indices from 0 that are known to be in range. */
export interface Triplets extends Parts<ArrayLike<ExactReal>> {
  readonly rows: ArrayLike<number>;
  readonly columns: ArrayLike<number>;
  /** Bounds on the modulus of each entry's distance from its midpoint. With them, `im` says if a member is complex. */
  readonly radii?: ArrayLike<Magnitude>;
}

function sum(a: ExactReal, b: ExactReal): ExactReal {
  if (a === 0) return b;
  const { num, den } = addFractions(fractionOf(a), fractionOf(b));
  const common = gcd(num, den);
  return exactOfFraction({ num: num / common, den: den / common });
}

/** `items` in ascending order of their keys, which are below n; equal keys keep their order. */
export function sortedByKey(n: number, keys: ArrayLike<number>, items: Int32Array): Int32Array {
  const next = new Int32Array(n + 1);
  for (const item of items) next[keys[item] + 1]++;
  for (let key = 0; key < n; key++) next[key + 1] += next[key];
  const sorted = new Int32Array(items.length);
  for (const item of items) sorted[next[keys[item]]++] = item;
  return sorted;
}

/** 0, 1, …, n − 1. */
export function firstIndices(n: number): Int32Array {
  return new Int32Array(n).map((_, i) => i);
}

/** The matrix with these entries; those of one place are added. */
export function sparseOfTriplets(order: number, given: Triplets): ExactSparse {
  const sorted = sortedByKey(order, given.columns, sortedByKey(order, given.rows, firstIndices(given.rows.length)));
  const starts = new Int32Array(order + 1);
  const rows = new Int32Array(sorted.length);
  const re: ExactReal[] = [];
  const im: ExactReal[] = [];
  const radii: Magnitude[] = [];
  for (let k = 0; k < sorted.length;) {
    const i = given.rows[sorted[k]];
    const j = given.columns[sorted[k]];
    let x: ExactReal = 0;
    let y: ExactReal = 0;
    let radius = ZERO;
    for (; k < sorted.length && given.rows[sorted[k]] === i && given.columns[sorted[k]] === j; k++) {
      x = sum(x, given.re[sorted[k]]);
      if (given.im) y = sum(y, given.im[sorted[k]]);
      if (given.radii) radius = addUp(radius, given.radii[sorted[k]]);
    }
    if (x === 0 && y === 0 && radius.m === 0) continue;
    rows[re.length] = i;
    re.push(x);
    if (given.im) im.push(y);
    if (given.radii) radii.push(radius);
    starts[j + 1]++;
  }
  for (let j = 0; j < order; j++) starts[j + 1] += starts[j];
  return withRadii({ order, starts, rows: rows.subarray(0, re.length), re, im: given.im && im }, radii);
}

/** Visits the stored entries, column by column; k indexes their values. */
export function forEachStored(
  { order, starts, rows }: Pattern,
  visit: (i: number, j: number, k: number) => void,
): void {
  for (let j = 0; j < order; j++) for (let k = starts[j]; k < starts[j + 1]; k++) visit(rows[k], j, k);
}

/** The index of the stored entry (i, j), or −1. */
export function findStored({ starts, rows }: Pattern, i: number, j: number): number {
  for (let low = starts[j], high = starts[j + 1]; low < high;) {
    const middle = (low + high) >> 1;
    if (rows[middle] === i) return middle;
    if (rows[middle] < i) low = middle + 1;
    else high = middle;
  }
  return -1;
}
