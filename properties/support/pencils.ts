// Pencils with an exactly known structure: A = P·diag(C, I)·Q and B = P·diag(I, N)·Q, for a nilpotent N.
import fc from "fast-check";
import { expect } from "vitest";
import { expectTrue } from "../../test/support/claims.js";
import { build, power, q, times, z } from "../../test/support/exact.js";
import { planted } from "./planted.js";

const regular = (kind, n) => planted(kind, { least: n, most: n }).map(({ left }) => left);

/** The tests' fractions are not reduced once they are long, and products of those would grow to megabytes. */
export const isShort = ({ matrix }) => matrix.flat().every(({ re, im }) => re.den * im.den < 1n << 600n);

/** `{ a, b, values, infinite, left }`. The rows of `left` belong to the finite values, and then to the infinite ones. */
export function plantedPencil(kind, options = {}) {
  const links = fc.array(fc.boolean(), { maxLength: 3 });
  return fc
    .tuple(planted(kind, { most: 4, ...options }).filter(isShort), links)
    .chain(([{ matrix, values, left }, chained]) => {
      const [f, n] = [values.length, values.length + chained.length];
      const joined = (top, rest) =>
        build(n, n, (i, j) => (i < f && j < f ? top(i, j) : z(i < f ? 0 : Number(rest(i, j)))));
      const unit = (i, j) => i === j;
      const c = joined((i, j) => matrix[i][j], unit);
      const d = joined(
        (i, j) => z(Number(i === j)),
        (i, j) => j === i + 1 && chained[i - f],
      );
      const y = joined((i, j) => left[i][j], unit);
      const factor =
        kind === "complex"
          ? regular(kind, n)
          : regular("real", n).filter((m) => m.flat().every(({ im }) => im.num === 0n));
      return fc.tuple(factor, factor).map(([p, s]) => ({
        a: times(times(p, c), s),
        b: times(times(p, d), s),
        values,
        infinite: chained.length,
        left: times(y, s),
      }));
    });
}

/** Requires every claim of a pencil's result to be true. The eigenvalues outside the discs stand at one far point. */
export function expectTrueOfPencil(result, values, infinite, left = undefined) {
  const plain = JSON.parse(JSON.stringify(result));
  const isHeld = (value) => plain.eigenvalues.some((disc) => value.sub(z(disc)).within(q(disc.radius)));
  const rest = plain.infinite + (plain.unplaced ?? 0);
  expect(plain.infinite).toBeLessThanOrEqual(infinite);
  if (plain.status === "certified") expect([plain.infinite, plain.unplaced]).toEqual([infinite, undefined]);
  const far = z(power(10, 2000));
  if (rest > 0) plain.eigenvalues.push({ re: "1e2000", im: "0", radius: "0", multiplicity: rest });
  const all = [...values.map((value) => (isHeld(value) ? value : far)), ...new Array(infinite).fill(far)];
  expectTrue(plain, all, { left });
}

/** An interval matrix that holds `member`, often at a corner. Radii are relative to each entry or to the largest. */
export function intervalsAround(member, { places = fc.constantFrom(0, 1, 3, 9, 20, 45) } = {}) {
  const size = member.flat().length;
  const cell = fc.record({
    isUncertain: fc.boolean(),
    side: fc.constantFrom(-1, 1, 0, 0.5),
    turn: fc.constantFrom(-1, 1),
  });
  return fc
    .tuple(places, fc.boolean(), fc.array(cell, { minLength: size, maxLength: size }))
    .map(([k, isRelative, cells]) => {
      const largest = member.flat().reduce((most, x) => (most.le(x.size()) ? x.size() : most), q(0));
      const isComplex = member.flat().some(({ im }) => im.num !== 0n);
      const around = (x, radius, side) => ({
        lower: x.add(radius.mul(q(side - 1))),
        upper: x.add(radius.mul(q(side + 1))),
      });
      return member.map((row, i) =>
        row.map((x, j) => {
          const { isUncertain, side, turn } = cells[i * row.length + j];
          const radius = isUncertain || i + j === 0 ? (isRelative ? x.size() : largest).mul(power(10, -k)) : q(0);
          return { re: around(x.re, radius, side), im: isComplex ? around(x.im, radius, side * turn) : 0 };
        }),
      );
    });
}
