// Figures from the papers on dense matrices, each recomputed apart from this library.
import { describe, expect, it } from "vitest";
import {
  cubicOscillator,
  GREGORY_KARNEY,
  risingFrank,
  square,
  VEHICLES,
  wilkinsonPolynomial,
} from "../../examples/parts/dense-problems.js";
import { hamiltonianSchur, riccati } from "../../src/apps/control/index.js";
import * as gallery from "../../src/apps/gallery/index.js";
import { solve } from "../../src/apps/linear/index.js";
import * as methods from "../../src/apps/methods/index.js";
import {
  bigFloat,
  blockDiagonalize,
  certify,
  cholesky,
  complex,
  decimal,
  doubleDouble,
  eig,
  float64,
  qr,
  refineEigenpair,
  roots,
  tridiagonalize,
} from "../../src/index.js";
import { expectCertified } from "../support/claims.js";
import { exactRows, near, power, q, root, times, z } from "../support/exact.js";
import { expectPrinted } from "../support/figures.js";

const plane = complex(float64);
const range = (n) => [...Array(n).keys()];
const rows = (text) => text.split(";").map((row) => row.trim().split(/\s+/));
const ascending = (values) => values.toSorted((a, b) => (z(a).re.le(z(b).re) ? -1 : 1));
const subdiagonal = (a) => a.slice(1).map((row, k) => Math.abs(row[k]));
const afterQrSteps = (matrix, steps) => range(steps).reduce((a) => methods.qrStep(float64, a).next, matrix);

function proved(matrix, options = {}) {
  const { status, eigenvalues } = eig(matrix, options);
  expect(status).toBe("certified");
  return eigenvalues;
}

describe("Gudgin (1974)", () => {
  it("Eberlein's method finds the vectors of Gregory–Karney 6.5", () => {
    const { values, vectors } = methods.eberlein(plane, GREGORY_KARNEY["6.5"]);
    ["2 1 1 1", "1 2 1 1", "1 1 0 1", "1 1 1 0"].forEach((figures, k) => {
      const vector = vectors[values.findIndex(({ re }) => Math.round(re) === k + 1)];
      expectPrinted(
        vector.map((x) => plane.div(x, vector[k === 0 ? 1 : 0])),
        figures,
      );
    });
  });
});

describe("Noble, Lubasch and Jentschura", () => {
  const field = complex(doubleDouble);
  const wide = complex(decimal(70));
  const five = wide.real.from(5).sqrt();
  /** e^(iπ/10). */
  const turn = wide.format({ re: five.add(5).div(8).sqrt(), im: five.sub(1).div(4) });
  const OPERATORS = [
    ["1i", "1"],
    ["1", turn],
  ];
  const LEVELS = [
    "0.797342607508906189039080960791013163097244534480331157578578",
    "2.773524985195379715405817000015530142310848902829685205722959",
    "0.612888433307754624258817501988651413733339788307182942066181-0.408592666932267283159498868767160516270974834438403999097532i",
    "2.180413837536348771230161963541741131247172136835058974459041-1.526207655693032510006853946967495624445906099848804410355220i",
  ];

  it.each([
    [20, "1.7e-5 1.9e-3 2.7e-5 8.1e-3"],
    [50, "5.6e-12 1.9e-8 2.1e-10 1.7e-7"],
    [100, "2.8e-18 4.3e-17 3.1e-17 2.7e-15"],
  ])("%i states miss the two levels and the two resonances by the known amounts", (n, figures) => {
    const spectra = OPERATORS.map(
      ([g, phase]) => methods.complexSymmetricEig(field, cubicOscillator(field, n, g, phase)).values,
    );
    const errors = LEVELS.map((level, k) =>
      Math.min(...spectra[k >> 1].map((value) => field.abs(field.sub(value, field.from(level))).hi)),
    );
    expectPrinted(errors, figures);
  });

  it("200 states miss them by about 1e-30", () => {
    const high = bigFloat(130);
    const matrices = OPERATORS.map(([g, phase]) => cubicOscillator(complex(high), 200, g, phase));
    const errors = LEVELS.map((level, k) => {
      const { value } = refineEigenpair(matrices[k >> 1], { value: level }, { low: float64, high, solver: "lu" });
      return wide.abs(wide.sub(wide.from(value), wide.from(level)));
    });
    expectPrinted(errors, "3.7e-32 8.7e-30 6.6e-30 6.6e-28");
  });

  it.each([
    ["the paper's fixed sign would cancel", "1 0 0; 0 2 -1; 0 -1 3"],
    ["that sign would cancel at the other end", "1 -1 0; -1 2 0; 0 0 4"],
    ["there is nothing to reflect", "1i 0 0; 0 2 0; 0 0 3"],
  ])("the reduction needs no restart where %s", (_, text) => {
    const result = methods.complexSymmetricEig(plane, rows(text));
    expect([result.restarts, certify(rows(text), result, { digits: 12 }).status]).toEqual([0, "certified"]);
  });

  it("20 states give 14 spurious eigenvalues that are not real, and a ground state to 40 digits", () => {
    const long = complex(bigFloat(170));
    const { values } = methods.complexSymmetricEig(long, cubicOscillator(long, 20, "1i"));
    const real = values.filter(({ im }) => long.real.log2(im) < -100);
    expect(real).toHaveLength(6);
    expectPrinted(ascending(real).slice(0, 1), "0.7973595257063249765622367729250089354373");
  });
});

