import { Decimal } from "decimal.js";
import { describe, expect, it } from "vitest";
import { bigFloat, interval, rational } from "../../src/index.js";
import { gamma, pi, twoToThe } from "../../src/proof/quadrature/special-functions.js";
import { power, q } from "../support/exact.js";

const Long = Decimal.clone({ precision: 170 });
const PI = Long.acos(-1);

describe.each([2, 9, 53, 500])("at %i bits", (bits) => {
  const field = interval(bigFloat(bits));
  const at = (x) => gamma(field, rational.from(x));
  function expectTight(box, value) {
    const [lower, upper, slack] = [q(box.lower), q(box.upper), q(value).mul(power(10, -160))];
    expect(lower.le(q(value).add(slack)) && q(value).sub(slack).le(upper)).toBe(true);
    if (bits > 9) expect(upper.sub(lower).le(lower.mul(power(2, 9 - bits)))).toBe(true);
  }

  it("encloses π and powers of two", () => {
    expectTight(pi(field), PI);
    for (const x of ["0.37", "-12.999", "5"]) expectTight(twoToThe(field, rational.from(x)), Long.pow(2, x));
  });

  it("encloses Γ at whole and half numbers", () => {
    expectTight(at(11), new Long(3628800));
    expectTight(at("7/2"), PI.sqrt().mul(15).div(8));
  });

  it.each(["0.001", "0.25", "0.4999"])("satisfies the reflection formula at %s", (x) => {
    expectTight(field.mul(at(x), at(Long.sub(1, x))), PI.div(PI.mul(x).sin()));
  });

  it("satisfies the duplication formula", () => {
    expectTight(field.div(field.mul(at("3.3"), at("3.8")), at("6.6")), Long.pow(2, "-5.6").mul(PI.sqrt()));
  });
});
