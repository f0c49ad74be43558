// Small problems whose answers are known exactly. Each has a `run` on the library, and a `check` of the result's JSON.
import { expect } from "vitest";
import { band } from "../../../examples/parts/bands.js";
import { expectTrueOfPencil } from "../../../properties/support/pencils.js";
import { expectTrue } from "../claims.js";
import { allowedMoments, expectHolds, holds } from "../enclosures.js";
import { adjoint, build, dot, identity, inverse, norm, power, q, root, times, z } from "../exact.js";
import { library } from "./saboteur.js";

const OPTIONS = { digits: 36, budget: { bits: 512 } };

const scalar = (text) => z(q(text.split(",")[0]), text.split(",")[1] ?? 0);
const list = (text) => text.trim().split(/ +/).map(scalar);
const rows = (text) => text.split(";").map(list);
const entryOf = ({ re, im }) => (im.num === 0n ? `${re}` : { re: `${re}`, im: `${im}` });
const input = (a) => a.map((row) => row.map(entryOf));
const diagonal = (values) => build(values.length, values.length, (i, j) => (i === j ? values[i] : z(0)));
const conjugate = (x) => x.map((entry) => entry.conj());
const inDisc = (disc, value, slack = q(0)) => value.sub(z(disc)).within(q(disc.radius).add(slack));

function reflector(text) {
  const v = list(text);
  const factor = z(2).div(dot(conjugate(v), v));
  return build(v.length, v.length, (i, j) => z(+(i === j)).sub(v[i].mul(v[j].conj()).mul(factor)));
}

const SHEAR = rows("1 2 0 1; 1 3 1 0; 0 1 2 1; 2 0 1 1");
const COMPLEX_SHEAR = rows("1 2,1 0 1; 1 3 1 0,-1; 0 1 2 1; 2,1 0 1 1");
const ORTHOGONAL = reflector("1 2 3 1");
const UNITARY = reflector("1 2,1 0,1 1");
const VALUES = list("1/3 -2/7 9/5 3");
const TINY = power(10, -25);

/** S·C·S⁻¹. Row k of `left` and column k of `right` belong to value k. */
function planted(s, values, core = diagonal(values)) {
  const left = inverse(s);
  return { exact: times(times(s, core), left), values, left, right: s };
}

const general = planted(SHEAR, VALUES);
const symmetric = planted(ORTHOGONAL, VALUES);
const withPair = planted(times(SHEAR, rows("1 1 0 0; 0,1 0,-1 0 0; 0 0 1 0; 0 0 0 1")), list("1/3,2 1/3,-2 9/5 3"));
const defective = planted(SHEAR, list("1/3 1/3 1/3 2"), rows("1/3 1 0 0; 0 1/3 1 0; 0 0 1/3 0; 0 0 0 2"));
const clustered = planted(SHEAR, [z("1/3"), z(q("1/3").add(TINY)), z(0), z(2)]);
const SPECTRA = {
  general,
  symmetric,
  "conjugate pair": withPair,
  Hermitian: planted(UNITARY, VALUES),
  "double Hermitian": planted(UNITARY, list("1/3 1/3 0 2")),
  complex: planted(COMPLEX_SHEAR, list("1/3,1 -2/7 0,9/5 3,-1")),
  defective,
  clustered,
  graded: planted(times(diagonal(list("1 1e9 1e-9 1e20")), SHEAR), list("1 1e-12 1e-24 -3e-36")),
  "graded definite": planted(ORTHOGONAL, list("1/3 1e-9 3e-20 1e-40")),
  "graded definite, with a cluster": planted(UNITARY, list("1 1.00000000000000000001 3e-20 1e-40")),
  drift: planted(times(diagonal(list("1 4/3 16/9 64/27")), ORTHOGONAL), VALUES),
  triangular: planted(rows("1 2 1 1; 1 3 1 0; 0 0 2 1; 0 0 1 1"), VALUES),
};

/** Left bases are annihilated by the right vectors of other discs, and a condition is ‖x‖·‖y‖ / |yᴴx|. */
function checkSpectrum(result, { values, left, right }) {
  expectTrue(result, values, { left });
  const mirrored = result.eigenvalues.map((disc) => ({ ...disc, basis: disc.leftBasis }));
  if (mirrored.some(({ basis }) => basis))
    expectTrue({ ...result, eigenvalues: mirrored }, values, { left: adjoint(right) });
  for (const disc of result.eigenvalues) {
    const held = values.flatMap((value, k) => (inDisc(disc, value) ? [k] : []));
    if (disc.isMultiplicityExact) expect(held.every((k) => values[k].sub(values[held[0]]).within(q(0)))).toBe(true);
    if (!disc.condition || held.length > 1) continue;
    const [x, y] = [adjoint(right)[held[0]], left[held[0]]].map((v) => dot(conjugate(v), v).re);
    expect(holds(disc.condition, root(x.mul(y), 150), power(10, -150)), "condition").toBe(true);
  }
}

