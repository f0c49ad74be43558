// The fixtures are certificates as a release wrote them. They must verify for ever, so never write them again.
import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { CertificateError, verifyCertificate } from "../../src/checker/index.js";

const textOf = (name) => readFileSync(`test/checker/fixtures/v1-${name}.json`, "utf8");

function changed(name, change) {
  const certificate = JSON.parse(textOf(name));
  change(certificate, certificate.evidence.parts[0]);
  return JSON.stringify(certificate);
}

it.each(readdirSync("test/checker/fixtures"))("%s verifies", (file) => {
  expect(verifyCertificate(readFileSync(`test/checker/fixtures/${file}`, "utf8")).status).toBe("verified");
});

it("the manual's certificate verifies", () => {
  const [, text] = /```json\n(.*?)```/s.exec(readFileSync("docs/reference/certificate.md", "utf8"));
  expect(verifyCertificate(text)).toEqual({
    status: "verified",
    order: 2,
    digits: 3,
    isCertified: true,
    discs: 2,
    bases: 0,
  });
});

it("the checker imports only big.js and itself", () => {
  const source = readdirSync("src/checker").map((file) => readFileSync(`src/checker/${file}`, "utf8"));
  const names = [...source.join("").matchAll(/from "([^"]+)"/g)].map(([, name]) => name);
  expect(names.filter((name) => !/^\.\/\w+\.js$/.test(name))).toEqual(["big.js"]);
});

it("compares a given matrix exactly", () => {
  const statusFor = (matrix) => verifyCertificate(textOf("cluster"), { matrix }).status;
  expect(
    statusFor([
      [1n, "1/100000000000000000000"],
      ["-0.2e-19", 1],
    ]),
  ).toBe("verified");
  expect(
    statusFor([
      [1, 1e-20],
      ["-2e-20", 1],
    ]),
  ).toBe("rejected");
  expect(statusFor([[1]])).toBe("rejected");
});

const exactOf = (part) => part.exact[0];
const negated = (text) => (text.startsWith("-") ? text.slice(1) : `-${text}`);

it.each([
  ["discs", "polynomial", (c) => c.eigenvalues.reverse()],
  ["discs", "polynomial", (c) => ((c.status = "limited"), (c.eigenvalues[0].radius = "3"))],
  ["discs", "polynomial", (c) => (c.eigenvalues[0].radius = "-1")],
  ["digits", "polynomial", (c) => (c.digits = 20)],
  ["digits", "limited", (c) => (c.status = "certified")],
  ["digits", "similarity", (c) => (c.eigenvalues[0].basis.radius = "0.01")],
  ["multiplicity", "polynomial", (c) => c.eigenvalues.pop()],
  ["multiplicity", "polynomial", (c) => (c.eigenvalues[0].multiplicity++, c.eigenvalues[1].multiplicity--)],
  ["blocks", "diagonal", (c) => (c.matrix[2][0] = "1e-300")],
  ["blocks", "diagonal", (c) => (c.evidence.blocks[1] = c.evidence.blocks[0])],
  ["blocks", "diagonal", (c, part) => part.blocks.pop()],
  ["blocks", "cluster", (c) => (c.evidence.parts = [{ method: "diagonal", blocks: [0] }])],
  ["containment", "diagonal", (c) => (c.eigenvalues[0].radius = "0")],
  ["containment", "polynomial", (c, part) => ((c.eigenvalues[1].re = "1.5"), part.factors[0].roots.fill("1.5", 0, 1))],
  ["containment", "similarity", (c) => (c.matrix[2][2] = "0.334")],
  ["containment", "null-vectors", (c, part) => (part.exact = [])],
  ["containment", "similarity", (c, part) => (part.similarity.precision = -4000)],
  ["inverse", "similarity", (c, part) => part.similarity.inverse[0].fill("0")],
  ["inverse", "similarity", (c, part) => (part.similarity.shift -= 2)],
  ["null-vectors", "null-vectors", (c, part) => (exactOf(part).vectors[1] = exactOf(part).vectors[0])],
  ["null-vectors", "null-vectors", (c, part) => exactOf(part).vectors[1].fill("0")],
  ["null-vectors", "null-vectors", (c) => (c.matrix[2][2] = `9.${"0".repeat(80)}1`)],
  ["null-vectors", "null-vectors", (c, part) => (exactOf(part).columns.pop(), exactOf(part).vectors.pop())],
  ["null-vectors", "null-vectors", (c, part) => part.exact.push(exactOf(part))],
  ["characteristic", "polynomial", (c, part) => (part.factors[0].multiplicity = 1)],
  ["characteristic", "polynomial", (c) => (c.matrix[0][1] = "2.00000000000000000001")],
  // These two are right modulo the first modulus.
  ["characteristic", "limited", (c, part) => (part.factors[0].coefficients[2] = `${65537n ** 32n - 2n}`)],
  ["characteristic", "limited", (c) => (c.matrix[0][0] = `${65537n ** 32n + 1n}`)],
  [
    "characteristic",
    "complex-polynomial",
    (c) =>
      (c.matrix = [
        ["1", "1-1i"],
        ["1/2", "0-1i"],
      ]),
  ],
  ["roots", "polynomial", (c, part) => part.factors[0].roots.fill("1.4142")],
  ["real", "cluster", (c) => (c.eigenvalues[0].isReal = true)],
  ["real", "similarity", (c) => c.eigenvalues.forEach((disc) => (disc.isReal = true))],
  ["equal", "cluster", (c) => (c.eigenvalues[0].isMultiplicityExact = true)],
  ["equal", "diagonal", (c) => (c.matrix[0][0] = "0.33333333333333333333")],
  ["columns", "jordan-bases", ({ eigenvalues: [{ basis }] }) => (basis.columns[1] = basis.columns[0])],
  ["columns", "jordan-bases", ({ eigenvalues: [{ basis }] }) => basis.columns.pop()],
  ["columns", "jordan-bases", ({ eigenvalues: [, { basis }] }) => (basis.columns[0][0].im = "0.1")],
  ["subspace", "jordan-bases", (c) => delete c.evidence.similarity],
  [
    "subspace",
    "similarity",
    ({
      eigenvalues: [a, b],
      evidence: {
        subspaces: [s, t],
      },
    }) => ([a.basis, b.basis, s.disc, t.disc] = [b.basis, a.basis, 1, 0]),
  ],
  ["distance", "jordan-bases", ({ eigenvalues: [, { basis }] }) => (basis.radius = "1e-12")],
  [
    "distance",
    "jordan-bases",
    ({ eigenvalues: [, { basis }] }) => (basis.columns[0][1].re = negated(basis.columns[0][1].re)),
  ],
])("the rule %s rejects a change to %s (%#)", (rule, name, change) => {
  expect(verifyCertificate(changed(name, change))).toMatchObject({ status: "rejected", rule });
});

