// Planted pencils of a small order, selections from them, and what must be true of the answer.
import fc from "fast-check";
import { expect } from "vitest";
import { readSparse } from "../../src/matrix/read-sparse.js";
import { readSelection } from "../../src/run/selection-option.js";
import { dyadicOf } from "../../src/scalar/magnitude.js";
import { build, dot, identity, norm, power, q, times, z } from "../../test/support/exact.js";

export const ORDER = 8;
export const small = fc.integer({ min: -3, max: 3 });
const nudge = fc.constantFrom("0", "0", "0", "1/3", "1e-7", "-1e-15", "1e-17", "-1e-33", "1e-45");
export const real = fc.tuple(small, nudge).map(([whole, rest]) => q(whole).add(q(rest)));
export const scale = fc.constantFrom(0, 0, 0, -400, 350).map((k) => power(10, k));
export const steps = fc.array(fc.tuple(fc.nat(ORDER - 1), fc.integer({ min: 1, max: 2 }), small), { maxLength: 9 });
export const options = fc.record({
  digits: fc.constantFrom(1, 3, 14, 40),
  vectors: fc.boolean(),
  budget: fc.record({ bits: fc.constantFrom(53, 70, 110, 250) }),
});
const count = fc.integer({ min: 1, max: 4 });
export const selection = fc.oneof(
  fc.record({ smallest: count }),
  fc.record({ largest: count }),
  fc.record({ near: real, count }),
  fc.tuple(real, real).map(([a, b]) => ({ interval: a.le(b) ? [a, b] : [b, a] })),
);

/** A product of plane rotations or of shears, whose entries are complex if `unit` is. */
export function transformation(list, unit, isUnitary) {
  const t = identity(ORDER);
  for (const [i, apart, k] of list) {
    const j = (i + apart) % ORDER;
    const [c, s] = isUnitary ? [z(`${1 - k * k}/${1 + k * k}`), z(`${2 * k}/${1 + k * k}`)] : [z(1), z(k)];
    const [upper, lower] = [s.mul(unit), isUnitary ? s.mul(unit).conj() : z(0)];
    [t[i], t[j]] = [
      t[i].map((x, m) => c.mul(x).add(upper.mul(t[j][m]))),
      t[j].map((y, m) => c.mul(y).sub(lower.mul(t[i][m]))),
    ];
  }
  return t;
}

/** The matrix, or the box around `middle` that has it at a corner. */
export function sparse(rows, middle = rows) {
  const around = (x, centre) => {
    const reach = z(x.sub(centre)).size();
    return reach.num === 0n ? `${x}` : { lower: centre.sub(reach), upper: centre.add(reach) };
  };
  const entry = ({ re, im }, centre) => ({ re: around(re, centre.re), im: around(im, centre.im) });
  const entries = rows.flatMap((row, i) => row.map((x, j) => [i, j, entry(x, middle[i][j])]));
  return readSparse({ order: ORDER, entries }, true);
}

/** U·diag(values)·T against U·T: the rows of T are left vectors of B⁻¹A. */
export function pencilOf(u, values, t) {
  return [t.map((row, i) => row.map((x) => x.mul(values[i]))), t].map((right) => times(u, right));
}

export function wantedOf({ near, interval, ...rest }, unit) {
  const text = (x) => `${x.mul(unit)}`;
  return readSelection({ ...rest, near: near && text(near), interval: interval?.map(text) }, ORDER);
}

function isRequired(value, values, { near, interval, count, smallest, largest }, unit) {
  if (interval) return interval[0].mul(unit).le(value.re) && value.re.le(interval[1].mul(unit));
  const key = (x) => (near ? x.sub(z(near).scale(unit)).square() : largest ? x.re.neg() : x.re);
  return values.filter((other) => !key(value).le(key(other))).length < (count ?? smallest ?? largest);
}

export function expectTrue({ found, isComplete }, values, t, select, unit) {
  const holds = ({ cover }, value) => value.sub(z(cover.re.text, cover.im.text)).within(q(cover.radius.text));
  for (const one of found) {
    const inside = values.filter((value) => holds(one, value));
    expect(inside).toHaveLength(one.multiplicity);
    if (one.isReal) expect(inside.every(({ im }) => im.num === 0n)).toBe(true);
    const below = values.filter((value) => inside.every(({ re }) => !re.le(value.re)));
    if (one.index) expect(one.index).toBe(below.length + 1);
    for (const column of one.basis?.columns ?? []) {
      const x = column.map((entry) => z(entry));
      const others = t.filter((_, i) => !holds(one, values[i]));
      expect(others.every((row) => dot(row, x).within(norm(row).mul(q(dyadicOf(one.basis.radius)))))).toBe(true);
    }
  }
  for (const value of values) {
    const holders = found.filter((one) => holds(one, value)).length;
    expect(holders).toBeLessThanOrEqual(1);
    if (isComplete && isRequired(value, values, select, unit)) expect(holders).toBe(1);
  }
}

export const spectrum = (value) => fc.array(value, { minLength: ORDER, maxLength: ORDER });

/** A shear and a scaling of the rows that are both near the identity. */
export function nearIdentity(list, epsilon, isScaled) {
  return build(ORDER, ORDER, (i, j) => {
    const shear = j === i + 1 ? z(list[i][1]).scale(epsilon) : z(0);
    return i === j ? z(1).add(z(isScaled ? list[i][1] : 0).scale(epsilon)) : shear;
  });
}
