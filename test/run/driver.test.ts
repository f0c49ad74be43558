import { expect, it } from "vitest";
import { Budget } from "../../src/run/budget.js";
import { Driver, followRoute, STALLED } from "../../src/run/driver.js";

/** Follows a route that answers with these attempts in turn, and lists the precisions; a star marks the last. */
function follow(attempts, route = {}, options = {}) {
  const tried = [];
  const budget = new Budget(options);
  const attempt = (bits, isLast) => ({
    result: tried.push(`${bits}${isLast ? "*" : ""}`),
    ...(attempts[tried.length - 1] ?? { missing: Infinity }),
  });
  const { best, ending } = followRoute(budget, { firstBits: 100, ...route, attempt });
  return { tried: tried.join(" "), best, ending, reason: budget.reason };
}

it("adds the missing bits, doubles where they are unknown, and does as a route asks", () => {
  const attempts = [{ missing: 12 }, { missing: Infinity }, { missing: 5, nextBits: 240 }, { missing: 0 }];
  expect(follow(attempts)).toMatchObject({ tried: "100 120 240 240", best: 4, ending: "done" });
});

it("ends at a route's own limits, with a last attempt at its most bits", () => {
  expect(follow([], { mostBits: 300 })).toEqual({
    tried: "100 200 300*",
    best: 3,
    ending: "exhausted",
    reason: undefined,
  });
  expect(follow([], { mostAttempts: 2 })).toMatchObject({ tried: "100 200", ending: "exhausted" });
  expect(follow([{ missing: 1 }, STALLED])).toMatchObject({ tried: "100 109", ending: "stalled" });
});

it("keeps to the budget's bits, and makes no attempt once it is cancelled", () => {
  const reason = "the precision budget ran out";
  expect(follow([], {}, { budget: { bits: 250 } })).toMatchObject({ tried: "100 200 250*", reason });
  expect(follow([], {}, { budget: { bits: 200 } })).toMatchObject({ tried: "100 200", reason });
  expect(follow([], {}, { signal: AbortSignal.abort() })).toMatchObject({ tried: "", ending: "stopped" });
});

it("keeps the better result across routes, and starts none after one has met the request", () => {
  const driver = new Driver(new Budget(), Math.max);
  const giving = (result, missing) => () => ({ firstBits: 1, attempt: () => ({ result, missing, isStalled: true }) });
  const steps = [() => undefined, giving(7, 1), giving(5, 1), giving(3, 0), giving(9, 0)];
  expect(steps.map((start) => [driver.follow(start), driver.best])).toEqual([
    ["stalled", undefined],
    ["stalled", 7],
    ["stalled", 7],
    ["done", 3],
    ["done", 3],
  ]);
});
