// The contract of a result, checked in exact arithmetic on its JSON.
import { expect } from "vitest";
import { dot, norm, power, q, z } from "./exact.js";

/** The planted eigenvalues in each disc, by index. A value may be off by `slack`, if it is irrational. */
function holders(discs, values, slack) {
  return discs.map((disc) =>
    values.flatMap((value, k) => (value.sub(z(disc)).within(q(disc.radius).add(slack)) ? [k] : [])),
  );
}

function expectBasis(basis, multiplicity, n, digits) {
  const unit = power(10, -digits);
  expect(basis.columns).toHaveLength(multiplicity);
  const columns = basis.columns.map((column) => column.map((entry) => z(entry)));
  columns.forEach((column, j) => {
    expect(column).toHaveLength(n);
    const gram = columns.map((other) =>
      dot(
        other.map((entry) => entry.conj()),
        column,
      ),
    );
    expect(gram[j].sub(z(1)).within(unit.add(unit)), "unit length").toBe(true);
    expect(norm(gram.toSpliced(j, 1)).le(q(0.8)), "well conditioned").toBe(true);
  });
}

/**
 * Requires every claim of a result to be true of these eigenvalues. Row k of `left`, if given, belongs to the left
 * invariant subspace of value k, so it annihilates the subspaces of all other discs.
 */
export function expectTrue(result, values, { left = undefined, slack = q(0) } = {}) {
  const { eigenvalues: discs, order, digits, status, reason } = JSON.parse(JSON.stringify(result));
  expect(order).toBe(values.length);
  expect(typeof reason).toBe(status === "limited" ? "string" : "undefined");
  const inside = holders(discs, values, slack);
  expect(
    inside.map((held) => held.length),
    "counts",
  ).toEqual(discs.map((disc) => disc.multiplicity));
  expect(new Set(inside.flat()).size, "every eigenvalue is held").toBe(order);
  const unit = power(10, -digits);
  discs.forEach((disc, k) => {
    const [centre, radius] = [z(disc), q(disc.radius)];
    for (const other of discs.slice(k + 1)) {
      const next = z(other);
      expect(centre.sub(next).within(radius.add(q(other.radius))), "disjoint").toBe(false);
      expect(centre.re.eq(next.re) ? centre.im.le(next.im) : centre.re.le(next.re), "sorted").toBe(true);
    }
    if (disc.isReal)
      expect(
        inside[k].every((i) => values[i].im.num === 0n),
        "real",
      ).toBe(true);
    if (status === "certified") expect(radius.mul(radius).le(centre.square().mul(unit).mul(unit)), "narrow").toBe(true);
    if (!disc.basis) return;
    expectBasis(disc.basis, disc.multiplicity, order, digits);
    if (status === "certified") expect(q(disc.basis.radius).le(unit), "narrow basis").toBe(true);
    for (const y of left?.filter((_, i) => !inside[k].includes(i)) ?? []) {
      for (const column of disc.basis.columns) {
        const offset = dot(
          y,
          column.map((entry) => z(entry)),
        );
        expect(offset.within(norm(y).mul(q(disc.basis.radius))), "near the subspace").toBe(true);
      }
    }
  });
}

/** As `expectTrue`, for a result that must also be certified. */
export function expectCertified(result, values, options = {}) {
  expectTrue(result, values, options);
  expect(result.status).toBe("certified");
}
