// The sparse routes against planted spectra, with near ties, extreme scales, few digits and few bits.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { SparsePencil } from "../src/matrix/band/pencil.js";
import { symmetrizingScales } from "../src/matrix/band/symmetrizing.js";
import { sparseHermitianMembers } from "../src/matrix/forms.js";
import { readSparse } from "../src/matrix/read-sparse.js";
import { firstIndices } from "../src/matrix/sparse.js";
import { massBound } from "../src/problems/select/arithmetics.js";
import { selectDefinite } from "../src/problems/select/definite-group.js";
import { selectGeneral } from "../src/problems/select/general.js";
import { hasNarrowMass } from "../src/proof/sparse/count.js";
import { readOptions } from "../src/run/options.js";
import { readSelection } from "../src/run/selection-option.js";
import { dyadicOf } from "../src/scalar/magnitude.js";
import { adjoint, build, dot, identity, inverse, norm, power, q, times, z } from "../test/support/exact.js";
import { fieldsOfSelected } from "../test/support/selected.js";
import { check } from "./support/check.js";

const ORDER = 8;
const small = fc.integer({ min: -3, max: 3 });
const nudge = fc.constantFrom("0", "0", "0", "1/3", "1e-7", "-1e-15", "1e-17", "-1e-33", "1e-45");
const real = fc.tuple(small, nudge).map(([whole, rest]) => q(whole).add(q(rest)));
const scale = fc.constantFrom(0, 0, 0, -400, 350).map((k) => power(10, k));
const steps = fc.array(fc.tuple(fc.nat(ORDER - 1), fc.integer({ min: 1, max: 2 }), small), { maxLength: 9 });
const options = fc.record({
  digits: fc.constantFrom(1, 3, 14, 40),
  vectors: fc.boolean(),
  budget: fc.record({ bits: fc.constantFrom(53, 70, 110, 250) }),
});
const count = fc.integer({ min: 1, max: 4 });
const selection = fc.oneof(
  fc.record({ smallest: count }),
  fc.record({ largest: count }),
  fc.record({ near: real, count }),
  fc.tuple(real, real).map(([a, b]) => ({ interval: a.le(b) ? [a, b] : [b, a] })),
);