describe("Shroff", () => {
  it.each([
    [8, 0, "0.052287626121539647200"],
    [8, 4, "1.7036225668240898464 4.4536601562672209643 9.7513773873880412860 19.124983751902528948"],
    [12, 0, "0.031028060644010015080"],
    [
      12,
      6,
      "1.5539887091321068987 3.5118559485807571942 6.9615330855671221127 12.311077400868526120 20.198988645877079428",
    ],
  ])("Frank %i from eigenvalue %i", (n, first, figures) => {
    const values = proved(risingFrank(n), { method: "shroff" });
    expectPrinted(values.slice(first, first + figures.split(" ").length), figures);
  });
});

describe("Lin and You (1993)", () => {
  it("Example 5.2 has the known diagonal and closed loop", () => {
    const { solution } = riccati(VEHICLES);
    expectPrinted(
      [1, 2, 4].map((k) => solution[k][k]),
      "7.5925521954647590480 1.7747816031505203770 1.8056048615320441943",
    );
    const upper = hamiltonianSchur(doubleDouble, VEHICLES)
      .t.map((row, k) => row[k])
      .filter(({ im }) => im.hi > 0.1);
    expectPrinted(
      ascending(upper),
      `-1.80485588760923745,1.66057362830972610 -1.67580916813593774,1.51932102203861566
       -1.45215018930581779,1.26836121523047308 -1.10778948267451699,0.852758780619862030`,
    );
  });
});

describe("Ghosh, Hager and Sarmah (1997)", () => {
  const matrix = (n) => square(n, (i, j) => (i === j ? i + 1 : `1/${3n ** BigInt(Math.abs(i - j))}`));

  it("order 10 has the known norms and eigenvalues", () => {
    const form = blockDiagonalize(decimal(60), matrix(10), { blockSizes: Array(10).fill(1), tolerance: "1e-30" });
    expectPrinted(form.offNorms.slice(1), "3.8208e-1 2.6094e-2 1.2006e-4 1.9740e-9 6.4291e-19 5.9605e-38");
    const figures = `0.8990261310681608184051 1.9799909942651454343861 2.9965842297156071362427 3.9994826430636230185461
      4.9999272337878798030367 5.9999902263675574045791 6.9999987270833062838879 7.9999998378318105502704
      8.9999999796802312382394 10.124999997136678312406`;
    expectPrinted(form.blocks.flat(2), figures);
    expectPrinted(proved(matrix(10)), figures);
  });
});

