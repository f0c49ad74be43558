// The bounds for clusters, on guesses that are arbitrary and have no spare bits.
import fc from "fast-check";
import { expect, it } from "vitest";
import { exactBalancing } from "../src/factor/balance.js";
import { scoped } from "../src/kernel/heap.js";
import { uniformLayout } from "../src/matrix/frame.js";
import { fixedOfFractions } from "../src/matrix/long/convert.js";
import { scaleLines } from "../src/matrix/long/scale.js";
import { readMatrix } from "../src/matrix/read-exact.js";
import { identitySimilarity } from "../src/matrix/scaled-problem.js";
import { ScaledMatrix } from "../src/matrix/scaled.js";
import { Claim, groupsOfDiscs } from "../src/proof/claim/claim.js";
import { withKnownValues } from "../src/proof/claim/known-values.js";
import { proveByGershgorin } from "../src/proof/dense/gershgorin.js";
import { TrackedEigensystem } from "../src/proof/dense/residual.js";
import { claimByColumns } from "../src/proof/dense/without-guess.js";
import { Disc, separate } from "../src/proof/disc.js";
import { subspaceError } from "../src/proof/vectors/subspace.js";
import { dyadicOf, magnitude } from "../src/scalar/magnitude.js";
import { build, power, q, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { fraction } from "./support/numbers.js";
import { KINDS, planted } from "./support/planted.js";

const WIDTH = 24;
const exactly = (bound) => q(dyadicOf(bound));
const fixedOf = (rows, bottom, size = 4) =>
  fixedOfFractions({ rows: rows.length, cols: rows[0].length, size, bottom, width: WIDTH }, (i, j) => q(rows[i][j]));
const disc = (centre, radius) => new Disc(z(centre), magnitude(radius));

it("a Jordan chain's leak is magnified by its coupling, whatever N is claimed", () => {
  // A = [0 t 0; 0 0 0; e 0 1] has the null chain (1, 0, −e), (0, 1, −e·t).
  check(
    40,
    [fc.integer({ min: 1, max: 90 }), fc.integer({ min: 0, max: 100 }), fc.integer({ min: 1, max: 3 })],
    (t, claimed, bottom) => {
      const [link, leak] = [q(t).div(q(100)), q("1/1000")];
      const exact = readMatrix([
        [0, link, 0],
        [0, 0, 0],
        [leak, 0, 1],
      ]);
      scoped(() => {
        const scaled = new ScaledMatrix(exact, identitySimilarity(3), 0);
        const factor = q(scaled.factor);
        const identity = fixedOf(
          build(3, 3, (i, j) => +(i === j)),
          0,
        );
        const system = new TrackedEigensystem(scaled, uniformLayout(3, true), bottom);
        system.correct(identity, fixedOf([[0, 0, factor]], bottom));
        const block = {
          re: fixedOf(
            [
              [0, factor.mul(q(claimed).div(q(100)))],
              [0, 0],
            ],
            bottom,
          ),
          im: null,
        };
        const proof = proveByGershgorin(system, { re: identity, im: null }, [{ first: 0, block }]);
        expect(link.mul(factor).le(exactly(proof.discs[1].radius))).toBe(true);
        const error = subspaceError(proof, [0, 1]);
        expect(!error || leak.le(exactly(error))).toBe(true);
        if (claimed === t) expect(exactly(error).le(leak.mul(q(11)))).toBe(true);
      });
    },
  );
});

it("a coupling passes a leak on to the next vector of its chain", () => {
  // With the link t and a gap of one, a leak e in both vectors tilts the second by e·(1 + t).
  scoped(() => {
    const exact = readMatrix([
      [0, "1/2", 0],
      [0, 0, 0],
      ["1/1024", "1/1024", 1],
    ]);
    const scaled = new ScaledMatrix(exact, identitySimilarity(3), 0);
    const identity = fixedOf(
      build(3, 3, (i, j) => +(i === j)),
      0,
    );
    const system = new TrackedEigensystem(scaled, uniformLayout(3, true), 3);
    system.correct(identity, fixedOf([[0, 0, scaled.factor]], 3));
    const block = {
      re: fixedOf(
        [
          [0, q(scaled.factor).div(q(2))],
          [0, 0],
        ],
        3,
      ),
      im: null,
    };
    const proof = proveByGershgorin(system, { re: identity, im: null }, [{ first: 0, block }]);
    expect(q("3/2048").le(exactly(subspaceError(proof, [0, 1])))).toBe(true);
    expect(() => proveByGershgorin(system, { re: identity, im: null }, [{ first: 1, block }])).toThrow("differ");
  });
});

it("discs shrink to a known value only if they are just as many as it holds", () => {
  const discs = [disc(0, 1), disc(1.5, 1), disc(10, 1), disc(20, 1), disc(21, 1)];
  const [pair, short, left, right] = [
    [2, 2],
    [10, 2],
    [20, 1],
    [21, 1],
  ].map(([at, count]) => ({ disc: disc(at, 0), count }));
  const claim = (order) => new Claim({ subject: { order, isReal: true }, groups: groupsOfDiscs(discs) });
  const shrunk = (known, order = 5) => withKnownValues(claim(order), known).groups.flatMap((group) => group.discs);
  expect(shrunk([pair, short, left, right])).toEqual([pair.disc, pair.disc, ...discs.slice(2)]);
  expect(shrunk([{ ...pair, count: 1 }, right])).toEqual(discs);
  // An eigenvalue that no group owns might be the known one.
  expect(shrunk([pair], 6)).toEqual(discs);
});

it.each(KINDS)("the discs of a %s matrix itself are counting", (kind) => {
  check(20, [planted(kind, { least: 1 }), fc.integer({ min: -24, max: 30 })], ({ matrix, values }, bits) => {
    const exact = readMatrix(matrix);
    const { groups } = claimByColumns(new ScaledMatrix(exact, exactBalancing(exact), 0), bits);
    const discs = groups.flatMap((group) => group.discs);
    for (const group of separate(discs)) {
      const holds = (value) => group.some((j) => value.sub(z(discs[j])).within(exactly(discs[j].radius)));
      expect(values.filter(holds)).toHaveLength(group.length);
    }
  });
});

it.each(["rows", "columns"])("%s are scaled within the bound", (lines) => {
  const three = (item) => fc.array(item, { minLength: 3, maxLength: 3 });
  check(
    30,
    [three(three(fraction)), three(fc.integer({ min: -90, max: 90 })), fc.integer({ min: 0, max: 8 })],
    (rows, exponents, most) => {
      scoped(() => {
        const x = fixedOf(rows, 3, 6);
        const { scaled, error } = scaleLines(x, lines, exponents, most);
        build(3, 3, (i, j) => {
          const expected = q(x.get(i, j)).mul(power(2, exponents[lines === "rows" ? i : j]));
          expect(q(scaled.get(i, j)).sub(expected).abs().le(exactly(error))).toBe(true);
        });
      });
    },
  );
});
