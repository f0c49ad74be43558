// Products of fixed-point matrices. Products of limbs are exact in float64 (Ozaki, Ogita, Oishi and Rump), so the
// only error is the pairs of planes left out below the result's last one. Each function returns a bound on that
// error, which holds for every real entry.
import { loops, scoped } from "../../kernel/heap.js";
import { countWork } from "../../kernel/interrupt.js";
import { spread } from "../../kernel/split-loops.js";
import { type BigFloat, DYADIC_ZERO } from "../../scalar/exact/dyadic.js";
import { addUp, magnitude, type Magnitude, ZERO } from "../../scalar/magnitude.js";
import { type Layout, productTerms, columnCount } from "../frame.js";
import { capacity, Fixed } from "./fixed.js";
import type { Long } from "./long.js";
import { addPlaneProduct, planesOf } from "./planes.js";

/**
 * Each plane below `bottom` would receive at most terms·min(limbs) products, each at most 2^(2·width − 2).
 * Those planes together weigh less than twice the first of them.
 */
export function truncation(a: Fixed, b: Fixed, terms: number, bottom: number): Magnitude {
  if (a.bottom + b.bottom <= bottom) return ZERO;
  return magnitude(terms * Math.min(a.limbs, b.limbs), a.width - 1 - a.width * bottom);
}

/** Zeros with room for the product of a and b, down to plane `bottom` or as far as that product reaches. */
export function roomForProduct(rows: number, cols: number, a: Long, b: Fixed, bottom: number): Fixed {
  const top = Math.min(a.re.top, a.im?.top ?? Infinity) + b.top - 2;
  const last = Math.min(bottom, Math.max(a.re.bottom, a.im?.bottom ?? -Infinity) + b.bottom);
  return Fixed.zeros(rows, cols, Math.min(top, last), last, b.width);
}

/** C += sign·A·B, or sign·Aᵀ·B. */
export function addProduct(c: Fixed, sign: 1 | -1, left: Fixed, right: Fixed, transposed = false): Magnitude {
  const a = left.trimmed();
  const b = right.trimmed();
  const inner = b.rows;
  const [rows, cols] = transposed ? [a.cols, a.rows] : [a.rows, a.cols];
  if (rows !== c.rows || cols !== inner || b.cols !== c.cols) throw new Error("fixed-point shapes differ");
  if (a.limbs === 0 || b.limbs === 0) return ZERO;
  const batch = Math.floor(capacity(c.width) / inner);
  if (batch < 1) throw new Error("the limbs are too wide for this product");
  const [planeOfA, planeOfB] = [planesOf(a), planesOf(b)];
  // Each plane of the shorter factor adds one matrix product to each plane of C.
  const short = a.limbs <= b.limbs ? a : b;
  const long = a.limbs <= b.limbs ? b : a;
  for (let start = short.top; start <= short.bottom && start + long.top <= c.bottom; start += batch) {
    const end = Math.min(start + batch - 1, short.bottom);
    const last = Math.min(end + long.bottom, c.bottom);
    c.checkRoom(start + long.top, last, a, b);
    for (let s = start; s <= end; s++) {
      for (let t = long.top; t <= long.bottom && s + t <= last; t++) {
        const [p, q] = short === a ? [s, t] : [t, s];
        addPlaneProduct(c.plane(s + t), rows, sign, planeOfA(p), planeOfB(q), transposed);
      }
    }
    c.carry(start + long.top, last);
  }
  return truncation(a, b, inner, c.bottom);
}

/** C += A·X, for frames C and X. */
export function addFrameProduct(c: Fixed, a: Long, x: Fixed): Magnitude {
  return productTerms(c, a, x)
    .map((term) => addProduct(term.c, term.sign, term.a, term.x))
    .reduce(addUp);
}

/** Z += sign·X·diag(T), for frames Z and X and a frame T of one row. */
export function addScaledFrame(z: Fixed, sign: 1 | -1, frame: Fixed, scalars: Fixed, layout: Layout): Magnitude {
  const x = frame.trimmed();
  const whole = scalars.trimmed();
  const { reals, pairs } = layout;
  if (x.rows !== z.rows || whole.rows !== 1 || [z, x, whole].some((part) => part.cols !== columnCount(layout))) {
    throw new Error("fixed-point shapes differ");
  }
  if (x.limbs === 0 || whole.limbs === 0) return ZERO;
  // A plane of Z receives at most two products for each limb of the shorter factor.
  const most = Math.floor(capacity(z.width) / 2);
  const batch = x.limbs <= most ? whole.limbs : most;
  for (let start = whole.top; start <= whole.bottom && start + x.top <= z.bottom; start += batch) {
    const t = whole.planes(start, start + batch - 1);
    const first = t.top + x.top;
    const last = Math.min(t.bottom + x.bottom, z.bottom);
    z.checkRoom(first, last, x, t);
    const { rows } = z;
    const planes = last - first + 1;
    const shape = { along: 0, steps: [0, 0, 0, 0, rows, 0, 0, rows, 0, 0, 1] };
    const cost = rows * planes * (2 + Math.min(x.limbs, t.limbs) / 2);
    const add = (from: number, count: number, apart: number): boolean =>
      // prettier-ignore
      spread("convolve", [count, rows, apart, sign, z.plane(first) + from * rows, z.stride, planes,
        x.at + from * rows, x.stride, x.limbs, t.at + from, t.stride, t.limbs, z.radix], shape, apart ? 4 * cost : cost, 1);
    if (reals > 0) add(0, reals, 0);
    if (pairs > 0) add(reals, pairs, pairs);
    z.carry(first, first);
  }
  return truncation(x, whole, pairs > 0 ? 2 : 1, z.bottom);
}

/** The inner product of two columns, down to plane `bottom`. */
export function innerProduct(left: Fixed, right: Fixed, bottom: number): { value: BigFloat; error: Magnitude } {
  const x = left.trimmed();
  const y = right.trimmed();
  if (x.limbs === 0 || y.limbs === 0) return { value: DYADIC_ZERO, error: ZERO };
  if (x.rows !== y.rows || x.width !== y.width || x.rows > capacity(x.width))
    throw new Error("fixed-point operands do not fit");
  countWork(x.rows * x.limbs * y.limbs);
  return scoped(() => {
    const z = roomForProduct(1, 1, { re: x, im: null }, y, bottom);
    const first = x.top + y.top;
    loops.correlate(
      x.rows,
      Math.floor(capacity(x.width) / x.rows),
      z.plane(first),
      z.bottom - first + 1,
      x.at,
      x.stride,
      x.limbs,
      y.at,
      y.stride,
      y.limbs,
      z.radix,
    );
    z.carry(z.top, z.bottom);
    return { value: z.get(0, 0), error: truncation(x, y, x.rows, z.bottom) };
  });
}
