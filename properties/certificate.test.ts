import fc from "fast-check";
import { expect, it } from "vitest";
import { CertificateError, verifyCertificate } from "../src/checker/index.js";
import { createCertificate, eig } from "../src/index.js";
import { withSimilarity } from "../test/support/certificates.js";
import { expectTrue } from "../test/support/claims.js";
import { power, q, z } from "../test/support/exact.js";
import { check } from "./support/check.js";
import { KINDS, planted } from "./support/planted.js";

const hard = (kind, most, least = 0) =>
  planted(kind, { crowded: true, jordan: kind === "real" || kind === "complex", least, most });
const json = (value) => JSON.parse(JSON.stringify(value));

it.each(KINDS)("the very result for a %s matrix gets a certificate that verifies", (kind) => {
  const budget = fc.oneof(
    { arbitrary: fc.constant({}), weight: 4 },
    fc.record({ bits: fc.integer({ min: 1, max: 120 }) }),
  );
  check(
    10,
    [hard(kind, 5), fc.integer({ min: 1, max: 40 }), fc.boolean(), budget],
    ({ matrix }, digits, vectors, budget) => {
      const result = eig(matrix, { digits, vectors, budget });
      const certificate = createCertificate(matrix, result);
      expect(json(certificate.eigenvalues)).toEqual(json(result.eigenvalues));
      expect(verifyCertificate(JSON.stringify(certificate)).status).toBe("verified");
    },
  );
});

/** Every place in a value that holds a string, a number or a flag. */
const placesOf = (value) =>
  Object.entries(value).flatMap(([key, inner]) => (typeof inner === "object" ? placesOf(inner) : [[value, key]]));

/** A real number moved by so many units, or any other value changed a little. */
function nudged(value, step, unit) {
  if (typeof value === "boolean") return !value;
  if (typeof value === "number") return value + Math.sign(step);
  return /^-?\d[\d.e/-]*$/.test(value) && !/\d-/.test(value) ? `${q(value).add(unit.mul(q(step)))}` : "0";
}

/** Each changes a certificate in place. */
const TAMPERS = [
  (c, disc, { step }) => void (disc.re = nudged(disc.re, step, q(disc.radius).add(power(10, -60)))),
  (c, disc, { step }) => void (disc.im = nudged(disc.im, step, q(disc.radius).add(power(10, -60)))),
  (c, disc, { pick }) => void (disc.radius = pick % 4 === 0 ? "0" : `${q(disc.radius).div(q(1 + (pick % 50) / 8))}`),
  (c, disc) => void Object.assign(disc, { isReal: true, isMultiplicityExact: true }),
  (c, disc) =>
    void ([disc.multiplicity, c.eigenvalues[0].multiplicity] = [c.eigenvalues[0].multiplicity, disc.multiplicity]),
  (c, disc) => void ([disc.basis, c.eigenvalues[0].basis] = [c.eigenvalues[0].basis, disc.basis]),
  (c, disc, { pick }) => void (disc.basis.radius = `${q(disc.basis.radius).div(q(2 + (pick % 50)))}`),
  (c, { basis }, { step, pick }) => {
    const entry = basis.columns[0][pick % c.order];
    entry.re = nudged(entry.re, step, q(basis.radius));
  },
  (c, disc, { pick }) => void (c.digits += pick % 6),
  (c, disc, { step, pick }) => {
    const places = placesOf(c.evidence);
    const [holder, key] = places[pick % places.length];
    holder[key] = nudged(holder[key], step, q(1));
  },
  // The evidence follows the false centre.
  (c, disc, { step }) => {
    const unit = q(disc.radius).add(power(10, -60));
    for (const other of c.eigenvalues) other.re = nudged(other.re, step, unit);
    for (const part of c.evidence.parts) {
      for (const list of [part.similarity?.values ?? [], ...(part.factors ?? []).map(({ roots }) => roots)]) {
        list.forEach((value, k) => value.endsWith("i") || (list[k] = nudged(value, step, unit)));
      }
    }
  },
];

it.each(KINDS)("no tampered certificate of a %s matrix passes a false claim", (kind) => {
  const step = fc.constantFrom(-3, -1, -0.5, 0.25, 1, 2, 1000);
  const change = fc.record({ tamper: fc.nat({ max: TAMPERS.length - 1 }), disc: fc.nat(), step, pick: fc.nat() });
  const attempts = fc.array(fc.array(change, { minLength: 1, maxLength: 3 }), { minLength: 16, maxLength: 16 });
  const statuses = new Set();
  check(4, [hard(kind, 4, 2), attempts], ({ matrix, values, left }, drawn) => {
    const written = json(createCertificate(matrix, eig(matrix, { digits: 6, vectors: true })));
    const originals = [written, withSimilarity(written) ?? written];
    drawn.forEach((changes, k) => {
      const c = json(originals[k % 2]);
      for (const { tamper, disc, ...rest } of changes)
        TAMPERS[tamper](c, c.eigenvalues[disc % c.eigenvalues.length], rest);
      const status = outcomeOf(JSON.stringify(c));
      statuses.add(status);
      if (status !== "verified") return;
      expectTrue(c, values, { left });
      for (const disc of c.eigenvalues.filter(({ isMultiplicityExact }) => isMultiplicityExact)) {
        const held = values.filter((value) => value.sub(z(disc)).within(q(disc.radius)));
        expect(held.every((value) => value.sub(held[0]).within(q(0)))).toBe(true);
      }
    });
  });
  expect([...statuses]).toEqual(expect.arrayContaining(["verified", "rejected"]));
});

function outcomeOf(text) {
  try {
    return verifyCertificate(text).status;
  } catch (error) {
    if (!(error instanceof CertificateError)) throw error;
    expect(error.message).toMatch(/^\P{Cc}+$/u);
    return "malformed";
  }
}

it("any text, and any value in any place, gives a verdict or a CertificateError", () => {
  const matrix = [
    [1, 2, 3],
    [2, 4, 6],
    [0, 1, "1/3"],
  ];
  const written = json(createCertificate(matrix, eig(matrix, { digits: 3, vectors: true })));
  const texts = fc.constantFrom(...[written, withSimilarity(written)].map((c) => JSON.stringify(c)));
  const junk = fc.oneof(fc.string({ unit: "binary", maxLength: 4 }), fc.constantFrom(...'0-9e/i.,:[]{}"\\', ""));
  check(250, [texts, fc.nat(), fc.nat({ max: 3 }), junk], (text, drawn, cut, inserted) => {
    const at = drawn % text.length;
    expect(["verified", "rejected", "malformed"]).toContain(
      outcomeOf(text.slice(0, at) + inserted + text.slice(at + cut)),
    );
  });
  const holders = (value) =>
    Object.entries(value).flatMap(([key, inner]) => [
      [value, key],
      ...(typeof inner === "object" ? holders(inner) : []),
    ]);
  const values = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom([], [[]], 0, 1, -1, 1e15, "0", "-1", "1e99999999", undefined),
  );
  check(350, [texts, fc.nat(), values], (text, pick, value) => {
    const c = JSON.parse(text);
    const places = holders(c);
    const [holder, key] = places[pick % places.length];
    holder[key] = value;
    expect(["verified", "rejected", "malformed"]).toContain(outcomeOf(JSON.stringify(c)));
  });
});
