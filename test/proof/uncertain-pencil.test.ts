import { expect, it } from "vitest";
import { leastInfinite } from "../../src/exact/infinite-eigenvalues.js";
import { scoped } from "../../src/kernel/heap.js";
import { BALL_WIDTH } from "../../src/matrix/long/ball.js";
import { readMatrix } from "../../src/matrix/read-exact.js";
import { ScaledPencil } from "../../src/matrix/scaled-pencil.js";
import { identitySimilarity } from "../../src/matrix/scaled-problem.js";
import { similarMatrix } from "../../src/proof/entrywise/similar.js";
import { dyadicOf } from "../../src/scalar/magnitude.js";
import { build, inverse, q, times, z } from "../support/exact.js";

const plus = (a, b, factor) => a.map((row, i) => row.map((x, j) => x.add(b[i][j].scale(factor))));
const bit = (mask, k) => (mask >> k) & 1;

it.each(["3", "-3", "-1/2"])("the bounds hold for every corner when B moves by −(%s) times A's change", (tie) => {
  const radius = q("1/100");
  const a = [
    [z("1/3"), z(1, 1)],
    [z("1/7"), z(2)],
  ];
  const b = [
    [z(1), z("1/5")],
    [z(0), z(1)],
  ];
  const box = a.map((row) => row.map(({ re, im }) => ({ re: { lower: re.sub(radius), upper: re.add(radius) }, im })));
  const whole = (k) => ({ mantissa: BigInt(k), exponent: 0 });
  const columns = build(2, 2, (j, i) => ({ re: whole(i === j), im: whole(0) }));
  const pencil = new ScaledPencil({ a: readMatrix(box), b: readMatrix(b) }, identitySimilarity(2), 0, BALL_WIDTH);
  const { centres, bounds } = scoped(() => similarMatrix(pencil, columns, 80, q(tie)));
  for (let corner = 0; corner < 16; corner++) {
    const change = build(2, 2, (i, j) => z(2 * bit(corner, 2 * i + j) - 1).scale(radius));
    const member = times(inverse(plus(b, change, q(tie).neg())), plus(a, change, q(1)));
    const isHeld = (x, i, j) =>
      x
        .scale(q(pencil.factor))
        .sub(z(i === j ? centres[i] : 0))
        .within(q(dyadicOf(bounds.get(i, j))));
    expect(member.every((row, i) => row.every((x, j) => isHeld(x, i, j)))).toBe(true);
  }
});

it("the zeros of an uncertain pencil force as many infinite eigenvalues as its heaviest transversal lacks", () => {
  const transversals = ["012", "021", "102", "120", "201", "210"];
  // A spread of the 2^18 patterns of order 3. Nine bits are A's, and nine are B's.
  for (let mask = 0; mask < 2 ** 18; mask += 499) {
    const degree = (i, j) => (bit(mask, 9 + 3 * i + j) ? 1 : bit(mask, 3 * i + j) ? 0 : -Infinity);
    const most = Math.max(...transversals.map((p) => [0, 1, 2].reduce((sum, i) => sum + degree(i, Number(p[i])), 0)));
    const [a, b] = [0, 9].map((at) => readMatrix(build(3, 3, (i, j) => (bit(mask, at + 3 * i + j) ? "0±1" : 0))));
    if (most >= 0) expect(leastInfinite(a, b)).toBe(3 - most);
  }
});
