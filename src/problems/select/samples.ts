// The counts that a dense selection has proved so far, and the brackets that they put around each eigenvalue.
import { between } from "../../guess/sparse/slicer.js";
import { type Count, countOutside, type DefinitePencil, spectralRadiusUp } from "../../proof/sparse/count.js";
import { bigFloat } from "../../scalar/big-float.js";
import { addDyadics, type BigFloat, fractionOfDyadic, log2Dyadic, subtractDyadics } from "../../scalar/exact/dyadic.js";
import { log2Fraction } from "../../scalar/exact/fraction.js";
import { log2Of } from "../../scalar/magnitude.js";

/** A bracket of more than `size` eigenvalues is split this `share` of the way from the end at which the wanted one is. */
const CROWDED = { size: 8, share: 0.03 };

/** A proved count, and its shift. */
interface Sample {
  readonly at: BigFloat;
  readonly count: Count;
}

/** The eigenvalues between two neighbouring samples. */
export interface Bracket {
  readonly lower: Sample;
  readonly upper: Sample;
}

/** sign·2^size, for a size that is rounded up. */
export const powerOf = (sign: number, size: number): BigFloat => ({
  mantissa: BigInt(sign),
  exponent: Math.ceil(size),
});

/** A point about 2^size to one side. The step is no round number, which might lead right onto a round eigenvalue. */
export const beside = (at: BigFloat, side: number, size: number): BigFloat =>
  addDyadics(at, { mantissa: BigInt(side * 1_234_567), exponent: Math.ceil(size) - 20 });

/** Whether a < b. */
export const isBelow = (a: BigFloat, b: BigFloat): boolean => subtractDyadics(a, b).mantissa < 0n;

/** How many eigenvalues a bracket holds. */
export const bracketSize = ({ lower, upper }: Bracket): number => upper.count.count - lower.count.count;

/** Whether a point lies strictly inside a bracket. */
export const holds = ({ lower, upper }: Bracket, at: BigFloat): boolean =>
  isBelow(lower.at, at) && isBelow(at, upper.at);

/** A shift that splits a bracket which does not hold zero, in search of eigenvalue `index`. */
export function splitOf(bracket: Bracket, index: number): BigFloat {
  const { lower, upper } = bracket;
  const [near, far] = [lower, upper]
    .map(({ at, count }) => (at.mantissa === 0n ? log2Fraction(count.upper) : log2Dyadic(at)))
    .sort((a, b) => a - b);
  if (far - near > 2) return powerOf(lower.at.mantissa < 0n ? -1 : 1, (near + far - 1) / 2);
  const real = bigFloat(64 + Math.ceil(far - log2Dyadic(subtractDyadics(upper.at, lower.at))));
  // The outermost of many eigenvalues is best seen from just outside them.
  if (bracketSize(bracket) > CROWDED.size) {
    if (index === lower.count.count) return between(real, lower.at, upper.at, CROWDED.share);
    if (index + 1 === upper.count.count) return between(real, upper.at, lower.at, CROWDED.share);
  }
  return between(real, lower.at, upper.at);
}

/** The samples of one pencil. */
export class Samples {
  /** Ascending. The first and the last lie outside the spectrum. */
  private readonly list: Sample[];

  constructor(private readonly definite: DefinitePencil) {
    const size = Math.max(log2Of(spectralRadiusUp(definite)), -4) + 1;
    this.list = [-1, 1].map((sign) => {
      const at = powerOf(sign, size);
      return { at, count: countOutside(definite, fractionOfDyadic(at))! };
    });
  }

  /** Keeps a count, unless it is so near to an eigenvalue that it is out of order with the others. */
  record(at: BigFloat, count: Count): Count {
    const { list } = this;
    const k = list.findIndex((sample) => isBelow(at, sample.at));
    if (k > 0 && list[k - 1].count.count <= count.count && count.count <= list[k].count.count)
      list.splice(k, 0, { at, count });
    return count;
  }

  /** The nearest samples around eigenvalue `index`. */
  bracketOf(index: number): Bracket {
    const k = this.list.findIndex(({ count }) => count.count > index);
    return { lower: this.list[k - 1], upper: this.list[k] };
  }

  /** The furthest samples that still have a bracket's counts. An end of the spectrum has none. */
  endsAround({ lower, upper }: Bracket): { below?: Sample; above?: Sample } {
    const [first, end] = [lower.count.count, upper.count.count];
    return {
      below: first === 0 ? undefined : this.list.find(({ count }) => count.count === first),
      above: end === this.definite.pencil.order ? undefined : this.list.findLast(({ count }) => count.count === end),
    };
  }
}
