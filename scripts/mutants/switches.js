// What the mutated sources call. No switch widens a bound, so a test of tightness cannot pass for a test of truth.
const ZERO = { m: 0, e: -Infinity };
const ONE = { m: 1, e: 0 };

/** The mutant that is switched on, and those that would have changed a value so far. */
export const state = { active: -1, felt: new Set() };

function choose(id, differs, value, mutated) {
  if (differs && state.active < 0) state.felt.add(id);
  return differs && state.active === id ? mutated : value;
}

export const switches = {
  zero: (id, x) => (typeof x === "number" ? choose(id, x > 0, x, 0) : choose(id, x?.m > 0, x, ZERO)),
  atMostOne: (id, x) =>
    typeof x === "number" ? choose(id, x > 1, x, 1) : choose(id, x.e > 0 || (x.e === 0 && x.m > 1), x, ONE),
  atLeastOne: (id, x) => (typeof x === "number" ? choose(id, x < 1, x, 1) : choose(id, x.e < 0, x, ONE)),
  other: (id, pick) => (a, b) => choose(id, a.m !== b.m || a.e !== b.e, pick(a, b), pick(a, b) === a ? b : a),
  first: (id, list) => choose(id, list[0]?.m > 0, list, [ZERO, ...list.slice(1)]),
  last: (id, list) => choose(id, list.at(-1)?.m > 0, list, [...list.slice(0, -1), ZERO]),
  yes: (id, holds) => choose(id, !holds, holds, true),
  no: (id, holds) => choose(id, holds, holds, false),
};
