// Dense problems that float64 cannot resolve, through `eig` and `svd`: the graded route and the dense selection.
import { describe, expect, it } from "vitest";
import { hilbert, inverseHilbert, pascal } from "../../src/apps/gallery/index.js";
import { eig, svd } from "../../src/index.js";
import { build, dot, power, q, z } from "../support/exact.js";

const ORDER = 40;
const factorial = (n) => (n < 2 ? 1n : BigInt(n) * factorial(n - 1));
const hankel = (n) => build(n, n, (i, j) => factorial(i + j));
const agree = (x, y, digits) =>
  x
    .sub(y)
    .abs()
    .le(y.abs().mul(power(10, -digits)));
const valuesOf = ({ eigenvalues }) => eigenvalues.map(({ re }) => q(re));

/** Requires A·x = λ·B·x to hold within what the radii allow. */
function expectPair(a, b, { re, radius, basis }) {
  const x = basis.columns[0].map((entry) => z(entry));
  a.forEach((row, i) => {
    const mass = b ? b[i].map((entry) => z(entry)) : row.map((_, j) => z(+(i === j)));
    const shifted = row.map((entry, j) => z(entry).sub(mass[j].scale(q(re))));
    const sum = (list) => list.reduce((total, entry) => total.add(entry.size()), q(0));
    expect(
      dot(shifted, x).within(
        sum(shifted)
          .mul(q(basis.radius))
          .add(sum(mass).mul(q(radius)).mul(q(2))),
      ),
    ).toBe(true);
  });
}

describe("a graded spectrum", () => {
  const whole = eig(hilbert(ORDER), { digits: 40, vectors: true });

  it("of Hilbert's matrix is the reciprocal of that of its inverse", () => {
    const inverse = valuesOf(eig(inverseHilbert(ORDER), { digits: 40 })).reverse();
    expect(whole.status).toBe("certified");
    expect(valuesOf(whole).every((value, k) => agree(value.mul(inverse[k]), q(1), 38))).toBe(true);
    for (const k of [0, 17, ORDER - 1]) expectPair(hilbert(ORDER), undefined, whole.eigenvalues[k]);
  });

  it("has the known least eigenvalue at order 100, within a budget of its condition and its digits", () => {
    const { status, eigenvalues } = eig(hilbert(100), { digits: 30, budget: { bits: 750 } });
    expect([status, agree(q(eigenvalues[0].re), q("5.7797008628e-151"), 10)]).toEqual(["certified", true]);
  });

  it("of Pascal's matrix comes in reciprocal pairs", () => {
    const values = valuesOf(eig(pascal(ORDER), { digits: 25 }));
    expect(values.every((value, k) => agree(value.mul(values[ORDER - 1 - k]), q(1), 23))).toBe(true);
  });

  it("of Hankel's matrix of factorials has the right determinant", () => {
    const product = valuesOf(eig(hankel(30), { digits: 30 })).reduce((x, y) => x.mul(y));
    const determinant = Array.from({ length: 30 }, (_, k) => factorial(k) ** 2n).reduce((x, y) => x * y);
    expect(agree(product, q(determinant), 27)).toBe(true);
  });

  it("needs only relative radii on entries of very different sizes", () => {
    const balls = hankel(30).map((row) => row.map((x) => `${x}±${x}e-70`));
    const [exact, uncertain] = [hankel(30), balls].map((a) => eig(a, { digits: 30 }));
    expect(uncertain.status).toBe("certified");
    expect(uncertain.eigenvalues.every((disc, k) => agree(q(disc.re), valuesOf(exact)[k], 29))).toBe(true);
  });

  it("gives the singular values of Hilbert's matrix", () => {
    const { status, singularValues: values } = svd(hilbert(ORDER), { digits: 30 });
    expect(status).toBe("certified");
    expect(values.every(({ value }, k) => agree(q(value), valuesOf(whole)[ORDER - 1 - k], 29))).toBe(true);
  });

  it.each([
    [{ smallest: 2 }, [1, 2]],
    [{ largest: 1 }, [ORDER]],
    [{ index: [13, 13] }, [13]],
    [{ near: 0 }, [1]],
    [{ interval: [0, "1e-58"] }, [1]],
    [{ interval: [-1, 0] }, []],
  ])("gives the same discs to the selection %j", (select, indices) => {
    const { status, selection, eigenvalues } = eig(hilbert(ORDER), { digits: 35, select, vectors: true });
    expect([status, selection.isComplete, eigenvalues.map(({ index }) => index)]).toEqual(["certified", true, indices]);
    for (const disc of eigenvalues) {
      expect(agree(q(disc.re), valuesOf(whole)[disc.index - 1], 34)).toBe(true);
      expectPair(hilbert(ORDER), undefined, disc);
    }
  });
});

