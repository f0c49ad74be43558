import fc from "fast-check";
import { expect, it } from "vitest";
import { Ldl } from "../src/factor/ldl.js";
import { bigFloat, complex, doubleDouble, eig, float64, rational } from "../src/index.js";
import { scoped } from "../src/kernel/heap.js";
import { SparsePencil } from "../src/matrix/band/pencil.js";
import { Fixed } from "../src/matrix/long/fixed.js";
import { readSparse } from "../src/matrix/read-sparse.js";
import { firstIndices } from "../src/matrix/sparse.js";
import { massBound } from "../src/problems/select/arithmetics.js";
import { selectDefinite } from "../src/problems/select/definite-group.js";
import { selectGeneral } from "../src/problems/select/general.js";
import { proveCount } from "../src/proof/sparse/count.js";
import { residualUp } from "../src/proof/sparse/residual.js";
import { readOptions } from "../src/run/options.js";
import { readSelection } from "../src/run/selection-option.js";
import { dyadicOf, ONE } from "../src/scalar/magnitude.js";
import { q, z } from "../test/support/exact.js";
import { fieldsOfSelected } from "../test/support/selected.js";
import { check } from "./support/check.js";

const small = fc.integer({ min: -3, max: 3 });
const ORDER = 9;

/** Few and small entries, so that zeros, ties and multiple eigenvalues are common. */
const matrices = (isHermitian) =>
  fc
    .tuple(
      fc.boolean(),
      fc.array(fc.tuple(fc.nat(ORDER - 1), fc.nat(ORDER - 1), small, small), { minLength: 8, maxLength: 30 }),
    )
    .map(([isComplex, list]) => ({
      order: ORDER,
      entries: list.flatMap(([i, j, re, im]) => {
        const entry = (sign) => ({ re: `${re}/3`, im: isComplex ? sign * im : 0 });
        return isHermitian
          ? [
              [i, j, entry(1)],
              [j, i, entry(-1)],
            ]
          : [[i, j, entry(1)]];
      }),
    }));

const count = fc.integer({ min: 1, max: 4 });
const selections = [
  fc.record({ smallest: count }),
  fc.record({ largest: count }),
  fc.record({ near: fc.record({ re: small, im: small }), count }),
  fc.tuple(small, fc.nat(3)).map(([a, width]) => ({ interval: [a, a + width] })),
];
const index = fc.tuple(count, fc.nat(5)).map(([i, more]) => ({ index: [i, i + more] }));

const CHAIN = {
  order: ORDER,
  entries: Array.from({ length: ORDER }, (_, i) => [
    [i, i, 3],
    [i, (i + 1) % ORDER, 1],
    [(i + 1) % ORDER, i, 1],
  ]).flat(),
};

/** Which discs of the whole spectrum a selection must include, judged in doubles with a margin. */
function required(whole, select) {
  const all = whole.flatMap((value) => new Array(value.multiplicity).fill(value));
  if (select.index) return all.slice(select.index[0] - 1, select.index[1]);
  const key = (value) => {
    const [re, im] = [value.toNumber("re"), value.toNumber("im")];
    return select.near ? Math.hypot(re - select.near.re, im - select.near.im) : select.largest ? -re : re;
  };
  if (select.interval)
    return all.filter((value) => key(value) >= select.interval[0] && key(value) <= select.interval[1]);
  const threshold = all.map(key).sort((a, b) => a - b)[(select.smallest ?? select.largest ?? select.count) - 1];
  return all.filter((value) => key(value) <= threshold);
}

/** Each disc must hold what it claims of the whole spectrum, and a complete selection all that is required. */
function expectAgreement({ found, isComplete }, whole, select) {
  const holds = ({ cover }, value) =>
    z(value)
      .sub(z(cover.re.text, cover.im.text))
      .within(q(cover.radius.text).add(q(value.radius)));
  for (const one of found) {
    const inside = whole.filter((value) => holds(one, value));
    expect(inside.reduce((sum, value) => sum + value.multiplicity, 0)).toBe(one.multiplicity);
    const before = whole.slice(0, whole.indexOf(inside[0])).reduce((sum, value) => sum + value.multiplicity, 0);
    if (one.index) expect(one.index).toBe(before + 1);
  }
  if (isComplete)
    for (const value of required(whole, select)) expect(found.some((one) => holds(one, value))).toBe(true);
}

