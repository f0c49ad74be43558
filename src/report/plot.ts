// What the charts draw. These doubles are for the eye; only `digits` is a claim.
import type { Decimal } from "decimal.js";
import type { Enclosure } from "../proof/result/enclosure.js";
import type { Spectrum } from "../proof/result/spectrum.js";
import { discNumber } from "./columns.js";
import { provedDigits, Short, squaredModulus } from "./digits.js";

/** What is known of one disc. */
export interface Mark {
  readonly name: string;
  readonly multiplicity: number;
  /** The proved digits, rounded down; null if the radius is zero. */
  readonly digits: number | null;
  /** log₁₀ of the centre's modulus; null for zero. */
  readonly size: number | null;
  readonly cluster?: string;
}

/** Some discs, as offsets from an origin in units of a power of ten, since they need not fit in doubles. */
export interface View {
  readonly name: string;
  readonly axes: readonly [x: string, y: string];
  readonly isLine: boolean;
  readonly points: readonly { readonly k: number; readonly x: number; readonly y: number; readonly r: number }[];
}

/** The whole spectrum is the first view, and each cluster has another. */
export interface Plot {
  readonly asked: number;
  /** The relative distance within which discs form a cluster. */
  readonly closeness: number;
  readonly marks: readonly Mark[];
  readonly views: readonly View[];
}

function log10Of(x: Decimal): number {
  return x.e + Math.log10(x.abs().times(`1e${-x.e}`).toNumber());
}

/** The power of ten of the largest of some numbers; 0 if they are all zero. */
function placeOf(numbers: readonly Decimal[]): number {
  const place = numbers.reduce((most, x) => (x.isZero() ? most : Math.max(most, x.e)), -Infinity);
  return place === -Infinity ? 0 : place;
}

/** The groups of two or more discs that are linked by steps of at most `closeness` times their modulus. */
function clustersOf(discs: readonly Enclosure[], sizes: readonly (number | null)[], closeness: number): number[][] {
  const angles = discs.map(({ re, im }) => {
    const parts = [new Short(im), new Short(re)];
    const [y, x] = parts.map((part) => part.times(`1e${-placeOf(parts)}`).toNumber());
    return Math.atan2(y, x);
  });
  const isNear = (i: number, j: number): boolean => {
    const [apart, turn] = [(sizes[i]! - sizes[j]!) * Math.LN10, Math.abs(angles[i] - angles[j])];
    return Math.abs(apart) <= closeness && Math.hypot(apart, Math.min(turn, 2 * Math.PI - turn)) <= closeness;
  };
  const left = new Set([...discs.keys()].filter((k) => sizes[k] !== null));
  const clusters: number[][] = [];
  for (const first of left) {
    const indices = [first];
    left.delete(first);
    for (const i of indices) for (const j of left) if (isNear(i, j) && left.delete(j)) indices.push(j);
    if (indices.length > 1) clusters.push(indices.sort((a, b) => a - b));
  }
  return clusters;
}

function viewOf(name: string, discs: readonly Enclosure[], indices: readonly number[], origin?: number): View {
  const from = origin === undefined ? { re: "0", im: "0" } : discs[origin];
  const offsets = indices.map((k) => [
    Short.sub(discs[k].re, from.re),
    Short.sub(discs[k].im, from.im),
    new Short(discs[k].radius),
  ]);
  const largest = placeOf(offsets.flat());
  const place = largest >= -2 && largest <= 4 ? 0 : largest;
  const isLine = indices.every((k) => discs[k].isReal);
  const subject = origin === undefined ? "λ" : `(λ − λ${discNumber(discs[origin], origin)})`;
  const unit = place === 0 ? "" : ` / 1e${place}`;
  return {
    name,
    isLine,
    axes: [`${isLine ? "" : "Re "}${subject}${unit}`, `Im ${subject}${unit}`],
    points: offsets.map((parts, at) => {
      const [x, y, r] = parts.map((part) => part.times(`1e${-place}`).toNumber());
      return { k: indices[at], x, y, r };
    }),
  };
}

/** A, B, …, Z, AA, … */
function letters(k: number): string {
  return (k < 26 ? "" : letters(Math.floor(k / 26) - 1)) + String.fromCharCode(65 + (k % 26));
}

/** The charts' data. */
export function plotOf({ digits, eigenvalues: discs }: Spectrum): Plot {
  const sizes = discs.map(squaredModulus).map((square) => (square.isZero() ? null : log10Of(square) / 2));
  // Among more discs, more are near each other by chance, so a cluster must be tighter.
  const closeness = Number(`1e-${2 + String(discs.length).length}`);
  const clusters = clustersOf(discs, sizes, closeness);
  const names = new Map(clusters.flatMap((indices, c) => indices.map((k) => [k, letters(c)])));
  const marks = discs.map((disc, k) => ({
    name: `λ${discNumber(disc, k)} = ${disc.toString().replace(/(\.\d{16})\d+/g, "$1…")}`,
    multiplicity: disc.multiplicity,
    digits: provedDigits(disc),
    size: sizes[k],
    cluster: names.get(k),
  }));
  const views = clusters.map((indices, c) =>
    viewOf(`Cluster ${letters(c)}: ${indices.length} discs`, discs, indices, indices[0]),
  );
  return { asked: digits, closeness, marks, views: [viewOf("All eigenvalues", discs, [...discs.keys()]), ...views] };
}
