import { expect, it } from "vitest";
import { frank, hadamard } from "../../src/apps/gallery/index.js";
import { verifyCertificate } from "../../src/checker/index.js";
import { createCertificate, eig, InputError, LimitError } from "../../src/index.js";
import { build } from "../support/exact.js";

const dense = (n) => build(n, n, (i, j) => Math.sin(i * (j + 0.5) + j * j + 1));
const singular = dense(14).with(3, dense(14)[5]);
const twice = build(4, 4, (i, j) =>
  i < 2 === j < 2
    ? [
        [1, 2],
        [3, 4],
      ][i % 2][j % 2]
    : 0,
);

it.each([
  ["no entries", [], []],
  ["a dense matrix with conjugate pairs", dense(14), ["similarity"]],
  [
    "a complex singular matrix",
    singular.map((row) => row.map((x, j) => ({ re: x, im: row[13 - j] / 2 }))),
    ["similarity"],
  ],
  ["a singular matrix", singular, ["similarity"]],
  ["a graded matrix", dense(13).map((row, i) => row.map((x, j) => x * 2 ** (20 * (i - j)))), ["similarity"]],
  ["Frank's matrix", frank(14), ["similarity"]],
  ["large repeated subspaces", hadamard(16), ["polynomial"]],
  ["equal blocks", twice, ["polynomial"]],
  [
    "a triangular Jordan form",
    [
      ["1/3", 1, 2],
      [0, "1/3", 3],
      [0, 0, 1],
    ],
    ["diagonal"],
  ],
  [
    "a Hermitian block beside a complex one",
    [
      [1, "i", 0, 0],
      ["-i", 2, 0, 0],
      [1, 1, "i", 2],
      [1, 1, 1, 0],
    ],
    ["polynomial", "polynomial"],
  ],
])("%s, with bases", (_, matrix, methods) => {
  const result = eig(matrix, { digits: 20, vectors: true });
  const certificate = createCertificate(matrix, result);
  expect(JSON.stringify(certificate.eigenvalues)).toBe(JSON.stringify(result.eigenvalues));
  expect(certificate.evidence.parts.map(({ method }) => method)).toEqual(methods);
  expect(verifyCertificate(JSON.stringify(certificate))).toMatchObject({
    status: "verified",
    isCertified: true,
    bases: result.eigenvalues.length,
  });
});

it("writes each entry exactly", () => {
  const matrix = [
    [0.1, "0.1", 0.375],
    ["-1/3", "2e-500", 10n ** 30n],
    [0, "1.5-2i", "i"],
  ];
  const certificate = createCertificate(matrix, eig(matrix, { digits: 3 }));
  expect(certificate.matrix).toEqual([
    ["3602879701896397/36028797018963968", "0.1", "0.375"],
    ["-1/3", "2e-500", "1e30"],
    ["0", "1.5-2i", "0+1i"],
  ]);
});

it("takes a result's JSON, and leaves out what is not checked", () => {
  const result = JSON.parse(JSON.stringify(eig(twice, { leftVectors: true, condition: true })));
  const fields = Object.keys(createCertificate(twice, result).eigenvalues[0]);
  expect(fields).toEqual(["re", "im", "radius", "multiplicity", "isMultiplicityExact", "isReal"]);
});

it.each([
  [
    [
      [1, 2],
      [3, 5],
    ],
    eig([
      [1, 2],
      [3, 4],
    ]),
    "the result is not proved for this matrix",
  ],
  [
    [[1]],
    eig([
      [1, 2],
      [3, 4],
    ]),
    "the result is for order 2",
  ],
  [[["1±0.1"]], eig([[1]]), "needs an exact matrix"],
  [[[1]], eig([[1]], { b: [[1]] }), "not for a pencil"],
  [[[1]], null, "the result must be one of eig"],
  [[[1]], { ...eig([[1]]), eigenvalues: [{ re: 1 }] }, "the result: eigenvalues[0].re"],
])("refuses %j with a result that is not its own (%#)", (matrix, result, message) => {
  expect(() => createCertificate(matrix, result)).toThrow(InputError);
  expect(() => createCertificate(matrix, result)).toThrow(message);
});

it("a precision budget that leaves the roots wide gives a LimitError", () => {
  const matrix = dense(4);
  expect(() => createCertificate(matrix, eig(matrix), { budget: { bits: 20 } })).toThrow(LimitError);
});
