// Figures from the papers on band and sparse matrices, each recomputed apart from this library.
import { describe, expect, it } from "vitest";
import { band, grid, laplacian, PENTADIAGONAL, UNSYMMETRIC } from "../../examples/parts/bands.js";
import { GREGORY_KARNEY_5_26, risingFrank } from "../../examples/parts/dense-problems.js";
import { linesAt, linesTau, shiftedChebyshev } from "../../examples/parts/lines-tau.js";
import { hilbert, tridiagonal } from "../../src/apps/gallery/index.js";
import { solve } from "../../src/apps/linear/index.js";
import * as sparse from "../../src/apps/sparse/index.js";
import { bigFloat, complex, doubleDouble, eig, float64, rational } from "../../src/index.js";
import { expectCertified } from "../support/claims.js";
import { q, z } from "../support/exact.js";
import { expectPrinted } from "../support/figures.js";

const range = (n) => [...Array(n).keys()];
const ascending = (values) => values.toSorted((a, b) => (z(a).re.le(z(b).re) ? -1 : 1));
const bisected = (matrix, options) => sparse.bisect(float64, matrix, options).brackets.map(({ lower }) => lower);
const selected = (matrix, select) => eig(matrix, { select }).eigenvalues;

describe("Rick", () => {
  it("the rings of order 11 and 50 have double values", () => {
    const small = selected(laplacian(11, true), { index: [1, 11] });
    expectPrinted(small, "0 0.317492934338 1.169169973996 2.284629676547 3.309721467891 3.918985947229");
    const large = selected(laplacian(50, true), { index: [40, 45] });
    expectPrinted(large, "3.618033988750 3.752613360088 3.859552971777");
    expect([...small, ...large].map(({ multiplicity }) => multiplicity)).toEqual([1, 2, 2, 2, 2, 2, 2, 2, 2]);
  });

  it("the alternating ring gives the table only without its lower corner", () => {
    const ring = (corner) =>
      band(
        20,
        1,
        (d, i) => (d === 0 ? (-1) ** (i + 1) : d > 0 && i === 19 ? corner : 10 * (-1) ** (d > 0 ? i : i + 1)),
        true,
      );
    expectPrinted(
      ascending(sparse.bairstowRoots(doubleDouble, ring(0)).values).slice(10),
      `1 5.7226998378 6.2607188984 10.8589593148 11.7981609213 15.1480351087 16.2112121347 18.2201028205
       19.0473987430 19.8216698268`,
    );
    expectPrinted(eig(ring(10)).eigenvalues.slice(-1), "19.779062244177");
  });

  it("the unsymmetric ring has three complex pairs", () => {
    expectPrinted(
      ascending(sparse.newtonRoots(doubleDouble, UNSYMMETRIC).values.filter(({ im }) => im.hi > 0.1)),
      "-1.3405555987,1.3799123144 -0.1133422775,2.7563439218 6.4391128199,4.5166916489",
    );
  });

  it("the chain's lowest vector holds binomial coefficients", () => {
    const chain = band(10, 1, (d, i) => [i * (10 - i), 2 * i * i - 9 * (2 * i + 1), (i + 1) * (9 - i)][d + 1]);
    const { vector } = sparse.bandInverseIteration(doubleDouble, chain, "-90.001", { scheme: "folded" });
    expectPrinted(
      vector.map((x) => doubleDouble.div(x, vector[0])),
      "1 -9 36 -84 126 -126 84 -36 9 -1",
    );
  });

  it("bisection finds the grid's extremes and the pentadiagonal's sixth and seventh", () => {
    const all = bisected(grid(2, 7, 1, "-1/4"), {});
    expectPrinted([all[0], all[13]], "0.2880602337 1.7119397663");
    expectPrinted(bisected(PENTADIAGONAL, { index: [6, 7] }), "-1.9000127022993 -1.8560651272495");
  });
});

