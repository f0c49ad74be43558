import Big from "big.js";
import { Decimal } from "decimal.js";
import { describe, expect, it } from "vitest";
import {
  clement,
  cyclicShift,
  frank,
  hilbert,
  magic,
  rosser,
  sensitive,
  wilkinson,
} from "../../src/apps/gallery/index.js";
import { eig, float64, InputError, interval } from "../../src/index.js";
import { expectCertified, expectTrue } from "../support/claims.js";
import { build, power, q, root, z } from "../support/exact.js";

const reals = (...values) => values.map((value) => z(value));
const slack = power(10, -1200);
const sqrt = (x) => root(x, 1210);

describe("known spectra", () => {
  it.each([1, 30, 1000])("Rosser's matrix to %i digits", (digits) => {
    const [large, offset] = [sqrt(1040500), sqrt(260000)];
    const values = reals(large.neg(), 0, q(510).sub(offset), 1000, 1000, q(510).add(offset), 1020, large);
    const result = eig(rosser(), { digits, vectors: true });
    expectCertified(result, values, { slack });
    expect(result.eigenvalues[1]).toMatchObject({ re: "0", im: "0", radius: "0", multiplicity: 1, isReal: true });
  });

  it("the magic square, with an eigenvector", () => {
    const result = eig(magic(4), { vectors: true });
    expectCertified(result, reals(sqrt(80).neg(), 0, sqrt(80), 34), { slack });
    expect(result.eigenvalues[3].basis.columns).toEqual([new Array(4).fill({ re: "0.5", im: "0" })]);
  });

  it("a basis has six places even at one digit, so that rounding cannot spoil the condition of a large one", () => {
    const { basis } = eig(wilkinson(3), { digits: 1, vectors: true }).eigenvalues[1];
    expect(basis.columns[0].map(({ re }) => re)).toEqual(["0.707107", "0", "-0.707107"]);
  });

  it("the sensitive 3×3", () => expectCertified(eig(sensitive(), { digits: 200 }), reals(1, 2, 3)));

  it("Clement's matrix of order 61", () => {
    expectCertified(eig(clement(61), { digits: 40 }), build(1, 61, (_, k) => z(2 * k - 60))[0]);
  });

  it("the cyclic shift", () => {
    expectCertified(eig(cyclicShift(4), { vectors: true }), [z(1), z(-1), z(0, 1), z(0, -1)]);
  });

  it("a complete graph, whose repeated eigenvalue has a large basis", () => {
    const result = eig(
      build(52, 52, (i, j) => +(i !== j)),
      { digits: 10, vectors: true },
    );
    expect(result.status).toBe("certified");
    expect(result.eigenvalues.map(({ re, multiplicity }) => [re, multiplicity])).toEqual([
      ["-1", 51],
      ["51", 1],
    ]);
    const { columns, radius } = result.eigenvalues[0].basis;
    for (const column of columns)
      expect(column.reduce((sum, x) => sum.add(z(x)), z(0)).within(q(radius).mul(q(52)))).toBe(true);
  });

  it.each([
    ["W21+", wilkinson(21), 19, "10.7461941829033218322899092316"],
    ["W21+", wilkinson(21), 20, "10.7461941829033934318574612573"],
    ["Frank 16", frank(16), 0, "0.0217643101463078921827279520455"],
    ["Frank 16", frank(16), 3, "0.0671178190518313253025089608052"],
  ])("%s, eigenvalue %#", (_, matrix, k, text) => {
    const result = eig(matrix, { vectors: true });
    expect([result.status, String(result.eigenvalues[k])]).toEqual(["certified", text]);
  });

  it("Hilbert's matrix, whose least eigenvalues get their own digits", () => {
    const { status, eigenvalues } = eig(hilbert(16));
    const factorials = (n) =>
      build(1, n - 1, (_, k) => q(k + 1))[0].reduce(
        ([all, last], k) => [all.mul(last.mul(k)), last.mul(k)],
        [q(1), q(1)],
      )[0];
    const determinant = [1, 2, 3, 4].reduce((product) => product.mul(factorials(16)), q(1)).div(factorials(32));
    const product = eigenvalues.reduce((all, { re }) => all.mul(q(re)), q(1));
    expect(status).toBe("certified");
    expect(product.div(determinant).sub(q(1)).abs().le(q("16e-30"))).toBe(true);
  });
});