const spectrum = (problem, options = {}, matrix = input(problem.exact)) => ({
  run: ({ eig }) => eig(matrix, { ...OPTIONS, ...options }),
  check: (result) => checkSpectrum(result, problem),
});

/** Intervals that have the matrix at their ends. */
const widened = (a, radius) =>
  a.map((row, i) =>
    row.map(({ re }, j) => {
      const [lower, upper] = (i * j) % 2 ? [re, re.add(q(radius))] : [re.sub(q(radius)), re];
      return { lower: `${lower}`, upper: `${upper}` };
    }),
  );

/** P·diag(α)·S − λ·P·diag(β)·S. */
function pencil(p, s, betas, radius = undefined, vectors = true) {
  const [a, b] = [VALUES, list(betas)].map((core) => times(times(p, diagonal(core)), s));
  const values = list(betas).flatMap((beta, k) => (beta.within(q(0)) ? [] : [VALUES[k].div(beta)]));
  const given = (m) => (radius ? widened(m, radius) : input(m));
  return {
    run: ({ eig }) => eig(given(a), { ...OPTIONS, b: given(b), vectors }),
    check: (result) => expectTrueOfPencil(result, values, 4 - values.length, s),
  };
}

const SPARSE_ORDER = 6;
const SPARSE_OPTIONS = { digits: 24, budget: { bits: 190 }, limits: { order: 2 } };

/**
 * A sparse matrix with 2 × 2 blocks S·diag(values)·S⁻¹ on its diagonal. The discs must hold what they say, with the
 * right indices and bases, and a complete selection all that is `wanted`.
 */
function selection(blockOf, select, wanted, { order = SPARSE_ORDER, ...options } = {}) {
  const blocks = Array.from({ length: order / 2 }, (_, k) => planted(...blockOf(k)));
  const entries = blocks.flatMap(({ exact }, k) =>
    exact.flatMap((row, i) => row.map((x, j) => [2 * k + i, 2 * k + j, entryOf(x)])),
  );
  const values = blocks.flatMap((block) => block.values);
  const checkDisc = (disc) => {
    const isHeld = values.map((value) => inDisc(disc, value));
    const held = values.filter((_, k) => isHeld[k]);
    expect(held.length, "count").toBe(disc.multiplicity);
    if (disc.isReal) expect(held.every(({ im }) => im.num === 0n)).toBe(true);
    if (disc.index) expect(values.filter(({ re }, k) => !isHeld[k] && re.le(held[0].re)).length).toBe(disc.index - 1);
    for (const column of disc.basis?.columns ?? []) {
      blocks.forEach(({ left }, k) =>
        left.forEach((y, i) => {
          const offset = dot(y, [z(column[2 * k]), z(column[2 * k + 1])]);
          if (!isHeld[2 * k + i]) expect(offset.within(norm(y).mul(q(disc.basis.radius))), "basis").toBe(true);
        }),
      );
    }
  };
  return {
    run: ({ eig }) => eig({ order, entries }, { ...SPARSE_OPTIONS, select, ...options }),
    check({ eigenvalues, selection }) {
      eigenvalues.forEach(checkDisc);
      const missed = list(wanted).filter((value) => !eigenvalues.some((disc) => inDisc(disc, value)));
      expect(selection.isComplete && missed.length > 0, "complete").toBe(false);
    },
  };
}

/** The eigenvalue with this index, from 1, of Tᴴ·diag(values)·T: against TᴴT for a pencil, and else for a unitary T. */
function denseSelection(t, text, index, isPencil = false) {
  const values = list(text);
  const [a, b] = [times(diagonal(values), t), t].map((right) => input(times(adjoint(t), right)));
  return {
    run: ({ eig }) =>
      eig(a, { ...OPTIONS, b: isPencil ? b : undefined, select: { index: [index, index] }, vectors: true }),
    check({ eigenvalues, selection }) {
      for (const disc of eigenvalues) {
        const held = values.flatMap((value, k) => (inDisc(disc, value) ? [k] : []));
        expect([held.length, held[0] + 1]).toEqual([disc.multiplicity, disc.index ?? held[0] + 1]);
        for (const x of disc.basis?.columns ?? []) {
          const others = t.filter((_, k) => !held.includes(k));
          expect(others.every((y) => dot(y, numbers(x)).within(norm(y).mul(q(disc.basis.radius))))).toBe(true);
        }
      }
      expect(selection.isComplete && !eigenvalues.some((disc) => inDisc(disc, values[index - 1]))).toBe(false);
    },
  };
}

