// A·X − G·Λ for long factors, from one product of single planes for each of K coprime moduli p_k. Let M be their
// product, M_k = M/p_k, and r_k ≡ V/M_k (mod p_k). An integer |V| < M/4 is then Σ r_k·M_k − q·M, where q is the integer
// nearest Σ r_k/p_k (the Chinese remainder theorem). Residues are no greater than limbs, so all sums are exact.
import { allocate, heap, loops, scoped } from "../../kernel/heap.js";
import { countWork } from "../../kernel/interrupt.js";
import { multiply } from "../../kernel/split-loops.js";
import { powerOfTwo } from "../../scalar/exact/double.js";
import { bitLength } from "../../scalar/exact/integer.js";
import { magnitude, type Magnitude, ZERO } from "../../scalar/magnitude.js";
import { type Layout, productTerms } from "../frame.js";
import { listParts, mapParts } from "../parts.js";
import { capacity, Fixed, topPlane } from "./fixed.js";
import type { Long } from "./long.js";

/** The moduli whose residues are held at once. It is below the capacity of any width. */
const BATCH = 64;

/** 1/x modulo p by Euclid's algorithm, or zero if they have a common factor. */
function inverseOf(x: bigint, p: number): number {
  let [a, b, s, t] = [p, Number(x % BigInt(p)), 0, 1];
  while (b > 0) [a, b, s, t] = [b, a % b, t, s - Math.floor(a / b) * t];
  return a === 1 ? s : 0;
}

/** Brings each plane within p/2 + 2 of zero, for its own modulus p: a carry in the radix p, which is thrown away. */
function reduce(x: Fixed, moduli: readonly number[]): void {
  const spare = allocate(x.stride);
  moduli.forEach((p, k) => loops.carry(x.stride, spare, x.plane(k) - spare, 1, 1, p));
}

/** A plane for each modulus, with the residues of its factor times X, as an integer in units of plane `unit`. */
function residuesOf(x: Fixed, unit: number, moduli: readonly number[], factors?: readonly number[]): Fixed {
  const { rows, cols, limbs, width } = x;
  const table = allocate(limbs * moduli.length);
  moduli.forEach((p, k) => {
    for (let plane = unit, weight = factors?.[k] ?? 1; plane >= x.top; plane--, weight *= powerOfTwo(width)) {
      weight -= p * Math.round(weight / p);
      if (plane <= x.bottom) heap[table + k * limbs + plane - x.top] = weight;
    }
  });
  const result = Fixed.zeros(rows, cols, 0, moduli.length - 1, width);
  for (let first = 0, size = rows * cols; first < limbs; first += capacity(width)) {
    const count = Math.min(capacity(width), limbs - first);
    multiply(size, moduli.length, count, 1, x.plane(x.top + first), 1, x.stride, table + first, limbs, result.at, size);
    reduce(result, moduli);
  }
  return result;
}

/** Subtracts G·diag(Λ) from C, in plane k of each. */
function subtractScaled(c: Fixed, g: Fixed, values: Fixed, { reals, pairs }: Layout, k: number): void {
  const add = (to: number, from: number, factor: number): void =>
    void loops.axpy(c.rows, factor, g.plane(k) + from * c.rows, 1, c.plane(k) + to * c.rows, 1);
  for (let j = 0; j < c.cols; j++) add(j, j, -heap[values.plane(k) + (j < reals + pairs ? j : j - pairs)]);
  for (let j = reals; j < reals + pairs; j++) {
    add(j, j + pairs, heap[values.plane(k) + j + pairs]);
    add(j + pairs, j, -heap[values.plane(k) + j + pairs]);
  }
}

/**
 * Sets the frame C to A·X, less G·diag(Λ) if that is given, and bounds the error of each real entry. The factors are
 * trimmed, and no real entry of the exact result may exceed `most`.
 */
export function setByResidues(
  c: Fixed,
  most: Magnitude,
  a: Long,
  x: Fixed,
  less?: { g: Fixed; values: Fixed; layout: Layout },
): Magnitude {
  const { rows, cols, width } = c;
  const size = rows * cols;
  const unit = Math.max(
    ...listParts(a).map((part) => part.bottom + x.bottom),
    less ? less.g.bottom + less.values.bottom : 0,
  );
  const all: number[] = [];
  let product = 1n;
  for (let p = powerOfTwo(width) - 5; bitLength(product) < Math.max(2, most.e + width * unit + 4); p -= 2) {
    countWork(100 * all.length);
    if (p < 3 || all.length > 1 << 17 || 2 * x.rows + 2 > capacity(width)) throw new Error("the product is too long");
    if (inverseOf(product, p) === 0) continue;
    all.push(p);
    product *= BigInt(p);
  }
  // M and each M_k are cut at plane `last`, which costs fewer than 2^(width + 17) of its units.
  const last = Math.min(unit, c.bottom + 2);
  const top = topPlane(bitLength(product) - width * unit + 18, width) - 1;
  return scoped(() => {
    const sum = Fixed.zeros(rows, cols, Math.min(top, last), last, width);
    const addMultiples = (weights: number, integers: readonly bigint[]): void => {
      const table = Fixed.zeros(integers.length, 1, sum.top, last, width);
      table.fill((k) => integers[k] >> BigInt(width * (unit - last)));
      multiply(size, sum.limbs, table.rows, 1, weights, 1, size, table.at, table.stride, sum.at, size);
      sum.carry(sum.top, last);
    };
    const quotients = allocate(size);
    for (let first = 0; first < all.length; first += BATCH) {
      const moduli = all.slice(first, first + BATCH);
      const others = moduli.map((p) => product / BigInt(p));
      const inverses = moduli.map((p, k) => inverseOf(others[k], p));
      scoped(() => {
        const right = residuesOf(x, x.bottom, moduli, inverses);
        const left = mapParts(a, (part) => residuesOf(part, unit - x.bottom, moduli));
        const r = Fixed.zeros(rows, cols, 0, moduli.length - 1, width);
        const g = less && (less.g === x ? right : residuesOf(less.g, less.g.bottom, moduli, inverses));
        const values = less && residuesOf(less.values, unit - less.g.bottom, moduli);
        moduli.forEach((_, k) => {
          for (const { c: to, sign, a: u, x: v } of productTerms(r, left, right))
            multiply(rows, to.cols, v.rows, sign, u.plane(k), 1, rows, v.plane(k), v.rows, to.plane(k), rows);
          if (g && values) subtractScaled(r, g, values, less.layout, k);
        });
        reduce(r, moduli);
        moduli.forEach((p, k) => loops.axpy(size, 1 / p, r.plane(k), 1, quotients, 1));
        addMultiples(r.at, others);
      });
    }
    for (let k = quotients; k < quotients + size; k++) heap[k] = -Math.round(heap[k]);
    addMultiples(quotients, [product]);
    for (let k = c.top; k <= c.bottom; k++) loops.clear(size, c.plane(k));
    c.add(sum.planes(sum.top, c.bottom));
    // The cuts, and the limbs below the last plane of C, each weigh less than one unit of it.
    return unit > c.bottom ? magnitude(2, -width * c.bottom) : ZERO;
  });
}
