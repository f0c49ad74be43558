import { describe, expect, it } from "vitest";
import {
  ArithmeticError,
  basisRows,
  bigFloat,
  complex,
  eig,
  evaluate,
  InputError,
  interval,
  multiply,
  roots,
  solveMatrix,
  svd,
} from "../../src/index.js";
import { build, power, q, root, z } from "../support/exact.js";

/** Whether a printed enclosure holds x, give or take the error of x, and has so many digits of its own. */
function expectDigits(enclosure, x, digits, error = power(10, -digits - 200)) {
  const centre = "value" in enclosure ? z(enclosure.value) : z(enclosure);
  const [exact, radius] = [z(x), q(enclosure.radius)];
  expect(centre.sub(exact).within(radius.add(error.mul(exact.size())))).toBe(true);
  expect(radius.le(exact.size().mul(power(10, -digits)))).toBe(true);
}

/** The result, and the digits of each call. */
function counted(fn, options) {
  const calls = [];
  return { ...evaluate((f) => (calls.push(f.digits), fn(f)), options), calls };
}

const gapOf = (h) => (f) => {
  const [a, b] = eig(h, { digits: f.digits }).eigenvalues;
  return f.sub(f.from(b), f.from(a));
};
const wells = (split) => build(3, 3, (i, j) => (i === j ? ["1/3", "1/3", 5][i] : i + j === 1 ? split : 0));
const sqrt2 = root(2, 400);

describe("the value", () => {
  it("has the shape that was returned, and every number has digits of its own", () => {
    const { status, value, calls } = counted(
      (f) => ({
        list: [f.sqrt(f.from(2)), ["1e-50*sqrt(2)", 3, 5n, "1/3"]],
        complex: [complex(f).sqrt(complex(f).from(-2)), "sqrt(-2)", "1+2i"],
        bounds: { lower: f.one, upper: f.sqrt(f.from(2)) },
        disc: roots([1, 0, -2], { digits: f.digits }).roots[1],
        none: [],
      }),
      { digits: 60 },
    );
    expect([status, calls.length, value.none]).toEqual(["certified", 1, []]);
    for (const x of [value.list[0], value.bounds.upper, value.disc]) expectDigits(x, sqrt2, 60);
    expectDigits(value.list[1][0], sqrt2.mul(power(10, -50)), 60);
    expectDigits(value.list[1][3], "1/3", 60);
    for (const x of value.complex.slice(0, 2)) expectDigits(x, z(0, sqrt2), 60);
    expect([value.list[1][1], value.complex[2]]).toEqual([
      { value: "3", radius: "0" },
      { re: "1", im: "2", radius: "0" },
    ]);
    expect(value.disc.isReal).toBe(true);
  });

  it("may be that of a formula", () => {
    expect(`${evaluate("4*atan(1)", { digits: 20 }).value}`).toBe("3.1415926535897932385");
    expect(evaluate("1/3 - 2/6")).toEqual({ status: "certified", digits: 30, value: { value: "0", radius: "0" } });
  });

  it("may be far beyond any fraction", () => {
    const { status, value } = evaluate(
      (f) => [f.pow(f.from(2), 1e10), { re: f.exp(f.from(-1e12)), im: f.exp(f.from(-2e12)) }, f.exp(f.from(-1e12))],
      { digits: 8 },
    );
    expect([status, `${value[0]}`, `${value[2]}`]).toEqual([
      "certified",
      "4.3632686e3010299956",
      "5.5997978e-434294481904",
    ]);
    expect(value[1].re).toMatch(/^5\.599797.*e-434294481904$/);
  });

  it.each([
    [() => undefined, "the function returned undefined"],
    [() => ({ gaps: [1, true] }), "value.gaps[1]: true is not a number"],
    [() => Promise.resolve(1), "not a promise"],
    [() => ((list) => (list.push(list), list))([]), "the depth of the function's value"],
    ["sqrt(2", "sqrt(2"],
    [3, "evaluate needs a function or a formula"],
  ])("is refused if it is no number: %#", (fn, message) => {
    expect(() => evaluate(fn)).toThrow(InputError);
    expect(() => evaluate(fn)).toThrow(message);
  });
});

