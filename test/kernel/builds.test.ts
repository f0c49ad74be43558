import { afterEach, describe, expect, it } from "vitest";
import { clement, rosser } from "../../src/apps/gallery/index.js";
import { approximateEig, doubleDouble, eig } from "../../src/index.js";
import { activeBuild, selectBuild } from "../../src/kernel/heap.js";
import { expectCertified } from "../support/claims.js";
import { q, z } from "../support/exact.js";

afterEach(() => selectBuild("simd"));

it("SIMD is the default", () => expect(activeBuild()).toBe("simd"));

describe.each(["simd", "plain"])("the %s build", (build) => {
  it("proves a spectrum", () => {
    selectBuild(build);
    expect(activeBuild()).toBe(build);
    const values = Array.from({ length: 11 }, (_, k) => z(2 * k - 10));
    expectCertified(eig(clement(11), { digits: 80, vectors: true }), values);
  });

  it("solves in double-double", () => {
    selectBuild(build);
    expect(z(approximateEig(doubleDouble, rosser()).values[6]).sub(z(1020)).within(q("1e-26"))).toBe(true);
  });
});
