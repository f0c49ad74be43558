// The dense selection against planted spectra: graded, clustered and with an ill-conditioned B, from good first
// estimates, from none and from damaged ones.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { denseForm, sparseHermitianMembers } from "../src/matrix/forms.js";
import { selectByGroups } from "../src/problems/select/definite.js";
import { DenseGroupSolver } from "../src/problems/select/dense-group.js";
import { denseSelectionJob } from "../src/problems/select/dense.js";
import { isFinal } from "../src/problems/select/by-cost.js";
import { readOptions } from "../src/run/options.js";
import { adjoint, power, q, times, z } from "../test/support/exact.js";
import { fieldsOfSelected } from "../test/support/selected.js";
import { check } from "./support/check.js";
import {
  expectTrue,
  nearIdentity,
  ORDER,
  pencilOf,
  real,
  scale,
  selection,
  small,
  sparse,
  spectrum,
  transformation,
  wantedOf,
} from "./support/selections.js";

const turns = fc.array(fc.tuple(fc.nat(ORDER - 1), fc.integer({ min: 1, max: 5 }), small), {
  minLength: 8,
  maxLength: 16,
});
const graded = fc.tuple(fc.constantFrom(1, 1, 2, 3, -1), fc.constantFrom(0, 1, 9, 10, 25, 26, 60, 150));
const nonzero = fc.oneof(
  spectrum(real.filter(({ num }) => num !== 0n)),
  spectrum(graded.map(([x, k]) => power(10, -k).mul(q(x)))),
);
const ESTIMATES = {
  good: (list) => list,
  missing: () => [],
  reversed: (list) => list.toReversed(),
  overconfident: (list) =>
    list.map(
      (one) =>
        one && {
          value: { ...one.value, mantissa: (one.value.mantissa * 9n) / 8n },
          error: one.error - 60,
          gap: one.gap + 9,
        },
    ),
};

/** A transformation whose rows are so unlike that TᴴT is ill-conditioned under any diagonal scaling. */
const crowded = (t, places) => t.map((row, i) => row.map((x) => x.scale(power(10, -places * (i % 3)))));

function select(a, b, given, wanted, estimates = ESTIMATES.good) {
  const request = readOptions(given);
  const prepared = denseSelectionJob(denseForm(a), b && denseForm(b), request);
  if (!prepared) return { found: [], isComplete: false, isFinal: false };
  const solver = new DenseGroupSolver(prepared.job, estimates(prepared.estimates));
  const selected = selectByGroups(prepared.job, [solver].values(), ORDER, wanted);
  return { ...fieldsOfSelected(selected), isFinal: isFinal(selected, request) };
}

const problem = fc
  .tuple(nonzero, scale, turns, fc.boolean(), fc.constantFrom(undefined, 0, 12))
  .map(([reals, unit, list, isComplex, places]) => {
    const values = reals.map((x) => z(x.mul(unit)));
    const turned = transformation(list, isComplex ? z("3/5", "4/5") : z(1), true);
    const t = places === undefined ? turned : crowded(turned, places);
    const [a, b] = pencilOf(adjoint(t), values, t).map((rows) => sparse(rows));
    return { a, b: places === undefined ? undefined : b, values, t, unit };
  });

describe("discs, indices, bases and completeness are true", () => {
  const options = fc.record({ digits: fc.constantFrom(1, 14, 40, 250), vectors: fc.boolean() });

  it.each(Object.keys(ESTIMATES))("from %s estimates, and nearly always have their digits", (kind) => {
    let [runs, finished] = [0, 0];
    check(10, [problem, options, selection], ({ a, b, values, t, unit }, given, asked) => {
      const selected = select(a, b, given, wantedOf(asked, unit), ESTIMATES[kind]);
      expectTrue(selected, values, t, asked, unit);
      runs++;
      finished += +selected.isFinal;
    });
    expect(finished).toBeGreaterThan(0.75 * runs);
  });

  it("under a budget of absurdly few bits", () => {
    const few = fc.record({
      digits: fc.constantFrom(2, 30),
      vectors: fc.boolean(),
      budget: fc.record({ bits: fc.constantFrom(8, 50, 70, 110) }),
    });
    let discs = 0;
    check(30, [problem, few, selection], ({ a, b, values, t, unit }, given, asked) => {
      const selected = select(a, b, given, wantedOf(asked, unit));
      expectTrue(selected, values, t, asked, unit);
      discs += selected.found.length;
    });
    expect(discs).toBeGreaterThan(3);
  });

  it.each([true, false])("of the member at a corner of the radii; Hermitian members only: %s", (isDeclared) => {
    let discs = 0;
    const size = fc.constantFrom("1e-6", "1e-12", "1e-40").map(q);
    const given = fc.record({ digits: fc.constantFrom(2, 10), vectors: fc.boolean() });
    const parts = [
      nonzero,
      spectrum(fc.tuple(small, small)),
      size,
      turns,
      fc.boolean(),
      fc.boolean(),
      given,
      selection,
    ];
    check(15, parts, (reals, moves, epsilon, list, isComplex, hasMass, options, asked) => {
      const t = transformation(list, isComplex ? z("3/5", "4/5") : z(1), !hasMass);
      const middle = pencilOf(
        adjoint(t),
        reals.map((x) => z(x)),
        t,
      );
      const values = reals.map((x, i) =>
        z(x).add(z(moves[i][0], isComplex && !isDeclared ? moves[i][1] : 0).scale(epsilon)),
      );
      // A shear of every other row has a short inverse.
      const shears = moves.map(([x, y], i) => [x, i % 2 ? 0 : y]);
      const [shear, back] = [epsilon, epsilon.neg()].map((step) => nearIdentity(shears, step, hasMass));
      const moved = isDeclared && !hasMass ? t : times(shear, t);
      const u = isDeclared ? adjoint(moved) : hasMass ? adjoint(t) : times(adjoint(t), back);
      const [a, b] = pencilOf(u, values, moved).map((member, k) => {
        const box = sparse(member, middle[k]);
        return isDeclared ? sparseHermitianMembers(box) : box;
      });
      const selected = select(a, hasMass ? b : undefined, options, wantedOf(asked, q(1)));
      expectTrue(selected, values, moved, asked, q(1));
      discs += selected.found.length;
    });
    expect(discs).toBeGreaterThan(3);
  });
});
