// The bounds of discs, vectors and bases, on inputs where one term alone makes a bound true.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { BASIS_GUESSERS } from "../src/guess/refine/basis-guessers.js";
import { scoped } from "../src/kernel/heap.js";
import { uniformLayout, vectorRefsOf } from "../src/matrix/frame.js";
import { readMatrix } from "../src/matrix/read-exact.js";
import { identitySimilarity } from "../src/matrix/scaled-problem.js";
import { ScaledMatrix } from "../src/matrix/scaled.js";
import { printedBlockBound } from "../src/proof/dense/few-vectors.js";
import { proveHermitian } from "../src/proof/dense/hermitian.js";
import { claimByColumns, claimByRows } from "../src/proof/dense/without-guess.js";
import { areApart, clearance, Disc, scaledDisc, unscaledDisc } from "../src/proof/disc.js";
import { coverDiscs, isNarrow } from "../src/proof/result/decimal.js";
import { printBases, printedBasis, proveBases } from "../src/proof/vectors/basis.js";
import { gramDown, leastSingularValue } from "../src/proof/vectors/independence.js";
import { subspaceError } from "../src/proof/vectors/subspace.js";
import { magnitude, ONE, ZERO } from "../src/scalar/magnitude.js";
import { adjoint, build, exactRows, identity, inverse, power, q, times, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { complexOf, fraction } from "./support/numbers.js";
import {
  areCounting,
  corrected,
  diagonal,
  exactly,
  filled,
  frameOf,
  FULL,
  isAtLeast,
  longOf,
  minus,
  ofLimbs,
  scaledBy,
  squaredLength,
  trackerOf,
} from "./support/tracked.js";

const disc = (centre, radius) => new Disc(z(centre), magnitude(radius));
/** The matrix with these columns. */
const ofColumns = (...columns) => adjoint(exactRows(columns));
const realFrame = (x) => ({ frame: frameOf(x), layout: uniformLayout(x[0].length, true) });

describe("discs", () => {
  const anyDisc = fc.tuple(complexOf(fraction, true), fc.constantFrom(0, 2 ** -20, 0.75)).map((args) => disc(...args));
  const some = fc.array(anyDisc, { minLength: 1, maxLength: 4 });

  it("lie within their printed cover", () => {
    check(60, [some, fc.integer({ min: 1, max: 12 })], (discs, digits) => {
      const { re, im, radius } = coverDiscs(discs, [...discs.keys()], digits);
      for (const covered of discs) {
        const room = q(radius.text).sub(exactly(covered.radius));
        expect(room.num >= 0n && z(covered).sub(z(re.text, im.text)).within(room)).toBe(true);
      }
    });
  });

  it("are no nearer to a centre than its clearance", () => {
    check(60, [anyDisc, some], (from, discs) => {
      const gap = exactly(clearance(from, discs, () => false));
      for (const other of discs) {
        const reach = gap.add(exactly(other.radius));
        expect(gap.num === 0n || reach.mul(reach).le(z(from).sub(z(other)).square())).toBe(true);
      }
    });
  });

  it("are not apart if only the doubles of their centres are", () => {
    // The centres are either side of the point half way between two doubles.
    const centres = [-1, 1].map((sign) =>
      q(1)
        .add(power(2, -53))
        .add(q(sign * 2 ** -90)),
    );
    expect(areApart(...centres.map((centre) => disc(centre, 2 ** -80)))).toBe(false);
  });

  it.each(["1/3", "3"])("keep their points when they are scaled by %s, and back", (text) => {
    const factor = q(text);
    expect(factor.le(exactly(scaledDisc(disc(0, 1), factor).radius))).toBe(true);
    expect(q(1).le(exactly(unscaledDisc({ factor }, disc(0, 1)).radius).mul(factor))).toBe(true);
  });

  it("are narrow only beside their own centre", () => {
    const answers = [4, 2 ** -4].map((centre) => isNarrow({ disc: disc(centre, 2 ** -12) }, magnitude(1, -10)));
    expect(answers).toEqual([true, false]);
  });

  it("bound no subspace if they meet", () => {
    expect(subspaceError({ discs: [disc(0, 2), disc(2, 1)], defects: [ONE, ONE] }, [0])).toBeUndefined();
  });
});

it.each([
  ["1", z(1)],
  ["1i", z(0, 1)],
  ["0±1", z(1)],
])("without a guess, a matrix full of %s has counting discs", (text, member) => {
  const exact = readMatrix(build(3, 3, () => text));
  for (const { groups } of [claimByRows(exact), claimByColumns(new ScaledMatrix(exact, identitySimilarity(3), 0), 9)]) {
    const discs = groups.flatMap((group) => group.discs);
    expect(areCounting(discs, [0, 0, member.scale(q(3))])).toBe(true);
  }
});

it.each([
  [0, 0],
  [0.25, 0],
  [0.25, 0.5],
])(
  "a printed block bound reaches the caller's value, if that was rounded to %d and is known within %d",
  (rounded, reach) => {
    const matrix = new ScaledMatrix(readMatrix(diagonal([0, 1])), identitySimilarity(2), 0);
    const text = scoped(() => {
      const values = frameOf(scaledBy(exactRows([[rounded, 1]]), matrix.factor));
      // The last plane of the vectors is the one down to which the residual is kept.
      const guess = { layout: uniformLayout(2, true), vectors: frameOf(diagonal([1 + 2 ** -40, 1])), values };
      return printedBlockBound(matrix, guess, [z(0.25), z(1)], magnitude(reach, 0));
    });
    expect(q(0.25 + reach).le(q(text))).toBe(true);
  },
);

describe("independence", () => {
  const [short, long] = [ofLimbs(1, 1, FULL), ofLimbs(0, 1, FULL, FULL)];
  it.each([
    ["beside a longer one", ofColumns([64, 0], [0, 1], [0, 1])],
    ["of length one half", ofColumns([0.5, 0], [0.5, 0])],
    ["with limbs that the Gram matrix cuts", ofColumns([long, 1], [long, 1])],
    ["that are short, so that their own products are cut", ofColumns([1, 0], [0, short], [0, short])],
  ])("is not proved of two equal vectors %s", (_, x) => {
    expect(scoped(() => leastSingularValue(realFrame(x)))).toEqual(ZERO);
  });

  it("with B counts both parts of each column of XᴴBX", () => {
    for (const mixed of [z(0.5), z(0, 0.5), z(0.25, 0.75), z(2)]) {
      for (const last of [1, 4]) {
        const b = ofColumns([1, mixed], [mixed.conj(), last]);
        const bound = scoped(() => gramDown(longOf(identity(2), false), longOf(b, false), magnitude(1, -6), 3));
        expect(bound.m === 0 || isAtLeast(b, bound)).toBe(true);
      }
    }
  });

  it("with B counts the image's error in every entry of a column", () => {
    // Nearly parallel vectors all feel an error along their common direction.
    const [x, error] = [ofColumns([9, 7], [7, 9]), 2 ** -8];
    const bound = scoped(() => gramDown(longOf(x), longOf(inverse(x)), magnitude(error), 3));
    expect(bound.m > 0 && isAtLeast(times(x, minus(inverse(x), filled(2, error))), bound)).toBe(true);
  });

  it("with B counts what the product leaves out", () => {
    const x = ofColumns([ofLimbs(0, 4, 0, -FULL)]);
    const bound = scoped(() => gramDown(longOf(x), longOf(identity(1)), ZERO, 1));
    expect(bound.m > 0 && isAtLeast(x, bound)).toBe(true);
  });
});

describe("a printed basis", () => {
  const format = { digits: 5, guessers: BASIS_GUESSERS };
  /** The frame's own error and the group's together bound the distance from the subspace. */
  function print(x, [own, group], guessers = {}) {
    const { columns, radius } = scoped(() => {
      const all = { ...realFrame(x), error: magnitude(own) };
      const groups = [{ refs: vectorRefsOf(all.layout), error: magnitude(group) }];
      return printBases(all, groups, { ...format, guessers: { ...BASIS_GUESSERS, ...guessers } })[0];
    });
    return { columns: exactRows(columns), radius: exactly(radius) };
  }

  it.each([1, 2])("of %d short, tilted vectors is within its radius of their subspace", (count) => {
    const [length, tilt] = [2 ** -6, 2 ** -16];
    // The subspace is that of the first coordinates.
    const x = build(count + 1, count, (i, j) => z(i === count ? tilt : i === j ? length : 0));
    for (const errors of [0, 1].map((k) => [0, 0].with(k, tilt))) {
      const { columns, radius } = print(x, errors);
      expect(columns.every((entries) => entries[count].within(radius)) && radius.le(q(0.01))).toBe(true);
    }
    const alone = scoped(() => printedBasis(realFrame(x), magnitude(tilt), format));
    expect(alone.columns.every((entries) => z(entries[count]).within(exactly(alone.radius)))).toBe(true);
  });

  it("of an exact vector counts the rounding of its decimals", () => {
    const { columns, radius } = print(ofColumns([3, 1]), [0, 0]);
    const [[a, b]] = columns;
    expect(a.sub(b.scale(q(3))).within(radius.mul(q(4)))).toBe(true);
  });

  it("has unit length and a true radius, whatever factor is guessed", () => {
    const { columns, radius } = print(ofColumns([0, 1]), [0, 0], { unitFactors: () => frameOf([[z(1.001)]]) });
    expect(squaredLength(columns[0]).sub(q(1)).abs().le(power(10, -5))).toBe(true);
    expect(columns[0][0].within(radius)).toBe(true);
  });

  it("claims nothing of vectors that may stand for dependent ones", () => {
    const parallel = print(ofColumns([0, 1, 0], [0, 1, 0]), [0, 0], { orthonormalizer: () => undefined });
    const nearZero = print(ofColumns(new Array(16).fill(0.25)), [0, 0.25]);
    expect([parallel, nearZero].every(({ radius }) => radius.eq(q(2)))).toBe(true);
  });

  it("carries the distance that a proof gives", () => {
    const [{ columns, radius }] = scoped(() => {
      const tracker = trackerOf({ w: diagonal([0, 0.25]), isHermitian: true });
      const proof = proveHermitian(corrected(tracker, ofColumns([1, 2 ** -8], [0, 1]), [0, 0.25]));
      return proveBases(proof, [[0], [1]], format);
    });
    expect(z(columns[0][1]).within(exactly(radius))).toBe(true);
  });
});
