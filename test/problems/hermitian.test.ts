// The option `hermitian`, and radii in sparse input and in selections.
import { describe, expect, it } from "vitest";
import { countBelow } from "../../src/apps/sparse/index.js";
import { countEigenvalues, decideCount, eig, eigAsync, InputError, rational } from "../../src/index.js";
import { parseSparseMatrix } from "../../src/io/index.js";
import { run, scratch } from "../cli/support.js";
import { build } from "../support/exact.js";

/** Its midpoint has the eigenvalues 1, 1 and 4. */
const triangle = (radius) => build(3, 3, (i, j) => `${i === j ? 2 : 1}±${radius}`);
const mass = (radius) => build(3, 3, (i, j) => `${i === j ? 2 : 0}±${radius}`);
const facts = ({ eigenvalues }) => eigenvalues.map((disc) => [disc.index, disc.multiplicity, disc.isReal]);
const DOUBLE_THEN_SINGLE = [
  [1, 2, true],
  [3, 1, true],
];

/** The ring's eigenvalues are 2 − 2·cos(2πk/n): zero, and then pairs. */
function ring(order, radius, lean = -1) {
  const entries = Array.from({ length: order }, (_, i) => [
    [i, i, `2±${radius}`],
    [i, (i + 1) % order, `-1±${radius}`],
    [(i + 1) % order, i, `${lean}±${radius}`],
  ]);
  return { order, entries: entries.flat() };
}

describe.each([
  ["1e-60", "certified"],
  ["1e-3", "limited"],
])("with radii of %s", (radius, status) => {
  it("a double eigenvalue is real and indexed only among the Hermitian members", () => {
    const result = eig(triangle(radius), { hermitian: true, vectors: true });
    expect([result.status, facts(result)]).toEqual([status, DOUBLE_THEN_SINGLE]);
    expect(result.eigenvalues.map((disc, k) => disc.contains([1, 4][k]))).toEqual([true, true]);
    expect(result.eigenvalues.map((disc) => disc.isMultiplicityExact)).toEqual([false, true]);
    expect(facts(eig(triangle(radius)))).toEqual([
      [undefined, 2, false],
      [undefined, 1, true],
    ]);
  });

  it("and so is that of a definite pencil", () => {
    const result = eig(triangle(radius), { b: mass(radius), hermitian: true });
    expect([result.status, result.infinite, facts(result)]).toEqual([status, 0, DOUBLE_THEN_SINGLE]);
    expect(result.eigenvalues.map((disc, k) => disc.contains([0.5, 2][k]))).toEqual([true, true]);
    expect(eig(triangle(radius), { b: mass(radius) }).eigenvalues[0].isReal).toBe(false);
  });

  it("and it is counted", () => {
    const region = { lower: 0, upper: 2 };
    expect(countEigenvalues(triangle(radius), region, { hermitian: true }).count).toBe(2);
    expect(decideCount(triangle(radius), region, 2, { hermitian: true }).answer).toBe("yes");
    expect(countEigenvalues(triangle(radius), region)).toMatchObject({ status: "limited", least: 0, most: 2 });
  });

  it("index selects from a dense matrix, by real part unless the members are Hermitian", () => {
    const select = { index: [2, 2] };
    expect(facts(eig(triangle(radius), { select, hermitian: true }))).toEqual([[1, 2, true]]);
    expect(facts(eig(triangle(radius), { select }))).toEqual([[1, 2, false]]);
  });
});

it("index takes a definite B whose radii are wide beside its least eigenvalue", () => {
  const result = eig(
    [
      [1, 0],
      [0, 5],
    ],
    {
      b: [
        ["1000±1", 0],
        [0, 1],
      ],
      hermitian: true,
      select: { index: [1, 1] },
    },
  );
  expect([facts(result), result.eigenvalues[0].contains("1/999")]).toEqual([[[1, 1, true]], true]);
});

it("an indefinite pencil with Hermitian members keeps its complex eigenvalues, and has no indices", () => {
  const result = eig(
    [
      ["0±1e-50", 1],
      [1, 0],
    ],
    {
      b: [
        [1, 0],
        [0, -1],
      ],
      hermitian: true,
    },
  );
  expect(facts(result)).toEqual([
    [undefined, 1, false],
    [undefined, 1, false],
  ]);
  expect(result.eigenvalues[1].contains("i")).toBe(true);
});

it("mirror entries share the lesser radius, so one that is exact makes both so", () => {
  const { status, eigenvalues } = eig(
    [
      [0, "1±0.5"],
      [1, 0],
    ],
    { hermitian: true },
  );
  expect([status, eigenvalues[1].contains(1)]).toEqual(["certified", true]);
});

it("midpoints that are not Hermitian are refused, with the place", () => {
  const skew = [
    [1, "2±1"],
    [2.5, 1],
  ];
  const sparse = { order: 2, entries: [[0, 1, "2±1"]] };
  for (const call of [
    () => eig(skew, { hermitian: true }),
    () => eig(sparse, { hermitian: true }),
    () => eig([["i"]], { hermitian: true }),
    () => countEigenvalues(skew, {}, { hermitian: true }),
  ]) {
    expect(call).toThrow(InputError);
    expect(call).toThrow(/^row \d, column \d: .*Hermitian/);
  }
  expect(() =>
    eig(
      [
        [1, 0],
        [0, 1],
      ],
      { b: skew, hermitian: true },
    ),
  ).toThrow(/^b: .*Hermitian/);
  expect(() => eig(skew, { hermitian: "yes" })).toThrow("hermitian must be true or false");
});