it("a basis that X fits exactly is still held to the true subspace", () => {
  // X = I is a poor guess: the eigenvector near e₁ is off by about 10^−3.
  const identity = [
    ["1", "0"],
    ["0", "1"],
  ];
  const similarity = {
    scaling: [0, 0],
    values: ["1", "2"],
    vectors: identity,
    inverse: identity,
    shift: 0,
    precision: 60,
  };
  const statusFor = (radius) => {
    const basis = {
      columns: [
        [
          { re: "1", im: "0" },
          { re: "0", im: "0" },
        ],
      ],
      radius,
    };
    const eigenvalues = [
      { re: "1", im: "0", radius: "0.01", multiplicity: 1, basis },
      { re: "2", im: "0", radius: "0.01", multiplicity: 1 },
    ];
    const parts = [{ method: "similarity", blocks: [0], similarity, exact: [] }];
    const evidence = { blocks: [[0, 1]], parts, subspaces: [{ disc: 0, columns: [0], coefficients: [["1"]] }] };
    const matrix = [
      ["1", "0"],
      ["0.001", "2"],
    ];
    return verifyCertificate({ ...JSON.parse(textOf("limited")), digits: 3, matrix, eigenvalues, evidence }).status;
  };
  expect(["0.00101", "0.00099"].map(statusFor)).toEqual(["verified", "rejected"]);
});

const compact = JSON.stringify(JSON.parse(textOf("limited")));