describe("edges", () => {
  it("order 0", () => {
    expect(eig([], { vectors: true })).toEqual({ order: 0, digits: 30, status: "certified", eigenvalues: [] });
  });

  it("order 1", () => {
    expect(JSON.parse(JSON.stringify(eig([["1.5-2i"]], { vectors: true }).eigenvalues))).toEqual([
      {
        re: "1.5",
        im: "-2",
        radius: "0",
        multiplicity: 1,
        isMultiplicityExact: true,
        isReal: false,
        basis: { columns: [[{ re: "1", im: "0" }]], radius: "0" },
      },
    ]);
  });

  it("a zero matrix, a nilpotent one and a triangular Jordan block", () => {
    expectCertified(
      eig(
        build(3, 3, () => 0),
        { vectors: true },
      ),
      reals(0, 0, 0),
    );
    expectCertified(
      eig(
        [
          [2, 4],
          [-1, -2],
        ],
        { vectors: true },
      ),
      reals(0, 0),
    );
    expectCertified(
      eig(
        [
          [7, 0, 0],
          [1, 7, 0],
          [0, 1, 7],
        ],
        { vectors: true },
      ),
      reals(7, 7, 7),
    );
  });

  it("a tiny eigenvalue is not a zero", () => {
    const near = q("1e-150");
    expectCertified(
      eig([
        [q(1).add(near), 1],
        [1, q(1).add(near)],
      ]),
      reals(near, q(2).add(near)),
    );
  });

  it("a determinant that the first primes divide is not zero", () => {
    const determinant = 67108837n * 67108777n * 67108757n * 67108753n;
    const shift = q(10n ** 80n);
    const [a, b] = [shift.add(q(determinant)), shift];
    expectCertified(
      eig(
        [
          [a, b],
          [b, a],
        ],
        { digits: 5 },
      ),
      reals(determinant, a.add(b)),
    );
  });

  it.each([Number.MIN_VALUE, Number.MAX_VALUE, "1e-5000", "1e5000"])("entries of %s", (size) => {
    expectCertified(
      eig(
        [
          [size, size],
          [size, size],
        ],
        { vectors: true },
      ),
      reals(0, q(size).mul(q(2))),
    );
  });

  it.each([2, 1000, "1e10"])("a chain graded by %s has the spectrum of its symmetric form", (grade) => {
    const graded = clement(41).map((row, i) => row.map((x, j) => (j > i ? q(x).mul(q(grade)) : q(x).div(q(grade)))));
    expectCertified(eig(graded), build(1, 41, (_, k) => z(2 * k - 40))[0]);
  });

  it("a grading of a million bits does not cost as many", () => {
    const graded = clement(6).map((row, i) => row.map((x, j) => (x === 0 ? 0 : `${x}e${100000 * (j - i)}`)));
    const result = eig(graded, { vectors: true });
    expectCertified(result, reals(-5, -3, -1, 1, 3, 5));
  });

  it("a long chain of touching discs stays narrow", () => {
    const offsets = build(1, 300, (_, k) => 1000 * k - 149505)[0];
    for (let r = 150; r <= 23000; r += r < 1000 ? 10 : r < 10000 ? 100 : 1000)
      offsets.push(1000 * r + 400, -1000 * r - 400);
    const diagonal = offsets.map((offset) => q(2).add(q(offset).mul(q("1e-37"))));
    expect(eig(build(offsets.length, offsets.length, (i, j) => (i === j ? diagonal[i] : 0))).status).toBe("certified");
  });

  it("narrow intervals cost no digit that they fix", () => {
    const [tiny, width] = [q("1e-40"), q("1e-200")];
    const corner = q(1).add(tiny);
    const result = eig(
      [
        [{ lower: corner, upper: corner.add(width) }, 1],
        [1, corner],
      ],
      { vectors: true },
    );
    expectCertified(result, reals(tiny, q(2).add(tiny)));
  });
});

describe("input", () => {
  it("a number is its binary value, and a string is what it says", () => {
    const [binary] = eig([[0.1]], { digits: 60 }).eigenvalues;
    expect([binary.re, binary.radius]).toEqual(["0.1000000000000000055511151231257827021181583404541015625", "0"]);
    for (const tenth of ["0.1", "1/10", new Decimal("0.1"), new Big("0.1"), { re: "1e-1", im: 0n }]) {
      expect(eig([[tenth]], { digits: 60 }).eigenvalues[0]).toMatchObject({ re: "0.1", radius: "0" });
    }
  });

  it("symmetry is never a matter of tolerance", () => {
    expectCertified(
      eig(
        [
          [1, "1e-40"],
          ["-1e-40", 1],
        ],
        { digits: 50 },
      ),
      [z(1, "1e-40"), z(1, "-1e-40")],
    );
  });

  it("typed rows", () => expectCertified(eig([Float64Array.of(2, 1), Int8Array.of(1, 2)]), reals(1, 3)));

  it("interval scalars give a limited result that holds for each member", () => {
    const wide = interval(float64).from({ lower: "0.99", upper: "1.01" });
    const result = eig([
      [2, wide],
      [wide, 2],
    ]);
    expect([result.status, result.reason]).toEqual([
      "limited",
      expect.stringMatching(/^the input is uncertain; its entries need .*about \d+ more digits$/),
    ]);
    expectTrue(result, reals("0.99", "3.01"));
    expectTrue(result, reals("1.01", "2.99"));
  });

  it.each([
    [
      [
        [1, NaN],
        [1, 1],
      ],
      {},
      "row 1, column 2: NaN is not a finite number",
    ],
    [
      [
        [1, 1],
        [-Infinity, 1],
      ],
      {},
      "row 2, column 1: -Infinity is not a finite number",
    ],
    [
      [
        [1, 1],
        [1, "1..2"],
      ],
      {},
      'row 2, column 2: "1..2" is not a number',
    ],
    [[["1e999999999"]], {}, "row 1, column 1: the exponent"],
    [[[{ lower: 2, upper: 1 }]], {}, "row 1, column 1: the interval's lower end"],
    [[[1, 2], [3]], {}, "row 2 has 1 entry, but row 1 has 2"],
    [[[1, 2]], {}, "the matrix is 1×2, not square"],
    [[1], {}, "row 1 must be an array"],
    [null, {}, "the matrix must be an array"],
    ...[0, 1.5, NaN, "30"].map((digits) => [[[1]], { digits }, "digits must be a whole number from 1 to 100000"]),
    [[[1]], { digits: 1e9 }, "is beyond the limit of 100000"],
    [[[1]], { digit: 50 }, 'there is no option "digit"'],
    [[[1]], { vectors: "yes" }, "vectors must be true or false"],
    [[[1]], 50, "the options must be an object"],
  ])("refuses %j with %j", (matrix, options, message) => {
    expect(() => eig(matrix, options)).toThrow(InputError);
    expect(() => eig(matrix, options)).toThrow(message);
  });
});
