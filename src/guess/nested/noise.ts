// Estimates how the errors of a block grow under similarities, by sending a matrix of random errors through them in
// float64. The product of their condition numbers would be far too large: a flattening magnifies only some entries,
// and the next split often drops just those.
import { Dense } from "../../matrix/dense.js";
import type { Kept } from "../../matrix/long/copies.js";
import type { Long } from "../../matrix/long/long.js";
import { listParts } from "../../matrix/parts.js";
import { float64 } from "../../scalar/float64.js";
import { addShort, keepShort, log2LargestPart, type Short } from "./short.js";

/** The errors of a block, relative to their own size. So they hold at any working precision. */
export interface Noise {
  /** log₂ of the factor by which they exceed those of the block before. */
  readonly growth: number;
  /** The same for a single rounding. */
  readonly overRounding: number;
  /** A sample whose largest entry is about one. Without it they are spread evenly. */
  readonly sample?: Kept<Short>;
}

/** The errors of a block that has only been rounded. */
export const EVEN_NOISE: Noise = { growth: 0, overRounding: 0 };

/** A sample of the errors of the block B, with one more rounding. */
export function sampleOf({ overRounding, sample }: Noise, b: Long): Short {
  const n = b.re.rows;
  // Lehmer's generator, with the multiplier of Park, Miller and Stockmeyer.
  let state = 12_345 + n;
  const random = (): Dense<number> =>
    Dense.build(float64, n, n, () => (state = (state * 48_271) % 2_147_483_647) / 2 ** 30 - 1);
  const rounding = { re: random(), im: b.im && random() };
  return sample ? addShort(sample(), 2 ** -overRounding, rounding) : rounding;
}

/** The errors of the block to which a similarity takes the sample of `before`, given that image. It is overwritten. */
export function noiseAfter(before: Noise, image: Short): Noise {
  const size = log2LargestPart(image);
  if (!(Math.abs(size) < float64.range)) return { growth: 0, overRounding: before.overRounding };
  const growth = Math.max(size, -before.overRounding);
  for (const part of listParts(image)) float64.bulk.scale(2 ** -growth, part.entries());
  return { growth, overRounding: before.overRounding + growth, sample: keepShort(image) };
}