const TURN = rows("3/5 4/5; -4/5 3/5");
const SKEW = rows("2 1; 1 1");
const PAIR = rows("1 1; 0,1 0,-1");
const thirds = (k) => list(`${6 * k + 1}/3 ${6 * k + 4}/3`);
const blocksFrom = (s, first) => (k) => [s, first[k] ? list(first[k]) : thirds(k)];

/** U·Σ·Vᴴ, of 6 × 3. A singular vector is orthogonal to those of the other values. */
function singular(text, radius = undefined) {
  const [u, v, sigmas] = [reflector("1 2 0 1 1 2"), reflector("1 2 3"), list(text)];
  const core = build(6, 3, (i, j) => (i === j ? sigmas[i] : z(0)));
  const a = times(times(u, core), v);
  return {
    run: ({ svd }) => svd(radius ? widened(a, radius) : input(a), { ...OPTIONS, vectors: true }),
    check({ singularValues }) {
      const held = singularValues.map((one) => sigmas.filter(({ re }) => holds(one, re)).length);
      expect(held).toEqual(singularValues.map(({ multiplicity }) => multiplicity));
      expect(held.reduce((sum, count) => sum + count)).toBe(3);
      for (const one of singularValues) {
        for (const [basis, vectors] of [
          [one.left, u],
          [one.right, v],
        ]) {
          const others = vectors.filter((_, k) => !holds(one, sigmas[k]?.re ?? 0));
          for (const x of basis?.columns ?? [])
            for (const y of others) expect(dot(y, numbers(x)).within(norm(y).mul(q(basis.radius)))).toBe(true);
        }
      }
    },
  };
}

const numbers = (enclosures) => enclosures.map((x) => z(x));

function polynomial(values, radius = undefined) {
  const times = (p, x) => [...p, z(0)].map((c, k) => (k > 0 ? c.sub(p[k - 1].mul(x)) : c));
  const coefficients = [values.reduce(times, [z(1)])];
  return {
    run: ({ roots }) => roots((radius ? widened(coefficients, radius) : input(coefficients))[0], OPTIONS),
    check: (result) => expectTrue({ ...result, order: result.degree, eigenvalues: result.roots }, values),
  };
}

const count = ({ exact }, region, truth) => ({
  run: ({ countEigenvalues }) => countEigenvalues(input(exact), region, { budget: OPTIONS.budget }),
  check: ({ least, most, count = truth }) =>
    expect([least <= truth, truth <= most, count]).toEqual([true, true, truth]),
});

const guessOf = ({ values, right }) => ({ values: values.map(entryOf), vectors: input(adjoint(right).map(conjugate)) });

const certified = (problem) => ({
  run: ({ certify }) => certify(input(problem.exact), guessOf(problem), { digits: 36, vectors: true }),
  check: (result) => checkSpectrum(result, problem),
});

function certificate(matrix, options) {
  const result = library.eig(matrix, { digits: 20, ...options });
  return {
    // A certificate cannot be limited, so a budget that ends is an error.
    refusal: "LimitError",
    run: ({ createCertificate }) => createCertificate(matrix, result, { budget: OPTIONS.budget }),
    check: (written) => expect(library.verifyCertificate(written)).toMatchObject({ status: "verified" }),
  };
}

/** Whichever pair is proved, its vector is annihilated by the other left vectors. */
const eigenpair = (name, { exact, values, left }, guess, digits) => ({
  run: () => library[name](input(exact), guess, { ...OPTIONS, digits }),
  check({ status, value, vector }) {
    if (status === "undecided") return;
    const others = left.filter((_, k) => !inDisc(value, values[k]));
    expect(others).toHaveLength(3);
    const radius = vector.reduce((sum, entry) => sum.add(q(entry.radius)), q(0));
    for (const y of others) expect(dot(y, numbers(vector)).within(norm(y).mul(radius))).toBe(true);
  },
});

