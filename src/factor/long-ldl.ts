// PᵀMP ≈ G·J·Gᴴ in fixed point, for a Hermitian M, a lower triangular G and a diagonal J of signs. It is LDLᴴ with
// G = L·|D|^½. Crout's order makes nearly all the work long dot products, and each pivot is the largest diagonal entry.
//
// The error is bounded as the factors are made. Column k starts as w = M·e_k − G·J·Gᴴe_k, up to a truncation t. Let u
// be the last plane's unit, g = ⌊√|w_k|⌋ in units of u, and r ≈ 1/g. Then G_kk = g and G_ik = J_k·w_i·r, up to a
// truncation t′. So entry (k, k) errs by at most t + (2g + u)·u, and entry (i, k) by t + |w_i|·|1 − rg| + t′·g.
import { heap, loops, scoped } from "../kernel/heap.js";
import { countWork } from "../kernel/interrupt.js";
import { uniformLayout } from "../matrix/frame.js";
import { addDots, addLongMultiple, segmentOf } from "../matrix/long/dot.js";
import { Fixed } from "../matrix/long/fixed.js";
import { log2PeakOf, type Long, topOf, zerosLike } from "../matrix/long/long.js";
import { largestEntry } from "../matrix/long/norms.js";
import { listParts, mapParts } from "../matrix/parts.js";
import { type BigFloat, log2Dyadic } from "../scalar/exact/dyadic.js";
import { absolute, floorSqrt } from "../scalar/exact/integer.js";
import { addUp, greater, magnitude, type Magnitude, mulUp, sizeUp, timesUp, ZERO } from "../scalar/magnitude.js";

/** G may grow by so many planes beyond the root of M's largest entry. An indefinite M can need that. */
const GROWTH_PLANES = 2;

/** How to factor. */
export interface LongLdlOptions {
  /** The last plane of G. */
  readonly bottom: number;
  /** The work ends before a pivot below about 2^floor. */
  readonly floor: number;
  /** Whether it ends before a negative pivot too. */
  readonly isDefinite?: boolean;
  /** Pivot i is chosen as if it were 2^weights[i] times as large. With "none" nothing is exchanged. */
  readonly weights?: readonly number[] | "none";
}

/** Why a factorization ended: it is whole, or the next pivot is tiny or negative, or it would make G overflow. */
export type LongLdlEnding = "complete" | "tiny" | "negative" | "growth";

/** About log₂ of entry i of a column. */
function log2At(x: Fixed, i: number): number {
  for (let k = x.top, at = x.at + i; k <= x.bottom; k++, at += x.stride) {
    if (heap[at] !== 0)
      return Math.log2(Math.abs(heap[at] + (k < x.bottom ? heap[at + x.stride] / x.radix : 0))) - x.width * k;
  }
  return -Infinity;
}

/** The entries at these places of each plane, as a column with the planes from `top` to `bottom`. */
export function gathered(m: Long, places: readonly number[], top: number, bottom: number): Long {
  return mapParts(m, (part) => {
    const column = Fixed.zeros(places.length, 1, top, bottom, part.width);
    const memory = heap;
    for (let k = Math.max(part.top, top); k <= Math.min(part.bottom, bottom); k++) {
      const [from, to] = [part.plane(k), column.plane(k)];
      for (let i = 0; i < places.length; i++) memory[to + i] = memory[from + places[i]];
    }
    return column;
  });
}

/** sum += sign·x², entry by entry. It serves only to choose pivots. */
function addSquares(sum: Fixed, sign: number, column: Fixed): void {
  const x = column.trimmed();
  for (let s = x.top; s <= x.bottom && 2 * s <= sum.bottom; s++) {
    for (let t = s; t <= x.bottom && s + t <= sum.bottom; t++)
      loops.addProducts(x.rows, s === t ? sign : 2 * sign, x.plane(s), x.plane(t), sum.plane(s + t));
    if (s % 16 === 0) sum.carry(2 * x.top, sum.bottom);
  }
  if (x.limbs > 0) sum.carry(Math.min(2 * x.top, sum.bottom), sum.bottom);
}

/** The factors of one matrix. They last as long as the enclosing scope. */
export class LongLdl {
  /** Row k of G belongs to row rows[k] of M. */
  readonly rows: number[];
  readonly g: Long;
  /** J, and about log₂ of the size of each pivot, as far as the work came. */
  readonly signs: (1 | -1)[] = [];
  readonly sizes: number[] = [];
  readonly ending: LongLdlEnding;
  /** About log₂ of the size of the last pivot, even if the work ended before it. */
  lastSize = 0;
  /** If it is complete: a bound on the modulus of each entry of PᵀMP − G·J·Gᴴ, on and below the diagonal. */
  error = ZERO;
  /** The reciprocal of each diagonal entry of G. */
  readonly reciprocals: Long[] = [];
  /** The first plane of a column before its division. */
  private readonly top: number;

  constructor(
    m: Long,
    private readonly options: LongLdlOptions,
  ) {
    const n = m.re.rows;
    const top = Math.min(Math.floor(topOf(m) / 2), 0) - GROWTH_PLANES;
    this.top = 2 * top - 2;
    this.rows = Array.from({ length: n }, (_, i) => i);
    this.g = zerosLike(m, n, n, top - 2, options.bottom);
    this.ending = this.factor(m, m.re.width * -top);
  }

