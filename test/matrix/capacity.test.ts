import { expect, it } from "vitest";
import { capacity, limbWidth } from "../../src/matrix/long/fixed.js";
import { MOST_SPARSE_ORDER } from "../../src/matrix/sparse.js";

it("a limb, its products and a carry stay within 2^53 at every width in use", () => {
  for (let width = limbWidth(MOST_SPARSE_ORDER); width <= 24; width++) {
    const [limb, carry] = [1n << BigInt(width - 1), 1n << BigInt(53 - width)];
    expect(limb + BigInt(capacity(width)) * limb * limb + carry).toBeLessThanOrEqual(1n << 53n);
  }
});