describe("the precision", () => {
  const cancelling = (places) => (f) => f.sub(f.add(f.one, f.from(`1e-${places}*sqrt(2)`)), f.one);

  it("rises once by what a call has lost", () => {
    const { value, calls } = counted(cancelling(40), { digits: 50 });
    expectDigits(value, sqrt2.mul(power(10, -40)), 50);
    expect(calls.length).toBe(2);
    expect(calls[1]).toBeLessThan(110);
  });

  it("passes the bound for a value that is known not to be zero", () => {
    expectDigits(evaluate(cancelling(1090), { digits: 100 }).value, sqrt2.mul(power(10, -1090)), 100);
  });

  const zero = (f) => [f.one, f.sub(f.mul(f.sqrt(f.from(2)), f.sqrt(f.from(2))), f.from(2))];

  it("stops 1,000 digits deeper for a value that may be zero", () => {
    const { status, reason, value, calls } = counted(zero);
    expect([status, value[1].value]).toEqual(["limited", "0"]);
    expect(reason).toContain("value[1] may be zero");
    expect(q(value[1].radius).le(power(10, -1030))).toBe(true);
    expect(calls.at(-1)).toBeLessThan(1060);
  });

  it.each([20, 500, 6000])("or at a budget of %i bits", (bits) => {
    const { reason, calls } = counted(zero, { budget: { bits } });
    expect(reason).toContain("may be zero");
    expect(calls.at(-1)).toBe(interval(bigFloat(bits)).digits);
  });

  it.each([
    [(f) => f.sqrt(f.from("2±1e-10")), sqrt2],
    [(f) => f.sub(f.from("2±1e-10"), f.from(2)), q("1e-10")],
    [gapOf(wells("1±1e-10")), q(2)],
  ])("stops early for uncertain data: %#", (fn, member) => {
    const { status, reason, value, calls } = counted(fn);
    expect([status, calls.length, value.contains(member)]).toEqual(["limited", 2, true]);
    expect(reason).toContain("the input is uncertain");
  });

  it("goes on where a width does not fall at first", () => {
    const { status, value } = evaluate((f) => f.add(f.from(2), f.cos(f.mul(f.from("1e300"), f.pi))));
    expect([status, value.contains(3)]).toEqual(["certified", true]);
  });

  it("gives up on a pole, and on an ArithmeticError", () => {
    const { reason, value } = evaluate((f) => [f.div(f.one, f.zero), complex(f).div(complex(f).one, complex(f).zero)]);
    expect(reason).toContain("not proved finite");
    expect(value.map((x) => [x.radius, x.contains(7)])).toEqual(new Array(2).fill(["Infinity", true]));
    expect(() => evaluate((f) => f.base.div(f.base.one, f.base.zero))).toThrow(ArithmeticError);
  });

  it("keeps f.digits within the limit", () => {
    const limits = { digits: 40 };
    const { reason, calls } = counted(gapOf(wells("1e-20")), { digits: 40, limits });
    expect(Math.max(...calls)).toBe(40);
    expect(reason).toContain("limits.digits");
    expect(evaluate((f) => f.pi, { digits: 40, limits }).status).toBe("certified");
  });

  it("throws the function's own error at once", () => {
    let calls = 0;
    expect(() => evaluate(() => (calls++, null.x))).toThrow(TypeError);
    expect(calls).toBe(1);
  });
});

describe("a disc of several eigenvalues", () => {
  it.each([
    ["the next eigenvalue", wells("1e-200")],
    ["nothing", build(2, 2, (i, j) => (i === j ? "1/3" : "1e-200"))],
    ["an irrational one", wells("1e-200").map((row) => row.map((x) => (x === "1/3" ? "sqrt(2)" : x)))],
  ])("is separated before the gap is taken to %s", (_, h) => {
    const { status, value } = evaluate(gapOf(h), { digits: 50 });
    expect(status).toBe("certified");
    expectDigits(value, "2e-200", 50);
  });

  it("is separated in svd and roots too", () => {
    const singular = (f) => svd(wells("1e-200"), { digits: f.digits }).singularValues.length;
    const zeros = (f) => roots([1, "-2/3", q("1/9").sub(q("2e-400"))], { digits: f.digits }).roots.length;
    expect([singular, zeros].map((fn) => evaluate(fn).value.value)).toEqual(["3", "2"]);
  });

  it("needs no second call if it is proved to be one eigenvalue", () => {
    const { value, calls } = counted(gapOf(wells(0)));
    expectDigits(value, "14/3", 30);
    expect(calls.length).toBe(1);
  });

  it("counts as one eigenvalue at the bound", () => {
    const { status, value, calls } = counted(gapOf(wells("1e-3000")));
    expect([status, calls.at(-1) > 1030, `${value}`]).toEqual(["certified", true, `4.${"6".repeat(28)}7`]);
  });

  it.each([
    ["a budget", gapOf(wells("1e-200")), { budget: { bits: 400 } }],
    ["an inner budget", () => evaluate(gapOf(wells("1e-200")), { budget: { bits: 400 } }).value, {}],
    ["uncertain data", (f) => eig(wells("0±1e-40"), { digits: f.digits }).eigenvalues.at(-1), {}],
  ])("is limited if %s kept it from that depth", (_, fn, options) => {
    const { status, reason } = evaluate(fn, options);
    expect(status).toBe("limited");
    expect(reason).toContain("counted as one");
  });

  it("gives no value if the budget ends first", () => {
    const stop = new AbortController();
    const { reason, value } = evaluate((f) => [gapOf(wells("1e-200"))(f), (stop.abort(), 1)], { signal: stop.signal });
    expect([reason, value[0].radius]).toEqual(["the computation was cancelled", "Infinity"]);
  });
});

