import { expect, it } from "vitest";
import { proveQuantities } from "../../src/problems/quantities.js";
import { UNKNOWN } from "../../src/proof/result/quantity.js";
import { readOptions } from "../../src/run/options.js";
import { ONE } from "../../src/scalar/magnitude.js";
import { power, q, root } from "../support/exact.js";

const holds = ({ value, radius }, exact) => q(value).sub(exact).abs().le(q(radius));
const prove = (enclose, options = {}, rest = {}) =>
  proveQuantities(readOptions(options), { start: { x: UNKNOWN }, enclose: (f) => ({ x: enclose(f) }), ...rest });
const cancelled = (tiny) => (f) => f.sub(f.add(f.from("1/3"), f.from(tiny)), f.from("1/3"));

it.each([1, 30, 500])("prints a true enclosure of %i digits", (digits) => {
  const { status, x } = prove((f) => f.sqrt(f.from(2)), { digits });
  expect(status).toBe("certified");
  expect(holds(x, root(2, digits + 50))).toBe(true);
  expect(q(x.radius).le(power(10, -digits))).toBe(true);
});

it("gives a tiny difference its own digits", () => {
  const { status, x } = prove(cancelled("1e-300"));
  expect([status, holds(x, q("1e-300")), q(x.radius).le(q("1e-330"))]).toEqual(["certified", true, true]);
});

it("proves a zero exactly if it can, and otherwise bounds it", () => {
  const zeros = { scale: () => ONE, depth: 100 };
  const exact = () => ({ x: { num: 0n, den: 1n } });
  expect(prove(cancelled(0), {}, { zeros, exact }).x).toEqual({ value: "0", radius: "0" });
  const { status, x } = prove(cancelled(0), {}, { zeros });
  expect([status, x.value, x.radius === "0", q(x.radius).le(q("1e-60"))]).toEqual(["certified", "0", false, true]);
  const limit = { bits: 500, reason: "no more" };
  expect(prove(cancelled(0), {}, { limit })).toMatchObject({ status: "limited", reason: "no more" });
});

it("returns what it has when the budget ends", () => {
  const short = prove((f) => f.from("1/3"), { budget: { bits: 20 } });
  expect(short).toMatchObject({ status: "limited", reason: "the precision budget ran out" });
  expect([holds(short.x, q("1/3")), q(short.x.radius).le(q("1e-5"))]).toEqual([true, true]);
  expect(prove((f) => f.one, { budget: { seconds: 0 } }).x).toEqual({ value: "0", radius: "Infinity" });
});