describe("a dense selection", () => {
  // −u″ = λu on [0, 1], by Ritz's method on the functions x^k·(1 − x). The mass matrix is nearly Hilbert's.
  const moment = (k) => q(`1/${k + 1}`);
  const difference = (k, [a, b, c]) =>
    `${moment(k)
      .mul(q(a))
      .sub(moment(k + 1).mul(q(b)))
      .add(moment(k + 2).mul(q(c)))}`;
  const stiffness = build(ORDER, ORDER, (i, j) =>
    difference(i + j, [(i + 1) * (j + 1), (i + 1) * (j + 2) + (i + 2) * (j + 1), (i + 2) * (j + 2)]),
  );
  const mass = build(ORDER, ORDER, (i, j) => difference(i + j + 2, [1, 2, 1]));
  const PI_SQUARED = q("9.8696044010893586188344909998761511353136994072407906264133493762");

  it("finds π² and 4π² from a pencil whose B is nearly singular", () => {
    const result = eig(stiffness, { b: mass, digits: 50, select: { smallest: 2 }, vectors: true });
    expect([result.status, result.selection.isComplete]).toEqual(["certified", true]);
    expect(valuesOf(result).map((value, k) => agree(value, PI_SQUARED.mul(q((k + 1) ** 2)), 49))).toEqual([true, true]);
    expectPair(stiffness, mass, result.eigenvalues[1]);
  });

  it("needs far fewer bits for the largest eigenvalue than the condition number has", () => {
    const result = eig(hilbert(120), { digits: 30, select: { largest: 1 }, budget: { bits: 150 } });
    expect([result.status, result.eigenvalues[0].index]).toEqual(["certified", 120]);
  });

  it("proves a zero, by the whole spectrum", () => {
    const laplacian = build(20, 20, (i, j) => (i === j ? 19 : -1));
    const { status, eigenvalues } = eig(laplacian, { select: { smallest: 1 } });
    expect([status, eigenvalues.map(({ re, radius }) => [re, radius])]).toEqual(["certified", [["0", "0"]]]);
  });

  it("refuses an index for a B that is indefinite, and otherwise takes the whole spectrum", () => {
    const b = build(20, 20, (i, j) => (i === j ? 30 : 1) + (i + j === 19 ? 60 : 0));
    expect(() => eig(hilbert(20), { b, select: { index: [1, 1] } })).toThrow("index needs a positive definite b");
    expect(eig(hilbert(20), { b, select: { smallest: 1 } }).status).toBe("certified");
  });

  it("keeps the groups that it has proved when it is cancelled", () => {
    const controller = new AbortController();
    const onProgress = ({ stage, fraction }) => stage === "refine" && fraction > 0 && controller.abort();
    const result = eig(hilbert(ORDER), { select: { largest: 3 }, signal: controller.signal, onProgress });
    expect([result.status, result.selection.isComplete]).toEqual(["limited", false]);
    expect(result.eigenvalues.map(({ index }) => index)).toEqual([ORDER]);
  });
});