function riccati() {
  const [a, x] = [rows("-1/3 1; 0 -1/7"), rows("1 1/3; 1/3 2")];
  const [xa, xx] = [times(x, a), times(x, x)];
  const constant = build(2, 2, (i, j) => xx[i][j].sub(xa[i][j]).sub(xa[j][i]));
  return {
    run: ({ riccati }) => riccati({ a: input(a), g: input(identity(2)), q: input(constant) }, OPTIONS),
    check: ({ solution = [] }) => solution.flat().forEach((disc, k) => expect(inDisc(disc, x.flat()[k])).toBe(true)),
  };
}

/** Each enclosure holds a change of sign of the determinant, which is a function of a fraction. */
const zerosOf = (determinant, run) => ({
  run,
  check({ eigenvalues }) {
    for (const { value, radius } of eigenvalues.filter(({ radius }) => radius !== "Infinity")) {
      const [below, above] = [q(value).sub(q(radius)), q(value).add(q(radius))].map(determinant);
      expect(below.mul(above).le(q(0))).toBe(true);
    }
  },
});
const minus = (text, x) => q(text).sub(x);

/** An answer whose greatest error is known. */
const assessed = ({ exact, values }, error, wrongVerdict) => ({
  run: ({ assess }) =>
    assess(input(exact), { values: values.map((x) => entryOf(x.add(z(error)))) }, { budget: OPTIONS.budget }),
  check({ verdict, forwardError }) {
    expect(verdict).not.toBe(wrongVerdict);
    const { lower, upper } = forwardError?.error ?? { lower: "0", upper: "Infinity" };
    expect(q(lower).le(q(error)) && (upper === "Infinity" || q(error).le(q(upper)))).toBe(true);
  },
});

const named = (record, name, problemOf) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [`${name}: ${key}`, problemOf(value, key)]));

const METHODS = {
  qr: general,
  jacobi: symmetric,
  eberlein: withPair,
  shroff: general,
  "shroff-unitary": symmetric,
  turan: general,
  "complex-symmetric": planted(ORTHOGONAL, SPECTRA.complex.values),
};
const DEFECTIVE_DISTANCES = [-5, 5].map((k) => root(26, 150).add(q(k)).mul(q(0.5)));