describe("Gudgin (1974)", () => {
  it("two-sided iteration finds the sensitive matrix's five dominant values", () => {
    const { entries } = band(20, 1, (d, i) => [0, 20 - i, 20][d + 1]);
    const matrix = { order: 20, entries: [...entries, [19, 0, "1e-10"]] };
    const { values } = sparse.twoSidedIteration(doubleDouble, matrix, { count: 5, blockSize: 7, tolerance: "1e-24" });
    const figures = "17.034669297584,1.0877356979116 18.425118596441 18.890758164883 20.004245609435";
    expectPrinted(ascending(values.filter(({ im }) => im.hi > -0.1)), figures);
    expectPrinted(eig(matrix).eigenvalues.slice(-4), figures);
  });

  it("Gregory–Karney 5.26 has 3, 3 and 2 ± i above a double 1", () => {
    const { values } = sparse.twoSidedIteration(doubleDouble, GREGORY_KARNEY_5_26, {
      count: 4,
      blockSize: 4,
      tolerance: "1e-20",
    });
    expectPrinted(
      values.toSorted((a, b) => a.im.hi - b.im.hi),
      "2,-1 3 3 2,1",
    );
    expectCertified(eig(GREGORY_KARNEY_5_26), [z(3), z(3), z(2, 1), z(2, -1), z(1), z(1)]);
  });

  it("Hilbert 10 and the Hermitian tridiagonal of order 12", () => {
    const { values } = sparse.simultaneousIteration(doubleDouble, hilbert(10), { count: 3, blockSize: 4 });
    expectPrinted(values, "1.75191967026517752 0.342929548483509096 0.0357418162716392359");
    const spin = band(12, 1, (d, i) => ({ re: 0, im: d * Math.sqrt((i + +(d > 0)) * (12 - i - +(d > 0))) }));
    expectPrinted(ascending(sparse.simultaneousIteration(complex(float64), spin, { count: 4 }).values), "-11 -9 9 11");
  });
});

