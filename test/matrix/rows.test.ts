import * as math from "mathjs";
import { Matrix, MatrixTransposeView } from "ml-matrix";
import { expect, it } from "vitest";
import { eig, float64, lu } from "../../src/index.js";
import { toRows } from "../../src/matrix/rows.js";

const ROWS = [
  [1, 2],
  [3, 5],
];

it.each([
  ["ml-matrix", new Matrix(ROWS)],
  ["a view of ml-matrix", new MatrixTransposeView(new Matrix(ROWS).transpose())],
  ["mathjs", math.matrix(ROWS)],
  ["sparse mathjs", math.sparse(ROWS)],
  ["mathjs's big numbers", math.bignumber(math.matrix(ROWS))],
  ["a typed array", Float64Array.of(1, 2, 3, 5)],
  ["a typed array of bigints", BigInt64Array.of(1n, 2n, 3n, 5n)],
  ["typed rows", ROWS.map((row) => Int8Array.from(row))],
  ["npyjs, by columns", { data: Float32Array.of(1, 3, 2, 5), shape: [2, 2], fortranOrder: true }],
  ["npyjs, complex", { data: Float64Array.of(1, 0, 2, 0, 3, 0, 5, 0), shape: [2, 2], dtype: "c16" }],
  ["ndarray", { data: [0, 5, 3, 2, 1], shape: [2, 2], stride: [-2, -1], offset: 4 }],
])("a matrix of %s means its rows", (_, matrix) => {
  expect(JSON.stringify(eig(matrix, { vectors: true }))).toBe(JSON.stringify(eig(ROWS, { vectors: true })));
  expect(lu(float64, matrix)).toEqual(lu(float64, ROWS));
});

it("reads the fractions and complex numbers of mathjs exactly", () => {
  const { eigenvalues } = eig(
    math.matrix([
      [math.fraction(-1, 3), 0],
      [0, math.complex(1, 2)],
    ]),
  );
  expect([eigenvalues[0].contains("-1/3"), eigenvalues[1].contains("1+2i")]).toEqual([true, true]);
});

it.each([
  [new Float64Array(6), true, "pass { data, shape }"],
  [new Float64Array(4), false, "pass { data, shape }"],
  [{ data: new Float64Array(5), shape: [2, 2] }, true, "its shape calls for 4"],
  [math.matrix([1, 2]), true, "the matrix's shape has 1 entry"],
  [new Matrix(2, 3), true, "2×3, not square"],
  [math.zeros(1e5, 1e5, "sparse"), true, "--max-order"],
])("refuses shape %#", (matrix, square, message) => expect(() => toRows(matrix, square)).toThrow(message));