it.each(
  [
    ["", "must be a JSON object"],
    [compact.slice(0, -1), "not valid JSON"],
    [compact.replace('"digits"', '"digits":1,"digits"'), 'the key "digits" appears twice'],
    [compact.replace('"digits"', '"\\u0064igits":1,"digits"'), "has an escape"],
    [compact.replace('"digits"', '"__proto__":{},"digits"'), 'unknown field "__proto__"'],
    [compact.replace('"order":2', '"order":2.0000000000000000001'), "must be whole"],
    [changed("limited", (c) => (c.version = 2)), "version: must be 1"],
    [changed("limited", (c) => (c.eigenvalues[0].condition = "1")), 'eigenvalues[0]: unknown field "condition"'],
    [changed("limited", (c) => (c.eigenvalues[0].isReal = "yes")), "eigenvalues[0].isReal: must be true or false"],
    [changed("limited", (c) => (c.eigenvalues[0].radius = "9+1i")), "eigenvalues[0].radius: must be real"],
    [changed("limited", (c) => delete c.evidence), "evidence: is missing"],
    [changed("limited", (c) => c.matrix[1].pop()), "matrix[1]: has 1 entries, not 2"],
    [changed("limited", (c) => (c.matrix[1][0] = "1/0")), 'matrix[1][0]: "1/0" is not a number'],
    [changed("limited", (c, part) => (part.factors[0].coefficients[0] = "0")), "the first of them positive"],
    [changed("limited", (c) => (c.order = 1e9)), "--max-order"],
    [changed("limited", (c) => (c.digits = 1e9)), "--max-digits"],
    [changed("limited", (c) => (c.matrix[0][0] = "1e999999999")), "--max-exponent"],
    [changed("limited", (c) => (c.matrix[0][0] = "1".repeat(1_000_001))), "--max-number-length"],
    [changed("limited", (c) => (c.matrix[0] = new Array(50_000).fill("1e99999"))), "--max-memory"],
    [changed("similarity", (c, part) => (part.similarity.shift = 1e12)), "--max-exponent"],
    [`{"matrix":${"[".repeat(100_000)}`, "--max-nesting"],
  ].map(([text, message]) => [message, text]),
)("malformed: %s", (message, text) => {
  expect(() => verifyCertificate(text)).toThrow(CertificateError);
  expect(() => verifyCertificate(text)).toThrow(message);
});

it("a long radius is charged for each number that it is compared with", () => {
  const n = 12;
  const indices = Array.from({ length: n }, (_, i) => i);
  const table = (list, entry) => list.map((i) => list.map((j) => entry(i, j)));
  const identity = (list) => table(list, (i, j) => (i === j ? "1" : "0"));
  const rest = indices.slice(1);
  const verdictFor = (radius, basisRadius) => {
    const columns = rest.map((j) => indices.map((i) => ({ re: i === j ? "1" : "0", im: "0" })));
    const eigenvalues = [
      { re: "0", im: "0", radius, multiplicity: n - 1, basis: { columns, radius: basisRadius } },
      { re: "5", im: "0", radius: "1", multiplicity: 1 },
    ];
    const matrix = table(indices, (i, j) => (i + j === 0 ? "5" : "0"));
    const [vectors, scaling] = [identity(indices), indices.map(() => 0)];
    const similarity = { scaling, values: matrix[0], vectors, inverse: vectors, shift: 0, precision: 40 };
    const evidence = {
      blocks: [indices],
      parts: [{ method: "similarity", blocks: [0], similarity, exact: [] }],
      subspaces: [{ disc: 0, columns: rest, coefficients: identity(rest) }],
    };
    const certificate = { ...JSON.parse(compact), order: n, matrix, eigenvalues, evidence };
    return verifyCertificate(certificate, { limits: { work: 2e7 } });
  };
  const long = `0.${"1234567".repeat(1000)}`;
  expect(verdictFor("1", "0.1").status).toBe("verified");
  expect(() => verdictFor(long, "0.1")).toThrow("--max-work");
  expect(() => verdictFor("1", long)).toThrow("--max-work");
});

it("reads numbers as the manual says", () => {
  const statusFor = (text) => {
    const certificate = changed("diagonal", (c) => (c.matrix[0][1] = text));
    const { matrix } = JSON.parse(changed("diagonal", (c) => (c.matrix[0][1] = "0+12.5i")));
    return verifyCertificate(`\ufeff${certificate}`, { matrix }).status;
  };
  expect(["1e2/8i", "-1e2/8i"].map(statusFor)).toEqual(["verified", "rejected"]);
  expect(() => statusFor(".5")).toThrow("is not a number of the form");
  const withCoefficient = (text) => changed("limited", (c, part) => (part.factors[0].coefficients[1] = text));
  expect(verifyCertificate(withCoefficient("1.5e1-2i")).rule).toBe("characteristic");
  expect(() => verifyCertificate(withCoefficient("4/2"))).toThrow("must be an integer");
});

it("the limits can be raised and lowered", () => {
  const tiny = changed("diagonal", (c) => (c.matrix[0][1] = "1e-100001"));
  expect(() => verifyCertificate(tiny)).toThrow("--max-exponent");
  expect(verifyCertificate(tiny, { limits: { exponent: 200_000 } }).status).toBe("verified");
  expect(() => verifyCertificate(compact, { limits: { work: 10 } })).toThrow("--max-work");
  expect(() => verifyCertificate(compact, { limits: { size: 1 } })).toThrow('there is no limit "size"');
  expect(() => verifyCertificate(compact, { matrx: [] })).toThrow('there is no option "matrx"');
});