describe("Akinola", () => {
  it.each([
    [15, "0.12864546576291 4.4849730145622e-7"],
    [20, "0.11999620010276 1.9048581426334e-8"],
  ])("Kahan %i has a closer point than the thesis's", (n, figures) => {
    const long = decimal(50);
    const s = long.from("0.1").pow(long.from(1).div(n - 1));
    const matrix = gallery.kahan(n, s, long.from(1).sub(s.mul(s)).sqrt());
    const found = methods.approximateDefective(doubleDouble, matrix, { value: figures.slice(0, 6) });
    expectPrinted([found.value, found.distance], figures);
  });
});

describe("Ibrahim (2011)", () => {
  it("Hilbert 3 has the pivots 1, 1/12 and 1/180", () => {
    expectPrinted(
      cholesky(doubleDouble, gallery.hilbert(3)).l.map((row, k) => q(1).div(q(row[k]).mul(q(row[k])))),
      "1 12 180",
    );
  });

  it("QR keeps Hilbert 4's Q orthogonal, and the rank that the normal equations lose", () => {
    const u = exactRows(qr(float64, gallery.hilbert(4)).q);
    expect(
      near(
        times(
          square(4, (i, j) => u[j][i]),
          u,
        ),
        exactRows(gallery.diagonal([1, 1, 1, 1])),
        q(1e-14),
      ),
    ).toBe(true);
    const { r } = qr(float64, [
      [1, 1],
      [2 ** -27, 0],
      [0, 2 ** -27],
    ]);
    expectPrinted([Math.abs(r[1][1]) * 2 ** 27], "1.4142136");
  });

  it("Hilbert 4 has the known tridiagonal form", () => {
    const { diagonal, offDiagonal } = tridiagonalize(float64, gallery.hilbert(4));
    expectPrinted(
      [...diagonal, ...offDiagonal.map(Math.abs)],
      "1 0.650585480 0.025320143 0.000284853 0.650854140 0.063911880 0.001165208",
    );
  });

  it("20 unshifted steps nearly diagonalize 4 − |i − j|", () => {
    const matrix = square(4, (i, j) => 4 - Math.abs(i - j));
    const values = [
      [6, 26],
      [2, 2],
    ].flatMap(([middle, x]) => [q(middle).add(root(x, 60)), q(middle).sub(root(x, 60))]);
    expectCertified(
      eig(matrix),
      values.map((x) => z(x)),
      { slack: power(10, -59) },
    );
    expectPrinted(subdiagonal(afterQrSteps(matrix, 20)), "6.45e-10 1.43e-11 1.16e-4");
  });

  it("40 unshifted steps leave a companion matrix's complex pair in a block", () => {
    const matrix = gallery.companion([1, -3, -17, 37, -18, 40]);
    expectCertified(eig(matrix), [z(5), z(-4), z(2), z(0, 1), z(0, -1)]);
    expectPrinted(
      afterQrSteps(matrix, 40).map((row, k) => row[k]),
      "4.9997 -3.9997 2.0000 0.3129 -0.3129",
    );
  });

  it("magic 5 takes 14 steps with the corner shift, and defeats unshifted QR", () => {
    const matrix = gallery.magic(5);
    const figures =
      "-21.2767654714737955306264267 -13.1262809307092188025256431 13.1262809307092188025256431 21.2767654714737955306264267 65";
    expectPrinted(proved(matrix), figures);
    const { steps } = methods.qrIteration(float64, matrix, { shift: "corner" });
    expect(steps.reduce((a, b) => a + b)).toBe(14);
    expect(methods.qrIteration(float64, matrix, { shift: "none" }).status).toBe("no-convergence");
  });

  it("four decimals move the eigenvalues off 2, 1 and ±i", () => {
    const matrix = rows(`1.5726 -0.6392 3.7696 -1.3143; 0.2166 -0.0420 0.4006 -1.2054;
      0.0226 0.3592 0.2045 -0.1411; -0.1814 1.1146 -3.2330 1.2648`);
    expectPrinted(proved(matrix), "-0.000040362,-1.000065365 -0.000040362,1.000065365 0.999954451 2.000026273");
  });

  it("three pencils have a complex pair, an infinite eigenvalue, and no spectrum", () => {
    expectPrinted(proved(rows("-1 0; 0 1"), { b: rows("0 1; 1 0") }), "0,-1 0,1");
    expect(eig(rows("-1 0; 0 0"), { b: rows("0 0; 0 1") })).toMatchObject({
      infinite: 1,
      eigenvalues: [{ re: "0", radius: "0" }],
    });
    expect(() => eig(rows("1 2; 0 0"), { b: rows("1 0; 0 0") })).toThrow("singular");
  });
});

