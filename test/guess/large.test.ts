// Orders at which reductions are blocked, sweeps are recorded and deflation is early.
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { cyclicShift, grcar, jordan, wilkinson } from "../../src/apps/gallery/index.js";
import { reduceToHessenberg } from "../../src/factor/hessenberg.js";
import { diagonalizeTridiagonal } from "../../src/guess/solve/ql.js";
import { finishSchur } from "../../src/guess/solve/schur.js";
import { approximateEig, bigFloat, complex, float64, schur } from "../../src/index.js";
import { scoped, selectBuild } from "../../src/kernel/heap.js";
import { Dense } from "../../src/matrix/dense.js";
import { loadMatrix } from "../../src/matrix/rows.js";
import { log2Largest } from "../../src/matrix/vector.js";
import { isComplex, named, ROUNDED } from "../support/arithmetics.js";
import { build } from "../support/exact.js";

function random(n, isComplex = false) {
  let state = n;
  const next = () => (state = (state * 48271) % 2147483647) / 2 ** 30 - 1;
  return build(n, n, () => (isComplex ? { re: next(), im: next() } : next()));
}

const symmetric = (a) => a.map((row, i) => row.map((x, j) => x + a[j][i]));
const hermitian = (a) => a.map((row, i) => row.map((x, j) => ({ re: x.re + a[j][i].re, im: x.im - a[j][i].im })));

/** A·X = X·T and, if asked, XᴴX = I, by plain loops that share nothing with the blocked products. */
function expectSimilar(a, x, t, isUnitary) {
  const { field, rows: n } = a;
  const [rowsOfA, rowsOfX, rowsOfT] = [a, x, t].map((m) => m.toRows());
  const sum = (term) => rowsOfA.reduce((total, _, k) => field.add(total, term(k)), field.zero);
  const limit = Math.log2(50 * n) - field.real.precision;
  for (const j of [0, n >> 1, n - 1]) {
    for (let i = 0; i < n; i++) {
      const residual = sum((k) =>
        field.sub(field.mul(rowsOfA[i][k], rowsOfX[k][j]), field.mul(rowsOfX[i][k], rowsOfT[k][j])),
      );
      expect(field.log2(residual)).toBeLessThan(limit + log2Largest(field, a.entries()));
      const cosine = sum((k) => field.mul(field.conj(rowsOfX[k][i]), rowsOfX[k][j]));
      if (isUnitary) expect(field.log2(i === j ? field.sub(cosine, field.one) : cosine)).toBeLessThan(limit);
    }
  }
}

function expectTriangular(field, t) {
  const isZero = (i, j) => j < 0 || field.isZero(t[i][j]);
  const isBlockEnd = (i) => !isComplex(field) && isZero(i - 1, i - 2);
  expect(t.every((row, i) => row.every((_, j) => j >= i || isZero(i, j) || (j === i - 1 && isBlockEnd(i))))).toBe(true);
}

describe.each(["simd", "plain"])("the %s build", (kernels) => {
  beforeAll(() => selectBuild(kernels));
  afterAll(() => selectBuild("simd"));

  it.each([
    ["a random matrix", float64, random(261)],
    ["a complex one", complex(float64), random(70, true)],
    ["a cyclic shift", float64, cyclicShift(260)],
    ["Grcar's matrix", float64, grcar(71)],
  ])("finds the Schur form of %s", (_, field, matrix) => {
    const { q, t } = schur(field, matrix);
    expectTriangular(field, t);
    scoped(() => expectSimilar(...[matrix, q, t].map((rows) => loadMatrix(field, rows)), true));
  });

  it.each([
    ["a random matrix", float64, random(131), false],
    ["a Jordan block", float64, jordan(70, 1), false],
    ["a symmetric matrix", float64, symmetric(random(99)), true],
    ["a Hermitian one", complex(float64), hermitian(random(67, true)), true],
    ["Wilkinson's matrix", float64, wilkinson(71), true],
  ])("finds the eigenvectors of %s", (_, field, matrix, isUnitary) => {
    const { values, vectors } = approximateEig(field, matrix);
    const [plane, n] = [complex(float64), matrix.length];
    scoped(() => {
      const lambda = Dense.build(plane, n, n, (i, j) => (i === j ? values[i] : plane.zero));
      expectSimilar(loadMatrix(plane, matrix), loadMatrix(plane, vectors).transposed(), lambda, isUnitary);
    });
  });
});

it.each(named(ROUNDED))("early deflation works in %s", (_, field) => {
  const n = field.real.name.startsWith("decimal") ? 8 : 14;
  scoped(() => {
    const a = loadMatrix(field, random(n, isComplex(field)));
    const t = a.clone();
    const form = { t, q: reduceToHessenberg(t) };
    expect(finishSchur(form, 8)).toBe(true);
    expectTriangular(field, t.toRows());
    expectSimilar(a, form.q, t, true);
  });
});

it.each([-900, 0, 900])(
  "QL finds the second difference's eigenvalues at the scale 2^%i, across a split",
  (exponent) => {
    const n = 12;
    const known = Array.from({ length: 2 * n }, (_, k) => 2 - 2 * Math.cos((((k >> 1) + 1) * Math.PI) / (n + 1)));
    for (const field of [float64, bigFloat(60)]) {
      const scaled = (x) => field.from(x * 2 ** exponent);
      const diagonal = known.map(() => scaled(2));
      const offDiagonal = known.slice(1).map((_, k) => scaled(k === n - 1 ? 0 : -1));
      expect(scoped(() => diagonalizeTridiagonal({ q: Dense.identity(field, 2 * n), diagonal, offDiagonal }))).toBe(
        true,
      );
      const found = diagonal.map((x) => field.toNumber(x) / 2 ** exponent).sort((a, b) => a - b);
      found.forEach((x, k) => expect(x).toBeCloseTo(known[k], 13));
    }
  },
);
