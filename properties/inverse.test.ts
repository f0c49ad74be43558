// Round trips: a matrix, enclosures of its spectral data, and from those an enclosure of the matrix.
import fc from "fast-check";
import { expect, it } from "vitest";
import * as inverse from "../src/apps/inverse/index.js";
import { gauss } from "../src/apps/quadrature/index.js";
import { eig, InputError } from "../src/index.js";
import { expectHolds, expectNarrow, holds } from "../test/support/enclosures.js";
import { build, q } from "../test/support/exact.js";
import { check } from "./support/check.js";

const options = { digits: 15 };
const [entry, positive] = [fc.integer({ min: -9, max: 9 }), fc.integer({ min: 1, max: 9 })];
const listOf = (item, minLength, maxLength = 6) => fc.array(item, { minLength, maxLength });
const jacobis = (least, most = 6) =>
  listOf(fc.tuple(entry, positive), least, most).map((pairs) => ({
    a: pairs.map(([a]) => a),
    b: pairs.map(([, b]) => b),
  }));
const methods = fc.record({
  method: fc.constantFrom("rkpw", "rotations", "householder", "lanczos", "de-boor-golub", "bidiagonal"),
  twoSided: fc.boolean(),
  digits: fc.constant(options.digits),
});

const dense = ({ a, b }) =>
  build(a.length, a.length, (i, j) => (i === j ? a[i] : Math.abs(i - j) === 1 ? b[Math.min(i, j)] : 0));
const spectrumOf = (matrix, from = 0, to = matrix.length) => {
  const block = matrix.slice(from, to).map((row) => row.slice(from, to));
  return eig(block, { digits: 70 }).eigenvalues.flatMap((disc) => Array(disc.multiplicity).fill(disc));
};
const expectJacobi = (result, { a, b }) =>
  expectHolds([expectNarrow(result).diagonal, result.offDiagonal], [a, b.slice(0, result.offDiagonal.length)]);

/** Enclosures cannot show that two eigenvalues are equal, so such a case is refused, and left out here. */
function unlessTouching(work) {
  try {
    return work();
  } catch (error) {
    fc.pre(!(error instanceof InputError && /overlap|equals|distinct|may be/.test(error.message)));
    throw error;
  }
}

/** Every list of so many signs. */
const signChoices = (length) => build(2 ** length, length, (choice, k) => ((choice >> k) & 1 ? -1 : 1));

it("from nodes and weights, and from bidiagonal coordinates", () => {
  check(15, [jacobis(1), methods], (matrix, method) => {
    const { a, b } = matrix;
    const rule = gauss({ alpha: a, beta: [1, ...b.map((x) => x * x)] }, a.length, { digits: 70 });
    expectJacobi(inverse.jacobiFromWeights(rule.nodes, rule.weights, method), matrix);
    const signed = { a, b: b.map((x) => x - 3) };
    const chart = inverse.bidiagonalFromTridiagonal(
      { diagonal: a, offDiagonal: signed.b.slice(0, -1) },
      { digits: 70 },
    );
    expectJacobi(inverse.tridiagonalFromBidiagonal(chart.eigenvalues, chart.coordinates, options), signed);
  });
});

it("from two spectra, three spectra and a rank-one change", () => {
  check(15, [jacobis(2), methods, fc.nat(), entry.filter(Boolean)], (matrix, method, place, change) => {
    const rows = dense(matrix);
    const [whole, r] = [spectrumOf(rows), place % rows.length];
    expectJacobi(inverse.jacobiFromTwoSpectra(whole, spectrumOf(rows, 1), method), matrix);
    const changed = spectrumOf(dense({ ...matrix, a: matrix.a.with(0, matrix.a[0] + change) }));
    expectJacobi(inverse.jacobiFromRankOneChange(whole, changed, method), matrix);
    const sides = { left: spectrumOf(rows, 0, r), right: spectrumOf(rows, r + 1) };
    expectJacobi(
      unlessTouching(() => inverse.jacobiFromThreeSpectra(whole, sides, method)),
      matrix,
    );
  });
});

