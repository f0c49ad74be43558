// The sparse routes against planted spectra, with near ties, extreme scales, few digits and few bits.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { SparsePencil } from "../src/matrix/band/pencil.js";
import { symmetrizingScales } from "../src/matrix/band/symmetrizing.js";
import { sparseHermitianMembers } from "../src/matrix/forms.js";
import { firstIndices } from "../src/matrix/sparse.js";
import { massBound } from "../src/problems/select/arithmetics.js";
import { selectDefinite } from "../src/problems/select/definite-group.js";
import { selectGeneral } from "../src/problems/select/general.js";
import { hasNarrowMass } from "../src/proof/sparse/count.js";
import { readOptions } from "../src/run/options.js";
import { adjoint, inverse, q, times, z } from "../test/support/exact.js";
import { fieldsOfSelected } from "../test/support/selected.js";
import { check } from "./support/check.js";
import {
  expectTrue,
  nearIdentity,
  options,
  ORDER,
  pencilOf,
  real,
  scale,
  selection,
  small,
  sparse,
  spectrum,
  steps,
  transformation,
  wantedOf,
} from "./support/selections.js";

function jobOfSparse(a, b, given, isDefinite) {
  const places = firstIndices(ORDER).map((i) => (3 * i) % ORDER);
  const pencil = new SparsePencil(a, b, places, isDefinite ? undefined : symmetrizingScales(a, b));
  return { pencil, request: readOptions(given) };
}

function jobOf(u, values, t, hasMass, given, isDefinite) {
  const [a, b] = pencilOf(u, values, t);
  return jobOfSparse(sparse(a), hasMass ? sparse(b) : undefined, given, isDefinite);
}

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