describe("a sparse matrix with radii stays sparse", () => {
  const limits = { order: 50 };
  const second = 2 - 2 * Math.cos((2 * Math.PI) / 600);

  it.each([true, false])("narrow ones give the digits; hermitian: %s", (hermitian) => {
    const result = eig(ring(600, "1e-70"), { select: { index: [2, 3] }, vectors: true, hermitian, limits });
    expect([result.status, result.selection, facts(result)]).toEqual([
      "certified",
      { isComplete: true },
      [[2, 2, hermitian]],
    ]);
    expect(result.eigenvalues[0].toNumber() / second).toBeCloseTo(1, 9);
  });

  it("wide ones give discs of about their norm, and a zero is no longer exact", () => {
    const result = eig(ring(600, "1e-9"), { select: { smallest: 3 }, hermitian: true, limits });
    expect([result.reason, facts(result)]).toEqual([
      expect.stringMatching(/^the input is uncertain; its entries need .*about \d+ more digits$/),
      [
        [1, 1, true],
        [2, 2, true],
      ],
    ]);
    // The member with every entry at its upper end has the eigenvalue 3e-9.
    expect(result.eigenvalues[0].contains("3e-9")).toBe(true);
    expect(result.eigenvalues.every(({ radius }) => Number(radius) < 3.3e-9)).toBe(true);
  });

  it("also if it is not Hermitian", () => {
    const result = eig(ring(300, "1e-70", -0.5), { select: { near: 0 }, limits });
    expect([result.status, result.eigenvalues.map((disc) => disc.contains("0.5"))]).toEqual(["certified", [true]]);
  });

  it("where the disc is about as wide as the radii, and radii that are too wide are named", () => {
    const stairs = (radius) => ({
      order: 300,
      entries: Array.from({ length: 300 }, (_, i) => [
        [i, i, `${i + 1}±${radius}`],
        [i, (i + 1) % 299, 0.25],
      ]).flat(),
    });
    const [disc] = eig(stairs("1e-9"), { select: { smallest: 1 }, limits }).eigenvalues;
    expect([disc.contains("1.000000001"), Number(disc.radius) < 1e-7]).toEqual([true, true]);
    expect(eig(stairs("0.2"), { select: { smallest: 1 }, limits }).reason).toMatch(/uncertain/);
  });

  it("a point off the axis takes only its neighbours, and an exact A keeps its zero", () => {
    const near = eig(ring(600, "1e-70"), { select: { near: "0.0001+1i" }, limits, budget: { bits: 300 } });
    expect([near.selection, facts(near)]).toEqual([{ isComplete: true }, [[2, 2, false]]]);
    const b = { order: 300, entries: Array.from({ length: 300 }, (_, i) => [i, i, "1±1e-40"]) };
    expect(eig(ring(300, "0"), { b, select: { smallest: 1 }, limits }).eigenvalues.map(String)).toEqual(["0"]);
    const wide = { ...b, entries: b.entries.map(([i]) => [i, i, "1±1e400"]) };
    expect(eig(ring(300, "0"), { b: wide, select: { smallest: 1 }, limits }).reason).toMatch(/uncertain|radii/);
  });

  it("entries of one place add their radii, and intervals reach a worker", async () => {
    const entries = [
      [0, 0, { lower: 0, upper: 1 }],
      [0, 0, "2±0.25"],
    ];
    const [disc] = (await eigAsync({ order: 1, entries }, { threads: 1, hermitian: true })).eigenvalues;
    expect([disc.contains("[1.75, 3.25]"), disc.contains(3.3), disc.index]).toEqual([true, false, 1]);
  });
});

describe("--hermitian", () => {
  const path = scratch();

  it("works with a coordinate file that has radii", () => {
    const lines = ring(400, "1e-60").entries.map(([i, j, x]) => `${i + 1} ${j + 1} ${x}`);
    const file = path("ring.mtx", `%%MatrixMarket matrix coordinate real general\n400 400 1200\n${lines.join("\n")}\n`);
    const { status, stdout } = run(["eig", file, "--hermitian", "--index", "2:3", "--json"]);
    expect([status, facts(JSON.parse(stdout))]).toEqual([0, [[2, 2, true]]]);
  });

  it("and the library's reader keeps them too, for eig alone", () => {
    const a = parseSparseMatrix("%%MatrixMarket matrix coordinate complex general\n1 1 1\n1 1 0.5±0.1 2±1e-9\n");
    const [disc] = eig(a).eigenvalues;
    expect(["0.6+2.000000001i", "0.62+2i"].map((x) => disc.contains(x))).toEqual([true, false]);
    expect(() => countBelow(rational, a, 0)).toThrow("entry 1: the number must be exact");
  });

  it("works in a batch, and refuses other midpoints", () => {
    const { stdout } = run(
      ["batch", "--lines", "-", "--hermitian", "--json"],
      `${JSON.stringify(triangle("1e-60"))}\n`,
    );
    expect(stdout).toContain('"multiplicity":2,"isMultiplicityExact":false,"isReal":true,"index":1');
    expect(run(["eig", "[1 2; 3 4]", "--hermitian"])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/Hermitian/),
    });
  });
});
