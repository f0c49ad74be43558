// A left factor that is used in many products. Planes lie on a fixed grid, so 53 bits fill three or four of them. Here
// both factors are cut into fewer, wider slices, from their own lowest bits and as wide as exact products allow.
import { allocate, heap, loops, scoped } from "../../kernel/heap.js";
import { copyDoubles } from "../../kernel/split-loops.js";
import { exponentOf } from "../../scalar/exact/double.js";
import { addUp, magnitude, type Magnitude, ZERO } from "../../scalar/magnitude.js";
import { deposit, MOST_DEPOSITED } from "./deposit.js";
import { Fixed } from "./fixed.js";
import { addPlaneProduct, type Plane, planesOf } from "./planes.js";
import { addProduct } from "./product.js";

/** Below this order, cutting costs more than it saves. */
const LEAST_ORDER = 24;
/** A limb receives a few deposits for each slice of the shorter factor, and these must sum to less than 2^53. */
const MOST_SLICES = 256;
/** About the bits that a step of refinement in float64 can gain, and the products that it needs beside this one. */
const STEP = { bits: 43, products: 2.5 };

/** Every entry is a multiple of 2^low, and at most 2^(low + bits − 1) in magnitude. */
interface Span {
  readonly low: number;
  readonly bits: number;
}

/** ⌈log₂ x⌉, for a positive integer. */
const bitsFor = (x: number): number => (x > 1 ? exponentOf(x - 1) + 1 : 0);

/** The span of a trimmed matrix that is not zero. */
function spanOf(x: Fixed): Span {
  const size = x.rows * x.cols;
  const second = Math.min(x.top + 1, x.bottom);
  // The two leading limbs make an exact integer, and all the others together less than one unit of it.
  const peak = loops.peak(size, x.at, x.plane(second), x.limbs > 1 ? x.radix : 0) + (x.limbs > 2 ? 1 : 0);
  const low = loops.lowestBit(size, x.plane(x.bottom)) - x.width * x.bottom;
  return { low, bits: Math.max(1, bitsFor(peak) - x.width * second - low + 1) };
}

/** The limbs of X·2^−low at another width, with the last in plane 0. The carry checks that each is within its bound. */
function cut(x: Fixed, { low, bits }: Span, width: number): Fixed {
  const size = x.rows * x.cols;
  const slices = Fixed.zeros(x.rows, x.cols, 1 - Math.ceil(bits / width), 0, width);
  scoped(() => {
    const copy = allocate(size);
    for (let k = x.top; k <= x.bottom; k++) {
      copyDoubles(size, x.plane(k), copy);
      const exponent = -x.width * k - low;
      // The limbs of the last plane are multiples of 2^−exponent, so nothing is rounded.
      deposit(slices, copy, exponent, Math.min(x.width - 1, bits - exponent));
    }
  });
  slices.carry(slices.top, slices.bottom);
  return slices;
}

/** The slice widths of the two factors, with a sum of at most `room`, that refine the most bits for each product. */
function chooseWidths(bits: number, room: number): { left: number; right: number; count: number } {
  let best = { left: 0, right: 0, count: 0, cost: Infinity };
  for (let slices = Math.ceil(bits / (room - 12)), tries = 0; tries < 8 + bits / 8; slices++, tries++) {
    const left = Math.max(2, Math.ceil(bits / slices));
    const right = Math.min(MOST_DEPOSITED, room - left);
    for (let count = 1; count <= 3 && left <= MOST_DEPOSITED; count++) {
      const cost = (STEP.products + slices * count) / Math.min(count * right, STEP.bits);
      if (cost < best.cost) best = { left, right, count, cost };
    }
  }
  return best;
}

/** A matrix A that does not change, ready for products A·B. It lives as long as the scope that made it. */
export class SlicedFactor {
  /** The length in bits, with the sign, of the entries of B for which a product costs least for each bit. */
  readonly cheapBits: number = STEP.bits;
  private readonly whole: Fixed;
  private readonly left:
    { slices: Fixed; low: number; bits: number; plane: (k: number) => Plane; rightWidth: number } | undefined;

  constructor(a: Fixed) {
    this.whole = a.trimmed();
    if (this.whole.limbs === 0 || Math.min(a.rows, a.cols) < LEAST_ORDER) return;
    const span = spanOf(this.whole);
    // A product of slices is at most cols·2^(left − 1)·2^(right − 1) ≤ 2^53.
    const { left, right, count } = chooseWidths(span.bits, 55 - bitsFor(a.cols));
    if (span.bits / left > MOST_SLICES) return;
    const slices = cut(this.whole, span, left);
    this.left = { slices, ...span, plane: planesOf(slices), rightWidth: right };
    this.cheapBits = Math.min(count * right, STEP.bits + 3);
  }

  /** C += sign·A·B, as `addProduct` does it, and a bound on each entry's error. */
  addProduct(c: Fixed, sign: 1 | -1, right: Fixed): Magnitude {
    const { whole, left } = this;
    if (!left) return addProduct(c, sign, whole, right);
    const b = right.trimmed();
    if (whole.rows !== c.rows || whole.cols !== b.rows || b.cols !== c.cols)
      throw new Error("fixed-point shapes differ");
    if (b.limbs === 0) return ZERO;
    return scoped(() => {
      const span = spanOf(b);
      const slices = cut(b, span, left.rightWidth);
      const plane = planesOf(slices);
      const bits = bitsFor(b.rows) + left.slices.width + slices.width - 2;
      // The leading slice may be nearly empty, so also bound each slice by twice the bound on its whole matrix.
      const most = bitsFor(b.rows) + left.low + left.bits + span.low + span.bits;
      const unit = -c.width * c.bottom;
      // No product is left out unless the result would be rounded anyway, nor one larger than `addProduct` leaves out.
      const negligible = left.low + span.low >= unit ? -Infinity : unit + bitsFor(b.rows) + c.width - 4;
      const size = c.rows * c.cols;
      const product = allocate(size);
      let [first, last, error] = [c.bottom, c.top, ZERO];
      for (let p = left.slices.top; p <= 0; p++) {
        for (let q = slices.top; q <= 0; q++) {
          const exponent = left.low + span.low - p * left.slices.width - q * slices.width;
          if (exponent + bits <= negligible) {
            // The later slices of B together weigh less than this one.
            error = addUp(error, magnitude(2, exponent + bits));
            break;
          }
          addPlaneProduct(product, c.rows, sign, left.plane(p), plane(q));
          const planes = deposit(c, product, exponent, Math.min(bits, most - exponent));
          [first, last] = [Math.min(first, planes.first), Math.max(last, planes.last)];
          // An exact deposit leaves zeros behind.
          if (exponent >= unit) continue;
          error = addUp(error, magnitude(1, unit - 1));
          heap.fill(0, product, product + size);
        }
      }
      c.carry(first, last);
      return error;
    });
  }
}