describe("Wright (1975)", () => {
  const long = bigFloat(200);
  const ritzValues = (form) => sparse.laguerreRoots(long, form.matrix).values;
  const triangle = band(20, 4, (d, i) => (d === 0 ? i + 1 : +(d > 0)));
  const small = [
    [4, 1, 3, 2],
    [2, 1, 2, 5],
    [1, 3, 3, 4],
    [4, 1, 2, 1],
  ];

  it.each([0, 4, 8])("start vectors within 1e-%i of orthogonal do no harm at 60 digits", (p) => {
    const form = sparse.twoSidedLanczos(long, small, { start: [1, `2e-${p}`, 0, 0], leftStart: [`2e-${p}`, 1, 0, 0] });
    expectPrinted(
      ascending(ritzValues(form).filter(({ im }) => long.toNumber(im) > -0.1)),
      "-1.3624439962244251 0.3295330003694939,1.6169387995196363 9.7033779954854372",
    );
  });

  const alternating = range(20).map((i) => 1 - (i % 2));

  it.each([
    ["alternating", { start: alternating, leftStart: alternating.map((x, i) => (i === 0 ? 1 : 1 - x)) }, range(19)],
    ["constant", { start: Array(20).fill(1) }, [...range(15), 19]],
  ])("%s starts span an invariant subspace before the last step", (name, starts, indices) => {
    const steps = indices.length;
    const form = sparse.twoSidedLanczos(long, triangle, { ...starts, steps });
    expectPrinted(ascending(ritzValues(form)), indices.map((k) => k + 1).join(" "));
    if (name === "constant")
      expect(form.above.every((x, k) => long.toNumber(long.mul(x, form.below[k])) > 0)).toBe(true);
  });

  it("Lanczos and Laguerre give Frank 12's whole spectrum", () => {
    expectPrinted(
      ascending(ritzValues(sparse.twoSidedLanczos(long, risingFrank(12), { start: Array(12).fill(1) }))),
      `0.031028060644010015 0.049507429185278303 0.081227659240405040 0.143646519769220472 0.284749720558478201
       0.643505319004855465 1.553988709132106899 3.511855948580757194 6.961533085567122113 12.311077400868526120
       20.198988645877079428 32.228891501572160750`,
    );
  });

  it("the annulus has a second symmetric mode", () => {
    const radial = band(5, 1, (d, i) => (d === 0 ? q(200).sub(q(`25/${(i + 5) ** 2}`)) : -100));
    expectPrinted(selected(radial, { smallest: 2 }), "26.24409228 99.40157853");
  });

  const heights = (n) => range(n - 1).map((k) => (k + 1) / n);
  const sine = (y) => Math.sin(Math.PI * y);

  it.each([
    ["sin πy", 4, sine, 2, "0.19950150"],
    ["sin πy", 8, sine, 4, "0.19928272"],
    ["1", 8, () => 1, 4, "0.24711883"],
    ["cos πy", 8, (y) => Math.cos(Math.PI * y), 2, "0.03524746"],
  ])("lines–tau on the square with u = %s and h = 1/%i", (_, n, edge, line, figure) => {
    expectPrinted(linesTau(heights(n).map(edge), { x: "1/2", line }).x.slice(-1), figure);
  });

  /** The thesis sums each canonical matrix along its rows, so that one line has two taus and sees only its own end. */
  function unrepaired(n, degree, line, end) {
    const [left, middle, right] = [0, "1/2", 1].map((x) => {
      const row = linesAt(n - 1, degree, rational.from(x))[line - 1];
      return [row.slice(0, n - 1), row.slice(n - 1)].map((half) => half.reduce(rational.add));
    });
    return solve(
      [
        [...left, 0],
        [...right, 0],
        [...middle, -1],
      ],
      [0, end, 0],
    ).x;
  }

  it("the unrepaired method gives the thesis's tables, wrong as two of them are", () => {
    expectPrinted(unrepaired(4, 7, 2, 1), "-1.3605e-4 -1.2062e-5 0.19951527");
    expectPrinted([unrepaired(8, 13, 4, 1)[2], unrepaired(8, 13, 2, Math.SQRT1_2)[2]], "0.19928274 0.14091414");
  });

  it.each([
    [4, "0.136"],
    [8, "-0.037"],
  ])("lines–tau is unreliable on the trapezium with h = 1/%i", (n, figure) => {
    const options = { x: "3/4", line: n / 2, width: 2, ends: heights(n).map((y) => 1 + y) };
    expectPrinted(linesTau(heights(n).map(sine), options).x.slice(-1), figure);
  });

  it("five-point differences give 0.1423 on the trapezium", () => {
    const points = range(7).flatMap((j) => range(8 + j).map((i) => [i + 1, j + 1]));
    const matrix = points.map(([i, j]) => points.map(([k, l]) => [4, -1][Math.abs(i - k) + Math.abs(j - l)] ?? 0));
    const side = points.map(([i, j]) => (i === 7 + j ? sine(j / 8) + sine((j - 1) / 8) : 0));
    expectPrinted([solve(matrix, side).x[points.findIndex(([i, j]) => i === 6 && j === 4)]], "0.1423");
  });

  it("the lines' eigenproblem on the square is of fourth order only with its weights", () => {
    // Along each line the lowest mode is sin πx, so U″ = −π²·U.
    const [diagonal, beside] = [128 + (10 * Math.PI ** 2) / 12, Math.PI ** 2 / 12 - 64];
    const lowest = (options) => eig(tridiagonal(7, beside, diagonal), options).eigenvalues[0];
    expectPrinted([lowest({ b: tridiagonal(7, "1/12", "10/12") }), lowest({})], "19.738224907 19.487811089");
  });

  it("the printed error series of the Stefan problem gives its table only with a term of degree 3 dropped", () => {
    const { add, mul, from } = rational;
    const binomial = (n, k) => range(k).reduce((product, i) => (product * (n - i)) / (i + 1), 1);
    // Ten steps of 1/10, at x = 1/2, for the perturbation 1e-5·(1 + x)·T*(x).
    const terms = (degree) => {
      const t = shiftedChebyshev(degree)[degree];
      let w = [...t, 0].map((c, m) => c + (t[m - 1] ?? 0));
      return range((degree + 3) >> 1).map((k) => {
        const weight = range(9).reduce((sum, j) => sum + binomial(-j - 2, k), 1);
        const value = w.reduce((sum, c, m) => sum + c / 2 ** m, 0);
        w = w.map((c, m) => c * m * (m - 1)).slice(2);
        return mul(from(weight * value), from(`1e-${k + 6}`));
      });
    };
    expectPrinted(
      [terms(8), terms(3).slice(0, -1), terms(3)].map((list) => list.reduce(add)),
      "409.6 6.36e-5 1.75e-3",
    );
  });
});

describe("Kaufman (1979)", () => {
  it("Algorithm B takes the counted operations at m = 100, n = 10", () => {
    const a = range(100).map((i) => range(10).map((j) => Math.sin(i * i + 3 * j * j * i + j + 1)));
    expect(["range", "complement", "all"].map((part) => sparse.explicitQ(float64, a, { part }).operations)).toEqual([
      9770, 95115, 100670,
    ]);
  });

  it.each(["A", "C"] as const)("Algorithm %s gives the exact U", (algorithm) => {
    const vectors = [
      [0, 0, 1, 2, 2],
      [0, 1, 1, 1, 1],
      [1, 1, 0, -1, 1],
    ];
    const w = [
      [36, 72, 72],
      [72, 36, -72],
      [72, -72, 36],
      ...(algorithm === "A"
        ? [
            [0, 0, 0],
            [0, 0, 0],
          ]
        : []),
    ];
    const { product } = sparse.applyReflectors(rational, vectors, w, { algorithm });
    expectPrinted(product.flat(), "-2 29 53 2 -29 -53 24 -78 66 -26 53 41 -102 -33 3");
  });
});