describe("a disc that is not proved real", () => {
  it("gets more precision", () => {
    const disc = (f) => (f.digits < 100 ? { re: "1", im: "0", radius: "1e-40" } : { value: "1", radius: "1e-40" });
    expect(evaluate((f) => f.from(disc(f))).status).toBe("certified");
  });

  it("is refused in the end, and at once if it is off the axis", () => {
    for (const [im, count] of [
      ["0", 4],
      ["1", 1],
    ]) {
      let calls = 0;
      expect(() => evaluate((f) => (calls++, f.from({ re: "1", im, radius: "1e-40" })))).toThrow("not proved real");
      expect(calls).toBe(count);
    }
  });
});

describe("the budget", () => {
  const general = build(6, 6, (i, j) => ((i * i + 3 * j + i * j) % 7) + (i === j ? 20 * i : 0));

  it("reaches the calls within the function, and no later one", () => {
    const stop = new AbortController();
    const reasons = [];
    const inner = () => reasons.push(eig(general, { digits: 500 }).reason);
    evaluate(() => (stop.abort(), inner()), { signal: stop.signal });
    evaluate(inner, { budget: { bits: 200 } });
    evaluate(inner, { budget: { seconds: 0 } });
    evaluate(() => 1, { budget: { bits: 200 }, onProgress: inner });
    expect(reasons.slice(0, 4)).toEqual([
      "the computation was cancelled",
      "the precision budget ran out",
      "the time budget ran out",
      undefined,
    ]);
    expect(eig(general).status).toBe("certified");
  });

  it("leaves the shape and nothing else if it is spent from the start", () => {
    const { status, value } = evaluate((f) => ({ x: [f.pi] }), { signal: AbortSignal.abort() });
    expect([status, value.x[0].radius]).toEqual(["limited", "Infinity"]);
    expect(evaluate(gapOf(general), { budget: { seconds: 0 } }).value.radius).toBe("Infinity");
  });

  it("keeps the last value when it ends", () => {
    const stop = new AbortController();
    const onProgress = ({ fraction }) => fraction > 0 && stop.abort();
    const { reason, value } = evaluate(gapOf(wells("1e-30")), { signal: stop.signal, onProgress });
    expect(reason).toContain("cancelled");
    expect([value.contains("2e-30"), q(value.radius).le(q("1e-40"))]).toEqual([true, true]);
  });
});

describe("basisRows", () => {
  const a = build(2, 2, (i, j) => (i === j ? 0 : 1 + i));
  const transposed = (x) => x[0].map((_, j) => x.map((row) => row[j]));

  it("gives an expectation value", () => {
    const h = build(2, 2, (i, j) => (i + j < 2 ? 1 : -1));
    const { value } = evaluate((f) => {
      const x = basisRows(f, eig(h, { digits: f.digits, vectors: true }).eigenvalues[1].basis);
      const form = (m) => multiply(f, transposed(x), multiply(f, m, x))[0][0];
      return f.div(form(build(2, 2, (i, j) => +(i !== j))), form(build(2, 2, (i, j) => +(i === j))));
    });
    expectDigits(value, sqrt2.div(q(2)), 30);
  });

  it("gives a function of a matrix", () => {
    const { value } = evaluate((f) => {
      const c = complex(f);
      const { eigenvalues } = eig(a, { digits: f.digits, vectors: true });
      const x = basisRows(c, ...eigenvalues.map(({ basis }) => basis));
      const scaled = x.map((row) => row.map((entry, j) => c.mul(entry, c.pow(c.from(eigenvalues[j]), 3))));
      const cube = multiply(
        c,
        scaled,
        solveMatrix(
          c,
          x,
          build(2, 2, (i, j) => +(i === j)),
        ),
      );
      return [cube[0][1], cube[1][0]];
    });
    value.forEach((x, k) => expectDigits(x, 2 + 2 * k, 30));
  });

  it("gives real intervals only for a subspace that is proved real", () => {
    const f = interval(bigFloat(100));
    const nearlyReal = build(2, 2, (i, j) => (i === j ? i : `1${i ? "+" : "-"}1e-90i`));
    const [{ basis }] = eig(nearlyReal, { digits: 10, vectors: true }).eigenvalues;
    expect(() => basisRows(f, basis)).toThrow("basis 1: it is not proved real");
    expect(basisRows(complex(f), basis).some(([{ im }]) => f.isZero(im))).toBe(false);
    expect(basisRows(f, svd(a, { vectors: true }).singularValues[0].left).length).toBe(2);
    expect(() => basisRows(f, eig(a).eigenvalues[0].basis)).toThrow("asked for vectors");
  });
});
