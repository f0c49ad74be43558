// The claims of `{ value, radius }` enclosures, checked in exact arithmetic.
import { expect } from "vitest";
import { power, Q, q } from "./exact.js";

const exact = (x) => (x instanceof Q ? x : q(x));

/** Whether an enclosure holds a number, which may be off by `slack` if it is irrational. */
export function holds({ value, radius }, x, slack = q(0)) {
  return radius === "Infinity" || q(value).sub(exact(x)).abs().le(q(radius).add(slack));
}

export function expectHolds(enclosures, values, slack = q(0)) {
  expect(enclosures.flat()).toHaveLength(values.flat().length);
  const flat = values.flat();
  enclosures.flat().forEach((enclosure, k) => {
    expect(holds(enclosure, flat[k], slack), `${k}: ${JSON.stringify(enclosure)} holds ${flat[k]}`).toBe(true);
  });
}

/** Requires the status "certified", and of every enclosure in the result the digits that it promises. */
export function expectNarrow(result) {
  expect([result.status, result.reason]).toEqual(["certified", undefined]);
  const unit = power(10, -result.digits);
  JSON.parse(JSON.stringify(result), (_, item) => {
    if (item?.radius === undefined) return item;
    const size = item.value === "0" ? q(1) : q(item.value).abs();
    expect(q(item.radius).le(size.mul(unit)), JSON.stringify(item)).toBe(true);
    return item;
  });
  return result;
}

/** Whether the rule's enclosures allow Σ w·x^k to be each of these moments, for k from 0. */
export function allowedMoments({ nodes, weights }, moments) {
  const [centre, size, reach] = [(x) => q(x.value), (x) => q(x.value).abs(), (x) => q(x.value).abs().add(q(x.radius))];
  let terms = [centre, size, reach].map((part) => weights.map(part));
  const factors = [centre, size, reach].map((part) => nodes.map(part));
  return moments.map((moment) => {
    const [middle, least, most] = terms.map((list) => list.reduce((sum, term) => sum.add(term)));
    terms = terms.map((list, k) => list.map((term, j) => term.mul(factors[k][j])));
    return middle.sub(moment).abs().le(most.sub(least));
  });
}

/** The moments e₁ᵀ·J^k·e₁·β₀ of a recurrence, for k below `count`, as far as its coefficients determine them. */
export function momentsOf({ alpha, beta }, count) {
  let v = alpha.map((_, k) => q(+(k === 0)).mul(q(beta[0])));
  return Array.from({ length: count }, () => {
    const moment = v[0];
    v = v.map((entry, k) =>
      entry
        .mul(q(alpha[k]))
        .add(k > 0 ? v[k - 1].mul(q(beta[k])) : q(0))
        .add(v[k + 1] ?? q(0)),
    );
    return moment;
  });
}
