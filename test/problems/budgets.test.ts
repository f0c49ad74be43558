import { afterEach, describe, expect, it, vi } from "vitest";
import { gauss } from "../../src/apps/quadrature/index.js";
import { verifyCertificate } from "../../src/checker/index.js";
import { pause, withPauses } from "../../src/checker/pause.js";
import { createCertificate, eig, LimitError, roots, svd } from "../../src/index.js";
import { checkpoint } from "../../src/kernel/interrupt.js";
import { Budget } from "../../src/run/budget.js";
import { build } from "../support/exact.js";

/** Replaces the clock by one that gains so many milliseconds at each reading, and by hand. */
function fakeClock(step) {
  const clock = { now: 0, step };
  vi.spyOn(performance, "now").mockImplementation(() => (clock.now += clock.step));
  return clock;
}
afterEach(() => vi.restoreAllMocks());

const scrambled = (n) => build(n, n, (i, j) => ((7 * i * i + 13 * j * j * j + i * j) % 101) - 50);
const sevenths = build(20, 20, (i, j) => (i === j ? `${7 * i + 1}/7` : 0));

it("a proof may end a moment after the budget, but no later", () => {
  const clock = fakeClock(0);
  const budget = new Budget({ budget: { seconds: 1 } });
  const attempts = [1100, 1500, 1700].map((now) => {
    clock.now = now;
    return [budget.run(() => "ran"), budget.runWithGrace(() => (checkpoint(), "ended"))];
  });
  expect(attempts).toEqual([
    [undefined, "ended"],
    [undefined, "ended"],
    [undefined, undefined],
  ]);
});

describe("printing that outlasts the budget", () => {
  const options = { digits: 3000, budget: { seconds: 1 } };
  /** The first are printed in full and the last are not, and all are true. */
  function expectCutShort(result, list, truths) {
    expect([result.status, result.reason]).toEqual(["limited", "the time budget ran out"]);
    expect(list.map((one, k) => one.contains(truths[k]))).toEqual(truths.map(() => true));
    expect(list.some((one) => String(one).length < 200)).toBe(true);
  }

  it("goes on with short numbers in eig", () => {
    fakeClock(150);
    const result = eig(sevenths, options);
    expectCutShort(
      result,
      result.eigenvalues,
      sevenths.map((row, i) => row[i]),
    );
    expect(result.eigenvalues[0].re.length).toBeGreaterThan(3000);
  });

  it("and in a quadrature rule, which is then not certified", () => {
    const clock = fakeClock(0);
    let reads = 0;
    const rule = (most) =>
      gauss("legendre", 9, {
        digits: 300,
        signal: {
          get aborted() {
            return ++reads > most;
          },
        },
      });
    const whole = rule(Infinity);
    const last = reads;
    // The last readings of the signal are those of the printing, one for each number.
    [reads, clock.step] = [0, 1000];
    const cut = rule(last - 2);
    expect([whole.status, cut.status, cut.nodes[0].value]).toEqual(["certified", "limited", whole.nodes[0].value]);
    expect([cut.weights[8].value.length < 200, cut.weights[8].contains(whole.weights[8])]).toEqual([true, true]);
  });

  it("and in svd", () => {
    const clock = fakeClock(0);
    // The first report comes when the squares of the values are proved.
    const result = svd(sevenths, { ...options, onProgress: () => (clock.step = 1000) });
    expectCutShort(result, result.singularValues, sevenths.map((row, i) => row[i]).reverse());
  });
});

describe("wherever the clock runs out, the result is true", () => {
  const a = scrambled(9);
  const routes = {
    eig: (options) => eig(a, { ...options, vectors: true }).eigenvalues,
    pencil: (options) =>
      eig(a, { ...options, b: a.map((row) => row.toReversed()).toReversed(), vectors: true }).eigenvalues,
    svd: (options) => svd(a, { ...options, vectors: true }).singularValues,
    roots: (options) => roots(a[3], options).roots,
    gauss: (options) => gauss("jacobi", 9, { ...options, alpha: "1/3" }).weights,
  };

  it.each(Object.entries(routes))("%s", (name, route) => {
    const truths = route({ digits: 400 });
    const countIn = (one) => truths.reduce((sum, truth) => sum + (one.contains(truth) ? truth.multiplicity : 0), 0);
    const clock = fakeClock(1);
    route({ digits: 300, budget: { seconds: 1e9 } });
    const readings = clock.now;
    // Each reading takes a second, so that no moment is left after the budget either.
    clock.step = 1000;
    for (const share of [0, 0.1, 0.3, 0.5, 0.7, 0.8, 0.9, 0.97]) {
      const found = route({ digits: 300, budget: { seconds: share * readings } });
      if (name === "gauss") expect(found.every((one, k) => one.contains(truths[k]))).toBe(true);
      else for (const one of found) expect(countIn(one)).toBe(one.multiplicity);
    }
  });
});

it("a long refinement keeps the digits of its last interim proof", () => {
  const a = scrambled(60);
  const clock = fakeClock(0);
  function onProgress({ stage, fraction }) {
    // The refinement takes 3 s to get half way, and then every step takes longer than the budget allows.
    if (stage === "refine" && fraction > 0.5)
      [clock.now, clock.step] = fraction < 0.6 ? [3000, 0] : [clock.now + 1e5, 1000];
  }
  const result = eig(a, { digits: 2000, method: "qr", budget: { seconds: 10 }, onProgress });
  vi.restoreAllMocks();
  const truths = eig(a, { digits: 200 }).eigenvalues;
  expect(result.status).toBe("limited");
  expect(result.eigenvalues.map((one, k) => Number(one.radius) < 1e-90 && one.contains(truths[k]))).toEqual(
    truths.map(() => true),
  );
});

it("a spent budget leaves the weights bounded by the mass", () => {
  fakeClock(1000);
  const { status, weights } = gauss("laguerre", 2, { alpha: `999999.${"3".repeat(1500)}`, budget: { seconds: 1 } });
  // The mass is about 999999!·100 = 8.26e5565704.
  expect([status, weights[0].radius]).toEqual(["limited", "8.3e5565704"]);
});

describe("a certificate", () => {
  const a = scrambled(20);
  const result = eig(a, { vectors: true });

  it("is refused as beyond the budget, never as false, wherever that ends", () => {
    let polls = 0;
    const within = (most) =>
      createCertificate(a, result, {
        signal: {
          get aborted() {
            return ++polls > most;
          },
        },
      });
    expect(verifyCertificate(within(Infinity)).status).toBe("verified");
    for (const most of [0, 0.2, 0.4, 0.6, 0.8].map((share) => share * polls)) {
      polls = 0;
      expect(() => within(most)).toThrow(new LimitError("no certificate was made: the computation was cancelled"));
    }
  });

  it("leaves the checker without a hook", () => {
    const hook = vi.fn(() => expect.unreachable());
    expect(() => withPauses(hook, pause)).toThrow();
    pause();
    expect(hook).toHaveBeenCalledOnce();
  });
});