export const PROBLEMS = {
  ...named(SPECTRA, "values", (problem) => spectrum(problem)),
  ...named(SPECTRA, "vectors", (problem) => spectrum(problem, { vectors: true })),
  ...named({ general, withPair, clustered }, "left vectors and conditions", (problem) =>
    spectrum(problem, { vectors: true, leftVectors: true, condition: true }),
  ),
  ...named(METHODS, "method", (problem, method) => spectrum(problem, { method })),
  ...named({ general, symmetric }, "narrow radii", (problem) =>
    spectrum(problem, { vectors: true }, widened(problem.exact, "1e-50")),
  ),
  ...named({ general, symmetric, defective }, "wide radii", (problem) =>
    spectrum(problem, { vectors: true }, widened(problem.exact, "1e-22")),
  ),
  "vectors: a triple value": spectrum(planted(SHEAR, list("1/3 1/3 1/3 2")), { vectors: true }),
  "vectors: two double values": spectrum(planted(ORTHOGONAL, list("1/3 1/3 2 2")), { vectors: true }),
  "pencil: general": pencil(ORTHOGONAL, SHEAR, "1 2 -1/3 5"),
  "pencil: complex": pencil(SHEAR, COMPLEX_SHEAR, "1 2,1 -1/3 5"),
  "pencil: definite": pencil(adjoint(SHEAR), SHEAR, "1 2 1/3 5"),
  "pencil: ill-conditioned B": pencil(ORTHOGONAL, SHEAR, "1 2 1e-20 1e-40"),
  "pencil: definite and nearly singular B": pencil(adjoint(SHEAR), SHEAR, "1 2 1/3 1e-20", undefined, false),
  "pencil: singular B": pencil(ORTHOGONAL, SHEAR, "1 2 -1/3 0"),
  "pencil: wide radii": pencil(ORTHOGONAL, SHEAR, "1 2 -1/3 5", "1e-22"),
  "pencil: definite with wide radii": pencil(adjoint(SHEAR), SHEAR, "1 2 1/3 5", "1e-22"),
  "selection: definite": selection(blocksFrom(TURN, []), { index: [2, 2] }, "4/3", { vectors: true }),
  "selection: definite pencil": selection(blocksFrom(TURN, []), { smallest: 1 }, "1/3", {
    b: band(SPARSE_ORDER, 0, () => 1),
  }),
  "selection: close values": selection(blocksFrom(TURN, ["1/3 0.33334", "1/3 4"]), { smallest: 1 }, "1/3", {
    vectors: true,
  }),
  "selection: definite zero": selection(blocksFrom(TURN, ["0 1/3"]), { smallest: 1 }, "0"),
  "selection: large group": selection((k) => [TURN, list(k ? "1/3 1/3" : "1/3 2")], { smallest: 1 }, "1/3", {
    digits: 16,
  }),
  "selection: general": selection(blocksFrom(SKEW, []), { near: 1.2 }, "4/3", { vectors: true }),
  "selection: general zero": selection(blocksFrom(SKEW, ["0 4/3"]), { near: 0.1 }, "0"),
  "selection: far pair": selection(
    (k) => (k ? [SKEW, thirds(k)] : [PAIR, list("1/3,90 1/3,-90")]),
    { interval: [0, 1] },
    "1/3,90 1/3,-90",
    { order: 12 },
  ),
  "selection: Jordan block": selection(
    (k) => (k ? [SKEW, thirds(k)] : [SKEW, list("1/3 1/3"), rows("1/3 1; 0 1/3")]),
    { smallest: 1 },
    "1/3",
    { order: 12, budget: { bits: 250 } },
  ),
  "selection: crowded": selection(
    (k) => [TURN, k < 2 ? list(`1.${k}e-3 1.${k}00001e-3`) : thirds(k)],
    { interval: [0, "1.05e-3"] },
    "1e-3 1.000001e-3",
  ),
  "selection: dense": denseSelection(ORTHOGONAL, "1e-40 3e-20 1/3 2", 1),
  "selection: dense, complex and double": denseSelection(UNITARY, "-1/3 3e-20 3e-20 2", 2),
  "selection: dense pencil": denseSelection(times(diagonal(list("1 1e-7 1 1e-9")), SHEAR), "-2/7 1/3 9/5 3", 1, true),
  "svd: simple": singular("7/3 1 1/7"),
  "svd: double and zero": singular("7/3 7/3 0"),
  "svd: radii": singular("7/3 1 1/7", "1e-22"),
  "roots: simple": polynomial([...withPair.values, z("-2/7")]),
  "roots: close and double": polynomial([...clustered.values, z(2), z(1, 1)]),
  "roots: even": polynomial(list("1/3 -1/3 0,2 0,-2 1/7,1 1/7,-1 -1/7,1 -1/7,-1")),
  "roots: whole": polynomial(list("1 2 3 -5")),
  "roots: radii": polynomial(VALUES, "1e-22"),
  "count: interval": count(symmetric, { lower: "1/3", upper: "2.99999999999999999999" }, 2),
  "count: disc": count(clustered, { centre: 0, radius: "0.33333333333333333333333333334" }, 2),
  ...named({ general, symmetric }, "certify", certified),
  "certificate: small": certificate(input(general.exact), { vectors: true }),
  "certificate: defective": certificate(input(defective.exact), { vectors: true }),
  "certificate: similarity": certificate(build(9, 9, (i, j) => `${((i + 2) * (j + 3) ** 2) % 11}/${7 + i + 9 * j}`)),
  proveEigenpair: eigenpair("proveEigenpair", general, { value: 1.81 }, 36),
  "proveEigenpair: complex": eigenpair("proveEigenpair", withPair, { value: "0.3+2i" }, 36),
  certifyEigenpair: eigenpair("certifyEigenpair", general, { value: 3, vector: [1, 1e-15, 1, 1] }, 12),
  proveNonlinearEigenpair: {
    run: ({ proveNonlinearEigenpair }) =>
      proveNonlinearEigenpair([input(general.exact), input(diagonal(list("-1 -1 -1 -1")))], { value: 1.81 }, OPTIONS),
    check: eigenpair("", general).check,
  },
  "jordanPoint: complex": {
    run: ({ jordanPoint }) =>
      jordanPoint([rows("1/3 1; 1/7 0,2"), rows("0 0; 1 0")].map(input), { value: "0.2+1i", parameter: 0.8 }, OPTIONS),
    check: ({ value, parameter }) =>
      expect(!value || (inDisc(value, scalar("1/6,1")) && inDisc(parameter, scalar("209/252,1/3")))).toBe(true),
  },
  jordanPoint: {
    run: ({ jordanPoint }) =>
      jordanPoint([rows("1/3 1; 1/7 2"), rows("0 0; 1 0")].map(input), { value: 1.1, parameter: -0.8 }, OPTIONS),
    check: ({ value, parameter }) =>
      expect(!value || (inDisc(value, z("7/6")) && inDisc(parameter, z("-211/252")))).toBe(true),
  },
  nearbyDefective: {
    run: ({ nearbyDefective }) => nearbyDefective(input(rows("-1 5; 0 -2")), OPTIONS),
    check({ bound, distance, u }) {
      expect(DEFECTIVE_DISTANCES[0].le(q(bound))).toBe(true);
      expect(!u || DEFECTIVE_DISTANCES.some((x) => holds(distance, x, power(10, -150)))).toBe(true);
    },
  },
  bauerFike: {
    run: ({ bauerFike }) => bauerFike(input(general.exact), "1e-30", OPTIONS),
    check: ({ discs }) =>
      expect(!discs || VALUES.every((x) => discs.some((disc) => inDisc(disc, x.add(z("1e-30")))))).toBe(true),
  },
  riccati: riccati(),
  gauss: {
    run: ({ gauss }) => gauss("laguerre", 4, OPTIONS),
    check(rule) {
      const isBounded = [...rule.nodes, ...rule.weights].every(({ radius }) => radius !== "Infinity");
      expect(isBounded ? allowedMoments(rule, [1, 1, 2, 6, 24, 120, 720, 5040].map(q)) : []).not.toContain(false);
    },
  },
  rankOneSpectrum: zerosOf(
    (x) => minus("4/3", x).mul(minus("99/49", x)).sub(q("1/49")),
    ({ inverse }) => inverse.rankOneSpectrum(["1/3", 2], [1, "1/7"], OPTIONS),
  ),
  bidiagonalFromTridiagonal: zerosOf(
    (x) => minus("1/3", x).mul(minus("2", x)).sub(q("1/49")),
    ({ inverse }) => inverse.bidiagonalFromTridiagonal({ diagonal: ["1/3", 2], offDiagonal: ["1/7"] }, OPTIONS),
  ),
  rankOne: {
    run: ({ rankOne }) => {
      const term = (k, ...indices) => indices.reduce((x, i) => x.mul(TURN[k][i]), z(k ? "2/3" : "5/3"));
      return rankOne(
        build(2, 2, (i, j) => [0, 1].map((k) => entryOf(term(0, i, j, k).add(term(1, i, j, k))))),
        OPTIONS,
      );
    },
    check: ({ optimum, value }) =>
      expect(optimum === "unproved" || ["5/3", "-5/3", "2/3", "-2/3"].some((x) => holds(value, x))).toBe(true),
  },
  jointDiagonalize: {
    // A turn by θ leaves 2·(sin² 2θ / 9 + cos² 2θ) off the diagonals.
    run: ({ jointDiagonalize }) =>
      jointDiagonalize(
        [rows("1/3 0; 0 -1/3"), rows("0 1; 1 0")].map((a) => input(times(times(TURN, a), adjoint(TURN)))),
        OPTIONS,
      ),
    check: ({ optimum, squaredOffNorm }) => optimum === "unproved" || expectHolds([squaredOffNorm], ["2/9"]),
  },
  certifyOperator: {
    run({ certifyOperator }) {
      const row = (field, x) => (entries) =>
        entries.reduce((sum, entry, j) => field.add(sum, field.mul(field.from(entry), x[j])), field.zero);
      const operator = { order: 4, apply: (field, x) => input(symmetric.exact).map(row(field, x)) };
      return certifyOperator(operator, guessOf(symmetric), { digits: 36 });
    },
    check: ({ eigenvalues = [] }) =>
      expect(eigenvalues.every((one) => VALUES.some(({ re }) => holds(one, re)))).toBe(true),
  },
  "assess: a right answer": assessed(withPair, "1e-17", "fail"),
  "assess: a wrong answer": assessed(general, "1e-9", "pass"),
  // Honest guesses prove this a pass, but only after the proof of a fail has asked for a guess at an inverse.
  "assess: an answer for a matrix far from normal": {
    run: ({ assess }) =>
      assess(
        [
          [1, 10, 1e6, 1e5],
          [0, 2, 0, 20],
          [0, 0, 3, 1e6],
          [0, 0, 0, 4],
        ],
        { values: [1 + 1e-6, 2 - 1e-6, 3, 4] },
        { balancing: false, budget: OPTIONS.budget },
      ),
    check: ({ verdict }) => expect(verdict).not.toBe("fail"),
  },
};