it("from one spectrum, with persymmetry or the leading half", () => {
  check(15, [jacobis(2, 3), fc.boolean(), methods], ({ a, b }, isOdd, method) => {
    const side = b.slice(0, -1);
    const mirrored = isOdd
      ? { a: [...a, ...a.toReversed().slice(1)], b: [...side, ...side.toReversed()] }
      : { a: [...a, ...a.toReversed()], b: [...b, ...side.toReversed()] };
    expectJacobi(inverse.persymmetricFromSpectrum(spectrumOf(dense(mirrored)), method), mirrored);
    const doubled = { a: [...a, ...b], b: [...b, ...b.toReversed()] };
    const spectrum = spectrumOf(dense(doubled));
    expectJacobi(inverse.jacobiFromLeadingHalf({ diagonal: a, offDiagonal: side }, spectrum, method), doubled);
  });
});

it("to a chain's masses and stiffnesses", () => {
  check(15, [listOf(fc.tuple(positive, positive), 1), fc.nat()], (links, place) => {
    const [m, k] = [links.map(([mass]) => mass), [...links.map(([, stiffness]) => stiffness), 0]];
    const stiffness = dense({ a: m.map((_, i) => k[i] + k[i + 1]), b: k.slice(1).map((x) => -x) });
    const rows = stiffness.map((row, i) => row.map((x) => `${x}/${m[i]}`));
    const r = place % m.length;
    const clamped = { left: spectrumOf(rows, 0, r), right: spectrumOf(rows, r + 1) };
    const total = m.reduce((x, y) => x + y);
    const chain = expectNarrow(
      unlessTouching(() => inverse.chainFromSpectra(spectrumOf(rows), clamped, total, options)),
    );
    expectHolds([chain.masses, chain.stiffnesses], [m, k.slice(0, -1)]);
  });
});

it("to an arrowhead matrix", () => {
  const poles = fc.uniqueArray(entry, { minLength: 1, maxLength: 5 }).map((list) => list.sort((x, y) => x - y));
  check(10, [entry, poles, listOf(entry.filter(Boolean), 5, 5)], (corner, diagonal, entries) => {
    const border = entries.slice(0, diagonal.length);
    const { eigenvalues } = inverse.arrowheadSpectrum(corner, diagonal, border, { digits: 70 });
    const back = inverse.arrowheadFromSpectra(eigenvalues, diagonal, { ...options, signs: border.map(Math.sign) });
    expectHolds([expectNarrow(back).corner, back.border], [corner, border]);
  });
});

it("to a periodic matrix, for some choice of signs", () => {
  check(6, [jacobis(3, 4), fc.constantFrom(1, -1)], ({ a, b: sizes }, sign) => {
    const [n, b] = [a.length, sizes.with(-1, sign * sizes.at(-1))];
    const rows = dense({ a, b });
    rows[0][n - 1] = rows[n - 1][0] = b[n - 1];
    const data = [spectrumOf(rows), spectrumOf(rows, 1), b.reduce((x, y) => x * y)];
    const results = signChoices(n - 1).map((signs) =>
      unlessTouching(() => inverse.periodicFromSpectra(...data, { ...options, signs })),
    );
    const isMatrix = ({ diagonal, offDiagonal }) =>
      [...diagonal, ...offDiagonal].every((x, k) => holds(x, [...a, ...b][k]));
    expect(results.map(expectNarrow).filter(isMatrix)).toHaveLength(1);
  });
});

it("to a band matrix, for some choice of signs", () => {
  const method = fc.constantFrom("householder", "lanczos");
  check(4, [jacobis(4, 5), listOf(positive, 3, 3), method], (matrix, outer, method) => {
    const rows = dense(matrix).map((row, i) => row.map((x, j) => (Math.abs(i - j) === 2 ? outer[Math.min(i, j)] : x)));
    const spectra = [0, 1, 2].map((k) => spectrumOf(rows, k));
    const found = signChoices(rows.length - 1).some((signs) => {
      const result = expectNarrow(
        unlessTouching(() => inverse.bandFromSpectra(spectra, { ...options, method, signs: [signs] })),
      );
      return result.matrix.flat().every((x, k) => holds(x, q(rows.flat()[k])));
    });
    expect(found).toBe(true);
  });
});