const pencilOf = (a, b) => new SparsePencil(readSparse(a), b && readSparse(b), firstIndices(ORDER).reverse());

it("the sparse route agrees with the full eig on Hermitian matrices and definite pencils", () => {
  check(
    40,
    [matrices(true), fc.option(fc.constant(CHAIN), { nil: undefined, freq: 2 }), fc.oneof(index, ...selections)],
    (a, b, select) => {
      const job = { pencil: pencilOf(a, b), request: readOptions({ digits: 20 }) };
      const selected = fieldsOfSelected(
        selectDefinite(job, massBound(job.pencil, job.request.budget), readSelection(select, ORDER)),
      );
      const whole = eig(a, { b, digits: 60 }).eigenvalues;
      expect(selected.isComplete).toBe(true);
      expectAgreement(selected, whole, select);
      const dense = eig(a, { b, digits: 20, select }).eigenvalues;
      expect(selected.found.map((one) => [one.index, one.multiplicity])).toEqual(
        dense.map((one) => [one.index, one.multiplicity]),
      );
    },
  );
});

it("whatever the sparse route claims of another matrix agrees with the full eig", () => {
  let complete = 0;
  check(25, [matrices(false), fc.oneof(...selections)], ({ entries }, select) => {
    const a = { order: ORDER, entries: [...entries, ...Array.from({ length: ORDER }, (_, i) => [i, i, 2 * i - 8])] };
    const job = { pencil: pencilOf(a), request: readOptions({ digits: 15, budget: { bits: 200 } }) };
    const selected = fieldsOfSelected(selectGeneral(job, readSelection(select, ORDER)));
    expectAgreement(selected, eig(a, { digits: 60 }).eigenvalues, select);
    complete += +selected.isComplete;
  });
  expect(complete).toBeGreaterThan(2);
});

it("a count is true at any precision, and of damaged factors", () => {
  const reals = fc.constantFrom(bigFloat(8), bigFloat(12), float64, doubleDouble);
  check(80, [matrices(true), reals, fc.integer({ min: -40, max: 40 }), fc.boolean()], (a, real, shift, isDamaged) => {
    const pencil = pencilOf(a);
    const proved = scoped(() => {
      const ldl = new Ldl(pencil.load(complex(real)), pencil.envelope);
      const factor = ldl.factor.bind(ldl);
      if (isDamaged) ldl.factor = (at) => factor(real.add(at, real.from(0.125)));
      return proveCount(pencil, ONE, ldl, real.from(shift / 128));
    });
    if (!proved) return;
    const all = eig(a).eigenvalues.flatMap((value) =>
      new Array(value.multiplicity).fill(q(value.re).mul(q(pencil.factor))),
    );
    all.forEach((value, k) =>
      expect(k < proved.count ? value.le(q(proved.upper)) : q(proved.lower).le(value)).toBe(true),
    );
  });
});

it("the residual's bound covers what a short fixed point drops", () => {
  const limbs = fc.array(fc.bigInt(-(2n ** 46n), 2n ** 46n), { minLength: ORDER + 1, maxLength: ORDER + 1 });
  check(40, [matrices(false), limbs], (given, list) => {
    const a = { order: ORDER, entries: given.entries.map(([i, j, { re }]) => [i, j, `${re}${"1".repeat(50)}`]) };
    const pencil = pencilOf(a, CHAIN);
    scoped(() => {
      const fixed = (rows, from) => ({
        re: Fixed.zeros(rows, 1, 0, 2, pencil.width).fill((i) => list[from + i]),
        im: null,
      });
      const block = { x: fixed(ORDER, 0), m: fixed(1, ORDER) };
      const rows = new Array(ORDER).fill(q(0));
      for (const [{ entries }, weight] of [
        [a, q(pencil.a.factor)],
        [
          CHAIN,
          q(-1)
            .mul(q(pencil.b.factor))
            .mul(q(rational.from(block.m.re.get(0, 0)))),
        ],
      ]) {
        for (const [i, j, value] of entries)
          rows[i] = rows[i].add(
            weight.mul(q(rational.from(value))).mul(q(rational.from(block.x.re.get(ORDER - 1 - j, 0)))),
          );
      }
      const bound = q(rational.from(dyadicOf(residualUp(pencil, block))));
      expect(rows.reduce((sum, r) => sum.add(r.mul(r)), q(0)).le(bound.mul(bound))).toBe(true);
    });
  });
});
