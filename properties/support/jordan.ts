// Matrices with a planted Jordan form: A = S·J·S⁻¹.
import fc from "fast-check";
import { build, identity, power, q, times, z } from "../../test/support/exact.js";
import { complexOf, fraction } from "./numbers.js";
import { similarityOf } from "./planted.js";

/** Values that repeat, vanish, or cluster at several depths around 0, 1 and i. */
function valueOf(isComplex) {
  const nudge = fc
    .tuple(fc.integer({ min: -3, max: 3 }), fc.constantFrom(3, 8, 14, 20, 29, 31, 45, 70))
    .map(([k, places]) => z(power(10, -places).mul(q(k))));
  const centre = complexOf(fc.integer({ min: 0, max: 1 }), isComplex);
  const near = fc.tuple(centre, fc.array(nudge, { maxLength: 2 }));
  return fc.oneof(
    { arbitrary: near.map(([c, offsets]) => offsets.reduce((sum, offset) => sum.add(offset), c)), weight: 3 },
    complexOf(fraction, isComplex),
  );
}

/**
 * `{ matrix, values, right, left }`, of the kind "real" or "complex". Column k of `right` and row k of `left` belong to
 * the invariant subspaces of value k, and left·right = I.
 */
export function plantedJordan(kind, { blocks = 4, longest = 4 } = {}) {
  const block = fc.record({
    value: fc.oneof(valueOf(false), valueOf(true)),
    size: fc.integer({ min: 1, max: longest }),
    link: fc.oneof({ arbitrary: fc.constant(0), weight: 3 }, fc.integer({ min: -40, max: 10 })),
  });
  const scale = fc.oneof({ arbitrary: fc.constant(0), weight: 5 }, fc.integer({ min: -400, max: 400 }));
  return fc.tuple(fc.array(block, { minLength: 1, maxLength: blocks }), scale).chain(([drawn, places]) => {
    const chains = drawn.flatMap((chain) =>
      kind === "real" && chain.value.im.num !== 0n
        ? [
            { ...chain, isPaired: true },
            { ...chain, value: chain.value.conj() },
          ]
        : [chain],
    );
    const cells = chains.flatMap((chain) => build(1, chain.size, (_, k) => ({ ...chain, k }))[0]);
    const n = cells.length;
    const values = cells.map(({ value }) => value.scale(power(10, places)));
    const j = build(n, n, (r, c) =>
      r === c ? values[r] : z(c === r + 1 && cells[c].k > 0 ? power(10, places + cells[c].link) : 0),
    );
    // In the basis u ± iv, a chain and its conjugate are real.
    const [p, pInverse] = [identity(n), identity(n)];
    cells.forEach(({ isPaired, size }, u) => {
      if (!isPaired) return;
      const v = u + size;
      [p[u][v], p[v][u], p[v][v]] = [z(1), z(0, 1), z(0, -1)];
      [pInverse[u][u], pInverse[u][v], pInverse[v][u], pInverse[v][v]] = [z(0.5), z(0, -0.5), z(0.5), z(0, 0.5)];
    });
    return similarityOf(n, kind === "complex").map(([s, inverse]) => {
      const [right, left] = [times(s, p), times(pInverse, inverse)];
      return { matrix: times(times(right, j), left), values, right, left };
    });
  });
}
