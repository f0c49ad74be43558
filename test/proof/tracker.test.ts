import { expect, it } from "vitest";
import { scoped } from "../../src/kernel/heap.js";
import { interruptible } from "../../src/kernel/interrupt.js";
import { uniformLayout } from "../../src/matrix/frame.js";
import { Fixed } from "../../src/matrix/long/fixed.js";
import { readMatrix } from "../../src/matrix/read-exact.js";
import { scaledFor } from "../../src/problems/dense/search.js";
import { Tracker } from "../../src/proof/dense/tracker.js";
import { build } from "../support/exact.js";

const N = 4;

/** A tracker with the coordinate vectors, and a change of zero for its values. */
function started() {
  const problem = scaledFor(readMatrix(build(N, N, (i, j) => `1/${i + j + 1}`)), 100);
  const tracker = new Tracker(problem, uniformLayout(N, true), 5);
  const unit = Fixed.zeros(N, N, 0, 0, problem.width).fill((i, j) => BigInt(i === j));
  const correct = () => tracker.forGuesser().correct(unit, Fixed.zeros(1, N, 0, 0, problem.width));
  const claims = () => [tracker.claimByHermitianBounds(false), tracker.claimByGershgorin({ re: unit, im: null })];
  expect(correct()).toBe(true);
  return { tracker, correct, claims };
}

it("proves nothing after a correction that was cut short", () =>
  scoped(() => {
    const { correct, claims } = started();
    expect(claims().map(Boolean)).toEqual([true, true]);
    // Small products reach a checkpoint only now and then.
    const stop = () => true;
    let outcome = true;
    while (outcome) outcome = interruptible(stop, correct);
    expect([outcome, correct(), ...claims()]).toEqual([undefined, false, undefined, undefined]);
  }));

it.each([
  [NaN, 0],
  [2, NaN],
  [2, 0.5],
  [2, Infinity],
])("refuses to copy %d planes from %d", (count, from) =>
  scoped(() => expect(() => started().tracker.forGuesser().leadingResidual(count, from)).toThrow("not planes")),
);
