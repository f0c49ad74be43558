// The graded route against planted spectra that range over hundreds of digits, from good and from damaged guesses.
import fc from "fast-check";
import { expect, it } from "vitest";
import { firstVectors } from "../src/guess/graded/first-vectors.js";
import { GradedRefinement } from "../src/guess/graded/refinement.js";
import { heap, scoped } from "../src/kernel/heap.js";
import { denseForm } from "../src/matrix/forms.js";
import { gradedRoute } from "../src/problems/dense/graded-route.js";
import { DenseJob } from "../src/problems/dense/job.js";
import { leastBound } from "../src/problems/dense/least-pivots.js";
import { basisFormat } from "../src/problems/measure.js";
import { printClaim, withBases } from "../src/proof/claim/print.js";
import { DefiniteCandidate, GradedCholesky } from "../src/proof/dense/graded.js";
import { planeForError } from "../src/proof/dense/inertia.js";
import { spectrumOf } from "../src/proof/result/spectrum.js";
import { bitsWanted, readOptions } from "../src/run/options.js";
import { log2Of } from "../src/scalar/magnitude.js";
import { expectCertified, expectTrue } from "../test/support/claims.js";
import { adjoint, power, q, times, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { nearIdentity, ORDER, pencilOf, small, sparse, spectrum, transformation } from "./support/selections.js";

const turns = fc.array(fc.tuple(fc.nat(ORDER - 1), fc.integer({ min: 1, max: 5 }), small), {
  minLength: 6,
  maxLength: 16,
});
const value = (places) =>
  fc
    .tuple(
      fc.constantFrom("1", "1", "3", "1.00001", "1.000000000000000001", `1.${"0".repeat(29)}1`),
      fc.constantFrom(...places),
    )
    .map(([x, k]) => q(x).mul(power(10, -k)));
const planted = (places) =>
  fc
    .tuple(spectrum(value(places)), fc.constantFrom(1, 1, -1), turns, fc.boolean())
    .map(([reals, sign, list, isComplex]) => {
      const values = reals.map((x) => z(x.mul(q(sign))));
      const t = transformation(list, isComplex ? z("3/5", "4/5") : z(1), true);
      return { values, t, a: pencilOf(adjoint(t), values, t)[0] };
    });
const WIDE = [0, 1, 7, 20, 21, 60, 400];

/** The result of a proof at this precision, from a guess that `damage` may change; undefined if it proves nothing. */
function resultOf(a, bits, damage = (guess) => guess) {
  const request = readOptions({ digits: 30, vectors: true });
  const candidate = DefiniteCandidate.of(denseForm(a));
  const bound = candidate && leastBound(candidate.scaled, request);
  if (!bound) return undefined;
  return scoped(() => {
    // Every other precision goes without the bound β.
    const bottom = planeForError(candidate.scaled, log2Of(bound.beta) - bits);
    const cholesky = new GradedCholesky(candidate, bottom, bits, bits % 2 ? undefined : bound.beta);
    const factor = cholesky.forGuesser();
    const first = factor && firstVectors(factor);
    if (!first) return undefined;
    const guess = new GradedRefinement(factor, first, bits);
    guess.refine(() => {});
    const claim = cholesky.claim(damage(guess), bits);
    return (
      claim && spectrumOf(withBases(printClaim(claim, request), basisFormat(request)), request, { reason: "few bits" })
    );
  });
}

it("certifies planted spectra, with their clusters and vectors", () => {
  let certified = 0;
  check(25, [planted(WIDE), fc.constantFrom(1, 20, 45), fc.boolean()], ({ a, values, t }, digits, vectors) => {
    const request = readOptions({ digits, vectors });
    const knowledge = { values: [], hasZeros: () => false, callersClaim: (claim) => claim };
    const job = new DenseJob(request, bitsWanted(digits, ORDER), knowledge);
    const ending = job.driver.follow(() => gradedRoute(job, denseForm(sparse(a))));
    if (ending !== "done") return;
    expectCertified(spectrumOf(printClaim(job.driver.best.claim, request), request, {}), values, { left: t });
    certified++;
  });
  expect(certified).toBeGreaterThan(18);
});

it("is true at absurdly low precisions", () => {
  let proved = 0;
  check(30, [planted(WIDE), fc.integer({ min: 0, max: 60 })], ({ a, values, t }, bits) => {
    const result = resultOf(sparse(a), bits);
    if (result) expectTrue(result, values, { left: t });
    proved += +!!result;
  });
  expect(proved).toBeGreaterThan(15);
});

it("is true of a damaged guess", () => {
  let wide = 0;
  const place = fc.nat(ORDER * ORDER - 1);
  const damages = fc.array(fc.tuple(place, fc.integer({ min: 1, max: 4 }), fc.integer({ min: -60_000, max: 60_000 })), {
    maxLength: 4,
  });
  check(40, [planted(WIDE), damages, fc.constantFrom(0, 0, 0, 1, -3)], ({ a, values, t }, list, shift) => {
    const result = resultOf(sparse(a), 130, ({ h, exponents }) => {
      for (const [k, plane, limb] of list)
        heap[h.re.plane(plane) + k] += h.re.radix > 2 * Math.abs(heap[h.re.plane(plane) + k] + limb) ? limb : 0;
      return { h, exponents: exponents.map((e, j) => (j === 2 ? e + shift : e)) };
    });
    if (result) expectTrue(result, values, { left: t });
    wide += +(result?.status === "limited");
  });
  expect(wide).toBeGreaterThan(10);
});

it("is true of a member that is not Hermitian, at a corner of the radii", () => {
  let proved = 0;
  const size = fc.constantFrom("1e-26", "1e-31", "1e-40").map(q);
  check(
    20,
    [planted([0, 1, 7, 20]), spectrum(fc.tuple(small, small)), size, fc.constantFrom(130, 131)],
    ({ a, values, t }, moves, epsilon, bits) => {
      const own = values.map((x, i) => x.add(z(...moves[i]).scale(epsilon)));
      // A shear of every other row has a short inverse.
      const shears = moves.map(([x, y], i) => [x, i % 2 ? 0 : y]);
      const [shear, back] = [epsilon, epsilon.neg()].map((step) => nearIdentity(shears, step, false));
      const moved = times(shear, t);
      const result = resultOf(sparse(pencilOf(times(adjoint(t), back), own, moved)[0], a), bits);
      if (result) expectTrue(result, own, { left: moved });
      proved += +!!result;
    },
  );
  expect(proved).toBeGreaterThan(7);
});
