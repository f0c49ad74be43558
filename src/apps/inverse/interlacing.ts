// Two spectra that interlace, and the squared eigenvector entries that they determine.
import { InputError } from "../../errors.js";
import { checkpoint } from "../../kernel/interrupt.js";
import { entryCount } from "../../matrix/checks.js";
import {
  areOpposite,
  ascending,
  compareData,
  type Datum,
  described,
  type Listed,
  readData,
  refusal,
} from "../../matrix/real-data.js";
import type { RealArithmetic } from "../../scalar/arithmetic.js";
import { fieldsOf } from "../../scalar/exact/entry.js";

/** A list that must have `length` entries, or at least one if that is left out. */
export function readList(name: string, entries: unknown, length?: number): Listed[] {
  const data = readData(name, entries);
  if (length === undefined ? data.length > 0 : data.length === length) return data;
  throw new InputError(`${name} has ${entryCount(data.length)}, but must have ${length ?? "at least 1"}`);
}

/**
 * As `readList`, in ascending order. An enclosure from `eig` with a multiplicity is refused unless its value is listed
 * that many times, because it would otherwise count once and give a matrix of the wrong order.
 */
export function readSpectrum(name: string, entries: unknown, length?: number): Listed[] {
  const sorted = ascending(readList(name, entries, length));
  for (const x of sorted) {
    const { multiplicity } = fieldsOf((entries as ArrayLike<unknown>)[x.index]);
    if (typeof multiplicity !== "number" || multiplicity <= 1) continue;
    if (sorted.filter((other) => compareData(other, x) === 0).length >= multiplicity) continue;
    throw new InputError(`${described(x)} has the multiplicity ${multiplicity}; give its exact value that many times`);
  }
  return sorted;
}

/** Two spectra without their common values. What is left interlaces strictly, so its values are distinct. */
export interface Interlaced<D = Listed> {
  readonly outer: D[];
  readonly inner: D[];
  /** The pairs of equal values that were taken out, ascending. */
  readonly common: { readonly outer: D; readonly inner: D }[];
}

/** Requires outer₁ ≤ inner₁ ≤ outer₂ ≤ … of two ascending lists; the inner one is as long or one shorter. */
export function interlace(outer: readonly Listed[], inner: readonly Listed[]): Interlaced {
  const merged = outer.flatMap((x, k) => (k < inner.length ? [x, inner[k]] : [x]));
  const kept: Listed[] = [];
  const common: Interlaced["common"] = [];
  merged.forEach((x, k) => {
    const order = k === 0 ? -1 : compareData(merged[k - 1], x);
    if (order === 1 || order === undefined) {
      const [first, second] = [merged[k - 1], x].map(described);
      const cause = order === 1 ? `${first} must not exceed ${second}` : `${first} and ${second} overlap`;
      throw refusal(order, `the spectra ${order === 1 ? "do not" : "may not"} interlace: ${cause}`);
    }
    const last = kept.at(-1);
    if (!last || compareData(last, x) !== 0) return void kept.push(x);
    // A common value is removed from both lists, so the values that are kept still interlace.
    kept.pop();
    common.push(k % 2 === 0 ? { outer: x, inner: last } : { outer: last, inner: x });
  });
  return { outer: kept.filter((_, k) => k % 2 === 0), inner: kept.filter((_, k) => k % 2 === 1), common };
}

/** Whether an ascending list is exactly its own mirror image in zero. */
export function isCentred(sorted: readonly Datum[]): boolean {
  return sorted.every((x, k) => areOpposite(x, sorted[sorted.length - 1 - k]));
}

/**
 * Π_j (zero_j − pole_i) / Π_(j≠i) (pole_j − pole_i) for each pole, with at least n − 1 zeros. Factors that interlace
 * are divided first, which keeps the product in range.
 */
export function residues<T>(field: RealArithmetic<T>, poles: readonly T[], zeros: readonly T[]): T[] {
  const { sub, mul, div } = field;
  const offset = (zeros.length - poles.length + 1) >> 1;
  return poles.map((pole, i) => {
    checkpoint();
    const others = poles.toSpliced(i, 1);
    return zeros.reduce((product, zero, j) => {
      const factor = sub(zero, pole);
      const isPaired = j >= offset && j - offset < others.length;
      return mul(product, isPaired ? div(factor, sub(others[j - offset], pole)) : factor);
    }, field.one);
  });
}

/** The squares of the border of the arrowhead matrix with these eigenvalues and this diagonal behind its corner. */
export function borderSquares<T>(field: RealArithmetic<T>, eigenvalues: readonly T[], diagonal: readonly T[]): T[] {
  return residues(field, diagonal, eigenvalues).map((residue) => field.neg(residue));
}