/** A product of plane rotations or of shears, whose entries are complex if `unit` is. */
function transformation(list, unit, isUnitary) {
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
function sparse(rows, middle = rows) {
  const around = (x, centre) => {
    const reach = z(x.sub(centre)).size();
    return reach.num === 0n ? `${x}` : { lower: centre.sub(reach), upper: centre.add(reach) };
  };
  const entry = ({ re, im }, centre) => ({ re: around(re, centre.re), im: around(im, centre.im) });
  const entries = rows.flatMap((row, i) => row.map((x, j) => [i, j, entry(x, middle[i][j])]));
  return readSparse({ order: ORDER, entries }, true);
}

/** U·diag(values)·T against U·T: the rows of T are left vectors of B⁻¹A. */
function pencilOf(u, values, t) {
  return [t.map((row, i) => row.map((x) => x.mul(values[i]))), t].map((right) => times(u, right));
}

function jobOfSparse(a, b, given, isDefinite) {
  const places = firstIndices(ORDER).map((i) => (3 * i) % ORDER);
  const pencil = new SparsePencil(a, b, places, isDefinite ? undefined : symmetrizingScales(a, b));
  return { pencil, request: readOptions(given) };
}

function jobOf(u, values, t, hasMass, given, isDefinite) {
  const [a, b] = pencilOf(u, values, t);
  return jobOfSparse(sparse(a), hasMass ? sparse(b) : undefined, given, isDefinite);
}

function wantedOf({ near, interval, ...rest }, unit) {
  const text = (x) => `${x.mul(unit)}`;
  return readSelection({ ...rest, near: near && text(near), interval: interval?.map(text) }, ORDER);
}

function isRequired(value, values, { near, interval, count, smallest, largest }, unit) {
  if (interval) return interval[0].mul(unit).le(value.re) && value.re.le(interval[1].mul(unit));
  const key = (x) => (near ? x.sub(z(near).scale(unit)).square() : largest ? x.re.neg() : x.re);
  return values.filter((other) => !key(value).le(key(other))).length < (count ?? smallest ?? largest);
}

function expectTrue({ found, isComplete }, values, t, select, unit) {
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

const spectrum = (value) => fc.array(value, { minLength: ORDER, maxLength: ORDER });

it("discs, indices, bases and completeness are true of planted definite pencils", () => {
  let complete = 0;
  const parts = [spectrum(real), scale, steps, fc.boolean(), fc.boolean(), options, selection];
  check(20, parts, (reals, unit, list, isComplex, hasMass, given, select) => {
    const values = reals.map((x) => z(x.mul(unit)));
    const t = transformation(list, isComplex ? z("3/5", "4/5") : z(1), !hasMass);
    const job = jobOf(adjoint(t), values, t, hasMass, given, true);
    const selected = fieldsOfSelected(
      selectDefinite(job, massBound(job.pencil, job.request.budget), wantedOf(select, unit)),
    );
    expectTrue(selected, values, t, select, unit);
    complete += +selected.isComplete;
  });
  expect(complete).toBeGreaterThan(8);
});

it("discs, bases and completeness are true of other planted pencils", () => {
  let discs = 0;
  const parts = [spectrum(fc.tuple(real, small)), scale, steps, fc.nat(2), fc.boolean(), options, selection];
  check(12, parts, (pairs, unit, list, kind, hasMass, given, select) => {
    const values = pairs.map(([re, im]) => z(re, kind === 2 ? im : 0).scale(unit));
    const t = transformation(list, kind === 1 ? z(0, 1) : z(1), false);
    const u = hasMass ? transformation(list.toReversed(), z(-1), true) : inverse(t);
    const selected = fieldsOfSelected(
      selectGeneral(jobOf(u, values, t, hasMass, given, false), wantedOf(select, unit)),
    );
    expectTrue(selected, values, t, select, unit);
    discs += selected.found.length;
  });
  expect(discs).toBeGreaterThan(5);
});

describe("with radii, a selection is true of the member at a corner", () => {
  const size = fc.constantFrom("1e-2", "1e-4", "1e-12", "1e-40").map(q);
  const moves = spectrum(fc.tuple(small, small));
  const uncertain = fc.record({
    digits: fc.constantFrom(2, 10, 25),
    vectors: fc.boolean(),
    budget: fc.constant({ bits: 250 }),
  });

  /** A shear and a scaling of the rows that are both near the identity. */
  function nearIdentity(list, epsilon, isScaled) {
    return build(ORDER, ORDER, (i, j) => {
      const shear = j === i + 1 ? z(list[i][1]).scale(epsilon) : z(0);
      return i === j ? z(1).add(z(isScaled ? list[i][1] : 0).scale(epsilon)) : shear;
    });
  }

  it.each([true, false])("of a definite midpoint; Hermitian members only: %s", (isDeclared) => {
    let [complete, discs] = [0, 0];
    const parts = [spectrum(real), moves, size, steps, fc.boolean(), fc.boolean(), uncertain, selection];
    check(25, parts, (reals, list, epsilon, turns, isComplex, hasMass, given, select) => {
      const t = transformation(turns, isComplex ? z("3/5", "4/5") : z(1), !hasMass);
      const middle = pencilOf(
        adjoint(t),
        reals.map((x) => z(x)),
        t,
      );
      const values = reals.map((x, i) =>
        z(x).add(z(list[i][0], isComplex && !isDeclared ? list[i][1] : 0).scale(epsilon)),
      );
      const moved = isDeclared && !hasMass ? t : times(nearIdentity(list, epsilon, hasMass), t);
      const u = isDeclared ? adjoint(moved) : hasMass ? adjoint(t) : inverse(moved);
      const [a, b] = pencilOf(u, values, moved).map((member, k) => {
        const box = sparse(member, middle[k]);
        return isDeclared ? sparseHermitianMembers(box) : box;
      });
      const job = jobOfSparse(a, hasMass ? b : undefined, given, true);
      const beta = massBound(job.pencil, job.request.budget);
      if (!beta || !hasNarrowMass(job.pencil, beta)) return;
      const selected = fieldsOfSelected(selectDefinite(job, beta, wantedOf(select, q(1))));
      expectTrue(selected, values, moved, select, q(1));
      if (isDeclared) expect(selected.found.every(({ isReal, index }) => isReal && index > 0)).toBe(true);
      complete += +selected.isComplete;
      discs += selected.found.length;
    });
    expect(Math.min(complete, discs)).toBeGreaterThan(10);
  });

  it("of any other midpoint", () => {
    let discs = 0;
    const parts = [spectrum(fc.tuple(small, small)), moves, size, steps, fc.boolean(), uncertain, selection];
    check(12, parts, (pairs, list, epsilon, turns, hasMass, given, select) => {
      const centres = pairs.map(([re, im], i) => z(`${8 * re + i}/8`, im));
      const t = transformation(turns, z(1), false);
      const middle = pencilOf(hasMass ? adjoint(t) : inverse(t), centres, t);
      const values = centres.map((x, i) => x.add(z(...list[i]).scale(epsilon)));
      const moved = times(nearIdentity(list, epsilon, hasMass), t);
      const [a, b] = pencilOf(hasMass ? adjoint(t) : inverse(moved), values, moved).map((m, k) => sparse(m, middle[k]));
      const job = jobOfSparse(a, hasMass ? b : undefined, given, false);
      const selected = fieldsOfSelected(selectGeneral(job, wantedOf(select, q(1)), "quick"));
      expectTrue(selected, values, moved, select, q(1));
      discs += selected.found.length;
    });
    expect(discs).toBeGreaterThan(5);
  });
});