  get negatives(): number {
    return this.signs.filter((sign) => sign < 0).length;
  }

  /** Entries of G stay below about 2^most. */
  private factor(m: Long, most: number): LongLdlEnding {
    const { rows, g, top } = this;
    const { bottom, weights, floor, isDefinite } = this.options;
    const n = rows.length;
    const places = rows.map((i) => i * (n + 1));
    const diagonal = weights === "none" ? undefined : gathered({ re: m.re, im: null }, places, top, bottom);
    // The limbs below a plane weigh less than one unit of it, in each part.
    const dropped = listParts(m).some((part) => part.bottom > bottom) ? magnitude(2, -m.re.width * bottom) : ZERO;
    for (let k = 0; k < n; k++) {
      countWork(10 * n * g.re.limbs);
      if (diagonal) this.exchange(k, diagonal.re);
      const places = rows.slice(k).map((i) => i + rows[k] * n);
      const reciprocal = Fixed.zeros(1, 1, -Math.max(bottom, 0) - 2, bottom - top, m.re.width);
      const ending = scoped(() => {
        const w = gathered(m, places, top, bottom);
        const truncation = addUp(dropped, addDots(w, -1, g, this.signedRow(k), k));
        const pivot = w.re.get(0, 0);
        const [sign, size] = [pivot.mantissa < 0n ? -1 : 1, log2Dyadic(pivot)] as const;
        this.lastSize = size;
        if (!(size > floor)) return log2PeakOf(w) > floor + 2 * m.re.width ? "growth" : "tiny";
        if (isDefinite && sign < 0) return "negative";
        if (log2PeakOf(w) - size / 2 > most) return "growth";
        this.error = greater(this.error, addUp(truncation, this.divide(k, w, pivot, reciprocal)));
        this.signs.push(sign);
        this.sizes.push(size);
        return undefined;
      });
      if (ending) return ending;
      this.reciprocals.push({ re: reciprocal, im: null });
      for (const part of diagonal ? listParts(segmentOf(g, k, k, n - k)) : [])
        addSquares(segmentOf(diagonal!, 0, k, n - k).re, -this.signs[k], part);
    }
    return "complete";
  }

  /** Brings the largest of the remaining diagonal entries to place k. */
  private exchange(k: number, diagonal: Fixed): void {
    const { rows, options } = this;
    const weights = typeof options.weights === "object" ? options.weights : undefined;
    let [best, largest] = [k, -Infinity];
    for (let i = k; i < rows.length; i++) {
      const size = log2At(diagonal, i) + (weights?.[rows[i]] ?? 0);
      if (size > largest) [best, largest] = [i, size];
    }
    if (best === k) return;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    loops.swap(diagonal.limbs, diagonal.at + k, diagonal.stride, diagonal.at + best, diagonal.stride);
    for (const part of listParts(this.g)) {
      for (let s = part.top; s <= part.bottom; s++)
        loops.swap(k, part.plane(s) + k, part.rows, part.plane(s) + best, part.rows);
    }
  }

  /** J·Gᴴ·e_k, as far as G is known. */
  private signedRow(k: number): Long {
    const { signs, g } = this;
    return mapParts(g, (part) => {
      const y = Fixed.zeros(k, 1, part.top, part.bottom, part.width);
      const [memory, n, conjugate] = [heap, part.rows, part === g.im ? -1 : 1];
      for (let s = part.top; s <= part.bottom; s++) {
        const [from, to] = [part.plane(s) + k, y.plane(s)];
        for (let j = 0; j < k; j++) memory[to + j] = conjugate * signs[j] * memory[from + j * n];
      }
      return y;
    });
  }

  /** Sets column k of G and the reciprocal of its diagonal entry. Returns the error that this adds to any entry. */
  private divide(k: number, w: Long, pivot: BigFloat, reciprocal: Fixed): Magnitude {
    const { rows: count, width, bottom } = w.re;
    const root = floorSqrt(absolute(pivot.mantissa) << BigInt(width * bottom));
    // So r is less than one of its own units from 1/g, and |1 − rg| is less than g of them.
    reciprocal.fill(() => (1n << BigInt(width * (bottom + reciprocal.bottom))) / root);
    segmentOf(this.g, k, k, 1).re.fill(() => root);
    const sign = pivot.mantissa < 0n ? -1 : 1;
    const [below, rest] = [segmentOf(this.g, k, k + 1, count - 1), segmentOf(w, 0, 1, count - 1)];
    const truncation = count > 1 ? addLongMultiple(below, sign, rest, { re: reciprocal, im: null }) : ZERO;
    const [g, unit] = [sizeUp({ mantissa: root, exponent: -width * bottom }), magnitude(1, -width * bottom)];
    const largest = listParts(w).reduce((sum, part) => addUp(sum, largestEntry(part, uniformLayout(1, true))), ZERO);
    const inverted = mulUp(largest, magnitude(1, -width * reciprocal.bottom));
    return greater(mulUp(addUp(timesUp(g, 2), unit), unit), mulUp(addUp(inverted, truncation), g));
  }
}
