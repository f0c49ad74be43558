import { expect, it } from "vitest";
import { hadamard } from "../../src/apps/gallery/index.js";
import { InputError, svd } from "../../src/index.js";
import { run } from "../cli/support.js";
import { build, power, q, root } from "../support/exact.js";

const holds = ({ value, radius }, x) =>
  q(value)
    .sub(x)
    .abs()
    .le(q(radius).add(x.mul(power(10, -90))));
const counts = ({ singularValues }) => singularValues.map(({ multiplicity }) => multiplicity);

it("Läuchli's matrix keeps the value that its rounded Gram matrix loses", () => {
  const result = svd(
    [
      [1, 1],
      ["1e-200", 0],
      [0, "1e-200"],
    ],
    { vectors: true },
  );
  expect(result.status).toBe("certified");
  expect([root(2, 100), power(10, -200)].map((x, k) => holds(result.singularValues[k], x))).toEqual([true, true]);
  const [u] = result.singularValues[1].left.columns;
  expect(u.map(({ re }) => Math.abs(re))).toEqual([0, Math.SQRT1_2, Math.SQRT1_2]);
});

it("a wide matrix has as many values as rows, and its zeros are exact", () => {
  const { singularValues } = svd(
    [
      [1, 2, 2, 0],
      [2, 4, 4, 0],
      [0, 0, 0, 0],
    ],
    { vectors: true },
  );
  expect(holds(singularValues[0], root(45, 100))).toBe(true);
  expect(singularValues[1]).toMatchObject({ value: "0", radius: "0", multiplicity: 2, isMultiplicityExact: true });
  expect([singularValues[1].left, singularValues[1].right].map(({ columns }) => columns[0].length)).toEqual([3, 4]);
});

it("equal values are counted together, and A·V = σ·U", () => {
  const matrix = hadamard(4);
  const [{ value, multiplicity, left, right }] = svd(matrix, { vectors: true }).singularValues;
  expect([value, multiplicity]).toEqual(["2", 4]);
  const image = right.columns.map((v) => matrix.map((row) => row.reduce((sum, x, j) => sum + x * v[j].re, 0) / 2));
  expect(left.columns.map((u) => u.map(({ re }) => Number(re)))).toEqual(image);
});

it.each([1, "i"])("a tall matrix, times %s", (factor) => {
  const entry = (i, j) => (j === 0 ? 1 : j === 1 ? 2 * (i % 2) - 1 : 0) * (j + 1);
  const result = svd(
    build(400, 3, (i, j) => (factor === 1 ? entry(i, j) : { re: 0, im: entry(i, j) })),
    { vectors: true },
  );
  expect(result.status).toBe("certified");
  expect([40, 20, 0].map((x, k) => holds(result.singularValues[k], q(x)))).toEqual([true, true, true]);
});

it("long denominators and complex entries", () => {
  const den = 3n ** 200n;
  const { singularValues } = svd([
    [
      { num: 3n, den },
      { re: 0, im: 3 },
    ],
    [{ re: 0, im: { num: 4n, den } }, -4],
  ]);
  expect([holds(singularValues[0], q(5)), singularValues[1].value]).toEqual([true, "0"]);
});

it("empty and zero matrices", () => {
  expect([svd([]), svd([[], []]), svd([[0, 0]], { vectors: true })].map(counts)).toEqual([[], [], [1]]);
});

it("an uncertain value gets its first-order radius, not the norm of all radii", () => {
  const { reason, singularValues } = svd([
    ["100±1", 0],
    [0, "1±1e-6"],
    [0, 0],
  ]);
  expect(reason).toBe("the input is uncertain; its entries need about 29 more digits");
  expect([q(101), q("0.999999")].map((x, k) => holds(singularValues[k], x))).toEqual([true, true]);
  expect(Number(singularValues[1].radius)).toBeLessThan(1.2e-6);
});

it("a small budget of bits still gives vectors", () => {
  const result = svd(
    [
      [15, 20],
      [-4, 3],
    ],
    { budget: { bits: 100 }, digits: 60, vectors: true },
  );
  const { right } = result.singularValues[0];
  expect([result.reason, Number(right.radius) < 1e-15]).toEqual(["the precision budget ran out", true]);
  expect(q(right.columns[0][0].re).abs().sub(q("0.6")).abs().le(q(right.radius))).toBe(true);
});

it("a spent budget gives one true interval", () => {
  const result = svd(
    [
      [3, 0],
      [0, 4],
    ],
    { budget: { seconds: 0 }, vectors: true },
  );
  expect([result.reason, counts(result)]).toEqual(["the time budget ran out", [2]]);
  expect([3, 4].every((x) => holds(result.singularValues[0], q(x)))).toBe(true);
});

it.each([
  [[[1, 2], [3]], {}, "row 2 has 1 entry"],
  [[[1, NaN]], {}, "row 1, column 2"],
  [[[1]], { leftVectors: true }, 'there is no option "leftVectors"'],
])("refuses %j with %j", (matrix, options, message) => {
  expect(() => svd(matrix, options)).toThrow(InputError);
  expect(() => svd(matrix, options)).toThrow(message);
});

it("the command's table shows the proved digits", () => {
  expect(run(["svd", "[1 1]", "--digits", "10"]).stdout).toMatch(/^1 +1\.414213562 +\S+ +1$/m);
});

it("the command prints the function's result, and exits 1 for uncertain input", () => {
  const exact = run(["svd", "[1 2; 3 4; 5 6]", "--json", "--vectors", "--digits", "12"]);
  expect([exact.status, JSON.parse(exact.stdout)]).toEqual([
    0,
    svd(
      [
        [1, 2],
        [3, 4],
        [5, 6],
      ],
      { vectors: true, digits: 12 },
    ),
  ]);
  const uncertain = run(["svd", '[["3±0.1", 4]]']);
  expect([uncertain.status, uncertain.stdout.split("\n")[0]]).toEqual([
    1,
    expect.stringMatching(/^1×2, limited, short of 30 digits: the input is uncertain; .* more digits\.$/),
  ]);
});
