// A long matrix that multiplies many short corrections, which are rounded to the length that costs least.
import type { Dense } from "../../matrix/dense.js";
import { fixedOfDoubles } from "../../matrix/long/convert.js";
import type { Fixed } from "../../matrix/long/fixed.js";
import { addByParts } from "../../matrix/long/long-product.js";
import { log2PeakOf, type Long } from "../../matrix/long/long.js";
import { SlicedFactor } from "../../matrix/long/sliced.js";
import { listParts, mapParts, type Parts } from "../../matrix/parts.js";
import { log2Largest } from "../../matrix/vector.js";
import { float64 } from "../../scalar/float64.js";
import { ZERO } from "../../scalar/magnitude.js";
import { BandFactor } from "./band-factor.js";

/** A real or complex left factor. It lives as long as the scope that made it. */
export class SlicedMatrix {
  private readonly parts: Parts<SlicedFactor | BandFactor>;
  private readonly width: number;
  private readonly size: number;

  constructor(a: Long) {
    this.parts = mapParts(a, (part) => BandFactor.of(part) ?? new SlicedFactor(part));
    this.width = a.re.width;
    this.size = Math.max(log2PeakOf(a), -2 * this.width);
  }

  /** C += A·X. */
  addProduct(c: Long, x: Long): void {
    addByParts(c, 1, this.parts, x, (sum, sign, a, right) => a.addProduct(sum, sign, right) ?? ZERO);
  }

  /** A correction in units of plane `unit`, cut to its cheapest length, or shorter if the product may err by 2^finest. */
  rounded(change: Dense<number>, unit: number, finest: number): Fixed {
    const least = Math.floor(finest - Math.min(this.size, 0)) + this.width * unit;
    const size = Math.ceil(Math.max(log2Largest(float64, change.entries()), least) + 0.01);
    const bits = Math.min(...listParts(this.parts).map(({ cheapBits }) => cheapBits));
    return fixedOfDoubles(change, size, Math.max(size + 1 - bits, least), this.width).shifted(unit);
  }
}