describe("Gavin (1970)", () => {
  it.each([
    ["1", 0],
    ["1", 1],
    ["1/2048", 0],
    ["1/2048", 1],
  ])("%s · B ⊗ Rosser + %i has all 32 products", (scale, shift) => {
    const [b, r] = [rows("15 10 5 2; 10 15 2 5; 5 2 15 10; 2 5 10 15"), gallery.rosser()];
    const entry = (i, j) => (b[i >> 3][j >> 3] * r[i % 8][j % 8]) / 16;
    const matrix = square(32, (i, j) =>
      q(entry(i, j))
        .mul(q(scale))
        .add(q(i === j ? shift : 0)),
    );
    const [large, offset] = [root(1040500, 80), root(260000, 80)];
    const own = [large.neg(), q(0), q(510).sub(offset), q(1000), q(1000), q(510).add(offset), q(1020), large];
    const values = [2, "9/8", "1/2", "1/8"].flatMap((factor) =>
      own.map((x) => z(x.mul(q(factor)).mul(q(scale)).add(q(shift)))),
    );
    const result = eig(matrix);
    expectCertified(result, values, { slack: power(10, -75) });
    expect(
      result.eigenvalues
        .map((disc) => disc.multiplicity)
        .filter((m) => m > 1)
        .sort(),
    ).toEqual([2, 2, 2, 2, 4]);
  });

  it.each([
    [8, 38],
    [16, 24],
  ])("Hadamard %i mixes a cluster that begins at 1 + 2^−%i", (n, first) => {
    const [h, d] = [gallery.hadamard(n), range(n).map((k) => (k < n - 1 ? 1 + 2 ** -(first + k) : 1))];
    const matrix = square(n, (i, j) => d.reduce((sum, x, k) => sum + (h[i][k] * x * h[k][j]) / n, 0));
    if (n === 8) expectPrinted([matrix[0][1], matrix[0][4]], "3.055e-13 8.029e-13");
    const result = eig(matrix);
    expectCertified(
      result,
      d.map((x) => z(x)),
    );
    expect(result.eigenvalues).toHaveLength(n);
  });

  it("W21+ and W21− have the known values", () => {
    const plus = proved(gallery.wilkinson(21));
    expectPrinted(
      [0, 17, 18].map((k) => plus[k]),
      "-1.1254415221199842222987744029 9.2106786473049185939553265902 9.2106786473613321079176452660",
    );
    expectPrinted([z(plus[20]).sub(z(plus[19]))], "7.15996e-14");
    const minus = proved(square(21, (i, j) => (i === j ? 10 - i : +(Math.abs(i - j) === 1))));
    expectPrinted(
      [10, 11, 19, 20].map((k) => minus[k]),
      "0 1.0000000000006197453800186079 9.2106786473330464883276996339 10.7461941829033575705868839677",
    );
  });

  it("a double value gets two vectors", () => {
    expectCertified(eig(rows("7 2 0; 2 4 0; 0 0 3"), { vectors: true }), [z(8), z(3), z(3)]);
  });
});

