// Sums and products follow Joldes, Muller and Popescu (2017), without a fused multiply-add.
import type { RoundedArithmetic } from "./arithmetic.js";
import { doubleDoubleBulk } from "./bulk/double-double.js";
import { binaryOfDoubles } from "./elementary/binary.js";
import { roundedFunctions } from "./elementary/rounded.js";
import { type DoubleDouble, powerOfTwo, timesPowerOfTwo } from "./exact/double.js";
import { readRealCentre } from "./exact/enclosed.js";
import { formatFraction } from "./exact/format.js";
import {
  addFractions,
  doubleOfFraction,
  fractionOfDouble,
  type Rational,
  subtractFractions,
} from "./exact/fraction.js";
import type { Rounding } from "./exact/integer.js";
import { float64 } from "./float64.js";
import { productError, sumError } from "./exact/rounding-errors.js";
import { directedByFractions, notFinite, realArithmetic } from "./real.js";

/** large + small exactly, for |large| ≥ |small|. */
function join(large: number, small: number): DoubleDouble {
  const hi = large + small;
  return { hi, lo: small - (hi - large) };
}

function isFinite(a: DoubleDouble): boolean {
  return Number.isFinite(a.hi) && Number.isFinite(a.lo);
}

function neg(a: DoubleDouble): DoubleDouble {
  return { hi: 0 - a.hi, lo: 0 - a.lo };
}

function add(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const high = a.hi + b.hi;
  const low = a.lo + b.lo;
  const { hi, lo } = join(high, sumError(a.hi, b.hi, high) + low);
  return join(hi, lo + sumError(a.lo, b.lo, low));
}

function mul(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const product = a.hi * b.hi;
  return join(product, productError(a.hi, b.hi, product) + (a.hi * b.lo + a.lo * b.hi));
}

function ldexp(a: DoubleDouble, k: number): DoubleDouble {
  return join(timesPowerOfTwo(a.hi, k), timesPowerOfTwo(a.lo, k));
}

/** Below this, the remainder of a division or root would underflow, so the operand is scaled first. */
const SMALL = powerOfTwo(-800);
/** Above this, the quotient times the divisor could overflow. */
const LARGE = powerOfTwo(1022);

function div(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  if (a.hi !== 0 && Math.abs(a.hi) < SMALL) return ldexp(div(ldexp(a, 400), b), -400);
  if (Math.abs(a.hi) > LARGE && Number.isFinite(a.hi)) return ldexp(div(ldexp(a, -4), b), 4);
  const first = a.hi / b.hi;
  const rest = add(a, mul(b, { hi: -first, lo: 0 }));
  const second = rest.hi / b.hi;
  const third = add(rest, mul(b, { hi: -second, lo: 0 })).hi / b.hi;
  return add(join(first, second), { hi: third, lo: 0 });
}

function sqrt(a: DoubleDouble): DoubleDouble {
  if (a.hi === 0) return a;
  if (a.hi > 0 && a.hi < SMALL) return ldexp(sqrt(ldexp(a, 400)), -200);
  const root = Math.sqrt(a.hi);
  const square = root * root;
  return join(root, (a.hi - square - productError(root, root, square) + a.lo) / (2 * root));
}

function toRational(a: DoubleDouble): Rational {
  if (!isFinite(a)) throw notFinite("doubleDouble");
  return addFractions(fractionOfDouble(a.hi), fractionOfDouble(a.lo));
}

function round(q: Rational, rounding: Rounding): DoubleDouble {
  const hi = doubleOfFraction(q, "nearest");
  if (!Number.isFinite(hi)) return { hi, lo: 0 };
  return join(hi, doubleOfFraction(subtractFractions(q, fractionOfDouble(hi)), rounding));
}

/** Pairs of doubles, about 31 digits, with SIMD vector operations. Results are approximations. */
export const doubleDouble: RoundedArithmetic<DoubleDouble> = realArithmetic(
  {
    name: "doubleDouble",
    kind: "rounded" as const,
    precision: 104,
    range: 900,
    epsilon: Object.freeze({ hi: powerOfTwo(-103), lo: 0 }),
    zero: Object.freeze({ hi: 0, lo: 0 }),
    one: Object.freeze({ hi: 1, lo: 0 }),
    from(value: unknown): DoubleDouble {
      const exact = readRealCentre(value, 106);
      return typeof exact === "number" ? { hi: exact, lo: 0 } : round(exact, "nearest");
    },
    add,
    sub: (a: DoubleDouble, b: DoubleDouble) => add(a, neg(b)),
    mul,
    div,
    neg,
    sqrt,
    ...roundedFunctions(() => doubleDouble),
    abs: (a: DoubleDouble) => (a.hi < 0 ? neg(a) : a),
    ldexp,
    log2: (a: DoubleDouble) => Math.log2(Math.abs(a.hi)),
    isZero: (a: DoubleDouble) => a.hi === 0,
    isFinite,
    compare: (a: DoubleDouble, b: DoubleDouble) =>
      a.hi === b.hi ? float64.compare(a.lo, b.lo) : float64.compare(a.hi, b.hi),
    toNumber: (a: DoubleDouble) => a.hi,
    toRational,
    format: (a: DoubleDouble) => (isFinite(a) ? formatFraction(toRational(a), 32) : String(a.hi + a.lo)),
    directed: directedByFractions(toRational, round),
    binary: binaryOfDoubles(toRational, round, (hi) => ({ hi, lo: 0 })),
  },
  doubleDoubleBulk,
);