describe("Dongarra", () => {
  const refined = (matrix, value) => refineEigenpair(matrix, { value }, { low: float64, high: decimal(70) });

  it.each([
    [1, ["1/3", -1, 0]],
    [2, ["4/9", -1, "-1/9"]],
    [3, ["1/7", -1, "9/49"]],
  ])("the sensitive matrix has a rational vector for %i", (value, vector) => {
    const [found] = exactRows([refined(gallery.sensitive(), value + 1e-9).vector]);
    expect(near([found.map((x) => x.div(found[1]).neg())], exactRows([vector]), q("1e-50"))).toBe(true);
  });

  it("Frank 16's four smallest, with condition numbers near 1e12", () => {
    const values = proved(gallery.frank(16), { digits: 34, condition: true }).slice(0, 4);
    expectPrinted(
      values,
      `0.021764310146307892182727952045517 0.031334289348502889434737288446069
      0.045164092592824291956219433461126 0.067117819051831325302508960805202`,
    );
    const conditions = values.map(({ condition }) => Number(condition.value));
    expectPrinted([Math.min(...conditions), Math.max(...conditions)], "0.9e12 2.6e12");
  });

  it("a single-precision value is refined to (9 − √105)/2", () => {
    const { value } = refined(rows("1 2 3; 2 3 4; 3 4 5"), "-0.623475976");
    expect(
      z(value)
        .sub(z(q(9).sub(root(105, 80)).div(q(2))))
        .within(q("1e-60")),
    ).toBe(true);
  });
});

describe("the textbook's exercises", () => {
  it.each([
    [
      "10 2 3 5; 3 6 8 4; 0 5 4 3; 0 0 4 3",
      "-1.8610326941131898040069675 2.7004573174790504707559003 7.8632597838550963881498796 14.2973155927790429451011877",
    ],
    ["99 1 0; 1 100 1; 0 1 98", "97.467911113762044 98.652703644666139 100.879385241571817"],
    ["1/2 1/3 1/4; 1/3 1/4 1/5; 1/4 1/5 1/6", "6.466588800316147e-4 0.04090494848186641 0.8751150593047686"],
    ["7 0.5; 0.0001 8", "6.999950002499750 8.000049997500250"],
  ])("[%s]", (matrix, figures) => expectPrinted(proved(rows(matrix)), figures));

  it("1/(i + j) has the condition number 1353.287005", () => {
    const [least, , most] = proved(square(3, (i, j) => `1/${i + j + 2}`));
    expectPrinted([q(most.re).div(q(least.re))], "1353.287005");
  });

  it("Wielandt's first two iterates", () => {
    const shifted = gallery.tridiagonal(3, 1, "-1.41");
    const first = solve(shifted, [1, "1.4", 1]).x;
    expectPrinted(first, "236.134453781513 333.949579831933 236.134453781513");
    expectPrinted(
      solve(
        shifted,
        first.map(({ value }) => value),
      ).x,
      "56041.9461902408 79255.2785820210 56041.9461902408",
    );
  });

  it("a quintic has three real roots", () => {
    const found = roots([1, -5, 3, 3, 2, 8]).roots;
    expectPrinted(found, "-1 0,-1 0,1 2 4");
    expect(found.filter(({ isReal }) => isReal)).toHaveLength(3);
  });

  it("coefficients rounded to float32 spare the roots 1 to 9, and spoil 1 to 11, 13 and 15", () => {
    const rounded = (n) =>
      roots(
        wilkinsonPolynomial(n).map((c) => Math.fround(Number(c))),
        { digits: 10 },
      ).roots;
    expectPrinted(rounded(9), "1 2 3 4 5 6 7 8 9");
    const errors = rounded(11).map((x, k) => Math.hypot(x.toNumber("re") - k - 1, x.toNumber("im")));
    expectPrinted([Math.max(...errors)], "0.4");
    expect([13, 15].map((n) => rounded(n).filter(({ isReal }) => !isReal).length)).toEqual([8, 12]);
  });
});
